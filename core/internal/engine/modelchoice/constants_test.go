package modelchoice

import (
	"slices"
	"testing"

	"ramify/core/internal/engine/pattern"
)

func TestTheCensusOfSitesIsThatCountedByHand(t *testing.T) {
	// The columns are constant, constant with a gap, varied only by R, of two states
	// (twice), of three states, and empty.
	table := pattern.New(read(t, ">a\nAAAAAA-\n>b\nA-RCCC-\n>c\nAAACCG?\n").Alignment, nil)
	var got Census
	got.Add(table)
	if want := (Census{Constant: 2, Incomplete: 1, Doubtful: 1, Variable: 3, Biallelic: 3}); got != want || got.Sites() != 6 {
		t.Errorf("got %+v, want %+v", got, want)
	}
	byPattern, bySite := CouldBeConstant(table), []bool{}
	for _, p := range table.Site {
		bySite = append(bySite, byPattern[p])
	}
	if !slices.Equal(bySite, []bool{true, true, true, false, false, false, true}) {
		t.Errorf("the sites that could be constant are %v", bySite)
	}
}
