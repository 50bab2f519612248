package settings

import (
	"fmt"

	"ramify/core"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
)

func (f settingsForm) addDistanceOptions() {
	measured := func(a core.Analysis) bool { return panel.UsesDistances(a) && f.host.Doc().File.Alignment != nil }
	f.Typed("Gamma", "Equal rates", "The shape of rate variation, such as 0.5.",
		func(a core.Analysis) bool { return measured(a) && f.p.Model.Selected != TypedModel },
		func(a *core.Analysis, text string) error {
			if text == "" {
				return nil
			}
			shape, err := ui.Positive("Gamma", text)
			a.Model += fmt.Sprintf("+G{%g}", shape)
			return err
		})
	f.Tick("Complete deletion", "Drops each site at which any taxon has a gap.", measured, func(a *core.Analysis, on bool) { a.Distance.CompleteDeletion = on })
	f.Tick("PAM units", "Counts substitutions per 100 sites.", func(a core.Analysis) bool { return measured(a) && f.host.Doc().IsProtein() },
		func(a *core.Analysis, on bool) { a.Distance.PAM = on })
	ui.AddOptions(f.Form, "Negatives", methodIs("nj", "bionj", "me", "fitch-margoliash"),
		func(a *core.Analysis) *core.NegativeLengths { return &a.Distance.NegativeLengths }, []ui.Option[core.NegativeLengths]{
			{Value: "", Name: "As usual", Advice: "Only Fitch-Margoliash forbids negative lengths."},
			{Value: core.KeepNegative, Name: "Keep", Advice: "Negative lengths stay, and are drawn as zero."},
			{Value: core.ZeroNegative, Name: "Set to zero", Advice: "No branch is shorter than zero."},
		})
	f.Tick("Ordinary least squares", "The older form. Balanced lengths do better.", methodIs("me"), func(a *core.Analysis, on bool) { a.Distance.OrdinaryME = on })
	f.Whole("Tied trees", "First only", "Follows every tie, and keeps up to this many.", 1, 100_000, methodIs("nj"),
		func(a *core.Analysis, n int) { a.Distance.TiedTrees = n })
}
