package cli

import (
	"cmp"
	"encoding/base64"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/report"
)

// awkwardNames would each break a command or a page that did not quote them.
var awkwardNames = []string{`O'Brien's "frog"`, "$HOME `id` a\\b!", "-rf, <b>&amp;", "猿 (x);*", "plain_one", "50% ~ #1"}

func neverFails[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// awkwardAlignment is the start of six primates, under awkward names, with each base spelled as in letters.
func awkwardAlignment(kind seq.Type, letters string) *seq.Alignment {
	whole := neverFails(format.ReadFile(primates)).Alignment
	a := &seq.Alignment{Type: kind, Names: awkwardNames}
	for i := range awkwardNames {
		a.Rows = append(a.Rows, []byte(strings.Map(func(r rune) rune {
			if i := strings.IndexRune("ACGT", r); i >= 0 {
				return rune(letters[i])
			}
			return r
		}, string(whole.Rows[2*i][:90]))))
	}
	copy(a.Rows[0][20:], "-----")
	copy(a.Rows[1][22:], "-----")
	return a
}

func siteRun(from, to, step int) (sites []int) {
	for site := from; site < to; site += step {
		sites = append(sites, site)
	}
	return sites
}

// repeatCase is a run as the window makes it. Its data are in a file unless they are pasted.
type repeatCase struct {
	data     string // "" for DNA
	pasted   bool
	leftOut  *project.Omission
	analysis core.Analysis
	mentions []string // in the methods
}

func repeatCases() map[string]repeatCase {
	type likelihood = core.LikelihoodOptions
	type parsimony = core.ParsimonyOptions
	type distance = core.DistanceOptions
	halves := []seq.Partition{{Name: "odd, = charset", Sites: siteRun(0, 80, 2)}, {Name: "2", Model: "K80{3}+G4{0.5}", Sites: siteRun(1, 80, 2)}}
	withAuto := []seq.Partition{{Name: "a", Model: "auto", Sites: siteRun(0, 40, 1)}, {Name: "b", Sites: siteRun(40, 70, 1)}}
	costs := &seq.CostMatrix{States: "ACGT-", Costs: [][]float64{{0, 2.5, 1, 2.5, 3}, {2.5, 0, 2.5, 1, 3}, {1, 2.5, 0, 2.5, 3}, {2.5, 1, 2.5, 0, 3}, {3, 3, 3, 3, 0}}}
	constraint := neverFails(format.Read("", strings.NewReader(`(('O''Brien''s "frog"',plain_one),'猿 (x);*','50% ~ #1');`))).Trees[0]
	trimmed := &project.Omission{Taxa: awkwardNames[2:3], Ranges: `1-9\2, 50`, Gappy: true, MaxGaps: 0.29}
	cases := map[string]repeatCase{
		"searches": {analysis: core.Analysis{Model: "JC", Search: core.Fast, Likelihood: likelihood{Searches: 2}},
			mentions: []string{"2 independent searches"}},
		"defaults": {analysis: core.Analysis{Likelihood: likelihood{UFBoot: 100, ALRT: 100}, Outgroup: awkwardNames[:1]},
			mentions: []string{"Bayesian information criterion", "ultrafast bootstrap (Minh et al. 2013; Hoang et al. 2018) with 100", "SH-like", "rooted on O'Brien", "seed was 0"}},
		"criterion": {analysis: core.Analysis{Search: core.Fast, Seed: 1<<64 - 1, Midpoint: true, Likelihood: likelihood{Criterion: core.AICc}},
			mentions: []string{"corrected Akaike", "midpoint", "the fast setting"}},
		"fixed model": {analysis: core.Analysis{Model: "HKY{2}+F{0.3,0.2,0.2,0.3}+I+R2", Search: core.Exact, Bootstrap: 3, TBE: true, Jackknife: 2, Parametric: 2, Likelihood: likelihood{Criterion: core.AIC}},
			mentions: []string{"given state frequencies", "braces were fixed", "Every tree", "transfer bootstrap", "jackknife", "simulated along the tree under the fitted model", "unrooted"}},
		"partitions of trimmed data": {leftOut: trimmed, analysis: core.Analysis{Model: "JC", Search: core.Fast, Bootstrap: 2, Likelihood: likelihood{Partitions: halves}},
			mentions: []string{"Of 6 taxa, 1 (-rf, <b>&amp;) was excluded", "more than 29%", "3 partitions", "within partitions", "5 sequences"}},
		"partitions of pasted, trimmed data": {pasted: true, leftOut: trimmed, analysis: core.Analysis{Model: "JC", Search: core.Fast, Likelihood: likelihood{Partitions: halves}}},
		"one automatic partition": {analysis: core.Analysis{Model: "JC", Search: core.Fast, Likelihood: likelihood{Partitions: withAuto}},
			mentions: []string{"For 1 partition (a), the model was chosen"}},
		"constraint":       {analysis: core.Analysis{Model: "K80", Search: core.Fast, Outgroup: awkwardNames[:4], Likelihood: likelihood{Constraint: constraint}}, mentions: []string{"constrained", "not monophyletic"}},
		"mixed":            {data: "mixed", pasted: true, analysis: core.Analysis{Model: "HKY", Search: core.Fast, Likelihood: likelihood{Criterion: core.AIC}}, mentions: []string{"90 nucleotide sites and 90 discrete characters", "Lewis 2001"}},
		"compared methods": {analysis: core.Analysis{Model: "JC", Search: core.Fast, Compare: core.CompareMethods}, mentions: []string{"Saitou and Nei 1987", "Fitch 1971"}},
		"compared genes":   {analysis: core.Analysis{Model: "JC", Search: core.Fast, Compare: core.CompareGenes, Likelihood: likelihood{Partitions: halves}}, mentions: []string{"Minh et al. 2020"}},
		"bayes": {analysis: core.Analysis{Method: core.Bayes, Model: "HKY", Bayes: core.BayesOptions{Chains: 2, Heat: 0.15, MinESS: 50, MaxCycles: 40}},
			mentions: []string{"estimated state frequencies", "2 Metropolis-coupled", "0.15", "did not meet"}},
		"puzzle": {data: "protein", analysis: core.Analysis{Method: core.Puzzle, Model: "WAG", Puzzle: core.PuzzleOptions{Steps: 20}}, mentions: []string{"20 puzzling steps", "Whelan and Goldman 2001", "amino-acid"}},
		"costs": {analysis: core.Analysis{Method: core.Parsimony, Parsimony: parsimony{Costs: costs, Swap: core.SPR, Starts: 3, NoRatchet: true, MaxTrees: 5}},
			mentions: []string{"step matrix", "an additional state", "3 random-addition starting trees and subtree pruning and regrafting (SPR)."}},
		"transversions": {analysis: core.Analysis{Method: core.Parsimony, Search: core.Exact, Bootstrap: 60, AutoStop: true, Parsimony: parsimony{TransversionCost: 2.5, GapsAsState: true}},
			mentions: []string{"2.5 times", "branch and bound (Hendy and Penny 1982) was completed", "Pattengale"}},
		"ordered": {data: "standard", pasted: true, analysis: core.Analysis{Method: core.Parsimony, Search: core.Exact, Parsimony: parsimony{Ordered: true, Exhaustive: true, Consensus: tree.Strict}},
			mentions: []string{"ordered", "exhaustive"}},
		"gamma distances": {analysis: core.Analysis{Method: "nj", Model: "TN93+G{0.5}", Bootstrap: 5, Distance: distance{CompleteDeletion: true, PAM: true, TiedTrees: 4, NegativeLengths: core.ZeroNegative}},
			mentions: []string{"Tamura–Nei correction", "shape 0.5", "complete deletion", "per 100 sites", "set to zero"}},
		"ordinary":       {analysis: core.Analysis{Method: "me", Model: "HKY", Search: core.Thorough, Distance: distance{OrdinaryME: true}}, mentions: []string{"Rzhetsky", "maximum likelihood under HKY{", "BIONJ"}},
		"trimmed matrix": {data: "matrix", leftOut: &project.Omission{Taxa: awkwardNames[:1]}, analysis: core.Analysis{Method: "additive"}, mentions: []string{"distances among 5 taxa"}},
		"pasted matrix":  {data: "matrix", pasted: true, analysis: core.Analysis{Method: "upgma", Outgroup: awkwardNames[1:2]}},
	}
	for _, m := range core.Methods() {
		if m.Method != core.ML && m.Method != core.Bayes && m.Method != "additive" {
			cases[m.Name] = repeatCase{analysis: core.Analysis{Method: m.Method, Seed: 3, Bootstrap: 2}}
		}
	}
	return cases
}

// dataFiles returns the cases' data by their kind.
func dataFiles() map[string]*format.File {
	dna, standard := awkwardAlignment(seq.DNA, "ACGT"), awkwardAlignment(seq.Standard, "0123")
	mixed, _, _ := seq.Join([]seq.Gene{{Name: "gene", Alignment: dna}, {Name: "bones", Alignment: standard}})
	matrix := seq.NewMatrix(awkwardNames)
	for i := range awkwardNames {
		for j := range i {
			matrix.Set(i, j, float64(i*i+3*i+j*j-3*j)/7)
		}
	}
	return map[string]*format.File{
		"": {Alignment: dna}, "standard": {Alignment: standard}, "protein": {Alignment: awkwardAlignment(seq.Protein, "LEFW")},
		"mixed": {Alignment: mixed}, "matrix": {Distances: matrix},
	}
}

// work runs the case in the present folder. As in the window, the root is put on afterwards.
func (c repeatCase) work(t *testing.T, f format.File) *project.Project {
	t.Helper()
	const name = "-my $data.nex"
	if !c.pasted {
		if err := os.WriteFile(name, []byte(nexusOf(t, &f)), 0o600); err != nil {
			t.Fatal(err)
		}
		f = *neverFails(format.ReadFile(name))
	}
	a, rest := c.analysis, f
	var omission *project.Omission
	if c.leftOut != nil {
		omission = new(*c.leftOut)
		if omission.Whole = &f; f.Alignment == nil {
			rest.Distances = neverFails(f.Distances.WithoutTaxa(omission.Taxa))
		} else {
			rest.Alignment = neverFails(f.Alignment.WithoutTaxa(omission.Taxa))
			omission.Sites = append(neverFails(format.ParseSites(omission.Ranges, f.Alignment)), rest.Alignment.GappySites(omission.MaxGaps)...)
			slices.Sort(omission.Sites)
			rest.Alignment = neverFails(rest.Alignment.WithoutSites(omission.Sites))
			a.Likelihood.Partitions = seq.PartitionsWithout(a.Likelihood.Partitions, omission.Sites)
		}
	}
	a.Outgroup, a.Midpoint = nil, false
	r, err := core.Run(t.Context(), core.Data{Alignment: rest.Alignment, Distances: rest.Distances}, a, nil)
	if err != nil {
		t.Fatal(err)
	}
	work := project.Of(name, &rest, r)
	work.Omission, work.Results[0].Root = omission, project.Root{Outgroup: c.analysis.Outgroup, Midpoint: c.analysis.Midpoint}
	return work
}

func nexusOf(t *testing.T, f *format.File) string {
	t.Helper()
	var text strings.Builder
	if err := format.Write(&text, f, format.NEXUS); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// shellWords has a real shell split a command, where there is one.
func shellWords(t *testing.T, c *report.Command) []string {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		return c.Args
	}
	out, err := exec.Command("sh", "-c", `printf '%s\0' `+c.String()).Output()
	if err != nil {
		t.Fatalf("the shell refuses %s: %v", c, err)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00")
}

// clades describes a rooted tree, with its lengths and supports, whatever the order of its branches.
func clades(t *tree.Tree) map[string]tree.Branch {
	all := map[string]tree.Branch{}
	for n := range tree.Node(t.Len()) {
		b := t.Branch(n)
		b.Length = float64(float32(b.Length))
		all[strings.Join(slices.Sorted(slices.Values(t.Taxa(n))), "|")] = b
	}
	return all
}

// settingsIn lists the fields of an analysis that are set.
func settingsIn(v reflect.Value, prefix string, visit func(name string, set bool)) {
	for field, value := range v.Fields() {
		if value.Kind() == reflect.Struct {
			settingsIn(value, field.Name+".", visit)
		} else if field.IsExported() {
			visit(prefix+field.Name, !value.IsZero())
		}
	}
}

// neverChangesTheResult lists the settings that a report's command has no need of.
var neverChangesTheResult = []string{"Threads", "Checkpoint"}

func TestReportsCommandGivesTheSameTree(t *testing.T) {
	files, repeated := dataFiles(), map[string]bool{}
	for name, c := range repeatCases() {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			work := c.work(t, *files[c.data])
			r := neverFails(report.New(work, "1.2.3"))
			for _, words := range append(c.mentions, "Ramify 1.2.3") {
				if !strings.Contains(r.Methods, words) {
					t.Errorf("the methods do not mention %q: %s", words, r.Methods)
				}
			}
			for _, cited := range regexp.MustCompile(`([\pL]+)(?: et al\.| and [\pL ]+)? (\d{4})[;)]`).FindAllStringSubmatch(r.Methods, -1) {
				if !regexp.MustCompile(`(?m)^` + cited[1] + ` .*\(` + cited[2] + `\)`).MatchString(r.ReferenceList()) {
					t.Errorf("%s is not among the references", cited[0])
				}
			}
			if err := saveCommandFiles(r.Command, "."); err != nil {
				t.Fatal(err)
			}
			o := run("", append(shellWords(t, r.Command)[1:], "-o", "again.ramify")...)
			if o.status != done || strings.Contains(o.stderr, "no effect") {
				t.Fatalf("%s: %s", r.Command, o.stderr)
			}
			again := neverFails(project.ReadFile("again.ramify")).Results[0].Outcome
			if want, got := clades(r.Tree), clades(again.Tree); !reflect.DeepEqual(got, want) || again.Model != work.Results[0].Outcome.Model {
				t.Errorf("%s gives\n%s under %s, and the report has\n%s", r.Command, o.stdout, again.Model, r.Newick)
			}
			// A setting counts as repeated if the command line ends up with the case's value.
			asked, got := reflect.ValueOf(c.analysis), reflect.ValueOf(again.Analysis)
			settingsIn(asked, "", func(name string, set bool) {
				a, b := asked, got
				for field := range strings.SplitSeq(name, ".") {
					a, b = a.FieldByName(field), b.FieldByName(field)
				}
				repeated[name] = repeated[name] || set && !b.IsZero() && (!a.Comparable() || a.Kind() == reflect.Pointer || a.Equal(b))
			})
		})
	}
	settingsIn(reflect.ValueOf(core.Analysis{}), "", func(name string, _ bool) {
		if !repeated[name] && !slices.Contains(neverChangesTheResult, name) {
			t.Errorf("no report's command repeats %s. Give it a flag, write that in internal/report, and add a case here", name)
		}
	})
}

func TestPageKeepsNamesAsTextAndHoldsItsFiles(t *testing.T) {
	data := nexusOf(t, dataFiles()[""])
	t.Chdir(t.TempDir())
	if o := run(data, "infer", "-", "--method", "nj", "--exclude-sites", "1-5", "--outgroup", awkwardNames[2], "-o", "run.html", "-o", "run.ramify"); o.status != done {
		t.Fatal(o.stderr)
	}
	text := succeed(t, "", "report", "run.ramify", "-o", "saved.html", "--files", "files")
	page := string(neverFails(os.ReadFile("run.html")))
	if page != string(neverFails(os.ReadFile("saved.html"))) {
		t.Error("the saved project gives another page than the run did")
	}
	if strings.Contains(page, "<b>") || !strings.Contains(page, "<svg") || regexp.MustCompile(`(?:src|href)="[^d#]`).MatchString(page) {
		t.Error("a name has become markup, or the page needs another file")
	}
	if methods := regexp.MustCompile(`<p id="methods">(.*)</p>`).FindStringSubmatch(page)[1]; !strings.Contains(text, html.UnescapeString(methods)+"\n") ||
		!strings.Contains(methods, "Of 90 sites, 5 were excluded (1-5)") {
		t.Errorf("the page says %s", methods)
	}
	link := regexp.MustCompile(`download="(.*?)" href="data:.*?,(.*?)"`).FindStringSubmatch(page)
	embedded := string(neverFails(base64.StdEncoding.DecodeString(html.UnescapeString(link[2]))))
	if embedded != string(neverFails(os.ReadFile(filepath.Join("files", link[1])))) || !strings.Contains(embedded, "NCHAR=85") {
		t.Errorf("the page holds %s", embedded)
	}
}

func TestReportTellsOfRepairsAndItsCommandAcceptsThem(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("faulty.fasta", []byte(">a\nACGTACGTAA\n>a\nACGTACGTTA\n>b\nACGAAC@TTA\n>c\nTCGAACGTTA\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	first := run("", "infer", "faulty.fasta", "--repair", "--method", "nj", "-o", "run.ramify")
	r := neverFails(report.New(neverFails(project.ReadFile("run.ramify")), ""))
	if !strings.Contains(r.Methods, "repeated names were numbered and unrecognised characters were treated as missing") {
		t.Error(r.Methods)
	}
	if again := run("", r.Command.Args[1:]...); again.status != done || again.stdout != first.stdout {
		t.Errorf("%s: %s", r.Command, cmp.Or(again.stdout, again.stderr))
	}
	for mentions, args := range map[string][]string{
		"not a project": {"faulty.fasta"}, "no result 2": {"run.ramify", "--result", "2"}, ".html or .txt": {"run.ramify", "-o", "run.pdf"},
	} {
		if o := run("", append([]string{"report"}, args...)...); o.status == done || !strings.Contains(o.stderr, mentions) {
			t.Errorf("%q: %s", args, o.stderr)
		}
	}
}
