package core_test

import (
	"testing"

	"ramify/core"
	"ramify/core/seq"
)

func TestGenesAreComparedThoughTheirSetsOverlapOthers(t *testing.T) {
	data := primateSlice(t, []int{0, 1, 2, 4, 8}, 0, 200)
	sets := []seq.Partition{{Name: "first"}, {Name: "second"}, {Name: "thirds"}}
	for site := range 200 {
		sets[site/100].Sites = append(sets[site/100].Sites, site)
		if site%3 == 2 {
			sets[2].Sites = append(sets[2].Sites, site)
		}
	}
	data.Alignment.Partitions = sets
	a := core.Analysis{Model: "JC", Search: core.Fast, Compare: core.CompareGenes}
	r := mustRun(t, data, a)
	if len(r.Compared) != 2 || !warnsOf(r.Warnings, "thirds") {
		t.Errorf("%d genes were compared, with %q", len(r.Compared), r.Warnings)
	}
	wantSameResult(t, newCrew(t, data, a).result(), r)
}
