package clock

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"ramify/assets"
	"ramify/core/format"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
)

// PHYLIP 3.697's dnamlk fitted this tree to the primates, with the options U, and F for
// equal frequencies. Its transition/transversion ratio of 2 is then K80 with kappa 4.
const (
	dnamlkTree = `((Lemur_catta:0.16305,Tarsius_syrichta:0.16305):0.07467,(Saimiri_sciureus:0.21577,
		((M_sylvanus:0.06833,(M_fascicularis:0.04570,(M_mulatta:0.01784,Macaca_fuscata:0.01784):0.02786):0.02263):0.10980,
		(Hylobates:0.12176,(Pongo:0.09811,(Gorilla:0.05792,(Homo_sapiens:0.04319,Pan:0.04319):0.01473):0.04019):0.02365):0.05636):0.03764):0.02195);`
	dnamlkLogLikelihood = -6150.97826
)

func read(t *testing.T, text string) *format.File {
	t.Helper()
	file, err := format.Read("test", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// withoutClock returns an engine that holds a tree unrooted, with its lengths fitted freely.
func withoutClock(t *testing.T, fasta, modelName string, rooted *tree.Tree) (*likelihood.Engine, []string) {
	t.Helper()
	table := pattern.New(read(t, fasta).Alignment, nil)
	m, err := model.Parse(modelName)
	if err == nil {
		m, err = m.Bind(table)
	}
	if err != nil {
		t.Fatal(err)
	}
	e := likelihood.New(simd.Best(), 1)
	t.Cleanup(e.Close)
	e.Load([]likelihood.Part{{Patterns: table, Model: m, Rate: 1}}, likelihood.NewTopology(rooted.Unrooted(), table.Names))
	e.Fit(t.Context(), 1e-4)
	return e, table.Names
}

// heightsOf returns the height of each clade, by its sorted taxa.
func heightsOf(t *tree.Tree) map[string]float64 {
	byNode, byTaxa := make([]float64, t.Len()), map[string]float64{}
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		byTaxa[strings.Join(slices.Sorted(slices.Values(t.Taxa(n))), ",")] = byNode[n]
		if n != tree.Root {
			byNode[t.Parent(n)] = byNode[n] + t.Branch(n).Length
		}
	}
	return byTaxa
}

func TestHeightsAndLikelihoodAreThoseOfDnamlk(t *testing.T) {
	want := read(t, dnamlkTree).Trees[0]
	e, names := withoutClock(t, string(assets.Examples()[0].Content), "K80{4}", want)
	c := New(e, e.Tree().Clone(), want, names)
	got := heightsOf(c.Fit(t.Context(), 1e-4))
	if math.Abs(c.LogLikelihood-dnamlkLogLikelihood) > 0.005 || c.Parameters() != 11 {
		t.Errorf("ln L is %.4f with %d heights", c.LogLikelihood, c.Parameters())
	}
	for clade, height := range heightsOf(want) {
		if math.Abs(got[clade]-height) > 2e-4 {
			t.Errorf("%s is at %.5f, want %.5f", clade, got[clade], height)
		}
	}
}

func TestTheBestRootIsTheBestOfEveryBranch(t *testing.T) {
	e, names := withoutClock(t, string(assets.Examples()[0].Content), "K80{4}", read(t, dnamlkTree).Trees[0])
	free := e.Tree().Clone()
	got, best, unrooted := BestRoot(t.Context(), e, names, func(float64) {}), math.Inf(-1), free.Tree(names)
	for n := tree.Node(1); int(n) < unrooted.Len(); n++ {
		c := New(e, free, unrooted.RootAbove(n), names)
		c.fitHeights(t.Context(), 1e-4)
		best = max(best, c.LogLikelihood)
	}
	if math.Abs(got.LogLikelihood-best) > 0.01 {
		t.Errorf("ln L is %.4f, and the best of all roots has %.4f", got.LogLikelihood, best)
	}
}

// a and c are the same, so the clade of a and b would rather be older than the root.
// It is held level with it, which gives a star. Both then have one free height.
func TestAGroupThatTheDataRejectGetsABranchOfNoLength(t *testing.T) {
	same, other := strings.Repeat("ACGT", 25), strings.Repeat("ACGT", 20)+strings.Repeat("CATG", 5)
	rooted := read(t, "((a:1,b:1):1,c:2);").Trees[0]
	e, names := withoutClock(t, ">a\n"+same+"\n>b\n"+other+"\n>c\n"+same+"\n", "JC", rooted)
	c := New(e, e.Tree().Clone(), rooted, names)
	heights := heightsOf(c.Fit(t.Context(), 1e-6))

	bestHeight, best := 0.0, math.Inf(-1)
	for h := 0.001; h < 0.3; h += 1e-5 {
		q := (1 - math.Exp(-4*h/3)) / 4 // the chance of one particular change (Jukes and Cantor 1969)
		p := 1 - 3*q
		if l := 80*math.Log((p*p*p+3*q*q*q)/4) + 20*math.Log((p*p*q+q*q*p+2*q*q*q)/4); l > best {
			bestHeight, best = h, l
		}
	}
	if math.Abs(heights["a,b"]-bestHeight) > 1e-4 || math.Abs(heights["a,b,c"]-bestHeight) > 1e-4 || math.Abs(c.LogLikelihood-best) > 1e-3 {
		t.Errorf("the heights are %v with ln L %.4f, want %.5f with %.4f", heights, c.LogLikelihood, bestHeight, best)
	}
}

func TestSolveEqualsWeightedLeastSquares(t *testing.T) {
	shape, rng := read(t, "((a,b,c),((d,e),f),(g,(h,i)));").Trees[0], rand.New(rand.NewPCG(1, 2))
	var inner []tree.Node
	for n := range tree.Node(shape.Len()) {
		if !shape.IsTip(n) {
			inner = append(inner, n)
		}
	}
	springs := make([]spring, shape.Len())
	design, lengths := mat.NewDense(shape.Len(), len(inner), nil), mat.NewVecDense(shape.Len(), nil)
	for n := tree.Node(1); int(n) < shape.Len(); n++ {
		springs[n] = spring{rng.Float64(), 0.1 + 100*rng.Float64()}
		weight := math.Sqrt(springs[n].stiffness)
		lengths.SetVec(int(n), weight*springs[n].rest)
		design.Set(int(n), slices.Index(inner, shape.Parent(n)), weight)
		if !shape.IsTip(n) {
			design.Set(int(n), slices.Index(inner, n), -weight)
		}
	}
	var want mat.VecDense
	if err := want.SolveVec(design, lengths); err != nil {
		t.Fatal(err)
	}
	got := solve(shape, springs)
	for i, n := range inner {
		if math.Abs(got[n]-want.AtVec(i)) > 1e-12 {
			t.Errorf("node %d is at %v, want %v", n, got[n], want.AtVec(i))
		}
	}
}
