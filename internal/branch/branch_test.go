package branch_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/testkit"
)

func parsed(t *testing.T, newick string) *tree.Tree {
	t.Helper()
	file, err := format.Read("test", strings.NewReader(newick))
	if err != nil {
		t.Fatal(err)
	}
	return file.Trees[0]
}

func TestATreeFromAFileLosesOnlyItsBranchesOfNoLength(t *testing.T) {
	for why, c := range map[string]struct{ in, want string }{
		"zero":             {"((a:1,b:1)83:0,c:1,(d:1,e:0)90:1);", "(a:1,b:1,c:1,(d:1,e:0)90:1);"},
		"negative":         {"((a:1,b:1):-0.1,c:1,d:1);", "(a:1,b:1,c:1,d:1);"},
		"IQ-TREE's floor":  {"((a:0.1,b:0.1):0.0000010000,c:0.1,d:0.1);", "(a:0.1,b:0.1,c:0.1,d:0.1);"},
		"across the root":  {"((a:1,b:1):0,(c:1,d:1):0);", "(a:1,b:1,c:1,d:1);"},
		"half of a branch": {"((a:1,b:1):0,(c:1,d:1):1);", ""},
		"no lengths":       {"((a,b),c,d);", ""},
		"all zero":         {"((a:0,b:0):0,c:0,d:0);", ""},
		"a virus's genome": {
			"((a:3.345e-07,b:3.3e-05):3.345e-07,c:6.7e-05,(d:3.3e-05,e:0.0001):3.3e-05);",
			"(a:3.345e-07,b:3.3e-05,c:6.7e-05,(d:3.3e-05,e:0.0001):3.3e-05);",
		},
		"one SNP of a bacterium":     {"((a:2e-05,b:3e-05):2.27e-07,c:1e-05,d:4e-05);", ""},
		"a few SNPs on every branch": {"((a:2e-07,b:8e-07):2e-07,c:1e-06,d:4e-06);", ""},
	} {
		if c.want == "" {
			c.want = c.in
		}
		if got := format.NewickString(branch.Polytomies(parsed(t, c.in))); got != c.want {
			t.Errorf("%s: got %s, want %s", why, got, c.want)
		}
	}
}

func TestOneSubstitutionIsALength(t *testing.T) {
	in := parsed(t, "((a:1e-4,b:1e-4)60:3.3e-05,c:1e-4,(d:1e-4,e:1e-4)70:2e-06);")
	for why, c := range map[string]struct {
		branch.Judge
		none int
	}{
		"a genome":       {branch.Judge{Sites: 30_000, Varying: 16}, 1},
		"its SNPs alone": {branch.Judge{Sites: 16, Varying: 16}, 1},
		"a longer one":   {branch.Judge{Sites: 500_000, Varying: 270}, 0},
		"exact lengths":  {branch.Judge{}, 0},
	} {
		marked := c.Mark(in)
		if got := branch.CountNoLength(marked); got != c.none || marked.Branch(1).Support[0] != 60 {
			t.Errorf("%s: %d of no length in %s", why, got, format.NewickString(marked))
		}
	}
}

func TestMarksStayWithTheirSplitsUnderEveryRoot(t *testing.T) {
	judge := branch.Judge{Sites: 100, Constraint: parsed(t, "((a,b),c,d);")}
	marked := judge.Mark(parsed(t, "((a:1,b:1)100:1e-5,c:1,((d:1,e:1)83:1e-5,f:1)90:1);"))
	if got, want := format.NewickString(marked), "((a:1,b:1):1e-05,c:1,((d:1,e:1)0:1e-05,f:1)90:1);"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	for _, outgroup := range []string{"a", "c", "e", "a b", "d e", "d e f"} {
		rooted, _, err := marked.RootOnOutgroup(strings.Fields(outgroup))
		if err != nil {
			t.Fatal(err)
		}
		left := slices.Collect(branch.Polytomies(rooted).InnerBranches())
		if groups := branch.ForcedGroups(rooted); !reflect.DeepEqual(groups, [][]string{{"a", "b"}}) || branch.CountNoLength(rooted) != 1 || len(left) != 2 {
			t.Errorf("on %s: forced %v, and %d branches are left", outgroup, groups, len(left))
		}
	}
}

func TestForcedBranchesAreThoseThatDivideTheConstraintsTaxaAsItDoes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		taxa := rapid.IntRange(4, 9).Draw(t, "taxa")
		whole, constraint := testkit.Tree(t, taxa), testkit.Tree(t, rapid.IntRange(4, taxa).Draw(t, "named"))
		named := slices.Sorted(slices.Values(constraint.Taxa(tree.Root)))
		division := func(t *tree.Tree, n tree.Node) (sides []bool) {
			for _, name := range named {
				sides = append(sides, slices.Contains(t.Taxa(n), name) == slices.Contains(t.Taxa(n), named[0]))
			}
			return sides
		}
		marked := branch.Judge{Constraint: constraint}.Mark(whole)
		for n := range whole.InnerBranches() {
			want := false
			for m := range constraint.InnerBranches() {
				want = want || slices.Equal(division(whole, n), division(constraint, m))
			}
			if branch.Forced(marked, n) != want {
				t.Fatalf("%v under %s: forced should be %v", whole.Taxa(n), format.NewickString(constraint), want)
			}
		}
	})
}

func TestFarLongerBranchesAreNamedAndOutgroupsAreNot(t *testing.T) {
	scale := branch.Scale{Substitution: 0.001, Saturated: func(taxa []string) bool { return taxa[0] == "junk" }}
	for why, c := range map[string]struct{ newick, outgroup, want string }{
		"a tip":                  {"((a:0.01,b:0.02):0.01,c:0.3,(d:0.02,e:0.01):0.01);", "", "c"},
		"a group":                {"((a:0.01,b:0.02):0.3,c:0.01,(d:0.02,e:0.01):0.01);", "", "a b"},
		"two tips":               {"((a:0.4,b:0.02):0.01,c:0.3,(d:0.02,e:0.01):0.01);", "", "a; c"},
		"divided by the root":    {"(c:0.1,((a:0.01,b:0.02):0.01,(d:0.02,e:0.01):0.01):0.1);", "", "c"},
		"an ordinary outgroup":   {"((a:0.01,b:0.02):0.01,c:0.12,(d:0.02,e:0.01):0.01);", "", ""},
		"a named outgroup":       {"((a:0.01,b:0.02):0.01,c:0.3,(d:0.02,e:0.01):0.01);", "c", ""},
		"a saturated outgroup":   {"((a:0.1,b:0.2):0.1,junk:0.9,(d:0.2,e:0.1):0.1);", "junk", "junk"},
		"a distant relative":     {"((a:0.1,b:0.2):0.1,c:0.9,(d:0.2,e:0.1):0.1);", "", ""},
		"all long":               {"((a:1,b:2):1,c:3,(d:2,e:1):1);", "", ""},
		"near-identical samples": {"((a:0,b:0):0,c:0.005,(d:0,e:0):0);", "", ""},
	} {
		long, _ := branch.FarLonger(parsed(t, c.newick), scale, strings.Fields(c.outgroup))
		var got []string
		for _, b := range long {
			got = append(got, strings.Join(b.Taxa, " "))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %q, want %q", why, got, c.want)
		}
	}
}
