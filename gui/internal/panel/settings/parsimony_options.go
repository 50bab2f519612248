package settings

import (
	"cmp"
	"errors"
	"strconv"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
)

func (f settingsForm) addParsimonyOptions() {
	parsimony := methodIs(core.Parsimony)
	exact := func(a core.Analysis) bool { return parsimony(a) && a.Search == core.Exact }
	heuristic := func(a core.Analysis) bool { return parsimony(a) && !exact(a) }
	ui.AddOptions(f.Form, "Proof", exact, func(a *core.Analysis) *bool { return &a.Parsimony.Exhaustive }, []ui.Option[bool]{
		{Value: false, Name: "Branch and bound", Advice: "Skips trees that cannot be the shortest."},
		{Value: true, Name: "Exhaustive", Advice: "Scores every tree. Much slower."},
	})
	ui.AddOptions(f.Form, "Swap", heuristic, func(a *core.Analysis) *core.Swap { return &a.Parsimony.Swap }, []ui.Option[core.Swap]{
		{Value: core.TBR, Name: "TBR", Advice: "The widest rearrangement, and the surest."},
		{Value: core.SPR, Name: "SPR", Advice: "Moves one subtree at a time."},
		{Value: core.NNI, Name: "NNI", Advice: "Swaps neighbours only. Quick but easily stuck."},
	})
	f.Tick("Ratchet", "Reweights sites to escape from dead ends.", heuristic, func(a *core.Analysis, on bool) { a.Parsimony.NoRatchet = !on }).Checked = true
	f.addCosts(parsimony)
	f.Tick("Gaps are a state", "Otherwise they count as missing.", func(a core.Analysis) bool { return parsimony(a) && !a.Parsimony.Ordered },
		func(a *core.Analysis, on bool) { a.Parsimony.GapsAsState = on })
	f.Whole("Most trees", strconv.Itoa(core.DefaultMaxTrees), "How many equally short trees to keep.", 1, 1_000_000, parsimony,
		func(a *core.Analysis, n int) { a.Parsimony.MaxTrees = n })
	ui.AddOptions(f.Form, "Consensus", parsimony, func(a *core.Analysis) *tree.ConsensusRule { return &a.Parsimony.Consensus }, []ui.Option[tree.ConsensusRule]{
		{Value: "", Name: "None", Advice: "Shows the equally short trees one by one."},
		{Value: tree.Strict, Name: "Strict", Advice: "Shows the groups that are in all of them."},
		{Value: tree.Majority, Name: "Majority", Advice: "Shows the groups that are in most of them."},
	})
}

func (f settingsForm) addCosts(parsimony ui.Condition) {
	const equal, transversions, ordered, fromFile = 0, 1, 2, 3
	only := func(t seq.Type) error {
		if f.host.Doc().Summary.Type != t {
			return errors.New("for " + t.Label() + " only")
		}
		return nil
	}
	var costs *seq.CostMatrix
	p := f.Menu("Costs", parsimony, func(a *core.Analysis, i int) error {
		a.Parsimony.Ordered = i == ordered
		if i == fromFile {
			a.Parsimony.Costs = costs
		}
		return nil
	}, []core.Choice{
		equal:         {Name: "Equal", Advice: "Every change counts 1."},
		transversions: {Name: "Weighted transversions", Advice: "Transversions are rarer, so they count more.", Unsuited: only(seq.DNA)},
		ordered:       {Name: "Ordered states", Advice: "A change from 0 to 2 counts 2.", Unsuited: only(seq.Standard)},
		fromFile:      {Name: "Cost matrix file…"},
	}...)
	hold := f.OnPick(p, func(i int, accept func(string)) {
		if i != fromFile {
			accept("")
			return
		}
		panel.ReadChosen(f.host, "Open a cost matrix", format.ReadCosts, func(m *seq.CostMatrix, name string) {
			costs = m
			accept(name + ": costs for " + m.States + ".")
		})
	})
	f.Recall["Costs"] = func(a core.Analysis) {
		switch costs = a.Parsimony.Costs; {
		case costs != nil:
			hold(fromFile, "Costs for "+costs.States+".")
		case a.Parsimony.Ordered && only(seq.Standard) == nil:
			hold(ordered, "")
		case a.Parsimony.TransversionCost > 0 && only(seq.DNA) == nil:
			hold(transversions, "")
		}
	}
	f.Typed("Weight", "2", "Of a transversion, where a transition is 1.", func(a core.Analysis) bool { return parsimony(a) && p.Index == transversions },
		func(a *core.Analysis, text string) (err error) {
			a.Parsimony.TransversionCost, err = ui.Positive("Weight", cmp.Or(text, "2"))
			return err
		})
}
