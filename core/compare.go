package core

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/concord"
	"ramify/internal/scheme"
)

// Comparison is a set of other trees that a maximum likelihood tree is held
// against. What they find follows the support values on each of its branches.
type Comparison string

// The comparisons. The empty one means none.
const (
	// CompareMethods adds a value each for likelihood, neighbour joining and the
	// strict consensus of parsimony: 1 if that tree has the split, and otherwise 0.
	CompareMethods Comparison = "methods"
	// CompareGenes builds a tree of each partition, and adds two counts: the genes
	// that have the split, and those with the taxa to test it. Without partitions
	// of its own, the analysis takes the alignment's.
	CompareGenes Comparison = "genes"
)

// Compared is the result of another method, or of one gene.
type Compared struct {
	Name   string
	Result *Result
}

// comparedReplicates is the bootstrap of the other methods, if the main tree has any support.
const comparedReplicates = 100

// rivals are the methods beside likelihood, with their marks.
var rivals = []struct {
	method Method
	kind   tree.SupportKind
}{{"nj", concord.ByJoining}, {Parsimony, concord.ByParsimony}}

// rival returns the settings of another method: its defaults, with a's seed and root.
func (a Analysis) rival(m Method) Analysis {
	other := Analysis{Method: m, Outgroup: a.Outgroup, Midpoint: a.Midpoint, Seed: a.Seed, Threads: a.Threads}
	if a.wantsSupport() {
		other.Bootstrap = comparedReplicates
	}
	if m == Parsimony {
		other.Search, other.Parsimony.Consensus = a.Search, tree.Strict
	}
	return other
}

// mainRun returns the settings of the tree that is to be marked.
func (a Analysis) mainRun(data Data) Analysis {
	a.Likelihood.Partitions, _ = a.genes(data)
	a.Compare = ""
	return a
}

// genes returns the analysis's partitions, or those that a comparison of genes takes
// from the alignment in their absence, with a warning if it had to choose among them.
func (a Analysis) genes(data Data) (_ []seq.Partition, warnings []string) {
	if a.Compare != CompareGenes || len(a.Likelihood.Partitions) > 0 || data.Alignment == nil {
		return a.Likelihood.Partitions, nil
	}
	chosen, note := scheme.Choose(data.Alignment.Partitions, data.Alignment.Sites())
	if note != "" {
		warnings = []string{note}
	}
	return chosen, warnings
}

// checkComparison is checkOnAnyComputer for an analysis with a comparison.
func (a Analysis) checkComparison(data Data) error {
	switch {
	case a.Compare != CompareMethods && a.Compare != CompareGenes:
		return settingErrorf("there is no comparison called %q. Choose methods or genes", a.Compare)
	case a.Method != "" && !strings.EqualFold(string(a.Method), string(ML)):
		return settingErrorf("a comparison of %s is marked on the maximum likelihood tree, and the method is %s. Choose ml", a.Compare, a.Method)
	case a.Likelihood.Constraint != nil:
		return settingErrorf("a constraint would decide the branches that are being compared. Leave it out")
	}
	main := a.mainRun(data)
	if err := main.checkOnAnyComputer(data); err != nil {
		return err
	}
	if taxa := len(data.names()); taxa < fewestCompared {
		return fmt.Errorf("there is only one tree of %d taxa, so there is nothing to compare. Add more sequences", taxa)
	}
	if a.Compare == CompareGenes {
		return main.checkGenes(data.Alignment)
	}
	if err := checkOneType(data, "a comparison of methods"); err != nil {
		return err
	}
	for _, r := range rivals {
		if err := a.rival(r.method).checkOnAnyComputer(data); err != nil {
			return err
		}
	}
	return nil
}

// fewestCompared is the fewest taxa that have more than one unrooted tree.
const fewestCompared = 4

// runCompared builds the main tree and then the others, so that stopping keeps that tree.
func runCompared(ctx context.Context, data Data, a Analysis, progress func(Progress)) (*Result, error) {
	share := 0.75
	if a.Compare == CompareGenes {
		share = 0.4
	}
	r, err := Run(ctx, data, a.mainRun(data), func(p Progress) {
		if progress != nil {
			// The time left is scaled from this run's remainder to that of the whole.
			if p.Remaining > 0 && p.Fraction < 1 {
				p.Remaining = time.Duration(float64(p.Remaining) * (1/share - p.Fraction) / max(1-p.Fraction, 0.05))
			}
			p.Fraction *= share
			progress(p)
		}
	})
	if err != nil {
		return nil, err
	}
	_, ofGenes := a.genes(data)
	r.Warnings = append(r.Warnings, ofGenes...)
	if r.Stopped {
		r.Warnings = append(r.Warnings, a.Compare.unfinished())
	} else {
		rest := &reporter{callback: progress, state: Progress{Tree: r.Tree, Fraction: share}, to: share}
		rest.phase(1)
		a.Compare.mark(ctx, data, r, rest)
	}
	r.Analysis.Compare = a.Compare
	return r, nil
}

// unfinished is the warning on a tree whose comparison was not begun.
func (c Comparison) unfinished() string {
	return fmt.Sprintf("Stopped before the %s were compared.", c)
}

// mark builds the other trees, and marks r's with them.
func (c Comparison) mark(ctx context.Context, data Data, r *Result, progress *reporter) {
	if c == CompareGenes {
		compareGenes(ctx, data, r, progress)
	} else {
		compareMethods(ctx, data, r, progress)
	}
}

// compareMethods marks r's tree with each other method that finishes.
func compareMethods(ctx context.Context, data Data, r *Result, progress *reporter) {
	marked := concord.WithMethod(r.Tree, concord.ByLikelihood, branch.Polytomies(r.Tree))
	for i, rival := range rivals {
		name := methods[slices.IndexFunc(methods, func(m *method) bool { return m.Method == rival.method })].Name
		other, err := finishedRun(ctx, data, r.Analysis.rival(rival.method), func(p Progress) {
			progress.report(name+": "+p.Stage, (float64(i)+p.Fraction)/float64(len(rivals)), nil)
		})
		if err != nil {
			r.leaveOut(ctx, err, name)
			continue
		}
		marked = concord.WithMethod(marked, rival.kind, branch.Polytomies(other.Tree))
		r.Tree, r.Compared = marked, append(r.Compared, Compared{name, other})
	}
}

// finishedRun is Run, except that a stopped run is an error: its tree is not what the method finds.
func finishedRun(ctx context.Context, data Data, a Analysis, progress func(Progress)) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r, err := Run(ctx, data, a, progress)
	if err == nil && r.Stopped {
		return nil, ctx.Err()
	}
	return r, err
}

// leaveOut tells why a tree is missing from the comparison.
func (r *Result) leaveOut(ctx context.Context, err error, what string) {
	reason := strings.TrimSuffix(err.Error(), ".")
	if errors.Is(err, ctx.Err()) {
		r.Stopped, reason = true, "the run was stopped"
	}
	r.Warnings = append(r.Warnings, fmt.Sprintf("%s is left out of the comparison: %s.", what, reason))
}
