package core_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/steps"
)

const sixTaxonTree = "((Orvana:0.1,Telmix:0.2):0.3,(Quorra:0.15,Bindel:0.25):0.35,(Sarnoc:0.4,Welpia:0.05):0.12);"

// morphology returns the matrix of the cases ordered_characters and character_weights, with the symbols of its four states.
func morphology(symbols string, assumed seq.Assumptions) core.Data {
	a := &seq.Alignment{Type: seq.Standard, Names: strings.Fields("Orvana Telmix Quorra Bindel Sarnoc Welpia"), Assumptions: assumed}
	for row := range strings.FieldsSeq("2111310101203032 2112110100203032 2311111312201302 2311311321001302 2110220132212100 2122120122202110") {
		a.Rows = append(a.Rows, []byte(strings.Map(func(r rune) rune { return rune(symbols[r-'0']) }, row)))
	}
	return core.Data{Alignment: a}
}

// sitesFrom returns the sites from first to 16, which count from 1.
func sitesFrom(first int) (sites []int) {
	for site := first - 1; site < 16; site++ {
		sites = append(sites, site)
	}
	return sites
}

func lastSixWeigh(weight float64) []float64 {
	return slices.Concat(slices.Repeat([]float64{1}, 10), slices.Repeat([]float64{weight}, 6))
}

func lengthOf(t *tree.Tree) (sum float64) {
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		sum += t.Branch(n).Length
	}
	return sum
}

// The scores are those of a separate Sankoff count over all 105 trees.
func TestParsimonyCountsOrderedStepsAndWeights(t *testing.T) {
	thirds := lastSixWeigh(3)
	for i := range thirds {
		thirds[i] /= 3
	}
	for want, assumed := range map[float64]seq.Assumptions{33: {Ordered: sitesFrom(7)}, 44: {Weights: lastSixWeigh(3)}, 44.0 / 3: {Weights: thirds}} {
		data := morphology("0123", assumed)
		for _, search := range []core.Effort{core.Fast, core.Exact} {
			r := mustRun(t, data, core.Analysis{Method: core.Parsimony, Search: search})
			scored, err := core.Score(t.Context(), data, r.Trees[:1], r.Analysis, false)
			if err != nil || offBy(r.Parsimony.Score, want, 1e-9) || offBy(lengthOf(r.Tree), want, 1e-9) || offBy(scored[0].Parsimony.Score, want, 1e-9) {
				t.Errorf("%s: score %v, branches %v, want %v (%v)", search, r.Parsimony.Score, lengthOf(r.Tree), want, err)
			}
		}
	}
}

func TestAWholeWeightCountsAsRepeatedCharacters(t *testing.T) {
	weighted, repeated := morphology("0123", seq.Assumptions{Weights: lastSixWeigh(2)}), morphology("0123", seq.Assumptions{})
	for i, row := range repeated.Alignment.Rows {
		repeated.Alignment.Rows[i] = append(row, row[10:]...)
	}
	a := core.Analysis{Method: core.Parsimony}
	got, want := mustScore(t, weighted, sixTaxonTree, a, false)[0].Parsimony, mustScore(t, repeated, sixTaxonTree, a, false)[0].Parsimony
	if got.Score != want.Score || got.ConsistencyIndex != want.ConsistencyIndex || got.RetentionIndex != want.RetentionIndex {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// One heavy character outweighs three light ones whenever it is drawn: in 1 - (3/4)^4 = 68%
// of bootstrap replicates, and half of the jackknife's. As 100 copies it would always be.
func TestReplicatesDrawCharactersThatKeepTheirWeights(t *testing.T) {
	data := lettered(seq.Standard, "0000", "0111", "1000", "1111")
	data.Alignment.Assumptions.Weights = []float64{100, 1, 1, 1}
	r := mustRun(t, data, core.Analysis{Method: core.Parsimony, Bootstrap: 500, Jackknife: 500, Threads: 1})
	support, found := splitSupport(r.Tree, data.Alignment.Names[:2]...)
	if !found || offBy(support[0], 68.4, 6) || offBy(support[1], 50, 6) {
		t.Errorf("support %v", support)
	}
}

func TestAnOrderedAncestorMayLieBetweenItsDescendants(t *testing.T) {
	data := lettered(seq.Standard, "00", "00", "22", "22")
	data.Alignment.Names, data.Alignment.Assumptions.Ordered = []string{"a", "b", "c", "d"}, []int{1}
	found := reconstructed(t, data, "((a,b),(c,d));", core.Analysis{}, core.AncestorOptions{Method: core.ParsimonyAncestors})
	if plain, ordered := found.Site(0).Nodes[tree.Root].Possible, found.Site(1).Nodes[tree.Root].Possible; plain != "02" || ordered != "012" {
		t.Errorf("the root may be %s unordered and %s ordered", plain, ordered)
	}
}

// MrBayes 3.2.7 gave the first two at generation 0, with "lset coding=all rates=gamma; prset
// shapepr=fixed(0.7); startvals tau=t V=t;" and "ctype ordered: 9-16;". IQ-TREE 2.0.7 gave
// the others, with "-st MORPH -te t.nwk -blfix" and -m MK, ORDERED+FQ or ORDERED+FQ+G4{0.7}.
func TestMkEqualsMrBayesAndIQTREEWhateverTheSymbols(t *testing.T) {
	for _, c := range []struct {
		model   string
		ordered []int
		want    float64
	}{
		{"MK+G4{0.7}+OWN", nil, -102.1976}, {"MK+G4{0.7}+OWN", sitesFrom(9), -104.9874},
		{"MK", nil, -109.5675}, {"MK", sitesFrom(1), -119.1215}, {"MK+G4{0.7}", sitesFrom(1), -120.3019},
	} {
		for _, symbols := range []string{"0123", "1234", "ABCD"} {
			r := mustScore(t, morphology(symbols, seq.Assumptions{Ordered: c.ordered}), sixTaxonTree, core.Analysis{Model: c.model}, true)[0]
			if fit := r.Likelihood; offBy(fit.LogLikelihood, c.want, 1e-3) || fit.Parts[0].States != symbols {
				t.Errorf("%s with %d ordered: %.4f over %s, want %.4f over %s", c.model, len(c.ordered), fit.LogLikelihood, fit.Parts[0].States, c.want, symbols)
			}
		}
	}
}

func TestAnOrderedCharacterPassesThroughAStateThatNoTaxonHas(t *testing.T) {
	for want, ordered := range map[string][]int{"0134": nil, "01234": sitesFrom(1)} {
		r := mustScore(t, morphology("0134", seq.Assumptions{Ordered: ordered}), sixTaxonTree, core.Analysis{Model: "MK"}, true)[0]
		if got := r.Likelihood.Parts[0].States; got != want {
			t.Errorf("the states are %s, want %s", got, want)
		}
	}
}

func TestAutoGivesEachCharacterItsOwnStatesAndItsFittedModelRepeatsThat(t *testing.T) {
	data := morphology("0123", seq.Assumptions{Ordered: sitesFrom(7)})
	r := mustRun(t, data, core.Analysis{Search: core.Fast, Bootstrap: 3, Parametric: 3, Likelihood: core.LikelihoodOptions{UFBoot: 100, ALRT: 100}})
	part := r.Likelihood.Parts[0]
	again, err := core.Score(t.Context(), data, []*tree.Tree{r.Tree}, core.Analysis{Model: part.Fitted}, true)
	if err != nil || offBy(again[0].Likelihood.LogLikelihood, r.Likelihood.LogLikelihood, 1e-3) {
		t.Fatalf("%s does not give %.4f again (%v)", part.Fitted, r.Likelihood.LogLikelihood, err)
	}
	if !strings.HasPrefix(r.Model, "MK+ASC") || !strings.HasSuffix(r.Model, "+OWN") || part.Sites != 15 || !warnsOf(r.Warnings, "set aside: site 1 ") || len(r.Samples) != 4 {
		t.Errorf("%s on %d sites, with %d kinds of support and %q", r.Model, part.Sites, len(r.Samples), r.Warnings)
	}
}

// MrBayes 3.2.7: "ctype ordered: 9-16; lset coding=all; mcmc ngen=400000 nchains=1 samplefreq=50;".
func TestPosteriorsOfOrderedCharactersEqualMrBayes(t *testing.T) {
	r := mustRun(t, morphology("0123", seq.Assumptions{Ordered: sitesFrom(9)}),
		core.Analysis{Method: core.Bayes, Model: "MK+OWN", Bayes: core.BayesOptions{Chains: 1, MinESS: 1000}, Threads: 1})
	for taxa, want := range map[string]float64{"Orvana Telmix": 0.970, "Quorra Bindel": 0.927, "Sarnoc Welpia": 0.660} {
		if got, found := splitSupport(r.Tree, strings.Fields(taxa)...); !found || offBy(got[0], want, 0.04) {
			t.Errorf("%s has %v, want %v", taxa, got, want)
		}
	}
}

func TestMixedDataKeepTheOrderingOfTheirMorphology(t *testing.T) {
	characters, genes := morphology("0123", seq.Assumptions{}).Alignment, caseData(t, "snps_with_heterozygotes.phy").Alignment
	mixed := &seq.Alignment{Type: seq.Mixed, Names: genes.Names, Partitions: []seq.Partition{
		{Name: "gene", Type: seq.DNA, Model: "JC"}, {Name: "form", Type: seq.Standard, Model: "MK+OWN"},
	}}
	for i, row := range genes.Rows {
		mixed.Rows = append(mixed.Rows, slices.Concat(row, characters.Rows[i]))
	}
	for site := range mixed.Sites() {
		p := &mixed.Partitions[min(site/genes.Sites(), 1)]
		p.Sites = append(p.Sites, site)
	}
	mixed.Assumptions.Ordered = mixed.Partitions[1].Sites[8:]
	fit := mustScore(t, core.Data{Alignment: mixed}, sixTaxonTree, core.Analysis{}, true)[0].Likelihood

	want, whole := 0.0, newickTrees(t, sixTaxonTree)[0]
	for i, data := range []core.Data{{Alignment: genes}, morphology("0123", seq.Assumptions{Ordered: sitesFrom(9)})} {
		scaled := whole.WithLengths(func(n tree.Node) float64 { return whole.Branch(n).Length * fit.Parts[i].Rate })
		alone, err := core.Score(t.Context(), data, []*tree.Tree{scaled}, core.Analysis{Model: fit.Parts[i].Fitted}, true)
		if err != nil {
			t.Fatal(err)
		}
		want += alone[0].Likelihood.LogLikelihood
	}
	if offBy(fit.LogLikelihood, want, 1e-6) {
		t.Errorf("%.6f together, and %.6f apart", fit.LogLikelihood, want)
	}
}

func TestAncestorsKeepToTheirCharactersStates(t *testing.T) {
	data := morphology("ABCD", seq.Assumptions{Ordered: sitesFrom(7)})
	found := reconstructed(t, data, sixTaxonTree, core.Analysis{}, core.AncestorOptions{})
	const constant, binary = 0, 6
	h := found.Site(binary)
	p := h.Nodes[tree.Root].Probabilities
	if h.Letters != "ABCD" || offBy(p[0]+p[1], 1, 1e-9) || p[2] != 0 || p[3] != 0 || found.Alignment.Rows[0][constant] != 'C' {
		t.Errorf("over %s the root has %v, and its sequence is %s", h.Letters, p, found.Alignment.Rows[0])
	}
	stored := &core.Ancestors{Method: found.Method, Result: found.Result, Alignment: found.Alignment, Data: found.Data}
	if err := core.Catalog(catalog.Key{}).RestoreAncestors(stored, make([]float32, 16*len(found.Alignment.Rows))); err != nil {
		t.Fatal(err)
	}
	for site := range 16 {
		if got, want := stored.Site(site).Nodes[tree.Root].Probabilities, found.Site(site).Nodes[tree.Root].Probabilities; !allNear(got, want, 1e-5) {
			t.Errorf("site %d is restored as %v, and was %v", site+1, got, want)
		}
	}
}

func TestPrunedSitesOfEverySpaceAddUpToTheLikelihood(t *testing.T) {
	data := morphology("0123", seq.Assumptions{Ordered: sitesFrom(9)})
	lesson := lessonOf(t, data, core.Analysis{Model: "MK+G4{0.7}+OWN"}, steps.Request{Algorithm: steps.Pruning, Tree: newickTrees(t, sixTaxonTree)[0]})
	if got := sumOverSites(t, lesson, 16, siteLog); math.Abs(got+104.9874) > 1e-3 {
		t.Errorf("the sites add up to %.4f", got)
	}
}

func TestEveryMethodHonoursAnAssumptionOrWarnsOfIt(t *testing.T) {
	data := morphology("0123", seq.Assumptions{Ordered: sitesFrom(7), Weights: lastSixWeigh(0.5)})
	unit := &seq.CostMatrix{States: "0123", Costs: [][]float64{{0, 1, 1, 1}, {1, 0, 1, 1}, {1, 1, 0, 1}, {1, 1, 1, 0}}}
	for _, c := range []struct {
		core.Analysis
		weights, ordering bool
	}{
		{core.Analysis{Method: core.Parsimony, Parametric: 2}, true, true},
		{core.Analysis{Method: core.Parsimony, Parsimony: core.ParsimonyOptions{Costs: unit}}, true, false},
		{core.Analysis{Search: core.Fast}, false, true},
		{core.Analysis{Method: core.Puzzle, Parametric: 1}, false, true},
		{core.Analysis{Method: core.Bayes, Bayes: core.BayesOptions{MaxCycles: 20}}, false, true},
		{core.Analysis{Method: "nj", Parametric: 2}, false, false},
	} {
		r := mustRun(t, data, c.Analysis)
		w, told := r.Warnings, core.Catalog(catalog.Key{}).Report(r, catalog.Occasion{Data: data, OnShow: r.Tree}).Methods.Sentences
		weights, ordering := !warnsOf(told, "weights of characters were not used"), !warnsOf(told, "ordering of characters was not used")
		if weights != c.weights || ordering != c.ordering || warnsOf(w, "weights were not used") == weights || warnsOf(w, "ordering of characters was not used") == ordering {
			t.Errorf("%s honours weights %v and ordering %v, and warns %q", c.Method, weights, ordering, w)
		}
	}
}

// Release 0.1 wrote the sample, with fourteen states for these four letters.
func TestMorphologyGoesOnFromACheckpointUnderTheModelThatBeganIt(t *testing.T) {
	data := morphology("ABCD", seq.Assumptions{})
	a := core.Analysis{Search: core.Fast, Bootstrap: 2, Seed: 1, Checkpoint: filepath.Join(t.TempDir(), "run")}
	for attempt := range 2 {
		if r := mustRun(t, data, a); !strings.HasSuffix(r.Model, "+OWN") || warnsOf(r.Warnings, "Ramify 0.1") {
			t.Errorf("attempt %d has %s and %q", attempt, r.Model, r.Warnings)
		}
	}
	if err := os.WriteFile(a.Checkpoint, []byte(storedText(t, "testdata/checkpoints/morphology")), 0o600); err != nil {
		t.Fatal(err)
	}
	for attempt := range 2 {
		if r := mustRun(t, data, a); r.Model != "MK" || offBy(r.Likelihood.LogLikelihood, -164.6291, 1e-3) || !warnsOf(r.Warnings, "Ramify 0.1") {
			t.Errorf("attempt %d has %s, %.4f and %q", attempt, r.Model, r.Likelihood.LogLikelihood, r.Warnings)
		}
	}
}
