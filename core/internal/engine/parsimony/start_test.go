package parsimony

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/seq"
	"ramify/internal/testkit"
)

func TestStartGivesBinaryTreeWhoseBranchesSumToItsLength(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		table, rng := drawTable(t, 12, 400)
		got, err := New(table, false, nil).NewStarter(table.Weights).Start(context.Background(), rng, rng.IntN(4))
		if err != nil {
			t.Fatal(err)
		}
		if want := 2*len(table.Names) - 2; got.Len() != want {
			t.Fatalf("%d nodes, want %d", got.Len(), want)
		}
		if sum, want := sumOfBranches(got), naiveLength(New(table, false, nil), got); sum != want {
			t.Fatalf("branches sum to %d, the length is %d", sum, want)
		}
	})
}

func TestAUsedStarterGivesTheTreeOfANewOne(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		table, rng := drawTable(t, 12, 400)
		characters, radius := New(table, false, nil), rng.IntN(4)
		used := characters.NewStarter(table.Weights)
		for seed := range uint64(3) {
			got, err := used.Start(context.Background(), rand.New(rand.NewPCG(seed, 1)), radius)
			want, _ := characters.NewStarter(table.Weights).Start(context.Background(), rand.New(rand.NewPCG(seed, 1)), radius)
			if err != nil || !reflect.DeepEqual(got.Flat(), want.Flat()) {
				t.Fatalf("tree %d differs: %v", seed, err)
			}
		}
	})
}

func BenchmarkStart2000Taxa(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	table := evolve(rng, seq.DNA, "ACGT", 2000, 1250, 0.05)
	for b.Loop() {
		if _, err := New(table, false, nil).NewStarter(table.Weights).Start(b.Context(), rng, 5); err != nil {
			b.Fatal(err)
		}
	}
}
