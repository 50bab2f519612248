package mcmc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ramify/core/internal/engine/likelihood"
)

// region is the part of a tree that a jump replaces, in preorder. It starts with
// the branch above its top fork, and ends in subtrees that stay as they are.
type region []regionBranch

// regionBranch is a branch of a region.
type regionBranch struct {
	sisters
	division       // the zero value for a subtree that stays, with its branch
	parent   int   // the branch above, or -1
	node     int32 // at the lower end
	length   float64
}

// isFork reports whether the branch's lower node belongs to the region.
func (l *regionBranch) isFork() bool { return l.part != 0 }

// jumper is the room that jumps work in.
type jumper struct {
	*chain
	table     *cladeTable
	present   likelihood.Clades
	nodes     map[uint64]int32 // of the present tree's clades
	from, to  region
	newSplits int // in to
}

// jump offers the chain new arrangements of whole regions of its tree, drawn from
// the table with lengths to suit. These cross in one step the valleys between peaks.
// The engine must hold the chain's state.
func (c *chain) jump(ctx context.Context, table *cladeTable) {
	j := jumper{chain: c, table: table}
	j.index()
	const perDoubt, perTaxon = 8, 2
	tries := int(math.Ceil(min(perDoubt*table.totalDoubt(), perTaxon*float64(c.tree.Taxa))))
	for ; tries > 0 && ctx.Err() == nil; tries-- {
		if next, hastings := j.propose(table.pick(c.rng)); next != nil && c.tryTree(next, hastings) {
			j.index()
		}
	}
}

func (j *jumper) index() {
	j.present = j.tree.Clades()
	j.nodes = j.present.ByHash()
}

// propose divides a clade of the present tree in another way, and its parts in
// turn, until each is a clade that the tree has already, beside the same sister.
// The reverse move stops at the same clades, so each way has one path. It returns
// the tree, or nil if there is no move, and the log of the Hastings ratio.
func (j *jumper) propose(clade uint64) (next *likelihood.Topology, hastings float64) {
	top, ok := j.nodes[clade]
	if !ok {
		return nil, 0
	}
	above := j.branchAbove(top)
	old := j.table.find(above)
	drawn := j.table.divide(above.sisters, old, j.rng)
	if old.chance == 0 || drawn.chance == 0 {
		return nil, 0
	}
	j.to, j.from, j.newSplits = j.to[:0], j.from[:0], 0
	forward := j.draw(regionBranch{sisters: above.sisters, division: drawn, parent: -1}) - math.Log1p(-old.chance)
	// The tour makes single interchanges too, so most are left to it.
	const interchangeChance = 0.1
	if j.newSplits == 1 && j.rng.Float64() > interchangeChance {
		return nil, 0
	}
	backward := j.trace(top, -1) - math.Log1p(-drawn.chance)
	if math.IsInf(backward, -1) {
		return nil, 0
	}
	hastings = backward - forward + j.drawLengths()
	if slices.ContainsFunc(j.to, func(l regionBranch) bool { return !(l.length > 0) || math.IsInf(l.length, 1) }) {
		return nil, 0
	}
	return j.build(), hastings
}

// branchAbove describes the branch above a node of the present tree.
func (j *jumper) branchAbove(v int32) (b branch) {
	p, up := j.present, j.present.Up[v]
	if b.clade = p.Hash[v]; !p.IsTip(up) {
		b.sister = p.Hash[up] - b.clade
	}
	if !p.IsTip(v) {
		left, right := p.Others(v, up)
		b.part = min(p.Hash[left.To], p.Hash[right.To])
	}
	return b
}

// draw adds to the new region a branch and all below it. It returns the log of the
// chance of their divisions.
func (j *jumper) draw(l regionBranch) (logChance float64) {
	j.to = append(j.to, l)
	parent, logChance := len(j.to)-1, math.Log(l.chance)
	if !l.isFork() {
		return logChance
	}
	for _, clade := range [2]uint64{l.part, l.clade - l.part} {
		node, shared := j.nodes[clade]
		child := regionBranch{sisters: sisters{clade, l.clade - clade}, parent: parent, node: node}
		if !shared {
			j.newSplits++
		} else if j.branchAbove(child.node).sisters == child.sisters {
			j.to = append(j.to, child)
			continue
		}
		child.division = j.table.divide(child.sisters, division{}, j.rng)
		logChance += j.draw(child)
	}
	return logChance
}

// trace adds to the old region the node v and all below it, down to the subtrees
// that the new one keeps. It returns the log of the chance of drawing that.
func (j *jumper) trace(v int32, parent int) (logChance float64) {
	up, b := j.present.Up[v], j.branchAbove(v)
	l := regionBranch{sisters: b.sisters, parent: parent, node: v, length: j.tree.Length(v, up)}
	if twin := j.to.find(l.clade); parent < 0 || twin == nil || twin.sisters != l.sisters {
		l.division = j.table.find(b)
		logChance = math.Log(l.chance)
	}
	if j.from = append(j.from, l); !l.isFork() {
		return logChance
	}
	left, right := j.tree.Others(v, up)
	parent = len(j.from) - 1
	return logChance + j.trace(left.To, parent) + j.trace(right.To, parent)
}

// find returns the branch above a clade, or nil.
func (r region) find(clade uint64) *regionBranch {
	for i := range r {
		if r[i].clade == clade {
			return &r[i]
		}
	}
	return nil
}

// drawLengths gives the new region its lengths, and returns their part of the
// log Hastings ratio. A new split draws its length. One that stays keeps its
// standard score, on a log scale, under the distribution for its new neighbours.
func (j *jumper) drawLengths() (hastings float64) {
	gamma := func(d division) distuv.Gamma { return distuv.Gamma{Alpha: d.shape, Beta: d.shape / d.mean, Src: j.rng} }
	for i := range j.to {
		l := &j.to[i]
		switch old := j.from.find(l.clade); {
		case old == nil:
			l.length = gamma(l.division).Rand()
			hastings -= gamma(l.division).LogProb(l.length)
		case old.division == l.division:
			l.length = old.length
		default:
			exponent := math.Sqrt(old.shape / l.shape)
			l.length = l.mean * math.Pow(old.length/old.mean, exponent)
			hastings += math.Log(exponent * l.length / old.length) // the Jacobian
		}
	}
	for _, l := range j.from {
		if j.to.find(l.clade) == nil {
			hastings += gamma(l.division).LogProb(l.length)
		}
	}
	return hastings
}

// build returns the tree with the new region in place of the old. The forks get
// their numbers, and their links an order, at random, as the tour needs.
func (j *jumper) build() *likelihood.Topology {
	t := j.tree.Clone()
	var forks []int32
	for _, l := range j.from {
		up := j.present.Up[l.node]
		t.Redirect(l.node, up, likelihood.None)
		t.Redirect(up, l.node, likelihood.None)
		if l.isFork() {
			forks = append(forks, l.node)
		}
	}
	j.rng.Shuffle(len(forks), func(a, b int) { forks[a], forks[b] = forks[b], forks[a] })
	unused := forks
	for i := range j.to {
		l, up := &j.to[i], j.present.Up[j.from[0].node]
		if l.isFork() {
			l.node, unused = unused[0], unused[1:]
		}
		if l.parent >= 0 {
			up = j.to[l.parent].node
		}
		t.Connect(up, l.node, l.length)
	}
	for _, v := range forks {
		if links := &t.Links[v]; j.rng.IntN(2) == 0 {
			links[1], links[2] = links[2], links[1]
		}
	}
	return t
}

// tryTree offers the chain another tree, at the same rates, and reports whether it took it.
func (c *chain) tryTree(next *likelihood.Topology, hastings float64) bool {
	length := treeLength(next)
	prior := logSumPrior(length, c.branches()) - logSumPrior(c.length, c.branches())
	c.engine.SetTree(next)
	if !c.accept(c.power*(c.engine.LogLikelihood()-c.logLikelihood()) + prior + hastings) {
		return false
	}
	c.takeTree(c.length)
	return true
}
