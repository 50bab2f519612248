package likelihood

import (
	"slices"

	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
)

// class is the patterns of a part that share a state space, in the kernels' form,
// with their places in the engine's buffers.
type class struct {
	model.Class
	kernels     kernel.Set
	categories  int
	ascertained bool
	sites       float64

	// The patterns fill whole blocks, padded with missing data of weight 0. Under
	// +ASC more blocks follow, holding the constant patterns of the first states.
	copies   []float64 // how many constant patterns each of those stands for
	blocks   int
	sets     []uint64       // by code
	codes    [][]uint8      // by taxon
	constant []seq.StateSet // the states that all taxa could share, by pattern

	firstPattern, messageStart, tableStart int

	// From the model:
	matrix
	exponents   []float64 // [category][state]: eigenvalue times rate
	mix         []float64 // the categories' probabilities
	stationary  []float64 // [category][state]: probability times frequency
	derivatives []float64 // the coefficients for the branch being fitted

	ops    []kernel.Op // of the program
	chunks []*chunk
}

// matrix is a class's rate matrix, decomposed.
type matrix struct {
	eigen   model.Eigen
	product kernel.Product // gives transition tables
}

func newClass(given model.Class, m *model.Model, level simd.Level) *class {
	data := given.Patterns
	c := &class{Class: given, categories: m.Categories, ascertained: m.Ascertained}

	// A gap is missing data, and needs no code of its own.
	gap := data.Gap()
	c.sets = slices.Delete(data.Masks(), int(gap), int(gap)+1)
	c.kernels = kernel.For(level, data.States, len(c.sets))
	c.blocks = c.constantBlock(0)
	if m.Ascertained {
		c.copies = constantCopies(m, given.Space)
		c.blocks += len(c.copies)
	}
	lanes := c.kernels.Lanes
	for _, row := range data.Codes {
		codes := slices.Repeat([]uint8{data.Missing()}, c.blocks*lanes)
		for i, code := range row {
			if codes[i] = code; code >= gap {
				codes[i]--
			}
		}
		for b := c.constantBlock(0); b < c.blocks; b++ {
			codes[b*lanes] = uint8(b - c.constantBlock(0))
		}
		c.codes = append(c.codes, codes)
	}
	if m.Invariable {
		c.constant = model.ConstantStates(data)
	}
	c.derivatives = make([]float64, 3*c.categories*data.States)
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

// constantBlock returns the block of a state's constant pattern.
func (c *class) constantBlock(state int) int {
	return (c.Patterns.Len()+c.kernels.Lanes-1)/c.kernels.Lanes + state
}

func (c *class) blockSize() int { return c.categories * (c.kernels.States + 1) * c.kernels.Lanes }

func (c *class) tableSize() int { return c.kernels.States * c.kernels.Codes }

// newMatrix prepares P(t) = I + Left diag(exp(Values t) - 1) Right as a table.
// This form keeps the small entries of a short branch accurate.
func (c *class) newMatrix(m *model.Model) matrix {
	eigen, n := m.Eigen(), c.kernels.States
	identity := make([]float64, n*n)
	for i := range n {
		identity[i*n+i] = 1
	}
	product := kernel.Product{Base: c.table(identity), Left: eigen.Left, Right: c.table(eigen.Right), Categories: c.categories}
	if !c.kernels.ByState {
		// The transposed product has its factors transposed and exchanged.
		transposed := make([]float64, n*n)
		for i, v := range eigen.Left {
			transposed[i%n*n+i/n] = v
		}
		product.Left, product.Right = product.Right, transposed
	}
	return matrix{eigen, product}
}

// table returns a matrix as one category's table.
func (c *class) table(values []float64) []float64 {
	n, table := c.kernels.States, kernel.Floats(c.tableSize())
	for i := range n {
		row := values[i*n:][:n]
		for code, set := range c.sets {
			if code < n {
				table[c.kernels.Index(i, code)] = row[code]
			} else {
				table[c.kernels.Index(i, code)] = model.Share(row, set)
			}
		}
	}
	return table
}

// eigenvectors returns the table of Right. The likelihood across a branch is the
// sum over k of (Right x)[k] (Right y)[k] exp(Values[k] t), as π Left = Right'.
func (c *class) eigenvectors() []float64 {
	if c.kernels.ByState {
		return c.product.Right
	}
	return c.product.Left
}
