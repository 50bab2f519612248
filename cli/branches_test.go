package cli

import (
	"reflect"
	"strings"
	"testing"
)

func TestInferTellsOfForcedAndEmptyBranchesAndWritesPolytomiesOnRequest(t *testing.T) {
	const cases = "../core/format/testdata/cases/more/"
	for flag, forks := range map[string]int{"--polytomies=false": 5, "--polytomies": 4} {
		o := run("", "infer", cases+"con.fa", "--model", "JC", "--search", "fast", "--constraint", cases+"con.nwk", "--json", flag)
		got := decode[struct {
			Tree string `json:"tree"`
			branchesJSON
		}](t, o.stdout)
		if strings.Count(got.Tree, "(") != forks || !reflect.DeepEqual(got.branchesJSON, branchesJSON{1, [][]string{{"a", "c"}}}) {
			t.Errorf("%s: got %+v", flag, got)
		}
	}
}

func TestEveryCommandOnTreesWritesPolytomiesOnRequest(t *testing.T) {
	const newick = "((A:1,B:1):0,C:1,(D:1,E:1):1);"
	for _, args := range [][]string{{"convert", "-", "--to", "newick"}, {"root", "-", "--outgroup", "E"}, {"consensus", "-"}} {
		if kept, collapsed := succeed(t, newick, args...), succeed(t, newick, append(args, "--polytomies")...); strings.Count(kept, "(") != strings.Count(collapsed, "(")+1 {
			t.Errorf("%s: got %s and %s", args[0], kept, collapsed)
		}
	}
}
