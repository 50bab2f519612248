package likelihood

import (
	"math"

	"ramify/core/internal/engine/likelihood/kernel"
)

// tableCache holds the transition tables of recently used branch lengths. An
// entry has the tables of every category of every component.
type tableCache struct {
	size    int // floats in an entry
	entries []tableEntry
	// The entries from filled to used have been handed out, and are filled in before the next program runs.
	filled, used int
	// byLength has, at the hash of a length, the last entry that was made with that hash.
	byLength [1 << hashBits]int32
	spectral []float64 // the eigenvectors; empty when out of date
	identity []float64 // an entry of identity matrices
}

const hashBits = 11

type tableEntry struct {
	length float64
	tables []float64
}

func (c *tableCache) reset() { c.filled, c.used, c.spectral = 0, 0, c.spectral[:0] }

// trim empties a cache that has outgrown the processor's. No table may be in use.
func (c *tableCache) trim() {
	// The entries of a mixture are large, and fewer are kept.
	const most, least, mostFloats = 256, 32, 2 << 20
	if c.used > most || c.used > least && c.used*c.size > mostFloats {
		c.filled, c.used = 0, 0
	}
}

// transition returns the tables of a branch length.
func (e *Engine) transition(length float64) []float64 {
	const golden = 0x9e3779b97f4a7c15 // for Fibonacci hashing
	c := &e.tables
	known := &c.byLength[math.Float64bits(length)*golden>>(64-hashBits)]
	if int(*known) < c.used && c.entries[*known].length == length {
		return c.entries[*known].tables
	}
	if c.used == len(c.entries) {
		c.entries = append(c.entries, tableEntry{})
	}
	entry := &c.entries[c.used]
	if entry.length = length; len(entry.tables) < c.size {
		entry.tables = kernel.Floats(c.size)
	}
	*known = int32(c.used)
	c.used++
	return entry.tables
}

// fillTables computes the i-th entry of those that wait to be filled in.
func (e *Engine) fillTables(worker, i int) {
	entry := &e.tables.entries[e.tables.filled+i]
	for _, c := range e.activeComponents {
		c.fillTables(entry.tables, entry.length, &e.rooms[worker])
	}
}

// fillComponent computes the i-th active component's part of all the entries that wait. The
// matrices of a mixture would not all stay in the cache from one entry to the next.
func (e *Engine) fillComponent(worker, i int) {
	for _, entry := range e.tables.entries[e.tables.filled:e.tables.used] {
		e.activeComponents[i].fillTables(entry.tables, entry.length, &e.rooms[worker])
	}
}

// spectral returns the eigenvectors in the form of an entry.
func (e *Engine) spectral() []float64 {
	c := &e.tables
	if len(c.spectral) == 0 {
		c.spectral = resized(c.spectral, c.size)
		for _, component := range e.components {
			component.fillEigenvectors(c.spectral)
		}
	}
	return c.spectral
}
