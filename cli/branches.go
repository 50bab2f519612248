package cli

import (
	"github.com/spf13/cobra"

	"ramify/core/tree"
	"ramify/internal/branch"
)

// polytomyFlag says whether trees are written without their branches of no length.
type polytomyFlag bool

func (f *polytomyFlag) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar((*bool)(f), "polytomies", false, "write inner branches of no length as polytomies")
}

// one returns a tree as it is to be written.
func (f polytomyFlag) one(t *tree.Tree) *tree.Tree {
	if f {
		return branch.Polytomies(t)
	}
	return t
}

// all returns trees as they are to be written.
func (f polytomyFlag) all(trees []*tree.Tree) (written []*tree.Tree) {
	for _, t := range trees {
		written = append(written, f.one(t))
	}
	return written
}

// branchesJSON tells of the branches that are no evidence of a group.
type branchesJSON struct {
	NoLength int `json:"branches_of_no_length"`
	// Forced holds the taxa on the smaller side of each branch that a constraint demanded.
	Forced [][]string `json:"forced,omitempty"`
}

func branchesOf(t *tree.Tree) branchesJSON {
	return branchesJSON{branch.CountNoLength(t), branch.ForcedGroups(t)}
}
