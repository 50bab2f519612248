package cli

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ramify/core/format"
	"ramify/core/tree"
)

const assuming = casesFolder + "/more/assume.nex"

// parsimonyOf returns the score of the shortest tree, and the other taxa of the smallest group that holds Bb.
func parsimonyOf(t *testing.T, stdin string, args ...string) (score float64, sisters string) {
	t.Helper()
	o := run(stdin, slices.Concat([]string{"infer"}, args, []string{"--method", "parsimony", "--search", "exact", "--outgroup", "Cc", "--json"})...)
	result := decode[struct {
		Tree  string
		Score float64 `json:"parsimony_score"`
	}](t, o.stdout)
	f, err := format.Read("tree", strings.NewReader(result.Tree))
	if err != nil {
		t.Fatal(err, o.stderr)
	}
	built := f.Trees[0]
	for n := range tree.Node(built.Len()) {
		if built.Name(n) == "Bb" {
			sisters = strings.Join(slices.DeleteFunc(built.Taxa(built.Parent(n)), func(name string) bool { return name == "Bb" }), ",")
		}
	}
	return result.Score, sisters
}

// With them, sites 6 to 8 take 3 × 1, 1 and 2 steps. Without, the five others take
// one each, and those three take two each on the tree that joins Aa and Bb, but for site 8's three.
func TestAssumptionsHoldThroughConvertAndProjectsUnlessIgnored(t *testing.T) {
	saved := filepath.Join(t.TempDir(), "work.ramify")
	run("", "infer", assuming, "--method", "parsimony", "-o", saved)
	converted := run("", "convert", saved, "--to", "nexus").stdout
	for _, from := range []struct{ stdin, path string }{{"", assuming}, {"", saved}, {converted, "-"}} {
		if score, sisters := parsimonyOf(t, from.stdin, from.path); score != 6 || sisters != "Dd" {
			t.Errorf("%s: %g steps, Bb beside %s", from.path, score, sisters)
		}
		if score, sisters := parsimonyOf(t, from.stdin, from.path, "--ignore-assumptions"); score != 12 || sisters != "Aa" {
			t.Errorf("%s, ignored: %g steps, Bb beside %s", from.path, score, sisters)
		}
	}
}

func TestAssumptionsAreToldEverywhere(t *testing.T) {
	wantParts(t, run("", "info", assuming).stdout, "Excluded sites", "1-5", `"Ee"`, "Ordered characters", "Sites of weight 3")
	info := decode[infoJSON](t, run("", "info", assuming, "--json").stdout)
	if s := info.Assumptions; info.Sites != 8 || !slices.Equal(s.Excluded, []int{1, 2, 3, 4, 5}) || !slices.Equal(s.Ordered, []int{8}) || s.Weights[5] != 3 {
		t.Errorf("%+v", s)
	}
	page := filepath.Join(t.TempDir(), "report.html")
	o := run("", "infer", assuming, "--method", "parsimony", "--json", "-o", page)
	wantParts(t, o.stderr, "5 sites excluded", "--ignore-assumptions")
	wantParts(t, o.stdout, "5 sites excluded")
	wantParts(t, contentOf(t, page), "1 (Ee) was excluded, as the data file specifies", "(1-5, as the data file specifies)", "1 character (8) as ordered", "(6) a weight of 3")

	run("", "infer", assuming, "--method", "parsimony", "--ignore-assumptions", "-o", page)
	wantParts(t, contentOf(t, page), "were not applied", "assume.nex --ignore-assumptions")
	wantParts(t, run("", "convert", assuming, "--to", "fasta").stderr, "no place for the file's exclusions")
}

func TestTheFilesOutgroupRootsTheTreeUnlessAnotherRootIsChosen(t *testing.T) {
	data := run("", "convert", primates, "--to", "nexus").stdout + "begin mrbayes; outgroup Pongo; end;"
	for flags, want := range map[string]bool{"": true, "--midpoint": false, "--outgroup Pan": false, "--ignore-assumptions": false} {
		f, err := format.Read("tree", strings.NewReader(run(data, strings.Fields("infer - --method nj "+flags)...).stdout))
		if err != nil {
			t.Fatal(err)
		}
		var basal []string
		for n := range f.Trees[0].Children(tree.Root) {
			basal = append(basal, f.Trees[0].Name(n))
		}
		if got := len(basal) == 2 && slices.Contains(basal, "Pongo"); got != want {
			t.Errorf("%q: the root's children are %q", flags, basal)
		}
	}
}

func TestACheckpointMadeWithoutTheAssumptionsSaysHowToResume(t *testing.T) {
	args := []string{"infer", assuming, "--method", "parsimony", "--checkpoint", filepath.Join(t.TempDir(), "run")}
	first := run("", append(args, "--ignore-assumptions")...)
	if o := run("", args...); o.status != failed || !strings.Contains(o.stderr, "To go on with it, add --ignore-assumptions") {
		t.Errorf("%+v", o)
	}
	if again := run("", append(args, "--ignore-assumptions")...); again.stdout != first.stdout || !strings.Contains(again.stderr, "Resuming") {
		t.Errorf("%+v", again)
	}
}
