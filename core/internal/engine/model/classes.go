package model

import (
	"slices"

	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// Space is the states that a character can take, and the changes among them.
type Space struct {
	// States counts them, from the first of the model's.
	States int
	// Ordered is true if only neighbouring states exchange.
	Ordered bool
}

// SpaceOf returns the space in which a pattern evolves under m.
func (m *Model) SpaceOf(data *pattern.Table, pattern int) Space {
	c, s := data.Character(pattern), Space{States: data.States}
	if m.OwnStates {
		s.States = c.States
	}
	s.Ordered = c.Ordered && s.States > 2
	return s
}

// In returns the model of the characters of one space, which shares m's values
// and must not be changed. Its rate matrix too makes one change per unit of time.
func (m *Model) In(s Space) *Model {
	if s == (Space{m.States(), m.ordered}) {
		return m
	}
	within := *m
	within.Freqs, within.ordered, within.OwnStates = normalised(slices.Clone(m.Freqs[:s.States])), s.Ordered, false
	return &within
}

// Class is the patterns of a table that share a space.
type Class struct {
	Space    Space
	Patterns *pattern.Table
	// Places gives the place of each pattern in the whole table. It is nil if the class is that table.
	Places []int
}

// Place returns the place of a class's pattern in the whole table.
func (c *Class) Place(pattern int) int {
	if c.Places == nil {
		return pattern
	}
	return c.Places[pattern]
}

// Classes divides the patterns by their space under m. Only morphology has more than one.
func (m *Model) Classes(data *pattern.Table) []Class {
	if data.Type != seq.Standard || !m.OwnStates && !data.HasOrdered() {
		return []Class{{Space: Space{States: data.States}, Patterns: data}}
	}
	var classes []Class
	for p := range data.Len() {
		space := m.SpaceOf(data, p)
		i := slices.IndexFunc(classes, func(c Class) bool { return c.Space == space })
		if i < 0 {
			i, classes = len(classes), append(classes, Class{Space: space})
		}
		classes[i].Places = append(classes[i].Places, p)
	}
	for i, c := range classes {
		classes[i].Patterns = data.Select(c.Places, c.Space.States)
	}
	return classes
}
