package scheme

import (
	"fmt"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// Merging is the outcome of choosing which partitions share a model.
type Merging struct {
	// Criterion is "BIC", "AIC" or "AICc".
	Criterion string
	// Before and After are on the preliminary tree, with the best model for each partition.
	Before, After Standing
	// Partitions are those that the analysis went on with, each with its model.
	// Their sites are numbered among those that were analysed.
	Partitions []seq.Partition
	// Members names, for each of those, the user's partitions that it holds.
	Members [][]string
	// Stopped is true if the search for the scheme did not finish.
	Stopped bool
}

// Standing is how well a scheme suits the data. A lower Score of the criterion is better.
type Standing struct {
	Partitions, Parameters int
	LogLikelihood, Score   float64
}

// JoinedName returns the name of a partition that holds these.
func JoinedName(members []string) string {
	const longest, named = 12, 3
	if len(members) > longest {
		return fmt.Sprintf("%s+%d_more", strings.Join(members[:named], "+"), len(members)-named)
	}
	return strings.Join(members, "+")
}

// Merged reports whether any partitions were merged.
func (m *Merging) Merged() bool { return m.After.Partitions < m.Before.Partitions }

// String sums the merging up in a sentence, without its full stop.
func (m *Merging) String() string {
	before, stopped := phrase.Count(m.Before.Partitions, "partition"), phrase.If(m.Stopped, " before the search was stopped", "")
	switch {
	case m.Stopped && !m.Merged():
		return fmt.Sprintf("Stopped before any of the %s were merged", before)
	case !m.Merged():
		return fmt.Sprintf("No merging of the %s lowered the %s of %.1f", before, m.Criterion, m.Before.Score)
	}
	return fmt.Sprintf("Merged %s into %d%s, which lowered the %s from %.1f to %.1f",
		before, m.After.Partitions, stopped, m.Criterion, m.Before.Score, m.After.Score)
}
