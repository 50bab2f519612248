package project

import (
	"bytes"
	"context"
	"maps"
	"os"
	"strings"
	"testing"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/testkit/toy"
)

// withFindings has two results of an analysis that is not in the list. The second is of other data.
func withFindings() *Project {
	p, other := &Project{Data: primates(4, 250)}, parse(">a\nA--T\n>b\nAC-T\n")
	for _, f := range []*format.File{p.Data, other} {
		in := catalog.Input{Data: catalog.Data{Alignment: f.Alignment}}
		o := must(toy.Kind.Do(context.Background(), in, nil, nil))
		o.Methods.Say("it is a count%s", o.Methods.CiteWork(catalog.Reference{Authors: "Saitou N, Nei M", Year: "1987"}))
		p.findings = append(p.findings, catalog.Finding{Outcome: o})
	}
	p.findings[1].Data = other
	return p
}

func TestFindingsOpenWithoutTheirAnalysis(t *testing.T) {
	want := withFindings()
	got := must(decode(encode(t, want)))
	wantEqual(t, got, want)
	wantEqual(t, got.findings[1].Outcome.Sentences, []string{"The count of gaps is 3."})
	if got.findings[0].Data != nil || got.findings[1].Data == nil {
		t.Error("only the second finding should have data of its own")
	}
}

func TestASnapshotKeepsItsFindingsWhenTheOwnerDropsThem(t *testing.T) {
	p := withFindings()
	kept := p.snapshot()
	clear(p.findings)
	if wantEqual(t, kept, withFindings()); kept.findings[1].Data == nil {
		t.Error("a finding has lost its data")
	}
}

func TestFindingsAreRecovered(t *testing.T) {
	folder, want := t.TempDir(), withFindings()
	first, second := newRecovery(t, folder), newRecovery(t, folder)
	first.keepNow(want)
	first.keepNow(want)
	first.die()
	left := second.Abandoned()[0]
	got := must(second.Take(left))
	wantEqual(t, got, want)
	wantEqual(t, left.Finished, 2)
}

func TestADamagedFindingIsRefused(t *testing.T) {
	good := unpack(encode(t, withFindings()))
	for _, c := range []struct{ old, new, want string }{
		{`"kind":"tally",`, ``, "which analysis"},
		{`"rows":[[`, `"rows":[["more",`, "do not match its headings"},
		{`"x":[`, `"x":[0,`, "an x and a y"},
		{`Nei M`, `Nei`, "surname or initials"},
		{`"whole":100`, `"whole":1.5`, "not the JSON"},
		{`"whole":100`, `"date":100`, `newer Ramify (it holds "date")`},
		{`"findings":[`, `"findings":[{},`, "has no outcome"},
	} {
		parts := maps.Clone(good)
		for name, content := range parts {
			parts[name] = []byte(strings.Replace(string(content), c.old, c.new, 1))
		}
		if _, err := decode(repack(parts)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.old, err, c.want)
		}
	}
}

// The sample is never to be written anew.
const findingsSample = "testdata/version1-findings.ramify"

func TestAssumptionsAndFindingsOfVersion1OpenWhole(t *testing.T) {
	file := must(os.ReadFile(findingsSample))
	p := must(decode(file))
	if !maps.EqualFunc(unpack(encode(t, p)), unpack(file), bytes.Equal) {
		t.Error("the sample is not written as it was read")
	}
	wantEqual(t, p.Data.Alignment.Assumptions, seq.Assumptions{
		Excluded: []int{0}, Deleted: []string{"d"}, Weights: []float64{1, 2, 1, 0.5}, Ordered: []int{1}, Outgroup: []string{"a"},
	})
	wantEqual(t, p.Omission.IgnoresAssumptions, true)
	o := p.findings[0].Outcome
	wantEqual(t, o.Values, catalog.Values{"tally.window": {Whole: 100}, "tally.residue": {Text: "gaps"}})
	wantEqual(t, o.Tables[0].Rows, [][]string{{"1", "3"}})
	wantEqual(t, o.Plots[0].Series[0].Y, []float64{3})
	wantEqual(t, []string{o.Methods.Works[0].Label(), string(p.findings[0].Data.Alignment.Rows[0])}, []string{"Saitou and Nei 1987", "A--T"})
}
