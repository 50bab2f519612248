package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// scratchFile writes a file in a new folder.
func scratchFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const additiveMatrix = ",a,b,c,d\na,0,3,9,10\nb,3,0,10,11\nc,9,10,0,7\nd,10,11,7,0\n"

func TestOptionsThatWouldBeIgnoredAreRefused(t *testing.T) {
	for command, want := range map[string]string{
		"infer - --swap nni":                          "--method parsimony",
		"infer - --method nj --ordinary":              "--method me",
		"infer - --method upgma --tied-trees 5":       "--method nj",
		"infer - --pam":                               "--pam",
		"infer " + primates + " --method nj --alrt 9": "choose --method ml",
		"infer - --replicate-trees r.nwk":             "exactly one kind",
		"infer - --likelihood-map m.svg":              "--method puzzle",
		"ancestors - --tree t.nwk --ordered":          "--method parsimony",
		"ancestors - --tree t.nwk --method ml":        "marginal, joint or parsimony",
		"distance - --pam":                            "on a matrix",
		"consensus - --rule most":                     "majority",
		"compare -":                                   "two files",
		"simulate --tree - --sites 5":                 "Name one",
	} {
		if o := run(additiveMatrix, strings.Fields(command)...); o.status != badUsage || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: %+v, want %q", command, o, want)
		}
	}
}

func TestAnIdleModelOrSearchOnlyGetsAWarning(t *testing.T) {
	want := succeed(t, additiveMatrix, "infer", "-", "--method", "nj")
	o := run(additiveMatrix, "infer", "-", "--method", "nj", "--model", "JC", "--search", "fast")
	if o.status != 0 || o.stdout != want {
		t.Errorf("%+v, want %s", o, want)
	}
	wantParts(t, o.stderr, "--model has no effect on a matrix", "--search has no effect on the method nj")
}

func TestHelpGroupsTheOptions(t *testing.T) {
	wantParts(t, succeed(t, "", "infer", "--help"), "\nOptions:\n", "\nSupport:\n", "\nParsimony:\n")
}

func TestPartitionsConstraintAndQuickSupportReachTheResult(t *testing.T) {
	parts := scratchFile(t, "genes.part", "DNA, left = 1-450\nJC, right = 451-898\n")
	constraint := scratchFile(t, "odd.nwk", "((Pan,Pongo),Gorilla,Homo_sapiens);")
	folder := t.TempDir()
	got := decode[inferJSON](t, run("", "infer", primates, "--model", "K80", "--search", "fast", "--partitions", parts, "--constraint", constraint,
		"--ufboot", "100", "--alrt", "50", "--json", "--replicate-trees", folder+"/all.nwk", "--replicate-consensus", folder+"/sum.nwk").stdout)
	if len(got.Partitions) != 2 || got.Partitions[0].Model != "K80" || got.Partitions[1].Model != "JC" || got.Partitions[1].Sites != 448 {
		t.Errorf("partitions %+v", got.Partitions)
	}
	if len(got.Support) != 2 || got.Support[0].Replicates != 50 || got.Support[1].Replicates != 100 {
		t.Errorf("support %+v", got.Support)
	}
	wantOutgroup(t, succeed(t, got.Tree, "root", "-", "--outgroup", "Gorilla,Homo_sapiens"), "Gorilla", "Homo_sapiens")
	if again := succeed(t, "", "consensus", folder+"/all.nwk", "--rule", "extended"); strings.Count(contentOf(t, folder+"/all.nwk"), ";") != 100 ||
		decode[compareJSON](t, succeed(t, again, "compare", "-", folder+"/sum.nwk", "--json")).Shared != 9 {
		t.Errorf("the replicates give %s", again)
	}
}

func TestAutomaticStoppingEndsEarly(t *testing.T) {
	got := decode[inferJSON](t, succeed(t, "", "infer", primates, "--method", "nj", "--bootstrap", "5000", "--autostop", "--tbe", "--json"))
	if s := got.Support[0]; s.Replicates >= 5000 || s.Kind != "transfer bootstrap" || got.SumOfSquares == nil {
		t.Errorf("%+v", got)
	}
}

func TestModelsAreRankedByTheCriterion(t *testing.T) {
	got := decode[modelsJSON](t, succeed(t, "", "models", primates, "--criterion", "AIC", "--json"))
	if got.Best != got.Models[0].Name || got.Criterion != "aic" {
		t.Errorf("%+v", got)
	}
	for i := 1; i < len(got.Models); i++ {
		if got.Models[i].AIC < got.Models[i-1].AIC {
			t.Errorf("%+v follows %+v", got.Models[i], got.Models[i-1])
		}
	}
	parts := scratchFile(t, "genes.part", "DNA, left = 1-2\nDNA, right = 3\n")
	wantParts(t, run(quartet, "models", "-", "--partitions", parts).stdout, "Partition left\nrank", "Partition right\nrank")
}

func TestParsimonyOptionsChangeTheScore(t *testing.T) {
	const data = ">a\nGGA\n>b\nGGG\n>c\nACA\n>d\nACG\n"
	costs := scratchFile(t, "costs.txt", "A C G T\n0 5 1 5\n5 0 5 1\n1 5 0 5\n5 1 5 0\n")
	for _, option := range [][]string{{"--transversion-cost", "5"}, {"--costs", costs}} {
		o := run(data, append([]string{"infer", "-", "--method", "parsimony", "--exhaustive", "--json"}, option...)...)
		if got := decode[inferJSON](t, o.stdout); *got.ParsimonyScore != 8 || !*got.Proven || !strings.Contains(o.stderr, "3 possible trees") {
			t.Errorf("%+v", o)
		}
	}
}

func TestDistanceMeasuresAndExamines(t *testing.T) {
	wantParts(t, run(quartet, "distance", "-", "--model", "count").stdout, ",a,b,c,d\na,0,0,2,3\n")
	wantParts(t, run(quartet, "distance", "-", "--model", "count", "--to", "phylip").stdout, "4\na ")
	wantParts(t, succeed(t, ">a\nAAAA\n>b\nAACC\n>c\nAAAC\n", "distance", "-", "--model", "p", "--standard-errors"), "a,0,0.25,")
	wantParts(t, run(quartet, "distance", "-", "--model", "JC", "--standard-errors", "--json").stdout, "null", "no standard error")
	got := decode[distanceJSON](t, succeed(t, additiveMatrix, "distance", "-", "--json"))
	if !got.Metric || !got.Additive || got.Ultrametric || len(got.Conditions.Ultrametric.WorstTaxa) != 3 || got.Matrix[1][3] != 11 {
		t.Errorf("%+v", got)
	}
}

func TestConsensusAndCompare(t *testing.T) {
	trees := scratchFile(t, "trees.nwk", "((a,c),b,(d,e));((a,b),c,(d,e));((a,b),c,(d,e));((a,b),c,(d,e));")
	wantParts(t, succeed(t, "", "consensus", trees, "--outgroup", "c"), "(a,b)75", "(d,e)100")
	wantParts(t, succeed(t, "", "consensus", trees, "--outgroup", "c", "--discard", "25"), "(a,b)100")
	wantParts(t, succeed(t, "((a,b),c,(d,e));", "compare", "-", trees), "\n1\t2\t0.5\t1\tNA\tNA\n2\t0\t")
	if o := run("(a,b,y,x,e);", "compare", "-", trees); o.status != failed || !strings.Contains(o.stderr, `"x"`) || !strings.Contains(o.stderr, `"d"`) {
		t.Errorf("%+v", o)
	}
}

func TestSimulatedSequencesGetAncestorsAndAMap(t *testing.T) {
	truth := scratchFile(t, "true.nwk", "((a:0.1,b:0.1)ab:0.1,(c:0.1,d:0.1):0.1);")
	sequences, folder := succeed(t, "", "simulate", "--tree", truth, "--model", "K80{2}", "--sites", "50"), t.TempDir()
	fasta := succeed(t, sequences, "ancestors", "-", "--tree", truth, "--model", "JC", "--fixed-lengths", "-o", folder+"/a.json", "--state-table", folder+"/s.tsv")
	got := decode[ancestorsJSON](t, contentOf(t, folder+"/a.json"))
	if got.Tree != "((a:0.1,b:0.1)ab:0.1,(c:0.1,d:0.1)Node2:0.1)Node1;" || len(got.Sequences["ab"]) != 50 || len(got.Probabilities["Node1"]) != 50 {
		t.Errorf("%+v", got)
	}
	wantParts(t, fasta, ">ab\n"+got.Sequences["ab"])
	wantParts(t, contentOf(t, folder+"/s.tsv"), "site\tnode\tstate\tp_A\t", "\n50\tNode2\t")

	puzzled := succeed(t, sequences, "infer", "-", "--method", "puzzle", "--model", "JC", "--json", "--likelihood-map", folder+"/m.svg")
	wantParts(t, puzzled, `"likelihood_map"`, `"resolved": 100`)
	wantParts(t, contentOf(t, folder+"/m.svg"), ">100.0%<", `id="quartets"`)
}
