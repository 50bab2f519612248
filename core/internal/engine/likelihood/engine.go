// Package likelihood computes the likelihood of a tree by Felsenstein's (1981)
// pruning, and fits branch lengths and model parameters to it.
//
// A message is a subtree's partial likelihood (conditional likelihood vector), carried
// along the branch above it. The engine keeps one for each inner node, all directed to
// one node, the focus, which other programs call the virtual root. Work near the focus
// needs few new messages.
//
// A part's patterns fall into classes by their state space. A class's model is a mixture
// of components, usually one, and each component has all the rate categories. Every
// category of every component may have its own matrix.
//
// Each request becomes a program: a flat list of kernel calls. It is run over one
// chunk of patterns at a time, so that intermediate results stay in the cache and
// threads share the chunks. Chunks are fixed by the data and summed in order, so no
// result depends on the number of threads.
//
// The engine is exact, in double precision, unless it is told to screen: see [Engine.Screen].
package likelihood

import (
	"slices"

	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
)

// MaxLength is the longest fitted branch, in substitutions per site.
const MaxLength = 10.0

// Part is a set of sites with a model of its own. All parts share the tree, with
// its branch lengths multiplied by Rate.
type Part struct {
	Patterns *pattern.Table
	Model    *model.Model // bound; the engine fits its own copy
	Rate     float64
}

// Engine holds data, models and a tree. One goroutine uses it at a time.
type Engine struct {
	level simd.Level
	pool  *workerPool
	rooms []room // by worker

	parts  []*part
	active []*part // those that programs cover: all, except while one's model is fitted
	// These are the classes and components of the parts, and of the active parts.
	classes, activeClasses       []*class
	components, activeComponents []*component
	minLength                    float64
	screening                    bool
	reference                    reference

	// codes has, for each taxon, a code for each of so many patterns: those of all classes, padded to whole blocks.
	codes    []uint8
	patterns int

	tree  *Topology
	focus int32
	up    []int32 // each node's neighbour towards the focus
	fresh []bool  // the node's message is valid, and so are all those below it

	// storesNothing is true from loading, or the end of screening, until a message is needed. A likelihood is then
	// computed without storing any, which is quicker, and leaves half of their memory untouched.
	storesNothing bool
	// onlySweeps is true for an engine that needs no memory for stored messages.
	onlySweeps bool

	messageSize int
	messages    []float64 // for each inner node
	scratch     [][]float64
	tables      tableCache
	program     program
	scan        scan
}

// New returns an empty engine. It must be closed.
func New(level simd.Level, threads int) *Engine {
	e := &Engine{level: level}
	e.pool = newWorkerPool(threads)
	e.rooms = make([]room, e.pool.size)
	return e
}

// Close ends the engine's goroutines.
func (e *Engine) Close() { e.pool.close() }

// Load gives the engine its data, models and tree, reusing its memory. All parts
// have the same taxa.
func (e *Engine) Load(parts []Part, t *Topology) {
	e.parts, e.classes, e.components, e.screening, e.storesNothing = nil, nil, nil, false, true
	sites := 0
	for _, given := range parts {
		p := newPart(given)
		sites += given.Patterns.Sites()
		e.parts, e.classes = append(e.parts, p), append(e.classes, p.classes...)
		e.components = append(e.components, p.components...)
	}
	e.activate(e.parts)
	// The least branch length must lower the likelihood of a constant alignment only
	// slightly, however many sites it has.
	e.minLength = min(1e-6, 0.01/float64(sites))

	e.tree, e.up, e.fresh = t.Clone(), make([]int32, len(t.Links)), make([]bool, len(t.Links))
	e.layOut()
	for _, p := range e.parts {
		e.applyModel(p, true)
	}
	e.focus = t.Taxa
	e.SetTree(t)
}

// cacheLine is in floats.
const cacheLine = 8

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// Parts returns the parts with copies of their present models and rates.
func (e *Engine) Parts() []Part {
	parts := make([]Part, len(e.parts))
	for i, p := range e.parts {
		parts[i] = Part{p.Patterns, p.Model.Clone(), p.Rate}
	}
	return parts
}

// Tree returns the present tree, which the caller must not change or keep.
func (e *Engine) Tree() *Topology { return e.tree }

// MinLength returns the shortest fitted branch length.
func (e *Engine) MinLength() float64 { return e.minLength }

// LogLikelihood returns the log-likelihood of the present tree and models.
func (e *Engine) LogLikelihood() float64 {
	if e.tables.trim(); e.storesNothing {
		e.sweep(e.subtreeSizes())
		return e.total(0).Log
	}
	l := &e.tree.Links[e.focus]
	e.queueLikelihood(e.message(l[0]), end{a: e.message(l[1])}, end{a: e.message(l[2])})
	e.run()
	return e.total(0).Log
}

// SiteLogs appends the log-likelihood of each pattern, part after part, for the
// last likelihood computed: that of LogLikelihood, or of a fitted move.
func (e *Engine) SiteLogs(logs []float64) []float64 {
	for _, p := range e.active {
		start := len(logs)
		logs = slices.Grow(logs, p.Patterns.Len())[:start+p.Patterns.Len()]
		for _, c := range p.classes {
			c.putSiteLogs(logs[start:])
		}
	}
	return logs
}

// SetWeights makes the engine count patterns by other weights, in the order of SiteLogs.
func (e *Engine) SetWeights(weights []int) {
	for _, p := range e.parts {
		p.setWeights(weights[:p.Patterns.Len()])
		weights = weights[p.Patterns.Len():]
	}
	for _, c := range e.classes {
		c.putWeights()
	}
}

// buffer returns the i-th spare message, which is allocated on first use.
func (e *Engine) buffer(i int) message {
	if i >= len(e.scratch) {
		e.scratch = slices.Grow(e.scratch, i+1)[:i+1]
	}
	if len(e.scratch[i]) < e.messageSize {
		e.scratch[i] = kernel.Floats(e.messageSize)
	}
	return message{e.scratch[i], int32(len(e.tree.Links) + i)}
}
