package core

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
)

func mixedGenes() []seq.Gene {
	rng := rand.New(rand.NewPCG(1, 2))
	gene := func(kind seq.Type, residues string) seq.Gene {
		a := &seq.Alignment{Type: kind, Names: []string{"a", "b", "c", "d", "e"}}
		row := []byte(strings.Repeat(residues, 6))
		for range a.Names {
			row = append([]byte(nil), row...)
			for range len(row) / 5 {
				row[rng.IntN(len(row))] = residues[rng.IntN(len(residues))]
			}
			a.Rows = append(a.Rows, row)
		}
		return seq.Gene{Name: string(kind), Alignment: a}
	}
	return []seq.Gene{gene(seq.Standard, "012012?\x83"), gene(seq.DNA, "ACGTACGTR-"), gene(seq.Protein, "ARNDCQEGHILKMFPSTWYVB-")}
}

func mixedData(t *testing.T) Data {
	t.Helper()
	a, _, err := seq.Join(mixedGenes())
	if err != nil {
		t.Fatal(err)
	}
	return Data{Alignment: a}
}

func TestMixedLikelihoodIsTheSumOverTheTypesAlone(t *testing.T) {
	a := Analysis{Model: "JC", Search: Fast, Bootstrap: 2, Likelihood: LikelihoodOptions{UFBoot: 20}}
	r, err := Run(t.Context(), mixedData(t), a, nil)
	if err != nil {
		t.Fatal(err)
	}
	sum := 0.0
	for i, gene := range mixedGenes() {
		part := r.Likelihood.Parts[i]
		scaled := r.Tree.WithLengths(func(n tree.Node) float64 { return part.Rate * r.Tree.Branch(n).Length })
		alone, err := Score(t.Context(), Data{Alignment: gene.Alignment}, []*tree.Tree{scaled}, Analysis{Model: part.Fitted}, true)
		if err != nil {
			t.Fatal(err)
		}
		sum += alone[0].Likelihood.LogLikelihood
	}
	if math.Abs(sum-r.Likelihood.LogLikelihood) > 1e-3 || r.Likelihood.Parts[1].Name != "JC" {
		t.Errorf("%s gives %v, and the parts sum to %v", r.Model, r.Likelihood.LogLikelihood, sum)
	}
}

func TestASetOfStatesIsNeitherMissingNorOneState(t *testing.T) {
	score := func(cell string) float64 {
		f, err := format.Read("test", strings.NewReader("#NEXUS begin data; dimensions nchar=2; format datatype=standard; matrix\na "+cell+
			"0\nb 21\nc 12\n; end; begin trees; tree t = (a:0.1,b:0.2,c:0.3); end;"))
		if err != nil {
			t.Fatal(err)
		}
		r, err := Score(t.Context(), Data{Alignment: f.Alignment}, f.Trees, Analysis{Model: "MK"}, true)
		if err != nil {
			t.Fatal(err)
		}
		return math.Exp(r[0].Likelihood.LogLikelihood)
	}
	if got, want := score("{01}"), score("0")+score("1"); math.Abs(got/want-1) > 1e-9 {
		t.Errorf("the likelihood of {01} is %v, and those of 0 and 1 sum to %v", got, want)
	}
}

func TestMethodsForOneTypeRefuseMixedData(t *testing.T) {
	data := mixedData(t)
	_, err := Distances(t.Context(), data, Analysis{}, nil)
	for _, err := range []error{err, Parsimony.Check(data), Method("nj").Check(data)} {
		if err == nil || !strings.Contains(err.Error(), "these are mixed") {
			t.Error(err)
		}
	}
}
