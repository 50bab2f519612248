package cli

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ramify/core/project"
	"ramify/internal/catalog"
)

type traitsJSON struct {
	Tree, Answer, Model string
	States              []string
	Changes             int
	LogLikelihood       *float64 `json:"log_likelihood"`
	Probabilities       map[string]map[string]float64
	Possible            map[string][]string
	Estimates           map[string]float64
	Transitions         []struct {
		From, To           string
		Count, Least, Most int
	}
	Warnings []string
}

const (
	twelveTips  = "(((t11:0.601,t8:0.911):0.792,((t4:0.38,t7:0.374):0.757,t12:0.171):0.561):0.238,(((t5:0.891,t2:0.203):0.337,(t9:0.209,t10:0.282):0.58):0.259,((t1:0.572,t3:0.42):0.174,t6:0.269):0.787):0.454);"
	twelveRows  = ",x,y t11,b,0.0335 t8,b,0.0509 t4,a,-0.3361 t7,a,-0.3963 t12,a,-0.2101 t5,c,0.0466 t2,a,-0.1646 t9,a,-0.0915 t10,a,-0.0107 t1,a,-0.0208 t3,a,-0.0478 t6,a,0.0132"
	sixInAClade = "(((a:1,b:1):1,c:2):1,((d:1,e:1):1,f:2):1);"
)

// traitsOf runs traits on a tree and on rows that are parted by spaces.
func traitsOf(t *testing.T, newick, rows, options string) outcome {
	t.Helper()
	table := scratchFile(t, "t.csv", strings.NewReplacer(" ", "\n", "~", " ").Replace(rows))
	return run(newick, slices.Concat([]string{"traits", "-", "--json", "--table", table}, strings.Fields(options))...)
}

// The figures are from ape 5.7: ace(x, tree, type = "discrete", model = MODEL), for the nodes 13, 15 and 20. Under ARD its pass
// from the root multiplies by the transition matrix from the wrong side, so only the root's probabilities are compared.
func TestTraitsEqualAce(t *testing.T) {
	for model, want := range map[string][]float64{
		"ER":  {-6.696031, 0.9547071, 0.03852638, 0.006766519, 0.07362648, 0.918599, 0.007774556, 0.9889827, 0.001177952, 0.009839353},
		"SYM": {-6.539707, 0.9514581, 0.04623209, 0.002309837, 0.06515789, 0.9348237, 1.841829e-05, 0.9881406, 7.653301e-05, 0.01178283},
		"ARD": {-5.73711, 0.4730198, 0, 0.5269802},
	} {
		o := decode[traitsJSON](t, traitsOf(t, twelveTips, twelveRows, "--column x --model "+model).stdout)
		got := []float64{*o.LogLikelihood}
		for _, node := range []string{"Node1", "Node3", "Node8"} {
			got = append(got, o.Probabilities[node]["a"], o.Probabilities[node]["b"], o.Probabilities[node]["c"])
		}
		if floats.Distance(got[:len(want)], want, math.Inf(1)) > 1e-5 || o.Model != model {
			t.Errorf("%s gives %v, want %v", model, got, want)
		}
	}
	// ace(y, tree, method = "REML")
	o := decode[traitsJSON](t, traitsOf(t, twelveTips, twelveRows, "--column Y").stdout)
	if got := []float64{o.Estimates["Node1"], o.Estimates["Node5"]}; floats.Distance(got, []float64{-0.09959664, -0.3349838}, math.Inf(1)) > 1e-5 {
		t.Errorf("the measurements are %v", got)
	}
}

func TestTraitsDoNotDependOnThreadsOrTheOrderOfRows(t *testing.T) {
	rows := strings.Fields(twelveRows)
	slices.Reverse(rows[1:])
	first, second := traitsOf(t, twelveTips, twelveRows, "--column x --model ard --threads 1"), traitsOf(t, twelveTips, strings.Join(rows, " "), "--column x --model ard --threads 3")
	if first.status != done || first.stdout != second.stdout {
		t.Errorf("%+v\n%+v", first, second)
	}
	if o := decode[traitsJSON](t, traitsOf(t, twelveTips, twelveRows, "--column x --model auto").stdout); o.Model != "ER" {
		t.Errorf("AIC chose %s", o.Model)
	}
}

func TestParsimonyCountsChangesOverAllShortestHistories(t *testing.T) {
	o := decode[traitsJSON](t, traitsOf(t, "(((a,b),c),((d,e),f));", "a,bat b,bat c,bat d,pig e,man f,pig", "--method parsimony").stdout)
	wantParts(t, o.Answer, "cannot tell", "bat or pig", "2 changes")
	if o.LogLikelihood != nil || !slices.Equal(o.Possible["Node4"], []string{"pig"}) || len(o.Transitions) != 3 {
		t.Fatalf("%+v", o)
	}
	for _, c := range o.Transitions {
		if sure := c.To == "man"; c.Most != 1 || (c.Least == 1) != sure {
			t.Errorf("%+v", c)
		}
	}
}

func TestTraitsSayHowEachOddCellAndBranchWasRead(t *testing.T) {
	for _, c := range []struct{ newick, rows, states, want string }{
		{sixInAClade, "id,host a,bat b,Bat c,bat d,pig e,NA z,pig", "bat pig", `"Bat" as "bat"|match no taxon of the tree: "z"|no row in t.csv: "f"|not known: "e". The table has "NA"`},
		{sixInAClade, "a,bat b,bat/pig c,bat~or~cat d,pig e,unknown f,A/H1", "A/H1 bat cat pig", `several states, without saying which: "bat or cat", "bat/pig"|not known: "e"`},
		{sixInAClade, "a,0 b,0 c,{01} d,1 e,1 f,2", "0 1 2", `"{01}"`},
		{sixInAClade, "a,1 b,1 c,2 d,3 e,3 f,3", "1 2 3", "names of states"},
		{"((a:0,b:0):1,c:-1,(d:1,e:1,f:1):1);", "a,x b,y c,x d,y e,y f,y", "x y", `no time for a change: "a", "b"|below zero|has no root`},
		{sixInAClade, "a,x b,y c,z d,x e,y f,z", "x y z", "Ever faster change"},
	} {
		o := decode[traitsJSON](t, traitsOf(t, c.newick, c.rows, "").stdout)
		if wantParts(t, strings.Join(o.Warnings, "\n"), strings.Split(c.want, "|")...); strings.Join(o.States, " ") != c.states {
			t.Errorf("%s has the states %q", c.rows, o.States)
		}
	}
	if o := decode[traitsJSON](t, traitsOf(t, sixInAClade, "a,x b,x c,x d,y e,y f,y", "").stdout); len(o.Warnings) > 0 || o.Changes != 1 {
		t.Errorf("a plain table gives %+v", o)
	}
}

func TestTraitsRefuseWithACauseAndARemedy(t *testing.T) {
	for _, c := range []struct{ newick, rows, options, want string }{
		{twelveTips, twelveRows, "", "--column one of them: x or y"},
		{twelveTips, twelveRows, "--column z", `no column called "z"`},
		{"((a,b),(c,d));", "a,x b,x c,y d,y", "", "Use parsimony: --method parsimony."},
		{sixInAClade, "a,x b,x c,x", "", "nothing to reconstruct"},
		{sixInAClade, "a,x b,y", "", "only 2 taxa"},
		{sixInAClade, "p,x q,y", "", "no cell names a taxon"},
		{sixInAClade, "a,x b,y c,y a,y", "", `"x" on line 1 and "y" on line 4`},
		{sixInAClade, "a,1.5 b,2.5 c,3.1 d,<4", "", `line 4: "<4" is not a plain number`},
		{sixInAClade, "a,p b,q c,r d,s e,t f,u", "", "no two taxa have the same"},
	} {
		if o := traitsOf(t, c.newick, c.rows, c.options); o.status == done || !strings.Contains(o.stderr, c.want) {
			t.Errorf("%s: %+v, want %q", c.rows, o, c.want)
		}
	}
}

func TestAReconstructionIsSavedInEveryFormAndItsReportRepeatsIt(t *testing.T) {
	writeFiles(t, map[string]string{"t.nwk": sixInAClade, "hosts.tsv": "id\thost\na\t=bat\nb\t=bat\nc\t=bat\nd\t<pig>\ne\t<pig>\nf\t=bat\n"})
	o := run("", strings.Fields("traits t.nwk --table hosts.tsv -o r.svg -o r.nex -o r.csv -o r.txt -o r.ramify -o r.html --plot changes.svg")...)
	wantParts(t, o.stdout, `Node1[&host="=bat",host.prob=`, `[&change="=bat to <pig>"]`)
	wantParts(t, o.stderr, "The host of the common ancestor")
	wantParts(t, contentOf(t, "r.svg"), "node-symbols", "&lt;pig&gt;")
	wantParts(t, contentOf(t, "changes.svg"), "=bat to &lt;pig&gt;")
	wantParts(t, contentOf(t, "r.nex"), "host.set.prob={")
	wantParts(t, contentOf(t, "r.csv"), "From,To,On the tree,Expected\n'=bat,<pig>,1,")
	wantParts(t, contentOf(t, "r-ancestors.csv"), "Node1,a and f,6,")
	wantParts(t, contentOf(t, "r.txt"), "What it assumes", "Changes between states")
	wantParts(t, contentOf(t, "r.html"), "node-symbols", "What it assumes", "Pagel M")
	if work := neverFails(project.ReadFile("r.ramify")); work.Results[work.Selected].Trees[0] != work.Findings(catalog.Key{})[0].Outcome.Trees[0] {
		t.Error("the project does not open on the finding's tree")
	}
	const command = "traits t-tree.nwk --table t-table.csv"
	wantParts(t, succeed(t, "", "report", "r.ramify", "--files", "."), "ramify "+command)
	if again := run("", strings.Fields(command)...); again.stdout != o.stdout {
		t.Errorf("the command gives %+v", again)
	}
}

func TestTraitsWarnOfStatesThatDifferOnlyInPunctuation(t *testing.T) {
	for rows, want := range map[string]bool{"a,Asia b,Asia. c,Asia d,Peru e,Peru f,Peru": true, "a,-1 b,-1 c,-1 d,1 e,1 f,1": false} {
		warnings := strings.Join(decode[traitsJSON](t, traitsOf(t, sixInAClade, rows, "").stdout).Warnings, " ")
		if strings.Contains(warnings, "case or punctuation") != want || want && !strings.Contains(warnings, `"Asia", "Asia."`) {
			t.Errorf("%s gives %q", rows, warnings)
		}
	}
}
