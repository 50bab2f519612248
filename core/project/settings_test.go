package project

import (
	"bytes"
	"maps"
	"os"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// everyValue gives each setting a value that is not zero.
func everyValue(settings []*catalog.Setting) (v catalog.Values) {
	trees := parse("(a,b,(c,d));\n(a,c,(b,d));").Trees
	for i, s := range settings {
		v = v.With(s, map[catalog.Type]catalog.Value{
			catalog.Switch: {On: true}, catalog.Whole: {Whole: i + 1}, catalog.Real: {Real: float64(i) + 0.1}, catalog.Seed: {Seed: 1<<63 + 1},
			catalog.Word: {Text: s.Flag}, catalog.Text: {Text: s.Flag}, catalog.Names: {Names: []string{"a", "b"}},
			catalog.OneTree: {Trees: trees[:1]}, catalog.Trees: {Trees: trees},
			catalog.Partitions: {Partitions: []seq.Partition{{Name: "gene", Sites: []int{0, 2}}}},
			catalog.Costs:      {Costs: &seq.CostMatrix{States: "01", Costs: [][]float64{{0, 2}, {2, 0}}}},
		}[s.Type])
	}
	return v
}

func TestEveryDeclaredSettingIsStored(t *testing.T) {
	want := everyValue(analyses.Settings())
	if len(want) != len(analyses.Settings()) {
		t.Fatal("two settings have one key, or a type has no value in this test")
	}
	got := must(decode(encode(t, &Project{Data: parse("(a,b,c);"), Settings: analyses.Analysis(want)})))
	wantEqual(t, analyses.Values(got.Settings), want)
}

// The sample has a value for every setting of release 0.1, so it stops opening if a key
// is renamed or changes its type. It is never to be written anew.
const settingsSample = "testdata/version1-settings.ramify"

func TestEverySettingOfVersion1OpensWhole(t *testing.T) {
	file := must(os.ReadFile(settingsSample))
	p := must(decode(file))
	if !maps.EqualFunc(unpack(encode(t, p)), unpack(file), bytes.Equal) {
		t.Error("the sample is not written as it was read")
	}
	want, question := settingsOfVersion1()
	wantEqual(t, p.Settings, want)
	wantEqual(t, p.Results[0].Question, &question)
}

func settingsOfVersion1() (core.Analysis, core.Question) {
	trees := parse("(a,b,(c,d));\n(a,c,(b,d));").Trees
	a := core.Analysis{
		Method: core.Parsimony, Model: "HKY", Search: core.Fast, Bootstrap: 100, Jackknife: 200, Parametric: 300, AutoStop: true, TBE: true,
		Compare: core.CompareGenes, Outgroup: []string{"a"}, Midpoint: true, Seed: 1<<63 + 1, Threads: 3,
		Likelihood: core.LikelihoodOptions{
			UFBoot: 1000, ALRT: 2000, Searches: 4, Criterion: core.AICc, Constraint: trees[0],
			Partitions: []seq.Partition{{Name: "gene", Model: "JC", Sites: []int{0, 2}}},
		},
		Distance: core.DistanceOptions{CompleteDeletion: true, PAM: true, NegativeLengths: core.ZeroNegative, OrdinaryME: true, TiedTrees: 5},
		Parsimony: core.ParsimonyOptions{
			GapsAsState: true, TransversionCost: 2.5, Ordered: true, Costs: &seq.CostMatrix{States: "01", Costs: [][]float64{{0, 2}, {2, 0}}},
			Swap: core.SPR, Starts: 6, NoRatchet: true, Exhaustive: true, MaxTrees: 7, Consensus: tree.Strict,
		},
		Puzzle: core.PuzzleOptions{Steps: 8},
		Bayes:  core.BayesOptions{Chains: 2, Heat: 0.25, MinESS: 400, MaxCycles: 9000},
	}
	return a, core.Question{Kind: core.TopologiesTest, Trees: trees, Taxa: []string{"a", "b"}, Replicates: 5000, Against: "GTR", Code: "2"}
}

func TestAnUnknownOrFaultySettingIsRefused(t *testing.T) {
	good := unpack(must(os.ReadFile(settingsSample)))
	for _, c := range []struct{ old, new, want string }{
		{`"tbe"`, `"dating"`, `newer Ramify (it holds "dating")`},
		{`"heat"`, `"clock"`, `newer Ramify (it holds "clock")`},
		{`"tbe":true`, `"bayes.heat":1`, `newer Ramify (it holds "bayes.heat")`},
		{`"against"`, `"foreground"`, `newer Ramify (it holds "foreground")`},
		{`"puzzle":{"steps":8}`, `"puzzle":8`, "not the JSON"},
		{`"heat":0.25`, `"heat":"hot"`, "not a number"},
		{`"states":"01"`, `"states":"012"`, "table of costs"},
	} {
		parts := maps.Clone(good)
		index := string(parts["project.json"])
		parts["project.json"] = []byte(strings.Replace(index, c.old, c.new, 1))
		if _, err := decode(repack(parts)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.new, err, c.want)
		}
	}
}
