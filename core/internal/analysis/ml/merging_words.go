package ml

import (
	"slices"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
	"ramify/internal/scheme"
)

var partitionFinder = catalog.Reference{
	Authors: "Lanfear R, Calcott B, Ho SYW, Guindon S", Year: "2012",
	Title:  "PartitionFinder: combined selection of partitioning schemes and substitution models for phylogenetic analyses",
	Source: "Mol. Biol. Evol.", Pages: "29:1695-1701",
}

// tellMerging says how the user's partitions became those of the analysis.
func tellMerging(a *analysis.Account, m *scheme.Merging) {
	if m.Stopped && !m.Merged() {
		a.Say("the merging of partitions was asked for, but the run was stopped before any were merged")
		return
	}
	a.Say("the %s that were given were compared for merging by a greedy search%s on a preliminary tree, under %s%s",
		phrase.Quantity(m.Before.Partitions, "partition"), a.CiteWork(partitionFinder), criterionWords(a), phrase.If(m.Stopped, ", until the search was stopped", ""))
	if !m.Merged() {
		a.Say("no merging improved the criterion")
		return
	}
	a.Say("merging them into %d lowered the criterion from %s to %s", m.After.Partitions, phrase.Fixed(m.Before.Score, 1), phrase.Fixed(m.After.Score, 1))
}

// mergingTable gives the scheme before and after, and the members of each partition whose name does not list them.
func mergingTable(m *scheme.Merging) catalog.Table {
	t := catalog.Table{Title: "Merging of partitions", Headings: []string{"Scheme", "Partitions", "ln L", "Parameters", m.Criterion}}
	row := func(name string, s scheme.Standing) []string {
		return []string{name, phrase.Whole(s.Partitions), phrase.Fixed(s.LogLikelihood, 2), phrase.Whole(s.Parameters), phrase.Fixed(s.Score, 1)}
	}
	t.Rows = [][]string{row("As given", m.Before), row(phrase.If(m.Stopped, "Merged until the stop", "Merged"), m.After)}
	t.Text = slices.Concat([]string{"Both schemes are on the preliminary tree."}, abridged(m))
	return t
}

// abridged has a sentence for each partition whose name does not list all its members.
func abridged(m *scheme.Merging) (sentences []string) {
	for k, p := range m.Partitions {
		if p.Name != strings.Join(m.Members[k], "+") {
			sentences = append(sentences, p.Name+" holds "+phrase.Series(m.Members[k])+".")
		}
	}
	return sentences
}
