package dating

import (
	"fmt"
	"slices"

	"ramify/core/internal/engine/timetree"
	"ramify/core/tree"
	"ramify/internal/artwork"
	"ramify/internal/calibration"
	"ramify/internal/catalog"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/treeset"
)

func (d *dating) outcome() *catalog.Outcome {
	o := &catalog.Outcome{Stopped: d.stopped, JSON: d.object()}
	d.answer(o)
	if d.clock != nil {
		o.Plots = []catalog.Plot{d.plot()}
	}
	if d.fit.Rate > 0 {
		o.Trees, o.Looks = []*tree.Tree{d.timeTree()}, []catalog.Look{d.look()}
	}
	o.Tables, o.Assumes, o.Methods = d.tables(), d.assumptions(), d.methods()
	for _, w := range d.warnings {
		o.Warn(w.Text, w.Remedies...)
	}
	return o
}

// intervalName is the attribute that holds the 95% interval of a node's date or age.
func (d *dating) intervalName() string {
	if !d.scale.isAges && !d.scale.isCalendar {
		return heightInterval // other programs would take a date for a year
	}
	return d.scale.noun() + "_95%_CI"
}

// heightInterval is LSD2's name for the interval of the time back from the latest tip, from which FigTree draws bars.
const heightInterval = "CI_height"

// nodeKind is the attribute that marks the calibrated nodes.
const nodeKind = "node"

// ofTime matches the attributes that an earlier dating left on a tree.
var ofTime = lazy.Regexp(`(?i)^((num_?)?date|age|(ca)?height|divtime|reltime|rate|length|ci_(date|height))($|_)|^95%`)

// timeTree returns the tree with durations for lengths, and the nodes' times and intervals as attributes.
func (d *dating) timeTree() *tree.Tree {
	flat, times := d.tree.Flat(), d.fit.Times
	var replaced []string
	current := func(lists []tree.Attributes) (kept []tree.Attributes) {
		for _, list := range lists {
			kept = append(kept, slices.DeleteFunc(slices.Clone(list), func(a tree.Attribute) bool {
				stale := ofTime().MatchString(a.Name)
				if stale && !slices.Contains(replaced, a.Name) {
					replaced = append(replaced, a.Name)
				}
				return stale
			}))
		}
		return kept
	}
	flat.NodeAttributes, flat.BranchAttributes, flat.Rooting = current(flat.NodeAttributes), current(flat.BranchAttributes), tree.Given
	if replaced != nil {
		d.warn(fmt.Sprintf("The time tree does not keep these attributes of the given tree, which would no longer hold: %s.", phrase.Names(replaced)))
	}
	duration := func(n tree.Node) float64 { return times[n] - times[d.tree.Parent(n)] }
	t, latest := rebuilt(flat).WithLengths(duration), slices.Max(times)
	t = t.WithAttribute(treeset.RootedBy, d.rootedBy())
	if d.intervalName() != heightInterval {
		t = t.WithNodeAttribute(d.scale.noun(), func(n tree.Node) tree.Value { return tree.Number(d.scale.value(times[n])) })
	}
	t = t.WithNodeAttribute("height", func(n tree.Node) tree.Value { return tree.Number(latest - times[n]) })
	if d.method == relTime {
		t = t.WithBranchAttribute("rate", func(n tree.Node) tree.Value {
			if n == tree.Root || duration(n) <= 1e-9*(latest-times[tree.Root]) {
				return nil
			}
			return tree.Number(d.fit.Lengths[n] / duration(n))
		})
	}
	if nodes, _ := calibration.Nodes(d.tree, d.fossils); d.fossils != nil { // they were found before the fit
		t = t.WithNodeAttribute(nodeKind, func(n tree.Node) tree.Value {
			if slices.Contains(nodes, n) {
				return tree.Text("calibrated")
			}
			return nil
		})
	}
	if d.intervals == nil {
		return t
	}
	bars := func(as func(tree.Interval) tree.Interval) func(tree.Node) tree.Value {
		return func(n tree.Node) tree.Value {
			if i := d.intervals.Times[n]; i.Low < i.High {
				return as(i)
			}
			return nil
		}
	}
	return t.WithNodeAttribute(d.intervalName(), bars(d.scale.interval)).WithNodeAttribute(heightInterval, bars(func(i tree.Interval) tree.Interval {
		return tree.Interval{Low: latest - i.High, High: latest - i.Low}
	}))
}

// rootedBy ends the caption's "Rooted …". It is nil for a root that came with the tree.
func (d *dating) rootedBy() tree.Value {
	switch {
	case d.rooting == timetree.Anywhere:
		return tree.Text("where the dates fit best")
	case d.byLevel:
		return tree.Text("where the tips are most nearly level")
	case d.tree.Rooting() == tree.Outgroup:
		return tree.Text("on the outgroup")
	case d.tree.Rooting() == tree.Midpoint:
		return tree.Text("at the midpoint")
	}
	return nil
}

func (d *dating) look() catalog.Look {
	l := catalog.Look{
		Title: "Time tree", Caption: "Time tree by " + phrase.If(d.method == relTime, "relative rates", "least squares"), Unit: d.scale.unit.Words(),
		Annotation: artwork.Annotation{Time: d.scale.axis(-d.fit.Times[tree.Root])},
	}
	if d.intervals != nil {
		l.Annotation.Bars = d.intervalName()
	}
	if d.fossils != nil {
		l.Annotation.NodeSymbols = nodeKind
	}
	if d.isWeak() {
		l.Caption += ". The dates hold too little signal, so these times are unreliable"
	}
	return l
}
