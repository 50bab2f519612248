package settings

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
)

// hasNamedModel reports whether a substitution model has been chosen from the list.
func (f settingsForm) hasNamedModel(a core.Analysis) bool {
	family := f.p.Model.Selected
	return a.Model != "" && !panel.UsesDistances(a) && family != "auto" && family != TypedModel
}

// term makes a tick add to the model's name.
func term(text string) func(*core.Analysis, bool) {
	return func(a *core.Analysis, on bool) {
		if on {
			a.Model += text
		}
	}
}

// addModelTerms adds the usual parts of a model after its name, and the entry for a typed model.
func (f settingsForm) addModelTerms() {
	family, named := func() string { return f.p.Model.Selected }, f.hasNamedModel
	formula := f.Typed("Formula", "Such as GTR+F+G4", "Values in braces stay fixed: HKY{4}+G4{0.5}.", func(core.Analysis) bool { return family() == TypedModel },
		func(a *core.Analysis, text string) error {
			a.Model = text
			if text == "" {
				return errors.New("type a model under Formula, or choose one from the list")
			}
			return nil
		})
	formula.Scroll = fyne.ScrollHorizontalOnly // a long one must not widen the panel
	f.Tick("Counted frequencies (+F)", "Takes the frequencies from the alignment.", func(a core.Analysis) bool {
		return named(a) && !core.CountsFrequencies(family())
	}, term("+F"))
	f.Tick("Invariable sites (+I)", "Lets a share of the sites never change.", named, term("+I"))
	f.Menu("Rates", named, func(a *core.Analysis, i int) error {
		a.Model += []string{"+G", "+R", ""}[i]
		return nil
	}, core.Choice{Name: "Gamma (+G)", Advice: "Sites vary in rate. Right for most data."},
		core.Choice{Name: "Free (+R)", Advice: "Fits each category's rate. For long alignments."},
		core.Choice{Name: "Equal", Advice: "All sites change at one rate."})
}

func (f settingsForm) addLikelihoodOptions() {
	f.Whole("Categories", "4", "More follow the rates closely, and take longer.", 2, 32, func(a core.Analysis) bool {
		return f.hasNamedModel(a) && (strings.HasSuffix(a.Model, "+G") || strings.HasSuffix(a.Model, "+R"))
	}, func(a *core.Analysis, n int) { a.Model += strconv.Itoa(n) })
	f.Tick("No constant sites (+ASC)", "For SNPs and morphology, where only variable sites were recorded.", f.hasNamedModel, term("+ASC"))
	ui.AddOptions(f.Form, "Criterion", func(a core.Analysis) bool { return a.Method == core.ML && a.Model == "auto" },
		func(a *core.Analysis) *core.Criterion { return &a.Likelihood.Criterion }, []ui.Option[core.Criterion]{
			{Value: core.BIC, Name: "BIC", Advice: "Chooses the model. Favours simpler ones."},
			{Value: core.AIC, Name: "AIC", Advice: "Chooses the model. Favours richer ones."},
			{Value: core.AICc, Name: "AICc", Advice: "AIC, corrected for short alignments."},
		})
	f.Whole("Searches", "1", "Independent searches, of which the best is kept. A cluster runs them side by side.", 1, 10_000,
		func(a core.Analysis) bool { return a.Method == core.ML && a.Search != core.Exact }, func(a *core.Analysis, n int) {
			if n > 1 {
				a.Likelihood.Searches = n
			}
		})
	f.addPartitions()

	var constraint *tree.Tree
	p := f.Menu("Constraint", methodIs(core.ML), func(a *core.Analysis, i int) error {
		if i > 0 {
			a.Likelihood.Constraint = constraint
		}
		return nil
	}, core.Choice{Name: "None", Advice: "A tree of groups that must stay together."}, core.Choice{Name: "From a file…"})
	hold := f.OnPick(p, func(i int, accept func(string)) {
		if i == 0 {
			accept("")
			return
		}
		data := f.host.Doc().Data()
		panel.ReadChosen(f.host, "Open a constraint tree", func(path string) (*format.File, error) { return readConstraint(path, data) },
			func(file *format.File, name string) {
				constraint = file.Trees[0]
				accept(fmt.Sprintf("%s: a tree of %s.", name, wording.Count(constraint.TipCount(tree.Root), "taxon", "taxa")))
				f.host.TellNotes("About "+name, file.Warnings)
			})
	})
	f.Recall["Constraint"] = func(a core.Analysis) {
		constraint = a.Likelihood.Constraint
		if constraint != nil {
			hold(1, "A tree of "+wording.Count(constraint.TipCount(tree.Root), "taxon", "taxa")+".")
		}
	}
}

func readConstraint(path string, data core.Data) (*format.File, error) {
	var taxa []string
	if data.Alignment != nil {
		taxa = data.Alignment.Names
	}
	file, err := dataset.ReadTreesFor(path, taxa, "the alignment")
	if err != nil {
		return nil, err
	}
	if len(file.Trees) != 1 {
		return nil, fmt.Errorf("a constraint is one tree, and %s has %d. Write the groups in Newick, such as ((A,B),C,D);", filepath.Base(path), len(file.Trees))
	}
	return file, core.Analysis{Likelihood: core.LikelihoodOptions{Constraint: file.Trees[0]}}.Check(data)
}
