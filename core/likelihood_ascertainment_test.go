package core_test

import (
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/seq"
)

func caseData(t *testing.T, name string) core.Data {
	t.Helper()
	return core.Data{Alignment: fileOf(t, storedText(t, "format/testdata/cases/"+name)).Alignment}
}

// The 300 SNPs were simulated on a tree of length 0.46.
func TestOneNDoesNotTurnOffASC(t *testing.T) {
	for name, sites := range map[string]int{"more/snp.fa": 300, "more/snp_oneN.fa": 299} {
		for _, model := range []string{"auto", "JC+ASC"} {
			r := mustRun(t, caseData(t, name), core.Analysis{Model: model, Search: core.Fast, Bootstrap: 2})
			if !strings.Contains(r.Model, "+ASC") || offBy(lengthOf(r.Tree), 0.46, 0.1) || r.Likelihood.Parts[0].Sites != sites ||
				warnsOf(r.Warnings, "set aside: site ") != (sites < 300) || warnsOf(r.Warnings, "as in SNP data") != (model == "auto") {
				t.Errorf("%s under %s: %s, length %.3f, %q", name, model, r.Model, lengthOf(r.Tree), r.Warnings)
			}
		}
	}
}

func TestEveryLikelihoodMethodNamesTheSitesThatVaryOnlyByAHeterozygote(t *testing.T) {
	data := caseData(t, "snps_with_heterozygotes.phy")
	for _, a := range []core.Analysis{{Search: core.Fast}, {Method: core.Puzzle, Bootstrap: 1}, {Method: core.Bayes, Bayes: core.BayesOptions{MaxCycles: 20}}} {
		if r := mustRun(t, data, a); !strings.Contains(r.Model, "+ASC") || !warnsOf(r.Warnings, "set aside: sites 8 and 9 ") {
			t.Errorf("%s: %s, %q", a.Method, r.Model, r.Warnings)
		}
	}
}

func TestSettingSitesAsideEqualsRemovingThem(t *testing.T) {
	whole := caseData(t, "snps_with_heterozygotes.phy")
	less, err := whole.Alignment.WithoutSites([]int{7, 8})
	if err != nil {
		t.Fatal(err)
	}
	a := core.Analysis{Model: "HKY+ASC"}
	want := mustScore(t, core.Data{Alignment: less}, sixTaxonTree, a, true)[0].Likelihood.LogLikelihood
	for i, r := range mustScore(t, whole, sixTaxonTree+sixTaxonTree, a, true) {
		if offBy(r.Likelihood.LogLikelihood, want, 1e-3) || !warnsOf(r.Warnings, "set aside") {
			t.Errorf("tree %d has %.4f and %q, want %.4f", i+1, r.Likelihood.LogLikelihood, r.Warnings, want)
		}
	}
}

func TestAFewVariableSitesOfOrdinaryDNAGetNoASC(t *testing.T) {
	data := primateSlice(t, []int{0, 1, 2, 3, 4, 5}, 0, 200)
	few := seq.Partition{Name: "few"}
	for site := 0; len(few.Sites) < 3; site++ {
		if slices.ContainsFunc(data.Alignment.Rows, func(row []byte) bool { return row[site] != data.Alignment.Rows[0][site] }) {
			few.Sites = append(few.Sites, site)
		}
	}
	r := mustRun(t, data, core.Analysis{Search: core.Fast, Likelihood: core.LikelihoodOptions{Partitions: []seq.Partition{few}}})
	if strings.Contains(r.Model, "+ASC") || !warnsOf(r.Warnings, `"few"`, "+ASC was not used") {
		t.Errorf("%s, %q", r.Model, r.Warnings)
	}
}

func TestAModelWithoutASCIsWarnedOfSNPsAlone(t *testing.T) {
	for _, a := range []core.Analysis{{Model: "JC", Search: core.Fast}, {Model: "JC", Method: "nj"}} {
		snps, genes := mustRun(t, caseData(t, "more/snp_oneN.fa"), a), mustRun(t, primateData(t), a)
		if !warnsOf(snps.Warnings, "+ASC", "too long") || warnsOf(genes.Warnings, "+ASC") {
			t.Errorf("%s warns %q of SNPs and %q of genes", a.Method, snps.Warnings, genes.Warnings)
		}
	}
}

func TestMorphologyKeepsASCBesideConstantAndEmptyCharacters(t *testing.T) {
	r := mustRun(t, lettered(seq.Standard, "0?00110", "0?01?00", "0?11?10", "0-10101"), core.Analysis{Search: core.Fast, Parametric: 2})
	if !strings.HasPrefix(r.Model, "MK+ASC") || !warnsOf(r.Warnings, "set aside: sites 1, 2 and 5 ") {
		t.Errorf("%s, %q", r.Model, r.Warnings)
	}
}

func TestReversedSequencesDoNotMakeGenomesLookLikeSNPs(t *testing.T) {
	const newick = "((a:0.002,b:0.003):0.002,(c:0.002,d:0.003):0.002,(e:0.002,f:0.003):0.002);"
	for _, reversed := range []int{1, 2} {
		genomes := simulated(t, newick, core.Simulation{Model: "JC", Sites: 600, Seed: 1}).Alignment
		for _, row := range genomes.Rows[:reversed] {
			slices.Reverse(row)
		}
		for _, model := range []string{"auto", "JC"} {
			if r := mustRun(t, core.Data{Alignment: genomes}, core.Analysis{Model: model, Search: core.Fast}); warnsOf(r.Warnings, "+ASC") {
				t.Errorf("%d reversed, under %s: %q", reversed, model, r.Warnings)
			}
		}
	}
}

func TestSNPsThatAreOftenConstantStillGetAdvice(t *testing.T) {
	data := caseData(t, "more/snp_oneN.fa")
	for i, row := range data.Alignment.Rows { // the SNPs between A and C, or G and T, become constant
		data.Alignment.Rows[i] = []byte(strings.NewReplacer("C", "A", "T", "G").Replace(string(row)))
	}
	if r := mustRun(t, data, core.Analysis{Model: "JC", Search: core.Fast}); !warnsOf(r.Warnings, "If these are SNPs") {
		t.Errorf("%q", r.Warnings)
	}
}
