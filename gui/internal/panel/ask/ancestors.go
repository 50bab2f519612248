package ask

import (
	"context"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/tree"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/internal/phrase"
)

func (as *Asker) Ancestors() {
	d, r, t := panel.NewAskDialog(as), as.Doc().Current, as.Doc().Tree()
	var o core.AncestorOptions
	methods := core.AncestorMethods()
	for i := range methods {
		methods[i].Name = phrase.Capitalised(methods[i].Name)
	}
	method := d.Menu("Method", ui.AnyAnalysis, func(_ *core.Analysis, i int) error {
		o = core.AncestorOptions{Method: core.AncestorMethod(core.AncestorMethods()[i].Name)}
		return nil
	}, methods...)
	if r.Outcome != nil && r.Outcome.Parsimony != nil {
		method.Settle(slices.IndexFunc(methods, func(c core.Choice) bool { return strings.EqualFold(c.Name, string(core.ParsimonyAncestors)) }))
	}
	byParsimony := func(core.Analysis) bool { return o.Method == core.ParsimonyAncestors }
	d.AddModel(func(a core.Analysis) bool { return !byParsimony(a) })
	d.Tick("Keep the branch lengths", "Otherwise they are fitted again under the model.",
		func(a core.Analysis) bool { return !byParsimony(a) && r.InSubstitutions() }, func(_ *core.Analysis, on bool) { o.FixedLengths = on })
	d.Tick("Resolve ties", "Gives one shortest history, without ambiguity codes.", byParsimony, func(_ *core.Analysis, on bool) { o.Resolve = on })

	data, purpose := as.Doc().Data(), "Infers the sequence at each inner node of the tree on show."
	if t.Rooting() == tree.Arbitrary {
		purpose += " This tree has no root, so the direction of each change is arbitrary. Root it first if that matters."
	}
	d.Show("Reconstruct ancestors", purpose, "Reconstruct", func(a core.Analysis) error {
		used, err := o.Analysis(a)
		if err != nil {
			return err
		}
		return used.Check(data)
	}, func(a core.Analysis) {
		panel.Answer(as, "Cannot reconstruct the ancestors", func(ctx context.Context, report func(core.Progress)) (*core.Ancestors, error) {
			return core.Reconstruct(ctx, data, t, a, o, report)
		}, func(found *core.Ancestors) {
			r.Ancestors = &document.Reconstruction{Ancestors: found, Of: t}
			r.Ancestors.Pick(-1)
			if slices.Contains(as.Doc().Results, r) {
				as.Doc().Current = r
				as.ShowTree()
			}
		})
	})
}
