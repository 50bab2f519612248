package cli

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ramify/core/format"
	"ramify/core/tree"
)

func parseTree(t *testing.T, newick string) *tree.Tree {
	t.Helper()
	f, err := format.Read("output", strings.NewReader(newick))
	if err != nil {
		t.Fatal(err)
	}
	return f.Trees[0]
}

// wantOutgroup checks that one side of the root is just these taxa, in sorted order.
func wantOutgroup(t *testing.T, newick string, taxa ...string) {
	t.Helper()
	rooted := parseTree(t, newick)
	for side := range rooted.Children(tree.Root) {
		if rooted.Rooting() == tree.Given && slices.Equal(slices.Sorted(slices.Values(rooted.Taxa(side))), taxa) {
			return
		}
	}
	t.Errorf("%s is not rooted on %q", newick, taxa)
}

func TestInfoDescribesEachKindOfFile(t *testing.T) {
	wantParts(t, succeed(t, "", "info", primates), "DNA alignment", "898", "Parsimony-informative")
	wantParts(t, succeed(t, "", "info", primates, "--json"),
		`"kind": "alignment"`, `"format": "fasta"`, `"type": "dna"`, `"sites": 898`, `"names": [`, `"warnings": []`)
	wantParts(t, succeed(t, fiveTaxa+fiveTaxa, "info", "-", "--json"), `"kind": "trees"`, `"count": 2`, `"B, b"`)
	o := run("2\na\nb 1\n", "info", "-")
	wantParts(t, o.stdout, "distance matrix")
	wantParts(t, o.stderr, "Warning: A tree needs at least three taxa")
}

func TestConvertThereAndBackChangesNothing(t *testing.T) {
	want := succeed(t, "", "convert", primates, "--to", "fasta")
	for _, via := range []string{"phylip", "NEXUS"} {
		if got := succeed(t, run(want, "convert", "-", "--to", via).stdout, "convert", "-", "--to", "fasta"); got != want {
			t.Errorf("by way of %s it became %s", via, got)
		}
	}
}

func TestInferPrintsTheTreeAndWritesEveryOutput(t *testing.T) {
	folder := t.TempDir()
	in := func(name string) string { return filepath.Join(folder, name) }
	newick := succeed(t, "", "infer", primates, "--method", "nj", "--bootstrap", "20", "--outgroup", "Lemur_catta",
		"-o", in("t.nwk"), "-o", in("t.nex"), "-o", in("t.svg"), "-o", in("t.json"))
	wantOutgroup(t, newick, "Lemur_catta")
	wantParts(t, newick, ")100:")
	wantParts(t, contentOf(t, in("t.nwk")), newick)
	wantParts(t, contentOf(t, in("t.nex")), "[&R] (", "Lemur_catta", "[&support=100]")
	wantParts(t, contentOf(t, in("t.svg")), "<svg", "20 bootstrap replicates")
	wantParts(t, contentOf(t, in("t.json")), `"tree": "`+strings.TrimSpace(newick), `"method": "nj"`, `"model": "`, `"seed": 1`)
}

func TestInferTakesADistanceMatrix(t *testing.T) {
	newick := succeed(t, ",a,b,c,d\na,0,3,9,10\nb,3,0,10,11\nc,9,10,0,7\nd,10,11,7,0\n", "infer", "-", "--method", "nj", "--outgroup", "a,b")
	wantOutgroup(t, newick, "a", "b")
	wantParts(t, newick, "(a:1,b:2)", "(c:3,d:4)")
}

func TestStoppingKeepsTheBestTreeSoFar(t *testing.T) {
	for patience := 50 * time.Millisecond; ; patience *= 2 {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(patience, cancel)
		o := runUntil(ctx, "", "infer", primates, "--method", "nj", "--bootstrap", "1000000", "--json")
		if strings.Contains(o.stderr, "before it had a result") {
			continue // a slow machine
		}
		got := decode[inferJSON](t, o.stdout)
		if o.status != done || !got.Stopped || parseTree(t, got.Tree).TipCount(tree.Root) != 12 {
			t.Errorf("%+v", o)
		}
		wantParts(t, o.stderr, "best tree so far")
		return
	}
}

func TestRootTakesNamesWithCommasAndKeepsSupport(t *testing.T) {
	newick := succeed(t, fiveTaxa, "root", "-", "--outgroup", "A", "--outgroup", "B, b")
	wantOutgroup(t, newick, "A", "B, b")
	wantParts(t, newick, ")90:", "(C:1,D:1)80:2")
	wantOutgroup(t, succeed(t, fiveTaxa, "root", "-", "--midpoint"), "E")
}

func TestOutgroupThatIsNoCladeGetsAWarningAndTheNearestRoot(t *testing.T) {
	o := run("((A,B),(C,D),(E,(F,G)));", "root", "-", "--outgroup", "A,B,F")
	if o.status != done {
		t.Fatalf("%+v", o)
	}
	wantParts(t, o.stderr, "Warning", "not a clade", `"F"`)
	wantOutgroup(t, o.stdout, "A", "B")
}

func TestDrawWritesEachFigureAndPrintsNothing(t *testing.T) {
	base := filepath.Join(t.TempDir(), "tree")
	if out := succeed(t, fiveTaxa, "draw", "-", "--layout", "circular", "-o", base+".svg", "-o", base+".PDF", "-o", base+".png"); out != "" {
		t.Errorf("printed %q", out)
	}
	circular := contentOf(t, base+".svg")
	wantParts(t, circular, "<svg", "B, b")
	wantParts(t, contentOf(t, base+".PDF"), "%PDF")
	wantParts(t, contentOf(t, base+".png"), "\x89PNG")
	if succeed(t, fiveTaxa, "draw", "-", "-o", base+".svg"); contentOf(t, base+".svg") == circular {
		t.Error("the layout made no difference")
	}
}

const quartet = ">a\nAAC\n>b\nAAC\n>c\nCCC\n>d\nCCA\n"

func TestScoreGivesARowForEachTree(t *testing.T) {
	trees := filepath.Join(t.TempDir(), "rivals.nwk")
	succeed(t, "(a,b,(c,d));(a,c,(b,d));", "convert", "-", "-o", trees)
	args := []string{"score", "-", "--tree", trees, "--method", "parsimony"}
	wantParts(t, run(quartet, args...).stdout, "number\tparsimony_score\ttree\n1\t3\t(", "\n2\t5\t(")
	wantParts(t, run(quartet, append(args, "--json")...).stdout, `"results": [`, `"tree": "(`, `"parsimony_score": 3`, `"parsimony_score": 5`)
}

func TestParsimonyListsEveryEquallyShortTree(t *testing.T) {
	got := decode[inferJSON](t, run(">a\nAA\n>b\nAC\n>c\nCA\n>d\nCC\n", "infer", "-", "--method", "parsimony", "--search", "exact", "--json").stdout)
	if *got.ParsimonyScore != 3 || len(got.Trees) != 2 || got.Trees[0] != got.Tree {
		t.Errorf("%+v", got)
	}
}

func TestLikelihoodOfTheInferredTreeIsReproducedByScore(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ml.nwk")
	built := decode[inferJSON](t, succeed(t, "", "infer", primates, "--model", "hky+g4", "--search", "fast", "--json", "-o", path))
	scored := decode[scoreJSON](t, succeed(t, "", "score", primates, "--tree", path, "--model", built.FittedModel, "--fixed-lengths", "--json"))
	if built.Method != "ml" || math.Abs(*built.LogLikelihood-*scored.Results[0].LogLikelihood) > 0.01 {
		t.Errorf("%s gave %v, and score %v", built.Method, *built.LogLikelihood, *scored.Results[0].LogLikelihood)
	}
	if o := run("", "infer", primates, "--model", "HKY+Q"); o.status != badUsage {
		t.Errorf("a misspelt model gave %+v", o)
	}
}
