package codon

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
)

func coding(rows ...string) *seq.Alignment {
	a := &seq.Alignment{Type: seq.DNA}
	for i, row := range rows {
		a.Names, a.Rows = append(a.Names, fmt.Sprint("s", i+1)), append(a.Rows, []byte(strings.ReplaceAll(row, " ", "")))
	}
	return a
}

func spelt(codon int) string {
	return string([]byte{bases[codon/16], bases[codon/4%4], bases[codon%4]})
}

// naiveRates builds Q from the codons' letters, scaled to one change per unit of time.
func naiveRates(c Code, freqs []float64, kappa, omega float64) *mat.Dense {
	sense, meaning := c.sense(), c.aminoAcids()
	q, flux := mat.NewDense(len(sense), len(sense), nil), 0.0
	for i, from := range sense {
		for j, to := range sense {
			change := ""
			for k := range 3 {
				if x, y := spelt(from)[k], spelt(to)[k]; x != y {
					change += string([]byte{x, y})
				}
			}
			if len(change) != 2 {
				continue
			}
			const transitions = "AGA CTC"
			rate := freqs[j]
			if strings.Contains(transitions, change) {
				rate *= kappa
			}
			if meaning[from] != meaning[to] {
				rate *= omega
			}
			q.Set(i, j, rate)
			q.Set(i, i, q.At(i, i)-rate)
			flux += freqs[i] * rate
		}
	}
	q.Scale(1/flux, q)
	return q
}

func TestLikelihoodEqualsTheSumOverAncestralCodons(t *testing.T) {
	a := coding("ATG CCA TTY GGT ATG", "ATA CCG TTA --- ATA", "CTG GCN TAC GAC CTG", "ATG TCA CAT TGT ATG")
	lengths := []float64{0.1, 0.7, 0.3, 0.05, 0.4} // to each tip, and between the two forks
	top := likelihood.Unlinked(4)
	for tip := range int32(4) {
		top.Connect(tip, 4+tip/2, lengths[tip])
	}
	top.Connect(4, 5, lengths[4])
	for _, c := range Codes[:5] {
		d, sense := Read(a, c), c.sense()
		q, p := naiveRates(c, d.freqs, 2.5, 0.3), make([]mat.Dense, len(lengths))
		for i, length := range lengths {
			var scaled mat.Dense
			scaled.Scale(length, q)
			p[i].Exp(&scaled)
		}
		want := 0.0
		for site := 0; site < a.Sites(); site += 3 {
			tip := func(row, from int) (sum float64) {
				for j, codon := range sense {
					fits := true
					for k := range 3 {
						fits = fits && seq.DNA.States(a.Rows[row][site+k])&seq.DNA.States(spelt(codon)[k]) != 0
					}
					if fits {
						sum += p[row].At(from, j)
					}
				}
				return sum
			}
			total := 0.0
			for x := range sense {
				left := d.freqs[x] * tip(0, x) * tip(1, x)
				for y := range sense {
					total += left * p[4].At(x, y) * tip(2, y) * tip(3, y)
				}
			}
			want += math.Log(total)
		}
		e := likelihood.New(simd.Best(), 1)
		e.Load([]likelihood.Part{{Patterns: d.Patterns, Model: d.Model(2.5, 0.3), Rate: 1}}, top)
		if got := e.LogLikelihood(); !(math.Abs(got-want) < 1e-6) {
			t.Errorf("%s: ln L %.8f, want %.8f", c.Name, got, want)
		}
		e.Close()
	}
}

func TestStopsAndBrokenFramesAreNamed(t *testing.T) {
	for _, c := range []struct{ code, first, other, want string }{
		{"", "ATG TGA CCC", "ATG TGG CCC", `"s1" has TGA at codon 2 (site 4)`},
		{"", "ATG TGA CCC", "ATG TGG CCC", "vertebrate-mitochondrial code finds none"},
		{"2", "ATG AGR CCC", "ATG TGA CCC", `"s1" has AGR at codon 2`},
		{"", "ATG CCC TAA", "ATG CCC CCC", `"s1" has TAA at codon 3`},
		{"", "ATG C-C CCC", "ATG CCC CCC", `"s1" has a gap of 1 at site 5`},
		{"", "ATG CC", "ATG CC", "5 sites"},
	} {
		code, _ := Find(c.code)
		if _, err := Check(coding(c.first, c.other, c.other), code); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.first, err, c.want)
		}
	}
	if note, err := Check(coding("-TG CCC TAA", "ATG --- TAG", "ATG TGA ---"), Codes[0]); err != nil || !strings.Contains(note, "3 of the 3") {
		t.Errorf("shared last stops gave %q, %v", note, err)
	}
}
