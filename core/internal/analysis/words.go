package analysis

import (
	"cmp"
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Words is how a method tells of itself in a methods paragraph. All of it is optional.
type Words struct {
	// Inference says how the tree was built. Without it, the paragraph gives the method's name and citation.
	Inference func(*Account)
	// Replicate says how the tree of each replicate was built.
	Replicate func(*Account)
	// Stop says what a stop cut short, in place of the usual sentence.
	Stop string
	// Deterministic is true if the seed has no part in the tree, but only in its replicates.
	Deterministic bool
	// StatesLength is true if the sentences of its fit give the length of the tree.
	StatesLength bool
}

// Account is the methods paragraph of one result, as it is written. It says what the
// result shows was done, which after a stop is less than the settings asked for.
type Account struct {
	*catalog.Paragraph
	*Result
	catalog.Occasion
}

// StartReport describes the result, and opens the account that fills in the description's Methods.
func (r *Result) StartReport(on catalog.Occasion) (catalog.TreeOutcome, *Account) {
	words := r.Method.Words
	o := catalog.TreeOutcome{
		Outcome: r.Describe(), IsRandom: !words.Deterministic || len(r.Samples) > 0, StatesLength: words.StatesLength && len(r.Fits) > 0,
	}
	return o, &Account{&o.Methods, r, on}
}

// Label gives the method's citation as a sentence cites it, such as "Saitou and Nei 1987".
func (m *Method) Label() string {
	label, _, _ := strings.Cut(m.Citation, ")")
	return strings.Replace(label, "(", "", 1)
}

// Inferred says that the tree was built by the method, under the given name.
func (a *Account) Inferred(name string) {
	a.Say("the phylogeny was inferred by %s%s in %s", name, a.Cite(a.Method.Label()), a.Program)
}

// TellInference says how the tree was built.
func (a *Account) TellInference() {
	m := a.Method
	if m.Words.Inference != nil {
		m.Words.Inference(a)
		return
	}
	// The citation is given whole, since the report's list may lack the work.
	a.Say("the phylogeny was inferred by the method “%s”%s in %s", cmp.Or(m.Name, a.Settings.Method), phrase.If(m.Citation != "", " ["+m.Citation+"]", ""), a.Program)
}

// TellStop says what was lost, if the run was stopped.
func (a *Account) TellStop() {
	switch {
	case !a.Stopped:
	case a.Method.Words.Stop != "":
		a.Say("%s", a.Method.Words.Stop)
	case a.SearchEnded():
		a.Say("the run was stopped before its end")
	default:
		a.Say("the run was stopped before its end, and the tree is the best found until then")
	}
}

// SearchEnded is false if a stop may have cut short the building of the tree itself.
func (a *Account) SearchEnded() bool {
	return !a.Stopped || slices.ContainsFunc(a.Samples, func(s Sample) bool { return s.Kind != UltrafastBootstrap && s.Kind != Puzzling })
}

// Effort is that of the search, with the default resolved.
func (a *Account) Effort() Effort { return cmp.Or(a.Settings.Search, Standard) }

// The moves of a tree search, as a sentence calls them.
const (
	NNIWords = "nearest-neighbour interchange (NNI)"
	SPRWords = "subtree pruning and regrafting (SPR)"
	TBRWords = "tree bisection and reconnection (TBR)"
)

// What is said of a file's assumptions that a method does not apply.
const (
	OrderingUnused = "the ordering of characters was not used"
	WeightsUnused  = "the weights of characters were not used"
)

// Assumptions returns what the file says of the characters that were analysed.
func (a *Account) Assumptions() seq.Assumptions {
	if a.Data.Alignment == nil {
		return seq.Assumptions{}
	}
	return a.Data.Alignment.Assumptions
}

// SayOfOrdering adds a sentence if the file orders some characters.
func (a *Account) SayOfOrdering(sentence string) {
	if a.Assumptions().Ordered != nil {
		a.Say("%s", sentence)
	}
}

// SayOfWeights adds a sentence if the file weights some characters.
func (a *Account) SayOfWeights(sentence string) {
	if a.Assumptions().Weights != nil {
		a.Say("%s", sentence)
	}
}
