package gui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/internal/phrase"
	"ramify/internal/report"
	"ramify/internal/styling"
	"ramify/internal/treeset"
)

// result is the trees of one run, finished or not, or of the open file, or a consensus.
type result struct {
	title    string
	data     *dataset     // that it was made from
	trees    []*tree.Tree // as built or read; empty until a run has its first
	index    int          // of the one on show
	root     rooting
	running  bool
	outcome  *core.Result // nil unless a run has ended
	exported bool
	pending  *core.Analysis // of a run that is going, or that a crash or a save has interrupted
	look     look

	kinds   []styling.SupportKind // see supportKinds
	kindsOf *tree.Tree

	sampling  *core.Sampling  // of Bayesian inference, while it runs
	ancestors *reconstruction // nil unless they have been asked for

	caption, unit string // for the figure
	source        string // of a consensus, such as "of 12 trees"
	summarised    bool   // the first tree is the consensus of the others
}

// rootChoice is where the user wants the root. The zero value leaves it as it came.
type rootChoice struct {
	outgroup []string
	midpoint bool
}

func (c rootChoice) isSet() bool { return c.midpoint || len(c.outgroup) > 0 }

// rooting is a choice of root, and what it made of one tree.
type rooting struct {
	choice rootChoice
	from   *tree.Tree
	tree   *tree.Tree
	note   string // what stood in the way
	misfit bool   // the outgroup is not a clade
}

func (c rootChoice) apply(t *tree.Tree) (r rooting, err error) {
	r = rooting{choice: c, from: t, tree: t}
	switch {
	case c.midpoint:
		r.tree, err = t.RootAtMidpoint()
	case c.isSet():
		var misfit *tree.Misfit
		if r.tree, misfit, err = t.RootOnOutgroup(c.outgroup); misfit != nil {
			r.note, r.misfit = misfit.String(), true
		}
	}
	if err == nil {
		r.note = strings.TrimSpace(r.note + " " + strings.Join(treeset.RootingNotes(t, r.tree), " "))
	}
	return r, err
}

func (r *result) base() *tree.Tree {
	if len(r.trees) == 0 {
		return nil
	}
	return r.trees[r.index]
}

// rooted applies the choice of root again if the tree has changed.
func (r *result) rooted() rooting {
	if t := r.base(); t != nil && t != r.root.from {
		var err error
		if r.root, err = r.root.choice.apply(t); err != nil {
			r.root.tree, r.root.note = t, "The root has not been moved: "+err.Error()+"."
		}
	}
	return r.root
}

func (r *result) finish(outcome *core.Result) {
	r.running, r.outcome, r.trees, r.exported = false, outcome, outcome.Trees, false
	r.pending, r.index = nil, 0
	r.caption, r.unit = outcome.Caption(), outcome.Unit()
	r.summarised = len(r.trees) > 1 && outcome.Analysis.Parsimony.Consensus != ""
	if len(r.trees) < 2 {
		r.trees = []*tree.Tree{outcome.Tree}
	} else if r.summarised {
		r.trees = append([]*tree.Tree{outcome.Tree}, r.trees...)
	}
}

// alternatives returns the equally good trees, or those of the file.
func (r *result) alternatives() []*tree.Tree {
	if r.summarised {
		return r.trees[1:]
	}
	return r.trees
}

// replicates returns the trees behind the support values, if there are any.
func (r *result) replicates() []*tree.Tree {
	if r.outcome != nil {
		for _, s := range r.outcome.Samples {
			if len(s.Trees) > 0 {
				return s.Trees
			}
		}
	}
	return nil
}

// method is the caption without its replicates.
func (r *result) method() string {
	if r.outcome == nil {
		return r.caption
	}
	bare := *r.outcome
	bare.Samples = nil
	return bare.Caption()
}

// page says which of several trees is on show.
func (r *result) page() string {
	all := len(r.alternatives())
	if r.summarised && r.index == 0 {
		return fmt.Sprintf("%s of %d trees", consensusNames[r.outcome.Analysis.Parsimony.Consensus], all)
	}
	return fmt.Sprintf("Tree %d of %d", r.index+1+all-len(r.trees), all)
}

// style returns the user's style, with the words that describe the tree on show.
func (r *result) style() figure.Style {
	s := r.ownStyle()
	own := s.Caption
	s.Caption, s.Unit = cmp.Or(own, r.caption), cmp.Or(s.Unit, r.unit)
	switch {
	case r.running:
		s.Caption = r.title + ", still running"
	case r.pending != nil:
		s.Caption = r.title + ", interrupted"
	case r.outcome != nil && len(r.trees) > 1 && own == "":
		s.Caption += ". " + r.page()
	}
	if r.rooted().misfit {
		s.Caption = strings.TrimPrefix(s.Caption+". The chosen outgroup is not a clade, so the nearest group stands for it", ". ")
	}
	if a := r.currentAncestors(); a != nil {
		s.States, s.Caption = a.states, strings.TrimPrefix(cmp.Or(own, r.method())+". "+a.caption(), ". ")
	}
	return s
}

// detail is the line under the title in the list of results.
func (r *result) detail() string {
	o := r.outcome
	switch {
	case r.running:
		return "Running…"
	case r.pending != nil:
		return "Interrupted"
	case r.source != "":
		return phrase.Capitalised(r.source)
	case o == nil:
		return count(len(r.trees), "tree", "trees") + " from the file"
	}
	var parts []string
	if o.Stopped {
		parts = append(parts, "Stopped")
	}
	if o.Likelihood != nil && len(o.Likelihood.Parts) > 1 {
		parts = append(parts, count(len(o.Likelihood.Parts), "partition", "partitions"))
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
func (r *result) notes() (notes []string) {
	if note := r.rooted().note; note != "" && (r.outcome == nil || !slices.Contains(r.outcome.Warnings, note)) {
		notes = append(notes, note)
	}
	if r.pending != nil && !r.running {
		notes = append(notes, "This run was interrupted, and the tree is its best so far. The Tree menu can resume it.")
	}
	if r.outcome != nil {
		notes = append(notes, report.WarningsOf(r.outcome)...)
	}
	return notes
}
