package ancestors

import (
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/analysis/mp"
	"ramify/internal/catalog"
)

// Method is a way of reconstructing ancestors, spelled as on the command line.
type Method string

// The ways of reconstructing ancestors. The empty one means Marginal.
const (
	Marginal  Method = "marginal"
	Joint     Method = "joint"
	Parsimony Method = "parsimony"
)

// Methods lists the ways of reconstructing ancestors, the default first.
func Methods() (choices []catalog.Choice) {
	for _, o := range methodField.Options {
		choices = append(choices, catalog.Choice{Name: o.Value.Text, Advice: o.Advice})
	}
	return choices
}

// Options are the settings of [Reconstruct] that an Analysis does not hold.
type Options struct {
	Method Method
	// FixedLengths keeps the tree's branch lengths, which are otherwise fitted.
	FixedLengths bool
	// Resolve makes parsimony's sequences those of one shortest history, without ambiguity codes.
	Resolve bool
}

var methodField = catalog.WordField(catalog.Setting{
	Key: "reconstruction", Flag: "method", Usage: "the `METHOD`: one of those above", Label: "Method", Noun: "reconstruction",
	Default: catalog.Value{Text: string(Marginal)}, Options: []catalog.Option{
		catalog.WordOption(Marginal, "Marginal", "The likeliest sequence of each ancestor by itself, with a probability for each site."),
		catalog.WordOption(Joint, "Joint", "The likeliest history of all ancestors together. For counting changes."),
		catalog.WordOption(Parsimony, "Parsimony", "The states that need the fewest changes. Ties are kept as ambiguity codes."),
	},
}, func(o *Options) *Method { return &o.Method })

// Fields declares the options.
var Fields = catalog.Group[Options]{
	methodField,
	catalog.SwitchField(catalog.Setting{
		Key: "fixed_lengths", Flag: "fixed-lengths", Usage: "keep the tree's branch lengths",
		Label: "Keep the branch lengths", Advice: "Otherwise they are fitted again under the model.",
	}, func(o *Options) *bool { return &o.FixedLengths }),
	catalog.SwitchField(catalog.Setting{
		Key: "resolve", Flag: "resolve", Heading: "Parsimony", Usage: "print one shortest history, without ambiguity codes",
		Label: "Resolve ties", Advice: "Gives one shortest history, without ambiguity codes.",
	}, func(o *Options) *bool { return &o.Resolve }),
}

// Kind is the reconstruction of ancestors.
var Kind = &catalog.Kind{
	Key: "ancestors", Name: "Ancestors", Advice: "Infers the sequences of a tree's inner nodes.", Takes: catalog.Alignment | catalog.Tree,
	Settings: slices.Concat(Fields.Settings(), []*catalog.Setting{analysis.ModelField.Setting, ml.CriterionField.Setting, analysis.PartitionsField.Setting},
		mp.CostFields.Settings(), analysis.RunFields.Settings()),
}
