package likelihood

import "ramify/core/internal/engine/model"

// Snapshot is all that an engine's later results depend on, apart from its data.
type Snapshot struct {
	Tree   *Topology
	Focus  int32
	Models []model.Saved
	Rates  []float64
}

// Snapshot returns the engine's state.
func (e *Engine) Snapshot() Snapshot {
	s := Snapshot{Tree: e.tree.Clone(), Focus: e.focus}
	for _, p := range e.parts {
		s.Models, s.Rates = append(s.Models, p.Model.Save()), append(s.Rates, p.Rate)
	}
	return s
}

// Restore gives a state to an engine that holds the same data.
func (e *Engine) Restore(s Snapshot) {
	parts := e.Parts()
	for i := range parts {
		parts[i].Model, parts[i].Rate = s.Models[i].Model(), s.Rates[i]
	}
	e.Load(parts, s.Tree)
	e.focusOn(s.Focus)
}
