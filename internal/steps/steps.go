// Package steps describes the steps of an algorithm as they are shown: package
// core fills them in from its engines, and the window draws them.
package steps

import (
	"ramify/core/tree"
)

// The numbers of taxa that can be stepped through.
const (
	FewestTaxa = 3
	MostTaxa   = 16
)

// Algorithm is one that can be stepped through.
type Algorithm int

// The algorithms.
const (
	UPGMA Algorithm = iota
	NJ
	Fitch
	Sankoff
	Pruning
)

// BySite reports whether the algorithm works on one site of a given tree, and not on distances.
func (a Algorithm) BySite() bool { return a >= Fitch }

// Request is what to step through.
type Request struct {
	Algorithm Algorithm
	// Taxa is nil for all.
	Taxa []string
	// Tree is that of the algorithms which need one, or nil for the neighbour-joining tree.
	Tree *tree.Tree
	// FitLengths makes pruning fit the tree's branch lengths, as it does if they or the tree are missing.
	FitLengths bool
	// Models is nil, or stands in for the analysis's with one for each part, as a fit lists them.
	Models []string
	// Rates is nil, or goes with Models that have all their values, and gives the rate of each part.
	Rates []float64
}

// Lesson is an algorithm on some data.
type Lesson struct {
	// Steps is quick. An algorithm on distances ignores the site, which counts from 0.
	Steps func(site int) []Step
	// FirstSite is a good one to begin with.
	FirstSite int
	Warnings  []string
}

// Step is one picture of an algorithm at work.
type Step struct {
	Sentence   string
	Arithmetic []string // lines
	// Tree is the same in all steps. Nodes says how much of it there is so far.
	Tree    *tree.Tree
	ToScale bool
	Nodes   []Node
	Tables  []Table
	// Result is the number that the step arrives at, if it has one.
	Result float64
}

// Mark is how a cell or a node stands out.
type Mark uint8

// The marks.
const (
	Plain   Mark = iota
	Derived      // of another kind than the plain cells, as Q is beside distances
	Used         // the step reads it
	Found        // the step computes or picks it
)

// Node is one node of the tree at one step.
type Node struct {
	// Badge stands on an inner node, or before a tip's name.
	Badge string
	Mark  Mark
	// Joined is true if its branch is there. Note stands over that, and Bold stresses it.
	Joined, Bold bool
	Note         string
}

// Table is a matrix with its headings.
type Table struct {
	Title         string
	Rows, Columns []string
	Cells         [][]Cell
}

// Cell is one number. Its Text is empty if it has none.
type Cell struct {
	Text  string
	Value float64
	Mark  Mark
}
