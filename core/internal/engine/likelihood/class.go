package likelihood

import (
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/model"
	"ramify/core/seq"
)

// class is the patterns of a part that share a state space.
type class struct {
	model.Class
	layout
	screens     screens
	categories  int
	ascertained bool
	counts      []float64 // the weight of each pattern
	sites       float64

	// Under +ASC further blocks follow the patterns, holding the constant patterns of the first states.
	copies     []float64      // how many constant patterns each of those stands for
	sets       []uint64       // by code
	recode     [256]uint8     // the code for each of the patterns' codes
	constant   []seq.StateSet // the states that all taxa could share, by pattern
	invariable []float64      // the likelihood's term for invariable sites, by pattern; nil without +I

	components []*component
	mix        []float64    // the categories' probabilities
	mixture    *mixture     // nil if there is one component
	own        *ownMatrices // nil unless each pattern has its own matrix
}

func newClass(given model.Class, m *model.Model) *class {
	data := given.Patterns
	c := &class{Class: given, categories: m.Categories, ascertained: m.Ascertained, counts: make([]float64, data.Len())}

	// A gap is missing data, and needs no code of its own.
	gap := int(data.Gap())
	c.sets = slices.Delete(data.Masks(), gap, gap+1)
	for given := range len(c.sets) + 1 {
		if c.recode[given] = uint8(given); given >= gap {
			c.recode[given]--
		}
	}
	if m.Ascertained {
		c.copies = constantCopies(m, given.Space)
	}
	if m.Invariable {
		c.constant, c.invariable = model.ConstantStates(data), make([]float64, data.Len())
	}
	count := m.ComponentCount()
	if m.PMSF {
		count, c.own = 1, &ownMatrices{}
	}
	if count > 1 {
		c.mixture = &mixture{}
	}
	for range count {
		c.components = append(c.components, &component{class: c})
	}
	return c
}

// constantCopies returns, for the first states, how many states have a constant pattern as likely as
// theirs. With equal frequencies Mk treats all states alike, or if they are ordered, both ends of the line.
func constantCopies(m *model.Model, s model.Space) []float64 {
	switch {
	case m.Family.Type != seq.Standard || m.FreqSource != model.Equal:
		return slices.Repeat([]float64{1}, s.States)
	case !s.Ordered:
		return []float64{float64(s.States)}
	}
	return append(slices.Repeat([]float64{2}, s.States/2), slices.Repeat([]float64{1}, s.States%2)...)
}

// table returns one category's table, given the entry of each state for each single state.
func (c *class) table(entry func(state, to int) float64) []float64 {
	k := &c.kernels
	table, row := kernel.Floats(k.TableSize()), make([]float64, k.States)
	for i := range k.States {
		for j := range row {
			row[j] = entry(i, j)
		}
		for code, set := range c.sets {
			k.Put(table, k.Index(i, code), entryFor(row, code, set))
		}
	}
	return table
}

// entryFor returns the sum of a row over the states of a code.
func entryFor(row []float64, code int, set uint64) float64 {
	if code < len(row) {
		return row[code]
	}
	return model.Share(row, set)
}

func identity(i, j int) float64 {
	if i == j {
		return 1
	}
	return 0
}

// putSiteLogs puts the class's last log-likelihoods in their places among its part's.
func (c *class) putSiteLogs(logs []float64) {
	k := &c.kernels
	switch {
	case c.screen != nil:
		for lane := range c.counts {
			p := patternAt(c.rowOrder, lane)
			logs[c.Place(p)] = k.At(c.siteLogs, lane) + c.screen.shortfalls[p]
		}
	case c.Places == nil && !c.ascertained:
		copy(logs, c.siteLogs)
	default:
		correction := c.ascertainment()
		for i, log := range c.siteLogs[:c.Patterns.Len()] {
			logs[c.Place(i)] = log - correction
		}
	}
}

// ascertainment returns the logarithm of the chance that a site varies, or 0 without +ASC.
func (c *class) ascertainment() float64 {
	constant := 0.0
	for s, copies := range c.copies {
		constant += copies * math.Exp(c.siteLogs[c.constantBlock(s)*kernel.RowSize])
	}
	return math.Log(variableChance(constant))
}
