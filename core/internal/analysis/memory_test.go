package analysis

import (
	"reflect"
	"testing"

	"ramify/core/seq"
	"ramify/internal/catalog"
)

func TestRememberedPatternsAreThoseOfTheDataAndPartitions(t *testing.T) {
	halves := []seq.Partition{{Name: "a", Sites: []int{0, 1}, Model: "JC"}, {Name: "b", Sites: []int{2}}}
	for _, first := range []string{"AAAA", "ACGT"} {
		data := catalog.Data{Alignment: &seq.Alignment{Type: seq.DNA, Names: []string{"x", "y"}, Rows: [][]byte{[]byte(first), []byte("AACC")}}}
		for _, a := range []Settings{{}, {Model: "HKY"}, {Partitions: halves}, {Partitions: halves[1:]}} {
			if got, want := a.countedSize(data), NewJob(&Method{}, data, a, nil).size(); !reflect.DeepEqual(got, want) {
				t.Errorf("%s: %+v, not %+v", first, got, want)
			}
		}
	}
}
