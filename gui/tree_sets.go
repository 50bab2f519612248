package gui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/taxon"
	"ramify/internal/treeset"
)

// treeSetItems are the commands on all the trees of a result, or on its replicates.
func (m *menus) treeSetItems() []*fyne.MenuItem {
	w := m.w
	several := func() bool { return m.hasTree() && len(w.doc.current.alternatives()) > 1 }
	replicated := func() bool { return m.hasTree() && len(w.doc.current.replicates()) > 0 }
	idle := func(also func() bool) func() bool { return func() bool { return w.run == nil && also() } }
	return []*fyne.MenuItem{
		m.item("Export all trees…", nil, several, func() { w.exportTrees("trees", w.doc.current.alternatives(), "") }),
		m.item("Strict consensus", nil, idle(several), func() { w.addConsensus(w.doc.current.alternatives(), tree.Strict, "trees") }),
		m.item("Majority consensus", nil, idle(several), func() { w.addConsensus(w.doc.current.alternatives(), tree.Majority, "trees") }),
		fyne.NewMenuItemSeparator(),
		m.item("Export replicate trees…", nil, replicated, func() { w.exportTrees("replicates", w.doc.current.replicates(), "") }),
		m.item("Export consensus of replicates…", nil, replicated, func() { w.exportTrees("consensus", w.doc.current.replicates(), tree.Extended) }),
		m.item("Show consensus of replicates", nil, idle(replicated), func() { w.addConsensus(w.doc.current.replicates(), tree.Extended, "replicates") }),
	}
}

func consensusOf(trees []*tree.Tree, rule tree.ConsensusRule) (*tree.Tree, error) {
	return tree.Consensus(trees, tree.ConsensusOptions{Rule: rule, Rooted: treeset.ByClade(trees)})
}

var consensusNames = map[tree.ConsensusRule]string{
	tree.Strict: "Strict consensus", tree.Majority: "Majority consensus", tree.Extended: "Extended majority consensus",
}

// addConsensus makes a new result from some trees of the current one.
func (w *window) addConsensus(trees []*tree.Tree, rule tree.ConsensusRule, noun string) {
	from := w.doc.current
	r := &result{title: consensusNames[rule], data: from.data, source: fmt.Sprintf("of %d %s", len(trees), noun), unit: from.unit}
	r.caption = strings.TrimPrefix(from.method()+". "+r.title+" "+r.source, ". ")
	w.startRun(&job{
		work: func(ctx context.Context, report func(core.Progress)) error {
			report(core.Progress{Stage: "Making the consensus"})
			t, err := consensusOf(trees, rule)
			r.trees = []*tree.Tree{t}
			return errors.Join(err, ctx.Err())
		},
		done: func(err error) {
			if err == nil {
				w.doc.add(r)
				w.tabs.current = w.tree.tab
				w.tellNotes("How the trees were counted", treeset.ConsensusNotes(trees, treeset.ByClade(trees)))
			} else if !errors.Is(err, context.Canceled) {
				w.tell("Cannot make the consensus", sentence(err))
			}
		},
	})
}

// exportTrees saves the trees, or their consensus if there is a rule, rooted as the one on show.
func (w *window) exportTrees(name string, trees []*tree.Tree, rule tree.ConsensusRule) {
	root, trees := w.doc.root(), slices.Clone(trees)
	w.saveAs(name, newickKind, func(path string) bool { return treeFormat(path) != "" }, func(path string) (notes []string, err error) {
		if rule != "" {
			if trees[0], err = consensusOf(trees, rule); err != nil {
				return nil, err
			}
			trees = trees[:1]
		}
		astray := 0
		for i, t := range trees {
			rooted, err := root.apply(t)
			if err == nil {
				trees[i] = rooted.tree
			}
			if err != nil || rooted.misfit {
				astray++
			}
		}
		if astray > 0 {
			notes = []string{fmt.Sprintf("The root could not go exactly where you chose in %s of %d.", count(astray, "tree", "trees"), len(trees))}
		}
		return append(notes, (&format.File{Trees: trees}).Losses(treeFormat(path))...), saveTrees(path, trees...)
	}, nil)
}

// readTreesFor reads a file with its trees' tips spelled as the taxa are, and says so among its warnings.
func readTreesFor(path string, taxa []string, where string) (*format.File, error) {
	f, err := format.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var matched []string
	f.Trees, matched = taxon.Trees(f.Trees, taxa, "the file", where)
	f.Warnings = append(f.Warnings, matched...)
	return f, nil
}

// tellNotes shows notes, if there are any.
func (w *window) tellNotes(title string, notes []string) {
	if len(notes) > 0 {
		w.tell(title, strings.Join(notes, "\n\n"))
	}
}
