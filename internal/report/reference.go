package report

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"ramify/internal/catalog"
)

// Reference is one entry of a reference list.
type Reference = catalog.Reference

// referenceTable has a work on each line, in the order of a reference list.
//
//go:embed references.txt
var referenceTable string

var references = sync.OnceValue(func() (all []Reference) {
	for line := range strings.Lines(referenceTable) {
		f := strings.Split(strings.TrimSpace(line), " | ")
		all = append(all, Reference{Authors: f[0], Year: f[1], Title: f[2], Source: f[3], Pages: f[4]})
	}
	return all
})

// referencesOf lists the works that a paragraph cites, by their authors and then their years.
func referencesOf(p catalog.Paragraph) []Reference {
	list := slices.DeleteFunc(slices.Clone(references()), func(r Reference) bool { return !slices.Contains(p.Cited, r.Label()) })
	order := func(r Reference) string { return strings.ToLower(r.Authors) + " " + r.Year }
	for _, work := range p.Works {
		if slices.ContainsFunc(list, func(r Reference) bool { return strings.EqualFold(r.Opening(), work.Opening()) }) {
			continue
		}
		at := slices.IndexFunc(list, func(r Reference) bool { return order(r) > order(work) })
		if at < 0 {
			at = len(list)
		}
		list = slices.Insert(list, at, work)
	}
	return list
}
