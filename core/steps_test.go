package core_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/steps"
	"ramify/internal/testkit"
)

func lessonOf(t *testing.T, data core.Data, a core.Analysis, q steps.Request) *steps.Lesson {
	t.Helper()
	lesson, err := core.Catalog(catalog.Key{}).Teach(t.Context(), data, a, q)
	if err != nil {
		t.Fatal(err)
	}
	return lesson
}

// resultsOf lists those of the steps whose sentence has some words.
func resultsOf(all []steps.Step, words string) (results []float64) {
	for _, s := range all {
		if strings.Contains(s.Sentence, words) {
			results = append(results, s.Result)
		}
	}
	return results
}

func rowsAs(kind seq.Type, rows string) core.Data {
	a := &seq.Alignment{Type: kind}
	for i, row := range strings.Fields(rows) {
		a.Names, a.Rows = append(a.Names, fmt.Sprint("s", i+1)), append(a.Rows, []byte(row))
	}
	return core.Data{Alignment: a}
}

func allNear(a, b []float64, tolerance float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) <= tolerance })
}

func TestUPGMAStepsAreTheWorkedExamples(t *testing.T) {
	for _, c := range []struct {
		data    core.Data
		heights []float64
	}{
		{cytochrome(t), []float64{0.5, 4, 6.25, 8.25, 14.5, 17}},
		{triangle(t, "A B C D E", "200; 300 300; 600 600 600; 600 600 600 200"), []float64{100, 100, 150, 300}},
		{triangle(t, "Human Chimp Gorilla Orangutan Gibbon", ".015; .045 .030; .143 .126 .092; .198 .179 .179 .179"), []float64{0.015 / 2, 0.0375 / 2, 0.120333 / 2, 0.18375 / 2}},
		{triangle(t, "Human Chimp Gorilla Siamang Gibbon", "1.628; 2.267 2.21; 4.7 5.133 4.543; 4.779 4.76 4.753 1.95"), []float64{1.628 / 2, 1.95 / 2, 2.2385 / 2, 4.778 / 2}},
	} {
		if got := resultsOf(lessonOf(t, c.data, core.Analysis{}, steps.Request{}).Steps(0), "closest pair"); !allNear(got, c.heights, 1e-6) {
			t.Errorf("the heights are %v, want %v", got, c.heights)
		}
	}
}

func TestNJStepsAreTheWorkedExample(t *testing.T) {
	all := lessonOf(t, triangle(t, "A B C D E F", "5; 4 7; 7 10 7; 6 9 6 5; 8 11 8 9 8"), core.Analysis{}, steps.Request{Algorithm: steps.NJ}).Steps(0)
	for i, want := range []string{1: "= 4 × 5 − 30 − 42 = −52", 2: "Branch to B = 5 − 1 = 4", 3: "d(N1, C) = (4 + 7 − 5) / 2 = 3"} {
		if got := strings.Join(all[i].Arithmetic, "\n"); !strings.Contains(got, want) {
			t.Errorf("step %d has %s", i+1, got)
		}
	}
	if differsFrom(t, all[len(all)-1].Tree, "(E:2,D:3,(((A:1,B:4):1,C:2):1,F:5):1)", 1e-12) {
		t.Error("the tree is not the additive one")
	}
	all = lessonOf(t, cytochrome(t), core.Analysis{}, steps.Request{Algorithm: steps.NJ}).Steps(0)
	if length := all[len(all)-1].Result; math.Abs(length-69.25) > 1e-9 {
		t.Errorf("the tree of cytochrome c has length %g", length)
	}
}

// Whole-number distances have many ties.
func TestClusterStepsPickTheLeastCellAndEndInTheRunsTree(t *testing.T) {
	for seed := range uint64(2 * steps.MostTaxa) {
		d := testkit.NoisyMatrix(seed, steps.FewestTaxa+int(seed)%(steps.MostTaxa-steps.FewestTaxa+1), 0.3)
		for i := range d.Names {
			for k := range i * int(seed%2) {
				d.Set(i, k, math.Round(2*d.At(i, k)))
			}
		}
		for algorithm, method := range map[steps.Algorithm]core.Method{steps.UPGMA: "upgma", steps.NJ: "nj"} {
			all := lessonOf(t, core.Data{Distances: d}, core.Analysis{}, steps.Request{Algorithm: algorithm}).Steps(0)
			last, run := all[len(all)-1], distanceTree(t, core.Data{Distances: d}, method, core.DistanceOptions{})
			if testkit.LargestDifference(testkit.PathMatrix(last.Tree), testkit.PathMatrix(run.Tree)) > 1e-12 ||
				slices.ContainsFunc(last.Nodes[1:], func(n steps.Node) bool { return !n.Joined }) {
				t.Fatalf("%s, seed %d: the last step is not the run's tree", method, seed)
			}
			for i, s := range all {
				if !strings.Contains(s.Sentence, "closest pair") && !strings.Contains(s.Sentence, "lower Q") {
					continue
				}
				cells := slices.Concat(s.Tables[len(s.Tables)-1].Cells...)
				picked := cells[slices.IndexFunc(cells, func(c steps.Cell) bool { return c.Mark == steps.Found })]
				if slices.ContainsFunc(cells, func(c steps.Cell) bool {
					return c.Text != "" && (algorithm == steps.UPGMA || c.Mark == steps.Derived) && c.Value < picked.Value-1e-9
				}) {
					t.Fatalf("%s, seed %d, step %d: %v is not the least", method, seed, i+1, picked)
				}
			}
		}
	}
}

// sumOverSites adds up a value of each site's steps, which must give the total of the last step.
func sumOverSites(t *testing.T, lesson *steps.Lesson, sites int, value func([]steps.Step) float64) (sum float64) {
	t.Helper()
	for site := range sites {
		sum += value(lesson.Steps(site))
	}
	if all := lesson.Steps(lesson.FirstSite); !(math.Abs(all[len(all)-1].Result-sum) < 1e-6) {
		t.Errorf("the sites sum to %v, and the last step has %v", sum, all[len(all)-1].Result)
	}
	return sum
}

// atRoot is the count at the step before the way back and the total.
func atRoot(all []steps.Step) float64 { return all[len(all)-3].Result }

func TestParsimonyStepsAreTheWorkedExamples(t *testing.T) {
	trees := newickTrees(t, "((s1,s2),(s3,s4)); ((s1,s3),s2,s4); (((s1,s4),s2),s3);")
	for _, c := range []struct {
		rows         string
		transversion float64
		want         [3]float64
	}{
		{"GAAT GGCC GACC TGAT", 0, [3]float64{7, 6, 5}}, {"TCACACCT ACAGACTT AAAGACTT ACACACCC", 0, [3]float64{7, 7, 5}},
		{"AATAATT ATATTAA TAGGGAA TGAAAGG", 0, [3]float64{13, 14, 14}}, {"GGA GGG ACA ACG", 0, [3]float64{4, 5, 6}}, {"GGA GGG ACA ACG", 5, [3]float64{8, 13, 14}},
	} {
		data, a := rowsAs(seq.DNA, c.rows), core.Analysis{Parsimony: core.ParsimonyOptions{TransversionCost: c.transversion}}
		for i, want := range c.want {
			for _, algorithm := range []steps.Algorithm{steps.Sankoff, steps.Fitch}[:2-min(int(c.transversion), 1)] {
				if got := sumOverSites(t, lessonOf(t, data, a, steps.Request{Algorithm: algorithm, Tree: trees[i]}), data.Alignment.Sites(), atRoot); got != want {
					t.Errorf("%s on tree %d: %g, want %g", c.rows, i+1, got, want)
				}
			}
		}
	}
	all := lessonOf(t, rowsAs(seq.DNA, "C A C R G"), core.Analysis{}, steps.Request{Algorithm: steps.Fitch, Tree: newickTrees(t, "((s1,s2),(s3,(s4,s5)));")[0]}).Steps(0)
	var sets []string
	for _, n := range all[len(all)-3].Nodes {
		sets = append(sets, n.Badge)
	}
	if got := strings.Join(sets, " "); got != "{C} {A,C} C A {C,G} C {G} R G" {
		t.Errorf("Fitch's sets are %s", got)
	}
}

func TestParsimonyStepsSumToTheScoreWithPolytomiesGapsAndProtein(t *testing.T) {
	for kind, rows := range map[seq.Type]string{
		seq.DNA: "AC-TRAGG AC-TGCGT GCATACNT GTA-YCCT GTACATC? ATTCATAG", seq.Protein: "LE-FW LEKFY MEKXY MDK-W LDRFW VDRYB", seq.Standard: "0120 0121 1?21 1002 2002 20-0",
	} {
		data := rowsAs(kind, rows)
		for _, top := range newickTrees(t, "((s1,s3,s5),(s2,s4),s6); (s1,s2,s3,s4,s5,s6); (s1,(s4,(s2,(s5,(s3,s6)))));") {
			for _, gaps := range []bool{false, true} {
				a := core.Analysis{Method: core.Parsimony, Parsimony: core.ParsimonyOptions{GapsAsState: gaps}}
				scored, err := core.Score(t.Context(), data, []*tree.Tree{top}, a, false)
				if err != nil {
					t.Fatal(err)
				}
				for _, algorithm := range []steps.Algorithm{steps.Fitch, steps.Sankoff} {
					if got := sumOverSites(t, lessonOf(t, data, a, steps.Request{Algorithm: algorithm, Tree: top}), data.Alignment.Sites(), atRoot); got != scored[0].Parsimony.Score {
						t.Errorf("%s: %g, and the score is %g", rows, got, scored[0].Parsimony.Score)
					}
				}
			}
		}
	}
}

func siteLog(all []steps.Step) float64 { return math.Log(all[len(all)-2].Result) }

func TestPruningStepsAreTheWorkedExample(t *testing.T) {
	top := newickTrees(t, "(((s1:0.2,s2:0.2):0.1,s3:0.2):0.1,(s4:0.2,s5:0.2):0.1);")[0]
	lesson := lessonOf(t, rowsAs(seq.DNA, "T C A C C"), core.Analysis{Model: "K80{2}"}, steps.Request{Algorithm: steps.Pruning, Tree: top})
	if got := sumOverSites(t, lesson, 1, siteLog); math.Abs(got+7.581407573) > 1e-9 {
		t.Errorf("ln L is %.9f", got)
	}
	// Under K80 the first node's values follow from Kimura's formulas.
	slow, fast := math.Exp(-4*0.2/4), math.Exp(-2*0.2*3/4)
	same, transition, transversion := 0.25+slow/4+fast/2, 0.25+slow/4-fast/2, 0.25-slow/4
	var got []float64
	for _, c := range lesson.Steps(0)[1].Tables[0].Cells[0] {
		got = append(got, c.Value)
	}
	if want := []float64{transversion * transversion, same * transition, transversion * transversion, same * transition}; !allNear(got, want, 1e-12) {
		t.Errorf("the first node has %v, want %v", got, want)
	}
}

func TestPruningStepsSumToTheRunsLikelihood(t *testing.T) {
	dna := primateSlice(t, []int{0, 1, 2, 4, 6, 8, 11}, 0, 60)
	protein := rowsAs(seq.Protein, "LE-FWAA LEKFYAC MEKXYAC MDK-WAA LDRFWAG")
	firsts := []seq.Partition{{Name: "start", Model: "JC+R3", Sites: []int{0, 3, 6, 9, 12, 15, 18, 21, 24, 27}}}
	for _, c := range []struct {
		data core.Data
		a    core.Analysis
	}{
		{dna, core.Analysis{Model: "GTR+I+G4"}}, {dna, core.Analysis{Model: "HKY+I", Likelihood: core.LikelihoodOptions{Partitions: firsts}}},
		{protein, core.Analysis{Model: "LG+G4"}}, {rowsAs(seq.Standard, "0120 0121 1?21 1002 2002"), core.Analysis{Model: "MK"}},
	} {
		c.a.Search = core.Fast
		run := mustRun(t, c.data, c.a)
		q := steps.Request{Algorithm: steps.Pruning, Tree: run.Tree}
		for _, part := range run.Likelihood.Parts {
			q.Models = append(q.Models, part.Fitted)
		}
		got := sumOverSites(t, lessonOf(t, c.data, core.Analysis{Likelihood: c.a.Likelihood}, q), c.data.Alignment.Sites(), siteLog)
		if math.Abs(got-run.Likelihood.LogLikelihood) > 0.01 {
			t.Errorf("%s: the steps give %.4f, and the run %.4f", run.Model, got, run.Likelihood.LogLikelihood)
		}
	}
}

func TestStepsOfSomeTaxaKeepTheirPaths(t *testing.T) {
	data, model := rowsAs(seq.DNA, "TA CA AG CG CT AA"), core.Analysis{Model: "JC"}
	whole := newickTrees(t, "(((s1:0.1,s2:0.2):0.1,s3:0.2,s6:0.3):0.1,s4:0.2,s5:0.2);")[0]
	all := lessonOf(t, data, model, steps.Request{Algorithm: steps.Pruning, Tree: whole, Taxa: []string{"s1", "s3", "s5", "s6"}}).Steps(0)
	want := mustScore(t, rowsAs(seq.DNA, "TA AG CT AA"), "(s1:0.2,s2:0.2,s3:0.3,s4:0.3);", model, true)[0].Likelihood.LogLikelihood
	if got := all[len(all)-1].Result; math.Abs(got-want) > 1e-9 {
		t.Errorf("ln L is %v, want %v", got, want)
	}
	if _, err := core.Catalog(catalog.Key{}).Teach(t.Context(), core.Data{Distances: testkit.NoisyMatrix(1, steps.MostTaxa+1, 0)}, model, steps.Request{}); err == nil {
		t.Error("too many taxa are taken")
	}
}

func TestEveryAlgorithmWordsIdenticalAndUnknownSequences(t *testing.T) {
	for _, rows := range []string{"AC AC AC", "A- ?C NN AC", "AAAA CCCC GGGG TTTT AAAA"} {
		for algorithm := range steps.Pruning + 1 {
			for _, s := range lessonOf(t, rowsAs(seq.DNA, rows), core.Analysis{Model: "JC"}, steps.Request{Algorithm: algorithm}).Steps(1) {
				if text := fmt.Sprint(s.Sentence, s.Arithmetic, s.Tables); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") || strings.Contains(text, "%!") {
					t.Errorf("%s: %s", rows, text)
				}
			}
		}
	}
}

func BenchmarkPruningStepsOfASite(b *testing.B) {
	data := rowsAs(seq.DNA, strings.Repeat("ACGTAC ACGTTC AGGTAA TCGAAC ", steps.MostTaxa/4))
	lesson, err := core.Catalog(catalog.Key{}).Teach(b.Context(), data, core.Analysis{Model: "GTR+G4"}, steps.Request{Algorithm: steps.Pruning})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		lesson.Steps(0)
	}
}

func TestTheFirstSiteOfALessonIsNotOneThatOnlyUnknownBasesDivide(t *testing.T) {
	data := lettered(seq.DNA, "AAA", "AAA", "NAC", "NAC")
	if site := lessonOf(t, data, core.Analysis{}, steps.Request{Algorithm: steps.Fitch}).FirstSite; site != 2 {
		t.Errorf("site %d", site)
	}
}
