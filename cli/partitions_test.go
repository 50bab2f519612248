package cli

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const partitionCases = "../core/format/testdata/cases/"

func partitionFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWhatARunDoesWithPartitionsIsSaid(t *testing.T) {
	fasta, nexus := partitionCases+"type_in_charset.fasta", partitionCases+"charset_names_its_matrix.nex"
	raxmlNG := partitionFile(t, "ng.part", "TIM2+G4m, one = 1-30\nDNA, two = 31-60\n")
	for want, args := range map[string][]string{
		`own partitions ("one", "two") were not used`: {nexus, "--model", "JC"},
		`The model K80 was not used for "one"`:        {fasta, "--model", "K80", "--partitions", raxmlNG},
		"In ng.part: TIM2 was read as RAxML-NG means": {fasta, "--model", "JC", "--partitions", raxmlNG},
		"TIM3 was read as RAxML-NG means":             {fasta, "--model", "TIM3+G4m"},
		"--criterion has no effect":                   {fasta, "--criterion", "aic", "--partitions", partitionCases + "raxmlng_model_names.part"},
		"is not used, because the alignment's own":    {fasta, "--model", "JC", "--partitions", partitionFile(t, "aa.part", "AA, one = 1-60\n")},
	} {
		out := run("", append([]string{"infer", "--search", "fast", "--threads", "1", "--json"}, args...)...)
		wantParts(t, out.stderr, want)
		wantParts(t, strings.Join(decode[struct{ Warnings []string }](t, out.stdout).Warnings, "\n"), want)
	}
}

func TestAShortProteinAmongDNAKeepsItsResidues(t *testing.T) {
	dna := strings.Repeat("ACGT", 100)
	data := partitionFile(t, "a.fasta", ">a\n"+dna+"EF\n>b\n"+dna+"EF\n>c\n"+dna+"LQ\n>d\n"+dna+"LQ\n")
	parts := partitionFile(t, "a.part", "JC, gene = 1-400\nWAG, tail = 401-402\n")
	wantParts(t, run("", "infer", data, "--partitions", parts, "--search", "fast", "--threads", "1", "--json").stdout, `"JC, WAG"`)
}

// The figures are from IQ-TREE 2.0.7: iqtree2 -s primates.fasta -te TREE -blfix -m MODEL,
// with the model in the comment and the tree below.
func TestOtherSpellingsGiveIQTreesLikelihood(t *testing.T) {
	tree := partitionFile(t, "t.nwk", "((((((((((Tarsius_syrichta:0.1,Lemur_catta:0.1):0.05,Homo_sapiens:0.1):0.05,Pan:0.1):0.05,Gorilla:0.1):0.05,Pongo:0.1):0.05,Hyloba"+
		"tes:0.1):0.05,Macaca_fuscata:0.1):0.05,M_mulatta:0.1):0.05,M_fascicularis:0.1):0.05,M_sylvanus:0.1,Saimiri_sciureus:0.1);")
	for model, want := range map[string]float64{
		"TrNef{3,5}":                                 -6811.1074, // TrNef{3,5}
		"TIM1{2/8/4/12}":                             -6869.0135, // TIMe{4,2,6}
		"TIM2{4/8/2/12}+G4m{0.5}":                    -6583.2102, // TIM2e{2,4,6}+G4{0.5}
		"TIM3{4/8/2/12}+FC":                          -6686.1373, // TIM3{2,4,6}+F
		"TPM2uf{4/10/2}+FC":                          -6695.8549, // TPM2uf{2,5}
		"TVM{2/4/6/8/2}+FU{0.1/0.2/0.3/0.4}+IU{0.2}": -7544.6957, // TVM{1,2,3,4}+F{0.1,0.2,0.3,0.4}+I{0.2}
		"K80{1/4}+R2{0.4/1.2}{0.25/0.75}":            -6783.4032, // K80{4}+R2{0.25,0.4,0.75,1.2}
	} {
		out := run("", "score", "../assets/examples/primates.fasta", "--tree", tree, "--model", model, "--fixed-lengths", "--json", "--threads", "1")
		got := decode[struct {
			Results []struct {
				LogLikelihood float64 `json:"log_likelihood"`
			}
		}](t, out.stdout).Results[0].LogLikelihood
		if math.Abs(got-want) > 1e-3 {
			t.Errorf("%s gives %.4f, want %.4f", model, got, want)
		}
	}
}
