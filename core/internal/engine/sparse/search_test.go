package sparse

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/seq"
	"ramify/internal/testkit"
)

func searched(t *testing.T, a *seq.Alignment, model string) (*Engine, float64) {
	t.Helper()
	e := new(Engine)
	e.Load(partsOf(a, model), nil)
	if err := e.Start(t.Context(), search.Problem{}); err != nil {
		t.Fatal(err)
	}
	return e, e.Search(t.Context(), search.Problem{}, Fast, 1).LogLikelihood
}

func TestAClimbFromARandomTreeComesCloseToTheSearch(t *testing.T) {
	e, want := searched(t, testkit.Outbreak(3, 120, 10_000, 1), "HKY+F")
	c := e.process().climberOf(randomTree(3, 120, 1e-4), nil)
	c.climb(t.Context())
	c.ratchet(t.Context(), random.Stream(1, random.Perturb, 0), 0, 200_000)
	for v := int32(1); int(v) < len(c.up); v++ {
		if c.slot(v, c.up[v]) == none || c.up[c.up[v]] == v {
			t.Fatalf("node %d does not lead to the root", v)
		}
	}
	fresh := c.climberOf(c.tree.Clone(), nil)
	c.tree.Walk(c.root, none, func(v int32, l likelihood.Link) {
		if !within(0, c.from(v, l.To), fresh.from(v, l.To)) || !within(0, c.from(l.To, v), fresh.from(l.To, v)) {
			t.Errorf("the moves have left a stale message between %d and %d", v, l.To)
		}
	})
	e.take(c.result())
	if got := e.FitBranches(t.Context(), 0.01); math.Abs(got-want) > 2 {
		t.Errorf("from a random tree %v, and by the search %v", got, want)
	}
}

func TestAMovesGainIsThatOfTheExactLikelihood(t *testing.T) {
	e, _ := searched(t, testkit.Outbreak(4, 160, 10_000, 2), "HKY+F")
	r, checked := e.Rivals(t.Context(), nil), 0
	exact := func(top *likelihood.Topology) float64 {
		top.MapLengths(func(length float64) float64 { return length + 1e-12 })
		e.SetTree(top)
		return e.LogLikelihood()
	}
	before := exact(r.tree.Clone())
	for _, m := range r.rivals[:min(len(r.rivals), 60)] {
		top := r.tree.Clone()
		m.apply(top)
		if got := exact(top) - before; math.Abs(got-m.gain) > 0.2 {
			t.Errorf("moving %d beside %d gains %v, and was to gain %v", m.sub, m.far, got, m.gain)
		}
		checked++
	}
	if checked < 10 {
		t.Errorf("only %d moves", checked)
	}
}

func TestNoPlaceScoresAboveItsCeiling(t *testing.T) {
	e, _ := searched(t, testkit.Outbreak(7, 60, 2000, 3), "HKY+F+G4")
	c := e.climber(nil)
	c.eachSubtree(func(s subtree) {
		c.tree.Walk(c.root, none, func(v int32, l likelihood.Link) {
			c.gather(c.from(v, l.To), c.from(l.To, v), c.from(s.sub, s.joint))
			ceiling := c.ceiling()
			if at := c.fit(branch{v, l.To}, [3]float64{l.Length, 0, c.unit}, math.Inf(-1)); at.score > ceiling+0.5 {
				t.Fatalf("a place scores %.2f under a ceiling of %.2f", at.score, ceiling)
			}
		})
	})
}

// changed returns genomes of A's with a C at the given sites, or an N at minus such a site.
func changed(sites ...[]int) *seq.Alignment {
	a := &seq.Alignment{Type: seq.DNA}
	for i, own := range sites {
		row := []byte(strings.Repeat("A", 5000))
		for _, s := range append(own, 1000+i) {
			if row[max(s, -s)] = 'C'; s < 0 {
				row[-s] = 'N'
			}
		}
		a.Names, a.Rows = append(a.Names, fmt.Sprintf("t%02d", i)), append(a.Rows, row)
	}
	return a
}

func TestSupportFollowsTheEvidence(t *testing.T) {
	a := changed(
		nil, nil, nil, nil,
		[]int{1}, []int{1}, // one change
		[]int{2, 3, 4}, []int{2, 3, 4}, // three
		[]int{5, 6, 7, 8, 9, 10, 11}, []int{5, 6, 7, 8}, []int{9, 10, 11}, // four against three
		[]int{12, 13, 14, 15, 16, 17}, []int{12, 13, 14, 15, 16, 17}, []int{-12, -13, -14, -15, -16, -17}, // a taxon that may or may not belong
	)
	e, _ := searched(t, a, "JC")
	const count = 1000
	data, r, held := e.tables[0], e.Rivals(t.Context(), nil), map[uint64]float64{}
	draw := func(i int) []int { return data.Bootstrap(random.Stream(1, random.Ultrafast, i)) }
	for i := range count {
		clades := r.Replicate(draw(i), random.Stream(1, random.Sampling, i)).Clades()
		for v := clades.Taxa; int(v) < len(clades.Up); v++ {
			if clades.Length(v, clades.Up[v]) > r.unit/10 {
				held[clades.Hash[v]] += 100.0 / count
			}
		}
	}
	alrt, nodes := r.ALRT(t.Context(), count, draw), e.Tree().Clades().ByHash()
	hash := func(taxa ...int32) (sum uint64) {
		for _, taxon := range taxa {
			sum += likelihood.TaxonHash(taxon)
		}
		return sum
	}
	// A Poisson count of mean 4 exceeds one of mean 3 with chance 0.57, and equals it with chance 0.14.
	for name, c := range map[string]struct{ got, least, most float64 }{
		"one change with no rival":  {held[hash(4, 5)], 99.9, 100.1},
		"three":                     {held[hash(6, 7)], 99.9, 100.1},
		"four against three":        {held[hash(8, 9)], 57, 71},
		"three against four":        {held[hash(8, 10)], 29, 43},
		"with the doubtful taxon":   {held[hash(11, 12, 13)], 35, 65},
		"without it":                {held[hash(11, 12)], 35, 65},
		"no change":                 {held[hash(1, 2)] + held[hash(1, 3)] + held[hash(2, 3)], 0, 0},
		"SH-aLRT of one change":     {alrt[nodes[hash(4, 5)]], 70, 95},
		"of three":                  {alrt[nodes[hash(6, 7)]], 90, 100},
		"of four against three":     {alrt[nodes[hash(8, 9)]], 20, 60},
		"beside the doubtful taxon": {alrt[nodes[hash(11, 12)]] + alrt[nodes[hash(11, 12, 13)]], 0, 10},
	} {
		if c.got < c.least || c.got > c.most {
			t.Errorf("%s: %.1f", name, c.got)
		}
	}
}

func TestAShortGeneAndASmallOutbreakSuitOnlyTheFastSearch(t *testing.T) {
	gene := pattern.New(testkit.Outbreak(5, 800, 250, 4), nil)
	few := pattern.New(testkit.Outbreak(5, 150, 300, 2), nil)
	genomes := pattern.New(testkit.Outbreak(5, 60, 5000, 3), nil)
	if Suits(gene) || !SuitsFast(gene) || SuitsFast(few) || CanStart(few) || !SuitsFast(genomes) || !CanStart(genomes) {
		t.Error("the data are sorted wrongly")
	}
}

func TestOnlyManyNearIdenticalSequencesSuit(t *testing.T) {
	distant := testkit.Outbreak(5, 200, 5000, 3)
	for _, row := range distant.Rows[:12] {
		slices.Reverse(row)
	}
	for name, c := range map[string]struct {
		a    *seq.Alignment
		want bool
	}{
		"an outbreak":            {testkit.Outbreak(5, 200, 5000, 3), true},
		"a small one":            {testkit.Outbreak(5, 60, 5000, 3), false},
		"no near neighbours":     {testkit.Outbreak(5, 200, 1000, 10), false},
		"many distant sequences": {distant, false},
	} {
		if got := Suits(pattern.New(c.a, nil)); got != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}

// The second taxon has changes 6 to 8 of a clade. It lacks the clade's changes 1 to 5, but so do two of its members.
func TestASubtreeFindsItsPlaceBeyondADetour(t *testing.T) {
	stem, clade, undone := []int{1, 2, 3, 4, 5}, []int{1, 2, 3, 4, 5, 6, 7, 8}, []int{6, 7, 8}
	var e Engine
	e.Load(partsOf(changed(nil, undone, nil, stem, stem, stem, clade, clade, clade, undone, undone), "JC"), nil)
	const taxa, first, last = 11, 11, 19 // the tree is a ladder, with these inner nodes at its ends
	top := likelihood.Unlinked(taxa)
	top.Connect(0, first, 1e-4)
	for v := int32(first); v < last; v++ {
		top.Connect(v, v-first+1, 1e-4)
		top.Connect(v, v+1, 1e-4)
	}
	top.Connect(last, taxa-2, 1e-4)
	top.Connect(last, taxa-1, 1e-4)
	c := e.process().climberOf(top, nil)
	c.surveyAll()
	c.surveyAll()
	if gain := c.improve(subtree{first, 1}); gain < 15 || c.slot(first, last) == none {
		t.Errorf("the move gains %.1f, and leads to %v", gain, c.tree.Links[first])
	}
}
