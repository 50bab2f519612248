// Package toy is a whole analysis in one file. Tests add it to the list, to show that an
// analysis needs nothing more to get its command, its form, its view and its place in projects.
package toy

import (
	"bytes"
	"context"
	"fmt"
	"strconv"

	"ramify/internal/catalog"
)

type options struct {
	window  int
	residue string
}

var fields = catalog.Group[options]{
	catalog.WholeField(catalog.Setting{
		Key: "tally.window", Flag: "window", Usage: "count in windows of `N` sites", Label: "Window", Advice: "The number of sites in each window.",
		Noun: "the window", Default: catalog.Value{Whole: 100}, Least: 2, Most: 1000,
	}, func(o *options) *int { return &o.window }),
	catalog.WordField(catalog.Setting{
		Key: "tally.residue", Flag: "residue", Usage: "`WHAT` to count: gaps or unknown", Label: "Residue", Noun: "residue",
		Default: catalog.Value{Text: "gaps"}, Options: []catalog.Option{
			catalog.WordOption("gaps", "Gaps", "Counts each -."),
			catalog.WordOption("unknown", "Unknown", "Counts each ?."),
		},
	}, func(o *options) *string { return &o.residue }),
}

// Kind counts gaps along an alignment.
var Kind = &catalog.Kind{
	Key: "tally", Name: "Tally", Advice: "Counts gaps or unknown residues along an alignment.",
	Takes: catalog.Alignment, Settings: fields.Settings(), Run: run,
}

func run(ctx context.Context, in catalog.Input, v catalog.Values, progress func(catalog.Progress)) (*catalog.Outcome, error) {
	o, a := fields.Read(v), in.Alignment
	counted := map[string]byte{"gaps": '-', "unknown": '?'}[o.residue]
	table, series, total := catalog.Table{Title: "Windows", Headings: []string{"From site", "Count"}}, catalog.Series{Name: o.residue}, 0
	for first := 0; first < a.Sites(); first += o.window {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		count := 0
		for _, row := range a.Rows {
			count += bytes.Count(row[first:min(first+o.window, len(row))], []byte{counted})
		}
		total += count
		table.Rows = append(table.Rows, []string{strconv.Itoa(first + 1), strconv.Itoa(count)})
		series.X, series.Y = append(series.X, float64(first+1)), append(series.Y, float64(count))
		progress(catalog.Progress{Stage: "Counting", Fraction: float64(first) / float64(a.Sites())})
	}
	out := &catalog.Outcome{
		Sentences: []string{fmt.Sprintf("The count of %s is %d.", o.residue, total)},
		Tables:    []catalog.Table{table},
		Plots:     []catalog.Plot{{Title: "Along the alignment", XLabel: "Site", YLabel: "Count", Series: []catalog.Series{series}}},
	}
	out.Methods.Say("%s were counted in windows of %d sites", o.residue, o.window)
	return out, nil
}
