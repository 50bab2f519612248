package format

import (
	"slices"

	"ramify/core/tree"
	"ramify/internal/phrase"
	"ramify/internal/treeset"
)

// NewickKeeps says what Newick holds besides names, lengths and support.
type NewickKeeps string

// The choices. The zero value is plain Newick too.
const (
	KeepNone  NewickKeeps = "none"
	KeepMarks NewickKeeps = "marks" // PAML's #1 and HyPhy's {Foreground}
	KeepAll   NewickKeeps = "all"   // attributes and weights, in comments
)

// Newick returns the tree in Newick, with what k keeps.
func (k NewickKeeps) Newick(t *tree.Tree) string {
	switch k {
	case KeepAll:
		return annotatedNewick(t)
	case KeepMarks:
		return markedNewick(t)
	default:
		return NewickString(t)
	}
}

// Losses says, in sentences, what of the trees is left out of Newick that keeps k.
func (k NewickKeeps) Losses(trees []*tree.Tree) (losses []string) {
	if k == KeepAll {
		return nil
	}
	names := treeset.AnnotationNames(trees...)
	if at := slices.Index(names, markKey); at >= 0 && k == KeepMarks {
		names = slices.Delete(names, at, at+1)
		if slices.ContainsFunc(trees, hasInnerLabels) {
			losses = append(losses, "Support values and the names of clades are left out of a tree with marks, since PAML would misread them.")
		}
	}
	if len(names) > 0 {
		losses = append(losses, "Plain Newick leaves out the annotations "+phrase.Names(names)+". NEXUS keeps them, and so does Newick with annotations.")
	}
	if treeset.Weighted(trees) {
		losses = append(losses, "Plain Newick leaves out the trees' weights, so all would count alike. NEXUS keeps them, and so does Newick with annotations.")
	}
	return losses
}

func hasInnerLabels(t *tree.Tree) bool {
	for n := range tree.Node(t.Len()) {
		if !t.IsTip(n) && (t.Name(n) != "" || len(t.Branch(n).Support) > 0) {
			return true
		}
	}
	return false
}

// treeLosses says what Newick leaves out of the file's trees, or what other programs will not read of them in NEXUS.
func (f *File) treeLosses(as Format) (losses []string) {
	if as == Newick {
		return f.newick.Losses(f.Trees)
	}
	if as != NEXUS {
		return nil
	}
	var polytomy, negative, hidden bool
	for _, t := range f.Trees {
		for n := range tree.Node(t.Len()) {
			children, branch := 0, t.Branch(n)
			for range t.Children(n) {
				children++
			}
			unrootedTop := n == tree.Root && t.Rooting() == tree.Arbitrary && children == 3
			polytomy = polytomy || children != 0 && children != 2 && !unrootedTop
			negative = negative || branch.Length < 0
			hidden = hidden || len(branch.Support) > 0 && !branch.HasLength
		}
	}
	if polytomy {
		losses = append(losses, "MrBayes reads only fully resolved trees, so it will refuse this file. Other programs read it.")
	} else if negative {
		losses = append(losses, "MrBayes reads no negative branch length, so it will refuse this file. Other programs read it.")
	}
	if hidden {
		losses = append(losses, "FigTree will not show the support of branches that have no length. It does in Newick, and in NEXUS for FigTree.")
	}
	return losses
}
