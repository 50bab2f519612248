package core

import (
	"context"

	"ramify/core/internal/analysis/ancestors"
	"ramify/core/seq"
	"ramify/core/tree"
)

// AncestorMethod is a way of reconstructing ancestors, spelled as on the command line.
type AncestorMethod = ancestors.Method

// The ways of reconstructing ancestors. The empty one means MarginalAncestors.
const (
	MarginalAncestors  = ancestors.Marginal
	JointAncestors     = ancestors.Joint
	ParsimonyAncestors = ancestors.Parsimony
)

// AncestorMethods lists the ways of reconstructing ancestors, the default first.
func AncestorMethods() []Choice { return ancestors.Methods() }

// AncestorOptions are the settings of [Reconstruct] that an Analysis does not hold.
type AncestorOptions struct {
	Method AncestorMethod
	// FixedLengths keeps the tree's branch lengths, which are otherwise fitted.
	FixedLengths bool
	// Resolve makes parsimony's sequences those of one shortest history, without ambiguity codes.
	Resolve bool
}

// Analysis returns the settings of a that Reconstruct uses, under the method that
// fits the tree. Its Check says whether Reconstruct would refuse them.
func (o AncestorOptions) Analysis(a Analysis) (Analysis, error) {
	_, used, err := ancestors.Fitting(o.Method, a.settings())
	return analysisOf(used), err
}

// Ancestors is the sequences of a tree's inner nodes. Goroutines may share it.
type Ancestors struct {
	Method AncestorMethod
	// Result holds the model, its fit and the warnings. Its Tree has a distinct name
	// for every inner node and no support values. Unless the analysis rooted it
	// anew, its nodes are numbered as those of the tree that was given.
	Result *Result
	// Alignment has a row for each inner node, under its name, in preorder.
	Alignment *seq.Alignment
	// Data is the alignment that they were inferred from.
	Data *seq.Alignment

	inner *ancestors.Ancestors
}

type (
	// SiteHistory is one site's states at the Nodes of the tree, and its Changes.
	SiteHistory = ancestors.SiteHistory
	// NodeState is what is known of one site at one node.
	NodeState = ancestors.NodeState
	// Change is a difference between the two ends of the branch above a Node.
	Change = ancestors.Change
)

// Sequence returns the residues of a node, which must not be changed. For an inner
// node under likelihood it also gives the marginal posterior probability of each.
func (a *Ancestors) Sequence(n tree.Node) (residues []byte, probabilities []float64) {
	return a.inner.Sequence(n)
}

// Site returns the history of a site, counted from 0.
func (a *Ancestors) Site(site int) SiteHistory { return a.inner.Site(site) }

// Reconstruct infers the sequences of the inner nodes of t, whose topology, root
// and polytomies are kept. Of the analysis it uses the model, the criterion, the
// partitions, parsimony's costs, the rooting and the threads. A reconstruction is
// whole or nothing: when ctx ends it returns ctx's error. progress is as for [Run].
func Reconstruct(ctx context.Context, data Data, t *tree.Tree, a Analysis, o AncestorOptions, progress func(Progress)) (*Ancestors, error) {
	found, err := ancestors.Reconstruct(ctx, data, t, a.settings(), ancestors.Options(o), progress)
	if err != nil {
		return nil, err
	}
	return &Ancestors{found.Method, resultOf(found.Result), found.Alignment, found.Data, found}, nil
}
