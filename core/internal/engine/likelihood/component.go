package likelihood

import (
	"math"

	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/model"
)

// component is one component of a class's model, with all its rate categories. To the
// kernels it is a whole model, with messages and tables of its own.
type component struct {
	*class
	arrangement
	// These are its starts in the engine's messages, tables and codes.
	messageStart, tableStart, firstPattern int
	size                                   int           // of its messages
	used                                   categoryRange // by any block

	matrices   []matrix  // one, or one for each category; none if the patterns have their own
	stationary []float64 // as in kernel.Span
	// derivatives gives the coefficients for the branch being fitted. Its exponents
	// are each eigenvalue times the category's rate, and its weights the category's probability.
	derivatives kernel.Decay
}

// matrix is a rate matrix, decomposed.
type matrix struct {
	model.Eigen
	freqs []float64
	terms []float64 // as in kernel.Product
	right []float64 // the right eigenvectors as a table, with half the headroom
}

func (c *component) layOut(messageStart, tableStart int) {
	k, d := &c.kernels, &c.derivatives
	c.messageStart, c.tableStart, c.size, c.used = messageStart, tableStart, 0, categoryRange{c.categories, -1}
	for b := range c.blockCount() {
		c.size, c.used = c.size+c.blockSize(b), c.used.with(c.categoriesOf(b))
	}
	size := k.Size(c.categories * k.States)
	for _, list := range []*[]float64{&c.stationary, &d.Exponents, &d.Weights} {
		*list = resized(*list, size)
		clear(*list)
	}
	d.Out, d.Rows = resized(d.Out, k.DecaySize()), size/kernel.RowSize
}

// blockSize returns the floats that the component has in a block of a message.
func (c *component) blockSize(block int) int { return int(c.kept[2*block+1]) * c.kernels.CellSize() }

// matrixOf returns the matrix of a category.
func (c *component) matrixOf(category int) *matrix {
	return &c.matrices[category*len(c.matrices)/c.categories]
}

// decompose returns the matrices of each component of a model.
func (c *class) decompose(m *model.Model) [][]matrix {
	if c.own != nil {
		return [][]matrix{nil}
	}
	components := m.Components()
	all := make([][]matrix, len(components))
	for k, matrices := range components {
		for _, given := range matrices {
			all[k] = append(all[k], c.newMatrix(model.Decompose(given.Exchanges, given.Freqs), given.Freqs))
		}
	}
	return all
}

func (c *class) setMatrices(all [][]matrix) {
	for k, component := range c.components {
		component.matrices = all[k]
	}
}

// newMatrix prepares P(t) = I + the sum over k of (exp(Values[k] t) - 1) Left[·][k] Right[k][·]. This form
// keeps the small entries of a short branch accurate. The last eigenvalue is 0, so I takes the place of its term.
func (c *class) newMatrix(eigen model.Eigen, freqs []float64) matrix {
	k := &c.kernels
	n, size, headroom := k.States, k.TableSize(), math.Ldexp(1, k.Headroom/2)
	m := matrix{Eigen: eigen, freqs: freqs, terms: kernel.Floats(n * size)}
	m.right = c.table(func(i, j int) float64 { return headroom * eigen.Right[i*n+j] })
	for term := range n - 1 {
		table := m.terms[term*size:]
		for code, set := range c.sets {
			right := entryFor(eigen.Right[term*n:][:n], code, set)
			for i := range n {
				k.Put(table, k.Index(i, code), eigen.Left[i*n+term]*right)
			}
		}
	}
	copy(m.terms[(n-1)*size:], c.table(identity))
	return m
}

// setRates works out what depends on the categories' rates and probabilities.
func (c *component) setRates(rates []float64, partRate float64) {
	if c.own != nil {
		c.setOwnRates(rates, partRate)
		return
	}
	k, d := &c.kernels, &c.derivatives
	headroom := math.Ldexp(1, k.Headroom)
	for category, rate := range rates {
		// A slower category would give subnormal numbers, and has no change that could be told from none.
		m, rate := c.matrixOf(category), max(rate*partRate, k.LeastEntry)
		for i, value := range m.Values {
			at := category*k.States + i
			k.Put(d.Exponents, at, value*rate)
			k.Put(d.Weights, at, c.mix[category])
			k.Put(c.stationary, at, headroom*c.mix[category]*m.freqs[i])
		}
	}
}

// fillTables computes the transition tables of a branch. Nothing else ties a
// branch to the matrices, apart from setLength and the eigenvectors.
func (c *component) fillTables(entry []float64, length float64, r *room) {
	if entry = entry[c.tableStart:]; c.own != nil {
		c.fillLengths(entry, length)
		return
	}
	k, d, p := &c.kernels, &r.decay, &r.product
	d.Exponents, d.Rows = c.derivatives.Exponents, c.derivatives.Rows
	k.Put(d.Length[:], 0, length)
	k.Decay(d)
	each := c.categories / len(c.matrices)
	for i := range c.matrices {
		first := max(i*each, c.used.first)
		if p.Categories = min((i+1)*each, c.used.last+1) - first; p.Categories <= 0 {
			continue
		}
		p.Out, p.Terms, p.Decay = entry[first*k.TableSize():], c.matrices[i].terms, d.Out[first*k.States*k.Bytes/8:]
		k.Transition(p)
	}
}

// fillEigenvectors copies the tables of Right. The likelihood across a branch is the
// sum over k of (Right x)[k] (Right y)[k] exp(Values[k] t), as π Left = Right'.
func (c *component) fillEigenvectors(entry []float64) {
	for category := 0; c.own == nil && category < c.categories; category++ {
		copy(entry[c.tableStart+category*c.kernels.TableSize():], c.matrixOf(category).right)
	}
}

// setLength sets the coefficients that give the derivatives at a length of the branch being fitted.
func (c *component) setLength(t float64) {
	if c.own != nil {
		c.setOwnLength(t)
		return
	}
	c.kernels.Put(c.derivatives.Length[:], 0, t)
	c.kernels.Decay(&c.derivatives)
}
