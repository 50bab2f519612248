package document

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/gui/internal/wording"
	"ramify/internal/catalog"
	"ramify/internal/dataset"
	"ramify/internal/phrase"
	"ramify/internal/report"
	"ramify/internal/styling"
	"ramify/internal/treeset"
)

// InSubstitutions reports whether the branch lengths suit a model, as far as their unit is known.
func (r *Result) InSubstitutions() bool { return r.Unit == "" || r.Unit == "substitutions per site" }

// Genes returns the results of the single genes behind a species tree.
func (r *Result) Genes() []core.Compared {
	if r.Outcome == nil || r.Outcome.Analysis.Compare != core.CompareGenes {
		return nil
	}
	return r.Outcome.Compared
}

// Witnesses returns the trees among which a branch has rivals, or nil, and what to call them.
func (r *Result) Witnesses() (trees iter.Seq[*tree.Tree], noun string) {
	switch {
	case r.Outcome != nil && r.Outcome.Bayes != nil:
		return r.Outcome.Bayes.Trees(), "samples"
	case len(r.Replicates()) > 0:
		return slices.Values(r.Replicates()), "replicates"
	case len(r.Alternatives()) > 1:
		return slices.Values(r.Alternatives()), "trees"
	}
	return nil, ""
}

// HasCheckpoint reports whether its pending run can go on from a file.
func (r *Result) HasCheckpoint() bool { return r.Pending != nil && r.Pending.Checkpoint != "" }

// Result is the trees of one run, finished or not, or of the open file, or a consensus.
type Result struct {
	Title    string
	Data     *dataset.Snapshot // that it was made from
	Trees    []*tree.Tree      // as built or read; empty until a run has its first
	Index    int               // of the one on show
	Root     Rooting
	Running  bool
	Outcome  *core.Result // nil unless a run has ended
	Exported bool
	Pending  *core.Analysis // of a run that is going, or that a crash or a save has interrupted
	Look     look

	kinds   []styling.SupportKind // see supportKinds
	kindsOf *tree.Tree
	facts   string // see Facts
	factsOf *core.Result

	inherited []string // warnings of its settings, which its run is to have

	Sampling  *core.Sampling  // of Bayesian inference, while it runs
	Ancestors *Reconstruction // nil unless they have been asked for

	Caption, Unit string // for the figure
	Source        string // of a consensus, such as "of 12 trees"
	summarised    bool   // the first tree is the consensus of the others
}

// Rooting is a choice of root, and what it made of one tree.
type Rooting struct {
	choice treeset.RootChoice
	from   *tree.Tree
	Tree   *tree.Tree
	note   string // what stood in the way
	misfit bool   // the outgroup is not a clade
}

func newRooting(c treeset.RootChoice, t *tree.Tree) (Rooting, error) {
	rooted, misfit, err := c.Apply(t)
	r := Rooting{choice: c, from: t, Tree: rooted, misfit: misfit != nil}
	if err != nil {
		return r, err
	}
	notes := treeset.RootingNotes(t, rooted)
	if misfit != nil {
		notes = slices.Insert(notes, 0, misfit.String())
	}
	r.note = strings.Join(notes, " ")
	return r, nil
}

// Base returns the tree on show before it is rooted, or nil.
func (r *Result) Base() *tree.Tree {
	if len(r.Trees) == 0 {
		return nil
	}
	return r.Trees[r.Index]
}

// Rooted applies the choice of root again if the tree has changed.
func (r *Result) Rooted() Rooting {
	if t := r.Base(); t != nil && t != r.Root.from {
		var err error
		if r.Root, err = newRooting(r.Root.choice, t); err != nil {
			r.Root.Tree, r.Root.note = t, "The root has not been moved: "+err.Error()+"."
		}
	}
	return r.Root
}

// Finish takes the outcome of its run.
func (r *Result) Finish(outcome *core.Result) {
	if len(r.inherited) > 0 {
		outcome.Warnings = withWarnings(r.inherited, outcome.Warnings)
	}
	r.Running, r.Outcome, r.Trees, r.Exported = false, outcome, outcome.Trees, false
	r.Pending, r.Index = nil, 0
	r.Caption, r.Unit = outcome.Caption(), outcome.Unit()
	r.summarised = len(r.Trees) > 1 && outcome.Analysis.Parsimony.Consensus != ""
	if len(r.Trees) < 2 {
		r.Trees = []*tree.Tree{outcome.Tree}
	} else if r.summarised {
		r.Trees = append([]*tree.Tree{outcome.Tree}, r.Trees...)
	}
}

// Alternatives returns the equally good trees, or those of the file.
func (r *Result) Alternatives() []*tree.Tree {
	if r.summarised {
		return r.Trees[1:]
	}
	return r.Trees
}

// Replicates returns the trees behind the support values, if there are any.
func (r *Result) Replicates() []*tree.Tree {
	if r.Outcome != nil {
		for _, s := range r.Outcome.Samples {
			if len(s.Trees) > 0 {
				return s.Trees
			}
		}
	}
	return nil
}

// Method is the caption without its replicates.
func (r *Result) Method() string {
	if r.Outcome == nil {
		return r.Caption
	}
	bare := *r.Outcome
	bare.Samples = nil
	return bare.Caption()
}

// Page says which of several trees is on show.
func (r *Result) Page() string {
	all := len(r.Alternatives())
	if r.summarised && r.Index == 0 {
		return fmt.Sprintf("%s of %d trees", ConsensusNames[r.Outcome.Analysis.Parsimony.Consensus], all)
	}
	return fmt.Sprintf("Tree %d of %d", r.Index+1+all-len(r.Trees), all)
}

// Style returns the user's style, with the words that describe the tree on show.
func (r *Result) Style() figure.Style {
	s := r.OwnStyle()
	own := s.Caption
	s.Caption, s.Unit = cmp.Or(own, r.Caption), cmp.Or(s.Unit, r.Unit)
	switch {
	case r.Running:
		s.Caption = r.Title + ", still running"
	case r.Pending != nil:
		s.Caption = r.Title + ", interrupted"
	case r.Outcome != nil && len(r.Trees) > 1 && own == "":
		s.Caption += ". " + r.Page()
	}
	if r.Rooted().misfit {
		s.Caption = strings.TrimPrefix(s.Caption+". The chosen outgroup is not a clade, so the nearest group stands for it", ". ")
	}
	if a := r.CurrentAncestors(); a != nil {
		s.States, s.Caption = a.states, strings.TrimPrefix(cmp.Or(own, r.Method())+". "+a.caption(), ". ")
	}
	return s
}

// Detail is the line under the title in the list of results.
func (r *Result) Detail() string {
	o := r.Outcome
	switch {
	case r.Running:
		return "Running…"
	case r.Pending != nil:
		return "Interrupted"
	case r.Source != "":
		return phrase.Capitalised(r.Source)
	case o == nil:
		return wording.Count(len(r.Trees), "tree", "trees") + " from the file"
	}
	var parts []string
	if o.Stopped {
		parts = append(parts, "Stopped")
	}
	if o.Likelihood != nil && len(o.Likelihood.Parts) > 1 {
		parts = append(parts, wording.Count(len(o.Likelihood.Parts), "partition", "partitions"))
	} else if o.Model != "" {
		parts = append(parts, o.Model)
	}
	switch {
	case o.Likelihood != nil:
		parts = append(parts, fmt.Sprintf("ln L %.2f", o.Likelihood.LogLikelihood))
	case o.Parsimony != nil:
		parts = append(parts, fmt.Sprintf("Length %.10g", o.Parsimony.Score))
	case o.Distance != nil:
		parts = append(parts, fmt.Sprintf("length %.4g", o.Distance.Length))
	}
	return strings.Join(parts, " · ")
}

// notes returns what the user should know of the tree on show.
func (r *Result) notes() (notes []string) {
	if note := r.Rooted().note; note != "" && (r.Outcome == nil || !slices.Contains(r.Outcome.Warnings, note)) {
		notes = append(notes, note)
	}
	if r.Pending != nil && !r.Running {
		notes = append(notes, "This run was interrupted, and the tree is its best so far. The Tree menu can resume it.")
	}
	if r.Outcome != nil {
		notes = append(notes, report.WarningsOf(r.Outcome)...)
	}
	return notes
}

// Fit returns the fitted models of a result, which may be nil, or nil if it has none.
func (r *Result) Fit() *core.LikelihoodFit {
	if r != nil && r.Outcome != nil && r.Outcome.Likelihood != nil && len(r.Outcome.Likelihood.Parts) > 0 {
		return r.Outcome.Likelihood
	}
	return nil
}

// ConsensusNames are the titles of the consensus trees.
var ConsensusNames = map[tree.ConsensusRule]string{
	tree.Strict: "Strict consensus", tree.Majority: "Majority consensus", tree.Extended: "Extended majority consensus",
}

// Facts says how well the tree fits, for the line under it.
func (r *Result) Facts() string {
	if r.Outcome == nil {
		return ""
	}
	if r.factsOf != r.Outcome {
		r.facts, r.factsOf = strings.Join(core.Catalog(catalog.Key{}).Describe(r.Outcome).Facts, " · "), r.Outcome
	}
	return r.facts
}
