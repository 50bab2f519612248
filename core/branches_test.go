package core_test

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/branch"
)

func awkwardCase(t *testing.T, name string) *format.File {
	t.Helper()
	return fileOf(t, storedText(t, "format/testdata/cases/more/"+name))
}

func TestUnderAConstraintNoKindOfSupportGoesToForcedOrEmptyBranches(t *testing.T) {
	data := core.Data{Alignment: awkwardCase(t, "con.fa").Alignment}
	for _, tbe := range []bool{false, true} {
		a := core.Analysis{Model: "JC", Search: core.Fast, Bootstrap: 30, Jackknife: 10, Parametric: 10, TBE: tbe,
			Likelihood: core.LikelihoodOptions{UFBoot: 100, ALRT: 100, Constraint: awkwardCase(t, "con.nwk").Trees[0]}}
		r := mustRun(t, data, a)
		forced, _ := splitSupport(r.Tree, "a", "c")
		empty, _ := splitSupport(r.Tree, "a", "b", "c")
		sound, _ := splitSupport(r.Tree, "e", "f", "g")
		if forced != nil || !slices.Equal(empty, make([]float64, 5)) || slices.Min(sound) < 90 ||
			!reflect.DeepEqual(branch.ForcedGroups(r.Tree), [][]string{{"a", "c"}}) {
			t.Errorf("got %s", format.NewickString(r.Tree))
		}
		if !warnsOf(r.Warnings, "forced 1 inner branch") || !warnsOf(r.Warnings, "1 inner branch of no length") {
			t.Errorf("got %q", r.Warnings)
		}
		for _, s := range r.Samples {
			for _, replicate := range s.Trees {
				_, held := splitSupport(replicate, "a", "c")
				if _, arbitrary := splitSupport(replicate, "a", "b", "c"); !held || arbitrary && s.Kind == core.UltrafastBootstrap {
					t.Fatalf("a %s replicate is %s", s.Kind, format.NewickString(replicate))
				}
			}
		}
		wantSameResult(t, newCrew(t, data, a).result(), r)
	}
}

func TestIdenticalSequencesFormOneGroupAndNoneWithinIt(t *testing.T) {
	data := primateSlice(t, []int{0, 1, 8, 11, 2, 2, 2, 2}, 0, 400)
	copies := []string{"w", "x", "y", "z"}
	copy(data.Alignment.Names[4:], copies)
	for _, method := range []core.Method{core.ML, core.Parsimony, "nj", "bionj", "upgma", "me", "fitch-margoliash"} {
		r := mustRun(t, data, core.Analysis{Method: method, Model: "JC", Search: core.Fast, Bootstrap: 20, TBE: true})
		if support, _ := splitSupport(r.Tree, copies...); !slices.Equal(support, []float64{100}) {
			t.Errorf("%s: got %s", method, format.NewickString(r.Tree))
		}
		for i, tr := range append([]*tree.Tree{r.Tree}, r.Samples[0].Trees...) {
			for n := range tr.InnerBranches() {
				inside := len(slices.DeleteFunc(tr.Taxa(n), func(name string) bool { return !slices.Contains(copies, name) }))
				if inside%len(copies) != 0 && (i > 0 || tr.Branch(n).Support[0] != 0 || !branch.NoLength(tr)[n]) {
					t.Errorf("%s: tree %d divides the copies: %s", method, i, format.NewickString(tr))
				}
			}
		}
	}
}

func TestOneSubstitutionInAGenomeMakesAGroup(t *testing.T) {
	rows := make([]string, 7)
	for i := range rows {
		row := bytes.Repeat([]byte("ACGT"), 7500)
		if row[4*i] = 'G'; i < 2 {
			row[400] = 'T'
		}
		rows[i] = string(row)
	}
	for _, method := range []core.Method{core.ML, core.Parsimony, "nj"} {
		r := mustRun(t, lettered(seq.DNA, rows...), core.Analysis{Method: method, Model: "JC", Search: core.Fast, Bootstrap: 100})
		// One site is in 1 - 1/e of the replicates, which is 63% with a standard error of 5.
		collapsed := branch.Polytomies(r.Tree)
		if support, _ := splitSupport(collapsed, "A", "B"); len(slices.Collect(collapsed.InnerBranches())) != 1 || support == nil || offBy(support[0], 63.2, 15) {
			t.Errorf("%s: got %s", method, format.NewickString(r.Tree))
		}
	}
}

func TestAReversedGorillaIsNamedInTheFileAndByEveryMethod(t *testing.T) {
	data := primateData(t)
	var aligned, unaligned strings.Builder
	for i, name := range data.Alignment.Names {
		row := string(data.Alignment.Rows[i])
		if name == "Gorilla" {
			turned := []byte(strings.NewReplacer("A", "T", "C", "G", "G", "C", "T", "A").Replace(row))
			slices.Reverse(turned)
			row = string(turned)
		}
		aligned.WriteString(">" + name + "\n" + row + "\n")
		unaligned.WriteString(">" + name + "\n" + strings.ReplaceAll(row, "-", "") + "\n")
	}
	file := fileOf(t, aligned.String())
	_, err := format.Read("unaligned", strings.NewReader(unaligned.String()))
	faulty, ok := errors.AsType[*format.RepairableError](err)
	if !ok || !warnsOf(faulty.Repaired.Warnings, `sequence "Gorilla" fits`, "reversed") || !warnsOf(file.Warnings, `sequence "Gorilla" fits`, "reversed") {
		t.Errorf("got %v and %q", err, file.Warnings)
	}
	for _, a := range []core.Analysis{
		{Model: "JC", Search: core.Fast}, {Method: core.Parsimony}, {Method: "nj"}, {Method: "nj", Model: "p"}, {Method: "upgma"},
	} {
		if r := mustRun(t, core.Data{Alignment: file.Alignment}, a); !warnsOf(r.Warnings, `branch to "Gorilla"`) {
			t.Errorf("%s: got %q", r.Caption(), r.Warnings)
		}
		if r := mustRun(t, data, a); warnsOf(r.Warnings, "branch to") {
			t.Errorf("%s, on sound data: got %q", r.Caption(), r.Warnings)
		}
	}
}

func TestTaxaThatTheDataCannotPlaceAreNamed(t *testing.T) {
	for name, want := range map[string][]string{
		"disjoint.fa": {"is unknown", `("t00", "t01", "t02", "t03"; "t04", "t05", "t06", "t07")`},
		"empty.fa":    {`"empty"`, "placed arbitrarily"},
	} {
		file := awkwardCase(t, name)
		for _, method := range []core.Method{core.ML, core.Parsimony, "nj"} {
			if r := mustRun(t, core.Data{Alignment: file.Alignment}, core.Analysis{Method: method, Model: "JC", Search: core.Fast}); !warnsOf(r.Warnings, want...) {
				t.Errorf("%s by %s: got %q", name, method, r.Warnings)
			}
		}
	}
}
