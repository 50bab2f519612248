package treeview

import (
	"slices"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/internal/styling"
)

// picked is what the commands need to know of the selection. It is worked out
// once, as the menus ask often.
type picked struct {
	nodes  []tree.Node
	taxa   []string     // in the document's tree, pruned or not
	Group  figure.Group // that styles them
	Label  string       // as the figure shows it
	Shown  int          // its taxa that are on show
	others int          // the other taxa on show
	fork   tree.Node    // that Rotate turns: its own, or the one above a lone taxon
}

func (p *View) notePicked() {
	p.Picked = (picked{nodes: p.Canvas.Selected()})
	if !p.Picked.Some() {
		return
	}
	k, shown := &p.Picked, p.Scene.Shown()
	k.taxa = p.SelectedTaxa()
	k.Group = p.groupOf(k.taxa)
	for _, n := range k.nodes {
		n = p.Scene.Find(n)
		if n == tree.None {
			continue
		}
		k.Shown += shown.TipCount(n)
		if len(k.nodes) > 1 {
			continue
		}
		k.Label = p.Scene.Look(n).Label
		if shown.IsTip(n) {
			n = max(tree.Root, shown.Parent(n))
		}
		k.fork = p.Scene.Source(n)
	}
	k.others = shown.TipCount(tree.Root) - k.Shown
}

// groupOf returns the group of just these taxa, or else one that looks the same
// since it differs only in taxa that are not on show.
func (p *View) groupOf(taxa []string) figure.Group {
	exact := p.Style.Group(taxa)
	if len(taxa) < 2 || len(p.Style.Groups) == 0 || slices.ContainsFunc(p.Style.Groups, func(g figure.Group) bool { return slices.Equal(g.Taxa, exact.Taxa) }) {
		return exact
	}
	onShow := styling.Set(p.TipOrder())
	visible := func(names []string) []string {
		return slices.Sorted(slices.Values(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !onShow[name] })))
	}
	seen := visible(taxa)
	for _, g := range p.Style.Groups {
		if len(g.Taxa) >= len(seen) && slices.Equal(visible(g.Taxa), seen) {
			return g
		}
	}
	return exact
}

func (k *picked) Some() bool { return len(k.nodes) > 0 }

func (k *picked) CanRotate() bool { return len(k.nodes) == 1 }

func (k *picked) CanCollapse() bool { return len(k.nodes) == 1 && k.Shown > 1 || k.Group.Collapsed }

func (k *picked) canView() bool { return k.Shown > 1 && k.others > 0 }

func (k *picked) canPrune() bool { return k.Shown > 0 && k.others > 1 }
