package tree

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

// ConsensusRule says which splits a consensus tree shows.
type ConsensusRule string

// The rules.
const (
	// Strict keeps the splits that are in every tree.
	Strict ConsensusRule = "strict"
	// Majority keeps those in more than half.
	Majority ConsensusRule = "majority"
	// Extended adds to the majority, commonest first, each split that fits.
	Extended ConsensusRule = "extended"
)

// ConsensusOptions are the settings of [Consensus].
type ConsensusOptions struct {
	// Rule is Majority if empty.
	Rule ConsensusRule
	// Threshold is the least percentage of the trees that a split must be in,
	// or 0 for whatever the rule allows. For Majority it is 50 or more.
	Threshold float64
	// Rooted counts clades in place of splits, and gives a rooted tree in which each
	// of the two clades at the root has its own frequency.
	Rooted bool
}

// Check returns the reason why Consensus would refuse the options, or nil.
func (o ConsensusOptions) Check() error {
	switch rule := cmp.Or(o.Rule, Majority); {
	case rule != Strict && rule != Majority && rule != Extended:
		return fmt.Errorf("there is no consensus called %q. Choose strict, majority or extended", o.Rule)
	case !(o.Threshold >= 0 && o.Threshold <= 100):
		return fmt.Errorf("the threshold is %g. Give a percentage from 0 to 100", o.Threshold)
	case rule == Majority && o.Threshold > 0 && o.Threshold < 50:
		return fmt.Errorf("a threshold of %g%% is no majority. Give a percentage from 50 to 100, or choose the extended consensus", o.Threshold)
	}
	return nil
}

// Consensus returns the tree of the splits that the rule keeps, whatever the order
// of the trees. Unless the options say Rooted, it is unrooted and their roots play no
// part. Each split has its [Frequency] as support, and its mean length over the trees
// that give it one. Each tree counts by its [Tree.Weight]. Trees whose taxa differ
// are refused.
func Consensus(trees []*Tree, o ConsensusOptions) (*Tree, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	if len(trees) == 0 {
		return nil, errors.New("there are no trees to make a consensus of")
	}
	taxa := slices.Sorted(slices.Values(trees[0].Taxa(Root)))
	c := census{index: map[Split]Node{}, groups: []group{{size: int32(len(taxa)), parent: None}}}
	for i, t := range trees {
		if err := CheckSameTaxa(t.Taxa(Root), taxa, fmt.Sprintf("tree %d", i+1), "tree 1"); err != nil {
			return nil, err
		}
		switch {
		case !(t.Weight() >= 0) || math.IsInf(c.total+t.Weight(), 0):
			return nil, fmt.Errorf("tree %d has the weight %g. Give it a number of 0 or more, of ordinary size", i+1, t.Weight())
		case o.Rooted && t.rooting == Arbitrary:
			return nil, fmt.Errorf("tree %d is unrooted, so it has no clades to count. Root the trees, or make an unrooted consensus", i+1)
		case t.Weight() == 0:
		case o.Rooted:
			c.add(t.withRootTip().besideFirstTaxon())
		default:
			c.add(t.besideFirstTaxon())
		}
	}
	if c.total == 0 {
		return nil, errors.New("every tree has the weight 0, so none counts. Correct the weights, or remove them")
	}
	if o.Rooted {
		c.groups[0].size++
	}
	if len(taxa) < 3 {
		return nil, errors.New("a consensus needs trees of at least three taxa")
	}
	if o.Rule == Strict {
		o.Threshold = 100
	}
	// The margin is for weights and percentages that binary fractions do not hold exactly.
	margin := 1e-10 * c.total
	least := o.Threshold*c.total/100 - margin
	c.nestMajority(func(g *group) bool {
		return g.weight >= least && g.weight > c.total/2+margin && (o.Threshold < 100 || g.count == len(c.trees))
	})
	if o.Rule == Extended {
		c.extend(least)
	}
	return c.tree(o.Rooted), nil
}

// withRootTip returns the tree with a nameless tip at its root. That is its first
// taxon, so the side of each split without it is a clade.
func (t *Tree) withRootTip() *Tree {
	b, root := t.builder(), t.forkBelow(Root)
	b.Add(root, "", Branch{})
	return t.derive(b, root, Arbitrary)
}
