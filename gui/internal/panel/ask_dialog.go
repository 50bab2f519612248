package panel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/gui/internal/job"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
)

// AskDialog asks for the settings of a question about the open document.
type AskDialog struct {
	*ui.FormDialog
	W Host
}

// NewAskDialog returns a dialog to add settings to, and then to show.
func NewAskDialog(host Host) *AskDialog { return &AskDialog{ui.NewFormDialog(host), host} }

// Show opens the dialog. check and start get the analysis of the tree on show, as the settings amend it.
func (d *AskDialog) Show(heading, purpose, verb string, check func(core.Analysis) error, start func(core.Analysis)) {
	host, doc := d.W, d.W.Doc()
	d.Open(heading, purpose, verb, func() core.Analysis { return QuestionAnalysis(host) }, check, func(a core.Analysis) {
		if host.Doc() == doc && !host.Busy() {
			start(a)
		}
	})
}

// QuestionAnalysis returns the settings that questions start from: those that
// made the tree on show, or else the panel's, with the model that was fitted.
func QuestionAnalysis(host Host) (a core.Analysis) {
	var made *core.Result
	if r := host.Doc().Current; r != nil && r.Outcome != nil {
		made, a = r.Outcome, r.Outcome.Analysis
	} else if host.Doc().HasData() {
		a, _ = host.Settings() // the question's own check finds the faults that matter to it
	}
	a.Search, a.Outgroup, a.Midpoint = "", nil, false
	switch {
	case made != nil && (made.Likelihood != nil || made.Bayes != nil):
		several := len(a.Likelihood.Partitions) > 0 || strings.Contains(made.Model, ",")
		if cmp.Or(a.Model, "auto") == "auto" && !several {
			a.Model = made.Model
		}
	case a.Method != core.ML:
		a.Model = ""
	}
	a.Model = cmp.Or(a.Model, "auto")
	return a
}

// Formula adds an entry for a model, which a long one does not widen.
func (d *AskDialog) Formula(name, model, advice string, applies ui.Condition, fill func(a *core.Analysis, model string)) {
	e := d.Typed(name, wording.Shortened(model, 40), advice, applies, func(a *core.Analysis, text string) error {
		fill(a, cmp.Or(text, model))
		return nil
	})
	e.Scroll = fyne.ScrollHorizontalOnly
	e.SetText(model)
}

// AddModel adds the model under which the question is answered.
func (d *AskDialog) AddModel(applies ui.Condition) {
	start, advice := QuestionAnalysis(d.W), "Such as GTR+F+G4 or LG+G4. With auto, the best is chosen."
	if n := len(start.Likelihood.Partitions); n > 0 {
		advice += fmt.Sprintf(" It is for those of the %d partitions that name none.", n)
	}
	d.Formula("Model", start.Model, advice, applies, func(a *core.Analysis, model string) { a.Model = model })
}

// Answer runs work with progress and Stop, and passes its outcome to use unless it failed or was stopped.
func Answer[T any](host Host, failure string, work func(context.Context, func(core.Progress)) (T, error), use func(T)) {
	var outcome T
	start := time.Now()
	host.StartRun(&job.Job{
		Work: func(ctx context.Context, report func(core.Progress)) (err error) {
			outcome, err = work(ctx, report)
			return err
		},
		Done: func(err error) {
			switch {
			case errors.Is(err, context.Canceled):
				host.Say("Stopped.")
			case err != nil:
				host.Tell(failure, wording.Sentence(err))
			default:
				host.Say("Finished in " + wording.Duration(time.Since(start)) + ".")
				use(outcome)
			}
		},
	})
}
