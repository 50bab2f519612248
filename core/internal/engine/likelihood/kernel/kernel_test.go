package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"ramify/core/internal/engine/simd"
)

// fixture lays the same numbers out for any set of kernels.
type fixture struct {
	Set
	categories, patterns, offset int
	rng                          *rand.Rand
}

const sentinel = -12345

func newFixture(level simd.Level, states, categories, patterns, offset int) *fixture {
	return &fixture{For(level, states, states+4), categories, patterns, offset, rand.New(rand.NewPCG(1, 2))}
}

// floats returns a slice at the fixture's misalignment, with a sentinel just past its end.
func (f *fixture) floats(n int) []float64 {
	x := Floats(f.offset + n + 1)[f.offset:]
	x[n] = sentinel
	return x[:n]
}

func (f *fixture) random(n int) []float64 {
	x := f.floats(n)
	for i := range x {
		x[i] = f.rng.Float64()
	}
	return x
}

// each visits the entries of a message in an order that is the same for any layout.
func (f *fixture) each(visit func(at, entry int)) {
	for p := range f.patterns {
		for c := range f.categories {
			for entry := range f.States + 1 {
				visit(((p/f.Lanes*f.categories+c)*(f.States+1)+entry)*f.Lanes+p%f.Lanes, entry)
			}
		}
	}
}

func (f *fixture) tables() []float64 {
	x := f.floats(f.categories * f.States * f.Codes)
	for c := range f.categories {
		for state := range f.States {
			for code := range f.States + 4 {
				x[c*f.States*f.Codes+f.Index(state, code)] = f.rng.Float64()
			}
		}
	}
	return x
}

func (f *fixture) operand(tip bool) Operand {
	if tip {
		codes := make([]uint8, f.patterns)
		for p := range codes {
			codes[p] = uint8(f.rng.IntN(f.States + 4))
		}
		return Operand{f.tables(), codes}
	}
	x := f.floats(f.patterns * f.categories * (f.States + 1))
	f.each(func(at, entry int) {
		if x[at] = f.rng.Float64(); entry == f.States {
			x[at] = -float64(f.rng.IntN(3) * f.rng.IntN(400))
		}
	})
	return Operand{Data: x}
}

// op returns arguments whose operands are tips, and whose ends have no tables, as the bits of shape say.
func (f *fixture) op(shape int) *Op {
	op := &Op{
		Out: f.floats(f.patterns * f.categories * (f.States + 1)), Categories: f.categories,
		Coefficients: f.random(3 * f.categories * f.States), Weights: f.random(f.patterns),
		Invariable: f.random(f.patterns), SiteLogs: f.floats(f.patterns),
	}
	for p := range op.Invariable {
		op.Invariable[p] *= float64(p % 3 / 2)
	}
	for e := range op.Ends {
		bits := shape >> e
		op.Ends[e] = End{A: f.operand(bits&1 == 1), B: f.operand(bits&2 == 2), Tables: f.tables()}
		if bits&4 == 4 && e > 0 {
			op.Ends[e].Tables = nil
		}
	}
	return op
}

// results runs every kernel over all but the first eight patterns, and lists what they give.
func (f *fixture) results(t *testing.T, shape int) (values []float64) {
	op, lo, hi := f.op(shape), 8/f.Lanes, f.patterns/f.Lanes
	var sums Sums
	f.Partial(op, lo, hi)
	f.each(func(at, _ int) { values = append(values, op.Out[at]) })
	f.Likelihood(op, lo, hi, &sums)
	values = append(append(values, op.SiteLogs...), sums.Log)
	f.Spectrum(op, lo, hi)
	f.Derivatives(op, lo, hi, &sums)
	values = append(append(values, op.SiteLogs...), sums.Log, sums.First, sums.Second)
	for _, x := range [][]float64{op.Out, op.SiteLogs} {
		if x[0] != 0 || x[:len(x)+1][len(x)] != sentinel {
			t.Fatal("a kernel wrote outside its blocks")
		}
	}
	return values
}

func TestVectorKernelsEqualPlainGo(t *testing.T) {
	for _, level := range simd.Levels()[1:] {
		for _, states := range []int{4, 20} {
			for shape := range 32 {
				categories, offset := []int{1, 4, 5, MaxCategories}[shape/8], shape%8
				want := newFixture(simd.Go, states, categories, 24, 0).results(t, shape)
				got := newFixture(level, states, categories, 24, offset).results(t, shape)
				for i := range want {
					if !(math.Abs(got[i]-want[i]) <= 1e-12*max(1, math.Abs(want[i]))) {
						t.Fatalf("%s, %d states, shape %d: value %d is %g, and %g in plain Go", level, states, shape, i, got[i], want[i])
					}
				}
			}
		}
	}
}

func TestEveryLevelHasItsOwnKernelsForDNAAndProtein(t *testing.T) {
	lanes := map[simd.Level]int{simd.Go: 1, simd.AVX2: 4, simd.AVX512: 8}
	for _, level := range simd.Levels() {
		if dna, protein := For(level, 4, 15), For(level, 20, 24); dna.Lanes != lanes[level] || protein.Lanes != lanes[level] {
			t.Errorf("%s has %d and %d lanes", level, dna.Lanes, protein.Lanes)
		}
	}
}

// BenchmarkPartial joins two inner messages that are in the first-level cache, the
// second-level cache or main memory.
func BenchmarkPartial(b *testing.B) {
	for _, states := range []int{4, 20} {
		for _, kilobytes := range []int{10, 160, 160_000} {
			for _, level := range simd.Levels() {
				b.Run(fmt.Sprintf("states=%d/kB=%d/%s", states, kilobytes, level), func(b *testing.B) {
					const categories = 4
					f := newFixture(level, states, categories, (kilobytes*128/(categories*(states+1))+7)&^7, 0)
					op := &Op{Out: f.operand(false).Data, Categories: categories}
					op.Ends[0] = End{f.operand(false), f.operand(false), f.tables()}
					for b.Loop() {
						f.Partial(op, 0, f.patterns/f.Lanes)
					}
					cells := float64(b.N*f.patterns*categories) / b.Elapsed().Seconds() / 1e9
					b.ReportMetric(cells*float64(2*states*states+states), "GFLOP/s")
					b.ReportMetric(cells*float64(3*8*(states+1)), "GB/s")
				})
			}
		}
	}
}

// BenchmarkCopy gives the memory speed that BenchmarkPartial is compared with.
func BenchmarkCopy(b *testing.B) {
	from, to := Floats(20_000_000), Floats(20_000_000)
	clear(from)
	b.SetBytes(int64(2 * 8 * len(from)))
	for b.Loop() {
		copy(to, from)
	}
}
