package analysis

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// WithLengthsOf gives t the lengths of fitted, which is t unrooted. Branches that make
// the same split, as those at a root do, share its length as they did before, or equally.
func WithLengthsOf(t, fitted *tree.Tree) *tree.Tree {
	type share struct{ fitted, given, branches float64 }
	shares, splits := map[tree.Split]*share{}, t.Splits()
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		if shares[splits[n]] == nil {
			shares[splits[n]] = &share{}
		}
		shares[splits[n]].given += max(t.Branch(n).Length, 0)
		shares[splits[n]].branches++
	}
	for n, split := range fitted.Splits() {
		if s := shares[split]; s != nil {
			s.fitted += fitted.Branch(tree.Node(n)).Length
		}
	}
	return t.WithLengths(func(n tree.Node) float64 {
		s := shares[splits[n]]
		if s.given == 0 {
			return s.fitted / s.branches
		}
		return s.fitted * max(t.Branch(n).Length, 0) / s.given
	})
}

// CheckLengths refuses a tree whose lengths cannot be used as they are.
func CheckLengths(t *tree.Tree) error {
	if taxa := WithoutLength(t); taxa != nil {
		return fmt.Errorf("the branch to %s has no length, or a negative one, so the lengths cannot be kept fixed. Let them be fitted", phrase.Names(taxa))
	}
	return nil
}

// WithoutLength returns the taxa below the first branch that has no finite length of zero or more, or nil.
func WithoutLength(t *tree.Tree) []string {
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		if b := t.Branch(n); !b.HasLength || !(b.Length >= 0) || math.IsInf(b.Length, 0) {
			return t.Taxa(n)
		}
	}
	return nil
}

// scorer is an estimator that can also judge a given tree.
type scorer interface {
	// Score fills in the job's result for t, whose taxa are the data's.
	Score(ctx context.Context, t *tree.Tree, fixedLengths bool) error
}

// Score judges each tree by a method whose settings have been checked, without changing
// its topology. Branch lengths are fitted unless fixedLengths is set.
func Score(ctx context.Context, m *Method, data catalog.Data, trees []*tree.Tree, a Settings, fixedLengths bool) ([]*Result, error) {
	for i, t := range trees {
		if err := SameTaxa(catalog.Taxa(data), t); err != nil {
			return nil, fmt.Errorf("tree %d: %w", i+1, err)
		}
	}
	j := NewJob(m, data, a, nil)
	s, ok := m.Start(j).(scorer)
	if !ok {
		return nil, catalog.SettingErrorf("%s gives no score to a tree. Choose ml or parsimony", strings.ToLower(m.Name))
	}
	general := j.Result.Warnings
	results := make([]*Result, len(trees))
	for i, t := range trees {
		j.NextResult(general)
		if err := s.Score(ctx, t, fixedLengths); err != nil {
			return nil, fmt.Errorf("tree %d: %w", i+1, err)
		}
		results[i] = j.Result
	}
	return results, nil
}

// SameTaxa names the taxa that are not in both the data and the tree.
func SameTaxa(names []string, t *tree.Tree) error {
	return tree.CheckSameTaxa(t.Taxa(tree.Root), names, "the tree", "the alignment")
}

// Difference returns the names of a that are not in b.
func Difference(a, b []string) []string {
	b = slices.Sorted(slices.Values(b))
	return slices.DeleteFunc(slices.Clone(a), func(name string) bool {
		_, found := slices.BinarySearch(b, name)
		return found
	})
}
