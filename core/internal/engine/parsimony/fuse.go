package parsimony

import (
	"context"
	"slices"

	"ramify/core/internal/engine/random"
)

// fusion makes trees out of two parents. Seen from the first taxon, the clades
// that the parents share divide both into the same sectors, and each sector can
// be taken from either (tree fusing; Goloboff 1999).
type fusion struct {
	forks
	parents [2]topology
	// twin[i][e] is the end of the other parent that has the same clade as
	// parent i's end e, or stay.
	twin [2][]end
	// source[e] is the parent that gives the sector beyond the first parent's end e.
	source []int
	child  topology
	used   int // of the child's forks
}

// clades sets dst[e] to a hash of the taxa on e's side, for e and the ends beyond it.
func (f forks) clades(dst []uint64, t topology, e end) uint64 {
	if dst[e] = random.Scramble(uint64(e)); !f.isTip(e) {
		a, b := f.others(e)
		dst[e] = f.clades(dst, t, t[a]) + f.clades(dst, t, t[b])
	}
	return dst[e]
}

// newFusion also returns the first parent's ends whose sectors the parents
// arrange differently, the deepest first.
func newFusion(f forks, a, b topology) (*fusion, []end) {
	u := &fusion{forks: f, parents: [2]topology{a, b}, source: make([]int, len(a)), child: make(topology, len(a))}
	var hashes [2][]uint64
	for i, t := range u.parents {
		hashes[i], u.twin[i] = make([]uint64, len(t)), slices.Repeat([]end{stay}, len(t))
		f.clades(hashes[i], t, t[0])
	}
	inB := make(map[uint64]end, 2*f.taxa)
	for e, h := range hashes[1] {
		if h != 0 {
			inB[h] = end(e)
		}
	}
	var differing []end
	var match func(e end) (shared bool)
	match = func(e end) bool {
		other, shared := inB[hashes[0][e]]
		if shared {
			u.twin[0][e], u.twin[1][other] = other, e
		}
		if !f.isTip(e) {
			left, right := f.others(e)
			if l, r := match(a[left]), match(a[right]); shared && (!l || !r) {
				differing = append(differing, e)
			}
		}
		return shared
	}
	match(a[0])
	return u, differing
}

// build makes the child from the sectors' present sources.
func (u *fusion) build() topology {
	u.used = 0
	u.child.link(0, u.copy(0, u.parents[0][0]))
	return u.child
}

// copy adds the clade of a parent's end to the child, and returns its end there.
func (u *fusion) copy(parent int, e end) end {
	if u.isTip(e) {
		return e
	}
	if twin := u.twin[parent][e]; twin != stay {
		var ends [2]end
		ends[parent], ends[1-parent] = e, twin
		parent = u.source[ends[0]]
		e = ends[parent]
	}
	fork := u.forkFor(2 + u.used)
	u.used++
	a, b := u.others(e)
	u.child.link(fork+1, u.copy(parent, u.parents[parent][a]))
	u.child.link(fork+2, u.copy(parent, u.parents[parent][b]))
	return fork
}

// fuse returns t, whose length is given, with each sector of the donor that
// shortens it, and the new length. It spoils the workspace's tree.
func (w *workspace) fuse(ctx context.Context, t, donor topology, length int) (topology, int) {
	u, sectors := newFusion(w.forks, t, donor)
	for _, e := range sectors {
		if ctx.Err() != nil {
			break
		}
		u.source[e] = 1
		copy(w.back, u.build())
		w.gather(w.back[0])
		if fused := w.length(); fused < length {
			t, length = w.save(), fused
		} else {
			u.source[e] = 0
		}
	}
	return t, length
}
