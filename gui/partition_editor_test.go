package gui

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/gui/internal/panel/partitions"
)

func TestTypedPartitionsAreCheckedAsTheyAreTyped(t *testing.T) {
	u := newUser(t)
	u.load(u.write("a.fasta", fourSequences))
	var applied []seq.Partition
	e := partitions.Edit(u, nil, func(p []seq.Partition) { applied = p })
	e.Rows[0].Ranges.SetText(`1-6\3`)
	for ranges, fault := range map[string]string{"2-9": "from 1 to 6", "4-5": "site 4 is in both", "two": `"two"`, " ": "type the sites"} {
		if e.Rows[1].Ranges.SetText(ranges); !e.Apply.Disabled() || !strings.Contains(strings.ToLower(e.Verdict.String()), fault) {
			t.Errorf("%q gives %q", ranges, e.Verdict)
		}
	}
	e.Rows[1].Ranges.SetText("2-3, 6")
	e.Rows[1].Model.SetText("HKY")
	if test.Tap(e.Apply); !reflect.DeepEqual(applied, []seq.Partition{{Name: "part1", Sites: []int{0, 3}}, {Name: "part2", Model: "HKY", Sites: []int{1, 2, 5}}}) {
		t.Errorf("applied %v: %s", applied, e.Verdict)
	}
}

func TestEverySetOfSitesIsReadAsItWasSpelled(t *testing.T) {
	file, err := format.Read("test", strings.NewReader(">A\nACGTACGT\n>B\nACGTACGT\n"))
	if err != nil {
		t.Fatal(err)
	}
	for set := 1; set < 1<<8; set++ {
		var sites []int
		for site := range 8 {
			if set>>site&1 == 1 {
				sites = append(sites, site)
			}
		}
		if got, err := format.ParseSites(format.SpellSites(sites), file.Alignment); err != nil || !slices.Equal(got, sites) {
			t.Fatalf("%v is spelled %q and read as %v, %v", sites, format.SpellSites(sites), got, err)
		}
	}
}
