// Package pattern reduces an alignment to its distinct columns, in an order
// that does not depend on the order of the rows.
package pattern

import (
	"cmp"
	"math/bits"
	"slices"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
)

// Table is an alignment's distinct columns, with taxa sorted by name.
type Table struct {
	Type   seq.Type
	States int // 4, 20, or for morphology one more than the highest state seen
	Names  []string
	// Codes[taxon][pattern] indexes Sets. Codes below States are the single
	// states, then come Missing and Gap, then the ambiguities that occur.
	Codes [][]uint8
	Sets  []seq.StateSet
	// Weights counts the sites that show each pattern. It is positive, except
	// in a table from Reweighted or Without.
	Weights []int
	// Site gives the pattern of each site.
	Site []int32
	// Parts is nil, or the tables that Join put one after another.
	Parts []*Table
	// Characters has an entry for each pattern of morphology or of weighted sites, and is otherwise nil.
	Characters []Character
	// Matrices is nil, or has each pattern's own rate matrix, as under PMSF. In a joined table only the parts have them.
	Matrices []*Matrix

	letters string // of the states; empty if they are the type's first
}

// Matrix is a reversible rate matrix: its frequencies, its eigenvalues, and its right eigenvectors row by row.
type Matrix struct{ Freqs, Values, Right []float64 }

// Missing returns the code of an unknown residue, which stands for every state.
func (t *Table) Missing() uint8 { return uint8(t.States) }

// Gap returns the code of a gap, which stands for every state too.
func (t *Table) Gap() uint8 { return uint8(t.States + 1) }

// Len returns the number of patterns.
func (t *Table) Len() int { return len(t.Weights) }

// Sites returns the sum of the weights.
func (t *Table) Sites() int {
	sites := 0
	for _, w := range t.Weights {
		sites += w
	}
	return sites
}

// Order returns the places of the names in the canonical order, which is sorted.
func Order(names []string) []int {
	order := make([]int, len(names))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(names[i], names[j]) })
	return order
}

// New compresses the given sites of a, or all of them if sites is nil.
// Patterns are in the order of their first site.
func New(a *seq.Alignment, sites []int) *Table {
	order, rows := Order(a.Names), mismatch.RowsOf(a)
	t := &Table{Type: a.Type, Names: elements(a.Names, order)}
	if sites == nil {
		sites = make([]int, a.Sites())
		for i := range sites {
			sites[i] = i
		}
	} else {
		rows = keepSites(rows, sites)
	}
	t.Site = make([]int32, len(sites))
	t.compress(rows, order, t.classify(a, sites), t.assignCodes(a))
	t.describe(a, sites)
	return t
}

// keepSites returns some sites of each row, without a copy if they follow one another.
func keepSites(rows mismatch.Rows, sites []int) mismatch.Whole {
	unbroken := len(sites) > 0
	for k, site := range sites {
		unbroken = unbroken && site == sites[0]+k
	}
	kept := make(mismatch.Whole, rows.Len())
	for i := range kept {
		if unbroken {
			kept[i] = rows.Stretch(nil, i, sites[0], sites[0]+len(sites))
		} else {
			kept[i] = elements(mismatch.Row(rows, nil, i), sites)
		}
	}
	return kept
}

// assignCodes fills in States and Sets and returns the code of each residue.
func (t *Table) assignCodes(a *seq.Alignment) *[256]uint8 {
	var seen [256]bool
	rows := mismatch.RowsOf(a)
	for row, changed := range rows.Changes(mismatch.InOrder(rows)) {
		for _, site := range changed {
			seen[row[site]] = true
		}
	}
	unknown := a.Type.States('?')
	t.States = len(a.Type.Letters())
	if a.Type == seq.Standard {
		t.States = 2
		for r, ok := range seen {
			if set := a.Type.States(byte(r)); ok && set != unknown {
				t.States = max(t.States, bits.Len32(uint32(set)))
			}
		}
	}
	all := t.startSets()

	var code [256]uint8
	for r, ok := range seen {
		set := a.Type.States(byte(r)) & all
		switch {
		case !ok:
		case r == '-':
			code[r] = t.Gap()
		case set == 0:
			code[r] = t.Missing()
		default:
			code[r] = t.codeOf(set)
		}
	}
	return &code
}

// startSets makes Sets those of the single states, Missing and Gap, and returns all the states.
func (t *Table) startSets() seq.StateSet {
	all := seq.StateSet(uint64(1)<<t.States - 1)
	t.Sets = nil
	for s := range t.States {
		t.Sets = append(t.Sets, 1<<s)
	}
	t.Sets = append(t.Sets, all, all)
	return all
}

// codeOf returns the code of a set of states, which is added if it is new.
func (t *Table) codeOf(set seq.StateSet) uint8 {
	if !slices.Contains(t.Sets, set) {
		t.Sets = append(t.Sets, set)
	}
	return uint8(slices.Index(t.Sets, set))
}

// Masks returns a copy of the states of each code.
func (t *Table) Masks() []uint64 {
	masks := make([]uint64, 0, len(t.Sets))
	for _, set := range t.Sets {
		masks = append(masks, uint64(set))
	}
	return masks
}
