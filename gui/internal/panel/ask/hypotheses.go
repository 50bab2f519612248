package ask

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/internal/phrase"
)

// StartTest runs a test, and shows its answer in the Tests tab.
func (as *Asker) StartTest(q core.Question, a core.Analysis, subject string) {
	data := as.Doc().Snapshot
	panel.Answer(as, "Cannot make the test", func(ctx context.Context, report func(core.Progress)) (*core.TestResult, error) {
		return core.Test(ctx, data.Data(), q, a, report)
	}, func(r *core.TestResult) {
		t := &document.Test{Kind: q.Kind, Subject: subject, Data: data, TestResult: r}
		if r.Stopped {
			as.Say("Stopped. The trees found so far are kept.")
		} else if q.Kind == core.ClockTest {
			as.Doc().ShowHypothesis(t, 0)
		}
		as.Doc().Tests = append(as.Doc().Tests, t)
		as.Answers.Choose()
	})
}

func (as *Asker) testMonophyly() {
	taxa := as.Tree.SelectedTaxa()
	as.StartTest(core.Question{Kind: core.MonophylyTest, Taxa: taxa}, panel.QuestionAnalysis(as), "The group is "+strings.Join(taxa, ", ")+".")
}

// showTest opens the dialog of a test that is made on one tree: that on show, or the best.
func (as *Asker) showTest(d *panel.AskDialog, heading, purpose string, q *core.Question, subject func() string) {
	onTree := "On the best tree that a search found."
	choices := []core.Choice{{Name: "Search for the best", Advice: "By maximum likelihood, before the test."}}
	shown := as.Doc().Tree()
	if shown != nil {
		choices = slices.Insert(choices, 0, core.Choice{Name: "The tree on show", Advice: "Its topology and root are kept, and its branch lengths are fitted again."})
	}
	name := as.Doc().NameOf(as.Doc().Current)
	d.Menu("Tree", ui.AnyAnalysis, func(a *core.Analysis, i int) error {
		q.Trees, a.Outgroup = nil, as.Doc().Root().Outgroup
		if shown != nil && i == 0 {
			q.Trees = []*tree.Tree{shown}
		} else {
			a.Midpoint = as.Doc().Root().Midpoint
		}
		return nil
	}, choices...)
	d.Show(heading, purpose, "Test", func(a core.Analysis) error { return q.Check(as.Doc().Data(), a) }, func(a core.Analysis) {
		if q.Trees != nil {
			onTree = "On the tree of " + name + "."
		}
		as.StartTest(*q, a, strings.TrimSpace(onTree+" "+subject()))
	})
}

func noSubject() string { return "" }

func (as *Asker) askClock() {
	d := panel.NewAskDialog(as)
	d.AddModel(ui.AnyAnalysis)
	as.showTest(d, "Test a molecular clock", "Have all lineages evolved at one rate? The clock tree becomes a result. "+
		"If the tree has no root, the root that suits a clock best is found.", &core.Question{Kind: core.ClockTest}, noSubject)
}

func (as *Asker) askModels() {
	d, q := panel.NewAskDialog(as), &core.Question{Kind: core.ModelsTest}
	family, _, _ := strings.Cut(panel.QuestionAnalysis(as).Model, "+")
	if family == "auto" {
		family = cmp.Or(panel.PlainModels[as.Doc().Data().Alignment.Type], "HKY")
	}
	d.Formula("Simpler", family, "A special case of the richer one. Values in braces are fixed: HKY{2}.", ui.AnyAnalysis, func(a *core.Analysis, model string) { a.Model = model })
	d.Formula("Richer", family+"+G4", "With +G4, the test is of equal rates against gamma.", ui.AnyAnalysis, func(_ *core.Analysis, model string) { q.Against = model })
	as.showTest(d, "Compare two nested models", "Does the richer model fit significantly better? This is a likelihood-ratio test.", q, noSubject)
}

func (as *Asker) codingObstacle() string {
	if reason := as.alignmentObstacle(); reason != "" {
		return reason
	}
	return unless(as.Doc().Data().Alignment.Type == seq.DNA, "needs coding DNA")
}

func (as *Asker) askSelection() {
	d, q, codes := panel.NewAskDialog(as), &core.Question{Kind: core.SelectionTest}, core.GeneticCodes()
	for i := range codes {
		codes[i].Name = phrase.Capitalised(strings.ReplaceAll(codes[i].Name, "-", " "))
	}
	var code string
	d.Menu("Code", ui.AnyAnalysis, func(a *core.Analysis, i int) error {
		q.Code, code = core.GeneticCodes()[i].Name, codes[i].Name
		if len(a.Likelihood.Partitions) > 0 {
			a.Model, a.Likelihood.Partitions = "auto", nil
		}
		return nil
	}, codes...)
	as.showTest(d, "Test for selection", "Does dN/dS differ from 1? One codon model is fitted to the whole alignment, which must start at a first codon position.",
		q, func() string { return "Genetic code: " + strings.ToLower(code) + "." })
}
