package likelihood

import (
	"reflect"
	"slices"
)

// Threads returns the number of threads that share the engine's patterns.
func (e *Engine) Threads() int { return e.pool.size }

// MessageBytes returns the size of one message, which measures both the engine's
// memory and how much work it has to share among threads.
func (e *Engine) MessageBytes() int { return 8 * e.messageSize }

// Siblings returns a function, which any goroutine may call, that makes an engine with
// e's present data, models and tree. Each such engine must be closed.
func (e *Engine) Siblings(threads int) func() *Engine {
	level, parts, tree := e.level, e.Parts(), e.tree.Clone()
	return func() *Engine {
		sibling := New(level, threads)
		sibling.Load(parts, tree)
		return sibling
	}
}

// Alone keeps the engine to the caller's thread until undo is called, which leaves
// the other threads to its siblings.
func (e *Engine) Alone() (undo func()) {
	threads := e.pool.size
	e.pool.size = 1
	return func() { e.pool.size = threads }
}

// Adopt is Restore, but keeps the messages that still hold if the models are the same.
func (e *Engine) Adopt(s Snapshot) {
	if !e.hasModelsOf(s) {
		e.Restore(s)
		return
	}
	e.Exact()
	e.Place(s)
}

// AdoptScreened is Adopt and then Screen.
func (e *Engine) AdoptScreened(s Snapshot) { e.AdoptScreenedOn(s, s) }

// AdoptScreenedOn adopts a state, and screens it as another with the same models would be screened.
// That costs little if the engine was last screened on the other.
func (e *Engine) AdoptScreenedOn(s, on Snapshot) {
	if r := &e.reference; r.focus != on.Focus || !slices.Equal(r.links, on.Tree.Links) || !e.hasModelsOf(on) {
		e.Adopt(on)
		e.survey()
	}
	e.useScreens((*class).fineScreen)
	e.Place(s)
}

func (e *Engine) hasModelsOf(s Snapshot) bool {
	for i, p := range e.parts {
		if p.Rate != s.Rates[i] || !reflect.DeepEqual(p.Model.Save(), s.Models[i]) {
			return false
		}
	}
	return true
}

// Place takes a snapshot's tree and focus, and keeps the models and any screening.
func (e *Engine) Place(s Snapshot) {
	e.SetTree(s.Tree)
	e.focusOn(s.Focus)
}
