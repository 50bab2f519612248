package search

import (
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/likelihood"
	"ramify/internal/testkit"
)

// moveKeys returns the key of each NNI of a tree, by that of the tree that it gives.
func moveKeys(t *rapid.T, top *likelihood.Topology) map[uint64]uint64 {
	keys, s := map[uint64]uint64{}, sidesOf(top)
	for u := top.Taxa; int(u) < len(top.Links); u++ {
		for _, l := range top.Links[u] {
			for k := 0; k < 2 && !top.IsTip(l.To); k++ {
				m, after := top.Interchanges(u, l.To)[k], top.Clone()
				m.Apply(after)
				result, key := after.Key(), s.interchangeKey(&m)
				if other, ok := keys[result]; ok && other != key {
					t.Fatal("a move has another key from the other end of its branch")
				}
				keys[result] = key
			}
		}
	}
	return keys
}

func TestAnNNIKeepsItsKeyUntilItsSurroundingsChange(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		e, _ := astray(t)
		top, distinct := e.Tree().Clone(), map[uint64]bool{}
		for _, key := range moveKeys(t, top) {
			distinct[key] = true
		}
		if len(distinct) != 2*int(top.Taxa-3) {
			t.Fatalf("%d keys for the NNIs of %d taxa", len(distinct), top.Taxa)
		}

		u := top.Links[0][0].To
		v, other := top.Others(u, 0)
		if top.IsTip(v.To) {
			v = other
		}
		touched := 0 // the inner branches at u and v
		for _, l := range append(top.Links[u][:], top.Links[v.To][:]...) {
			if !top.IsTip(l.To) && l.To != u {
				touched++
			}
		}
		m := top.Interchanges(u, v.To)[0]
		m.Apply(top)
		changed := 0
		for _, key := range moveKeys(t, top) {
			if !distinct[key] {
				changed++
			}
		}
		if changed != 2*touched {
			t.Fatalf("%d keys changed, at %d branches", changed, touched)
		}
	})
}

func TestATrialSeesNoLossOfOneThatMayRunBesideIt(t *testing.T) {
	var all losses
	all.add(map[uint64]float32{1: 9}, 3)
	all.add(map[uint64]float32{1: 0, 2: 9}, 4)
	m := newMemory(&all, 3)
	if !m.lostBy(1, 5) || m.lostBy(1, 10) || m.lostBy(2, 5) {
		t.Error("it does not see just what the first three trials found")
	}
}
