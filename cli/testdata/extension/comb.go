// Package comb is a whole method in one file. It joins the taxa in the order of their names.
package comb

import (
	"cmp"
	"context"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

type options struct{ tooth float64 }

var fields = catalog.Group[options]{
	catalog.RealField(catalog.Setting{
		Key: "comb.tooth", Flag: "tooth", Heading: "Comb", Usage: "give each branch the length `X`", Default: catalog.Value{Real: 1}, Most: 9,
	}, func(o *options) *float64 { return &o.tooth }),
}

// Method is the comb.
var Method = &analysis.Method{
	Kind: catalog.Kind{
		Key: "comb", Name: "Alphabetical comb", Advice: "Joins the taxa by name.", IsMethod: true, Takes: catalog.Alignment,
		Settings: slices.Concat(fields.Settings(), analysis.RunFields.Settings()),
	},
	Validate: func(catalog.Data, analysis.Settings) error { return nil },
	Start:    func(j *analysis.Job) analysis.Estimator { return run{j} },
}

type run struct{ *analysis.Job }

func (r run) Estimate(context.Context) error {
	var b tree.Builder
	branch := tree.Branch{Length: cmp.Or(fields.Read(r.Settings.Own).tooth, 1), HasLength: true}
	names := slices.Sorted(slices.Values(catalog.Taxa(r.Data)))
	root := b.Add(tree.None, "", tree.Branch{})
	fork := root
	for i, name := range names {
		if i > 1 && i < len(names)-1 {
			fork = b.Add(fork, "", branch)
		}
		b.Add(fork, name, branch)
	}
	r.Result.Tree = b.Tree(root, tree.Arbitrary)
	return nil
}
