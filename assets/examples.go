// Package assets holds the files that are built into the program.
package assets

import _ "embed" // for go:embed

//go:embed examples/primates.fasta
var primates []byte

// docs/guide/simulation.md gives the command that makes this one.
//
//go:embed examples/long-branches.fasta
var longBranches []byte

// scripts/example-genes makes this one.
//
//go:embed examples/genes.nex
var genes []byte

// Example is a data set that ships with Ramify.
type Example struct {
	Name    string
	Summary string
	Credit  string
	Content []byte // a file that package format reads
}

// Examples lists the examples. The first is the one to start with.
func Examples() []Example {
	return []Example{{
		Name:    "primates",
		Summary: "Mitochondrial DNA of 12 primates",
		Credit:  "Hayasaka, Gojobori and Horai (1988), Mol. Biol. Evol. 5:626-644",
		Content: primates,
	}, {
		Name:    "long-branches",
		Summary: "Long branches that mislead parsimony",
		Credit:  "Simulated, with Long_1 sister to Short_1. Try parsimony, then maximum likelihood.",
		Content: longBranches,
	}, {
		Name:    "six-genes",
		Summary: "Six genes that do not all agree",
		Credit:  "Simulated, with another history for genes 3 and 5. Try Compare genes, in the Compare tab.",
		Content: genes,
	}}
}
