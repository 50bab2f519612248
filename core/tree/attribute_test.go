package tree_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ramify/core/tree"
)

// randomRooted returns a binary tree with a two-way root.
func randomRooted(random *rand.Rand, taxa int) *tree.Tree {
	var b tree.Builder
	var loose []tree.Node
	for i := range taxa {
		loose = append(loose, b.Add(tree.None, fmt.Sprint("t", i), tree.Branch{}))
	}
	for len(loose) > 1 {
		random.Shuffle(len(loose), func(i, j int) { loose[i], loose[j] = loose[j], loose[i] })
		fork := b.Add(tree.None, "", tree.Branch{})
		b.Attach(loose[0], fork, tree.Length(random.Float64()))
		b.Attach(loose[1], fork, tree.Length(random.Float64()))
		loose = append(loose[2:], fork)
	}
	return b.Tree(loose[0], tree.Given)
}

// meeting names a node by the splits that meet at it, which no root changes.
func meeting(t *tree.Tree, n tree.Node) tree.Value {
	splits := t.Splits()
	var names []string
	if n != tree.Root {
		names = append(names, fmt.Sprint(splits[n]))
	}
	for c := range t.Children(n) {
		names = append(names, fmt.Sprint(splits[c]))
	}
	slices.Sort(names)
	return tree.Text(strings.Join(names, " "))
}

func TestAttributesStayWithTheirSplitsAndNodesUnderEveryRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		plain := randomRooted(random, 9)
		start := plain.WithBranchAttribute("split", func(n tree.Node) tree.Value { return tree.Text(fmt.Sprint(plain.Splits()[n])) }).
			WithNodeAttribute("node", func(n tree.Node) tree.Value { return meeting(plain, n) }).WithAttribute(tree.WeightAttribute, tree.Number(3))
		midpoint, _ := start.RootAtMidpoint()
		all := []*tree.Tree{start.Unrooted(), start.Centred(), start.Ladderised(), start.WithoutSupport(), midpoint}
		for n := tree.Node(1); int(n) < start.Len(); n++ {
			onOutgroup, _, _ := start.RootOnOutgroup(start.Taxa(n))
			all = append(all, start.RootAbove(n), onOutgroup, start.RootAbove(n).RootAbove(n))
		}
		for i, got := range all {
			for n := range tree.Node(got.Len()) {
				if n != tree.Root && got.BranchAttributes(n).Get("split") != tree.Text(fmt.Sprint(got.Splits()[n])) {
					t.Fatalf("tree %d: the branch above %d has %v", i, n, got.BranchAttributes(n))
				}
				own := got.NodeAttributes(n).Get("node")
				if isNewRoot := n == tree.Root && got.Rooting() != tree.Arbitrary && own == nil; !isNewRoot && own != meeting(got, n) {
					t.Fatalf("tree %d: node %d has %v", i, n, own)
				}
			}
			if got.Weight() != 3 {
				t.Fatalf("tree %d has the weight %g", i, got.Weight())
			}
		}
	}
}

func TestRootedConsensusHasTheWeightedShareOfEachClade(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	clade := func(t *tree.Tree, n tree.Node) string { return fmt.Sprint(slices.Sorted(slices.Values(t.Taxa(n)))) }
	for range 200 {
		var trees, copies []*tree.Tree
		weights, total := map[string]float64{}, 0.0
		for range 4 {
			one, weight := randomRooted(random, 5), 1+random.IntN(9)
			trees = append(trees, one.WithAttribute(tree.WeightAttribute, tree.Number(float64(weight)/10)))
			copies, total = append(copies, slices.Repeat([]*tree.Tree{one}, weight)...), total+float64(weight)
			for n := tree.Node(1); int(n) < one.Len(); n++ {
				if !one.IsTip(n) {
					weights[clade(one, n)] += float64(weight)
				}
			}
		}
		got, err := tree.Consensus(trees, tree.ConsensusOptions{Rooted: true})
		if err != nil || got.TipCount(tree.Root) != 5 {
			t.Fatal(got, err)
		}
		for n := tree.Node(1); int(n) < got.Len(); n++ {
			if want := 100 * weights[clade(got, n)] / total; !got.IsTip(n) && (want <= 50 || max(got.Branch(n).Support[0]-want, want-got.Branch(n).Support[0]) > 0.0501) {
				t.Fatalf("%s has %v, and is in %g%%", clade(got, n), got.Branch(n).Support, want)
			}
			delete(weights, clade(got, n))
		}
		for name, weight := range weights {
			if 2*weight > total {
				t.Fatalf("%s is missing", name)
			}
		}
		for _, o := range []tree.ConsensusOptions{{}, {Rule: tree.Extended}, {Rule: tree.Strict}, {Rule: tree.Extended, Rooted: true}} {
			a, _ := tree.Consensus(trees, o)
			b, _ := tree.Consensus(copies, o)
			if c, err := tree.Compare(a, b); err != nil || c.RobinsonFoulds != 0 || c.BranchScore > 1e-12 {
				t.Fatalf("under %+v, weights and copies differ: %+v", o, c)
			}
		}
	}
}
