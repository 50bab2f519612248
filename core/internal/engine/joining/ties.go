package joining

import (
	"context"
	"hash/maphash"

	"ramify/core/internal/engine/distance"
	"ramify/core/tree"
)

// Tied is the outcome of following every tie.
type Tied struct {
	// Trees differ in topology. The first is NJ's.
	Trees []*tree.Tree
	Ties  Ties // met on the way to the first
	// Incomplete is true if ties were left unexplored.
	Incomplete bool
}

// AllNJ follows every tie of neighbour joining (generalised NJ) and returns up to
// limit trees. When ctx ends it returns those found so far, with ctx's error.
func AllNJ(ctx context.Context, d distance.View, limit int, progress func(float64)) (Tied, error) {
	// Ties between separate pairs can make very many routes to one tree. Small
	// matrices may try more of them.
	n := len(d.Names)
	routes := max(10*limit, 50_000_000/(n*n))

	e := explorer{d: d, limit: limit, forests: map[fingerprint]bool{}}
	var out Tied
	topologies := map[fingerprint]bool{}
	for route := 1; ; route++ {
		t, ties, err := e.follow(ctx)
		if err != nil {
			out.Incomplete = true
			return out, err
		}
		if route == 1 {
			out.Ties = ties
		}
		if t != nil {
			if key := topology(t); !topologies[key] {
				if len(out.Trees) == limit {
					out.Incomplete = true
					return out, nil
				}
				topologies[key], out.Trees = true, append(out.Trees, t)
			}
		}
		if more := e.turn(); !more || route == routes {
			out.Incomplete = more || e.clipped
			return out, nil
		}
		progress(max(float64(route)/float64(routes), float64(len(out.Trees))/float64(limit)))
	}
}

// fingerprint stands for a cluster with its inner structure, or a sum of such.
type fingerprint [2]uint64

func (f fingerprint) plus(g fingerprint) fingerprint { return fingerprint{f[0] + g[0], f[1] + g[1]} }

// Fingerprints are only compared with one another, so the seeds affect no result.
var seeds = [2]maphash.Seed{maphash.MakeSeed(), maphash.MakeSeed()}

func digest[T fingerprint | tree.Split](value T) fingerprint {
	return fingerprint{maphash.Comparable(seeds[0], value), maphash.Comparable(seeds[1], value)}
}

func topology(t *tree.Tree) (sum fingerprint) {
	splits := t.Splits()
	for n := range t.InnerBranches() {
		sum = sum.plus(digest(splits[n]))
	}
	return sum
}

// explorer walks the ties depth first. It starts each route from the matrix
// again, so it needs only one copy of it.
type explorer struct {
	d       distance.View
	limit   int
	route   []fork
	forests map[fingerprint]bool // met at a tie; NJ's distances depend on the forest alone
	clipped bool                 // some tie had more pairs than were listed
}

// fork is one tie on a route.
type fork struct{ taken, pairs int }

// follow takes the route, and the first pair at each tie beyond it. The tree is
// nil if the route runs into one that was explored before.
func (e *explorer) follow(ctx context.Context) (*tree.Tree, Ties, error) {
	d, err := e.d.Copy(ctx)
	if err != nil {
		return nil, Ties{}, err
	}
	j := newJoiner(d)
	clusters := make([]fingerprint, len(d.Names))
	for i := range clusters {
		clusters[i] = digest(fingerprint{uint64(i)})
	}
	var forest fingerprint
	widest := max(100, 2*e.limit)
	for len(j.live) > 3 {
		best, err := j.bestPairs(ctx, widest)
		if err != nil {
			return nil, Ties{}, err
		}
		p := best[0]
		if len(best) > 1 {
			if j.ties.Steps == len(e.route) {
				if e.forests[forest] {
					return nil, Ties{}, nil
				}
				e.forests[forest], e.route = true, append(e.route, fork{0, len(best)})
				e.clipped = e.clipped || len(best) == widest
			}
			p = best[e.route[j.ties.Steps].taken]
			j.noteTie(best[0].lo, best[0].hi, best[1].lo, best[1].hi)
		}
		j.join(p)
		clusters[p.hi] = digest(clusters[p.lo].plus(clusters[p.hi]))
		forest = forest.plus(clusters[p.hi])
	}
	return j.finish(), j.ties, nil
}

// turn moves on to the next route, and reports whether there is one.
func (e *explorer) turn() bool {
	for ; len(e.route) > 0; e.route = e.route[:len(e.route)-1] {
		last := &e.route[len(e.route)-1]
		if last.taken++; last.taken < last.pairs {
			return true
		}
	}
	return false
}
