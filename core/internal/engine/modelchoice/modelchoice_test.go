package modelchoice

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ramify/assets"
	"ramify/core/format"
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
)

const primateTree = `(Lemur_catta,Tarsius_syrichta,(Saimiri_sciureus,((M_sylvanus,(M_fascicularis,(M_mulatta,Macaca_fuscata))),
	(Hylobates,(Pongo,(Gorilla,(Homo_sapiens,Pan)))))));`

// modelFinder is from IQ-TREE 2.0.7: iqtree2 -s primates.fasta -te TREE -m MF. These are
// its best models by BIC, in order, but for those with +I+G4, which it fits less closely.
// It calls K81u K3Pu.
var modelFinder = []struct {
	name                          string
	logLikelihood, aic, aicc, bic float64
}{
	{"TPM2u+F+G4", -5721.630, 11497.260, 11498.998, 11626.864},
	{"HKY+F+G4", -5728.087, 11508.173, 11509.785, 11632.978},
	{"TIM2+F+G4", -5721.545, 11499.091, 11500.959, 11633.495},
	{"TPM3u+F+G4", -5726.279, 11506.559, 11508.296, 11636.163},
	{"TVM+F+G4", -5719.509, 11497.019, 11499.024, 11636.224},
	{"K81u+F+G4", -5726.694, 11507.388, 11509.126, 11636.993},
	{"TN+F+G4", -5728.082, 11510.164, 11511.902, 11639.769},
	{"GTR+F+G4", -5719.415, 11498.830, 11500.976, 11642.835},
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, text string) *format.File {
	t.Helper()
	file, err := format.Read("test", strings.NewReader(text))
	must(t, err)
	return file
}

// primates returns a request to rank models by BIC, and an engine that has fitted its pilot.
func primates(t *testing.T) (*likelihood.Engine, Request) {
	table := pattern.New(read(t, string(assets.Examples()[0].Content)).Alignment, nil)
	pilot, err := Pilot(table.Type, false, false).Bind(table)
	must(t, err)
	start := likelihood.NewTopology(read(t, primateTree).Trees[0], table.Names)
	start.MapLengths(func(float64) float64 { return 0.1 })
	e := likelihood.New(simd.Best(), 1)
	t.Cleanup(e.Close)
	e.Load([]likelihood.Part{{Patterns: table, Model: pilot, Rate: 1}}, start)
	e.Fit(t.Context(), 0.01)
	return e, Request{
		Patterns: table, Counted: table, Tree: e.Tree().Clone(), Pilot: e.Parts()[0],
		Criterion: (*Score).BIC, Report: func(string, float64) {},
	}
}

// enginesOf returns e, with more of its kind if there are several threads.
func enginesOf(e *likelihood.Engine, threads int) Engines {
	return NewEngines(e, threads, func() Fitter { return likelihood.New(simd.Best(), 1) })
}

func namesOf(r Ranking) (names []string) {
	for _, s := range r.Scores {
		names = append(names, s.Part.Model.Name())
	}
	return names
}

func TestTheBestModelsAreModelFindersInItsOrder(t *testing.T) {
	e, request := primates(t)
	request.Thorough = true
	ranking := Rank(t.Context(), enginesOf(e, 1), request)
	names, last := namesOf(ranking), -1
	for _, want := range modelFinder {
		i := slices.Index(names, want.name)
		if i <= last || last < 0 && i != 0 {
			t.Fatalf("%s is out of place in %v", want.name, names)
		}
		last = i
		got := ranking.Scores[i]
		if math.Abs(got.LogLikelihood-want.logLikelihood) > 0.1 { // both programs fit to 0.1
			t.Errorf("%s has ln L %.3f, want %.3f", want.name, got.LogLikelihood, want.logLikelihood)
		}
		s := Score{LogLikelihood: want.logLikelihood, Parameters: got.Parameters, Sites: got.Sites}
		if max(math.Abs(s.AIC()-want.aic), math.Abs(s.AICc()-want.aicc), math.Abs(s.BIC()-want.bic)) > 0.002 {
			t.Errorf("at IQ-TREE's ln L, %s has AIC %.3f, AICc %.3f and BIC %.3f", want.name, s.AIC(), s.AICc(), s.BIC())
		}
	}
}

func TestNoSkippedModelBeatsTheChoice(t *testing.T) {
	e, request := primates(t)
	ranking := Rank(t.Context(), enginesOf(e, 1), request)
	if ranking.Skipped == 0 {
		t.Fatal("nothing was skipped")
	}
	r, chosen := newRanker(Engines{}, request), ranking.Scores[0]
	for _, m := range matrices(request.Patterns.Type) {
		for _, rates := range []rateHeterogeneity{uniform, invariable, gamma, invariableGamma, "+R2", "+I+R2"} {
			candidate := r.build(m, rates)
			e.Load([]likelihood.Part{{Patterns: request.Patterns, Model: candidate, Rate: 1}}, request.Tree)
			s := Score{LogLikelihood: e.Fit(t.Context(), 0.1), Parameters: candidate.DegreesOfFreedom() + 21, Sites: 898}
			if s.BIC() < chosen.BIC()-0.2 {
				t.Errorf("%s has BIC %.2f, and the choice %.2f", candidate.Name(), s.BIC(), chosen.BIC())
			}
		}
	}
}

func TestSharedLengthsCountAsOneParameter(t *testing.T) {
	e, request := primates(t)
	request.SharedLengths = true
	ranking := Rank(t.Context(), enginesOf(e, 1), request)
	const rates, frequencies, shape, multiplier = 5, 3, 1, 1
	if got := ranking.Scores[slices.Index(namesOf(ranking), "GTR+F+G4")].Parameters; got != rates+frequencies+shape+multiplier {
		t.Errorf("GTR+F+G4 has %d parameters", got)
	}
}

func TestAStoppedRankingKeepsItsFinishedFitsAndResumes(t *testing.T) {
	e, request := primates(t)
	want := Rank(t.Context(), enginesOf(e, 1), request)
	book, err := checkpoint.Open(filepath.Join(t.TempDir(), "run"), checkpoint.Identity{Data: "a", Settings: "b"}, time.Hour)
	must(t, err)
	defer book.Close()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	begun := 0
	request.Page, request.Report = book.Page(), func(string, float64) {
		if begun++; begun == 2 {
			stop()
		}
	}
	if stopped := Rank(ctx, enginesOf(e, 1), request); len(stopped.Scores) < 2 || len(stopped.Scores) >= len(want.Scores) {
		t.Errorf("a stop in the second fit gives %v", namesOf(stopped))
	}
	got := Rank(t.Context(), enginesOf(e, 1), request)
	if !slices.Equal(namesOf(got), namesOf(want)) || got.Scores[0].LogLikelihood != want.Scores[0].LogLikelihood {
		t.Errorf("it resumes to %v, want %v", namesOf(got), namesOf(want))
	}
}
