package analysis

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/checkpoint"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/testkit"
)

// reflected is the rule by which checkpoints know their settings: each value that is not zero, after its path.
func reflected(path string, v reflect.Value) (all []string) {
	switch {
	case v.IsZero():
	case v.Kind() == reflect.Pointer:
		return reflected(path, v.Elem())
	case v.Kind() == reflect.Struct:
		for field, value := range v.Fields() {
			all = append(all, reflected(path+"."+field.Name, value)...)
		}
		slices.Sort(all)
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			all = append(all, reflected(nth(path, i), v.Index(i))...)
		}
	default:
		all = []string{fmt.Sprintf("%s=%q", path, fmt.Sprint(v))}
	}
	return all
}

func TestFilesAmongTheSettingsAreListedAsReflectionListsThem(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		var partitions []seq.Partition
		for i := range rapid.IntRange(1, 12).Draw(t, "partitions") {
			partitions = append(partitions, seq.Partition{
				Name: fmt.Sprint("gene", i), Model: rapid.SampledFrom([]string{"", "JC"}).Draw(t, "model"), Type: seq.DNA,
				Sites: rapid.SliceOfN(rapid.IntRange(0, 20), 1, 15).Draw(t, "sites"),
			})
		}
		var got lines
		if got.addPartitions("", partitions); !slices.Equal(got, reflected("", reflect.ValueOf(partitions))) {
			t.Fatalf("partitions are listed as %q", got)
		}
		constraint := testkit.Tree(t, rapid.IntRange(4, 12).Draw(t, "taxa")).WithSupport(tree.Bootstrap, func(n tree.Node) float64 { return float64(n % 3) })
		costs := &seq.CostMatrix{States: "01", Costs: [][]float64{{0, 1.5}, {1.5, 0}}}
		got = nil
		got.addValue(".Tree", catalog.Value{Trees: []*tree.Tree{constraint}})
		got.addValue(".Costs", catalog.Value{Costs: costs})
		want := slices.Concat(reflected(".Costs", reflect.ValueOf(costs)), reflected(".Tree", reflect.ValueOf(checkpoint.FromTree(constraint.Centred()))))
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("listed %q, want %q", got, want)
		}
	})
}
