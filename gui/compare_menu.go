package gui

import (
	"errors"
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/concord"
)

func (m *menus) compareItems() []*fyne.MenuItem {
	w := m.w
	canRun := func() bool { return w.doc != nil && w.canCompare() }
	return []*fyne.MenuItem{
		fyne.NewMenuItemSeparator(),
		m.item("Compare side by side", nil, func() bool { return m.hasTree() && hasPair(w.doc.treeSources()) }, func() { w.showTab(w.compare.tab) }),
		m.item("Compare with a file of trees…", nil, m.hasTree, w.compareWithFile),
		m.item("Compare methods", nil, canRun, func() { w.startComparison(core.CompareMethods) }),
		m.item("Compare genes", nil, canRun, func() { w.startComparison(core.CompareGenes) }),
		m.item("Export gene trees…", nil, func() bool { return m.hasTree() && len(w.doc.current.genes()) > 0 }, func() { w.exportGenes(w.doc.current) }),
	}
}

func (w *window) canCompare() bool { return w.run == nil && w.doc.data().Alignment != nil }

var comparisonTitles = map[core.Comparison]string{
	core.CompareMethods: "Methods compared (ML tree)", core.CompareGenes: "Species tree (concatenated)",
}

// startComparison runs maximum likelihood as the panel describes it, or with its
// defaults if the panel has another method, and then the other trees.
func (w *window) startComparison(what core.Comparison) {
	data := w.doc.data()
	a, err := w.analysis.settings()
	if a.Method != core.ML {
		a, err = core.Analysis{Method: core.ML, Seed: a.Seed, Threads: a.Threads, Likelihood: core.LikelihoodOptions{UFBoot: 1000, Partitions: a.Likelihood.Partitions}}, nil
	}
	a.Compare = what
	if what == core.CompareGenes && len(a.Likelihood.Partitions)+len(data.Alignment.Partitions) == 0 {
		err = errors.New("these data do not say where each gene lies. With maximum likelihood as the method, " +
			"set Partitions under More options. If each gene has a file of its own, use Join genes in the Data menu")
	}
	if err == nil {
		err = a.Check(data)
	}
	if err != nil {
		w.tell(fmt.Sprintf("Cannot compare the %s", what), sentence(err))
		return
	}
	r := &result{title: comparisonTitles[what], data: w.doc.dataset, pending: &a}
	w.doc.add(r)
	w.runInto(r)
}

// addCompared follows a finished run. If it compared methods, each becomes a result.
func (w *window) addCompared(r *result) {
	if len(r.outcome.Compared) == 0 {
		return
	}
	shown := w.doc.current
	if w.doc.current = r; len(r.genes()) == 0 {
		for _, c := range r.outcome.Compared {
			other := &result{title: c.Name, data: r.data}
			other.finish(c.Result)
			w.doc.add(other)
		}
	}
	w.doc.current, w.compare.followed = shown, nil
	w.status.say(w.status.message.String() + " The Compare tab shows the trees side by side.")
}

// genes returns the results of the single genes behind a species tree.
func (r *result) genes() []core.Compared {
	if r.outcome == nil || r.outcome.Analysis.Compare != core.CompareGenes {
		return nil
	}
	return r.outcome.Compared
}

// addGene makes one gene's tree a result, to be rooted, styled and exported like any other.
func (w *window) addGene(from *result, index int) {
	gene := from.genes()[index]
	w.doc.add(&result{
		title: "Gene tree of " + gene.Name, source: gene.Result.Model, data: from.data, trees: []*tree.Tree{gene.Result.Tree},
		caption: gene.Name + ". " + gene.Result.Caption(), unit: gene.Result.Unit(),
	})
	w.showTab(w.tree.tab)
}

// exportGenes saves the gene trees, unrooted, each with its gene's name.
func (w *window) exportGenes(from *result) {
	genes := from.genes()
	w.saveAs("gene-trees", newickKind, func(path string) bool { return treeFormat(path) != "" }, func(path string) ([]string, error) {
		trees := make([]*tree.Tree, len(genes))
		for i, gene := range genes {
			trees[i] = concord.Named(gene.Result.Tree, gene.Name)
		}
		return nil, saveTrees(path, trees...)
	}, nil)
}

// compareWithFile adds a file's trees to the results, and puts them beside the tree on show.
func (w *window) compareWithFile() {
	taxa := w.doc.taxa()
	readChosen(w, "Open a file of trees", func(path string) (*format.File, error) {
		f, err := readTreesFor(path, taxa, "the open taxa")
		if err == nil && len(f.Trees) == 0 {
			err = errors.New("it holds no tree. Choose a Newick, NEXUS or phyloXML file of trees")
		}
		return f, err
	}, func(f *format.File, name string) {
		shown, added := w.doc.current, &result{title: filepath.Base(f.Name), trees: f.Trees}
		w.doc.add(added)
		if added.root = (rooting{}); shown != nil { // it keeps its own root, and may lack the outgroup
			w.doc.current = shown
			w.compare.choose(treeSource{result: shown}, treeSource{result: added})
		}
		w.showTab(w.compare.tab)
		w.tellNotes("About "+name, f.Warnings)
	})
}
