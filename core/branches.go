package core

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/screen"
	"ramify/internal/branch"
	"ramify/internal/phrase"
)

// judge returns the rules for the branches of the job's trees.
func (j *job) judge() branch.Judge {
	judge := branch.Judge{Constraint: j.analysis.Likelihood.Constraint}
	if j.patterns == nil || j.analysis.Method == Parsimony { // parsimony's lengths are exact counts
		return judge
	}
	for _, part := range j.patterns.Split() {
		first, varies := slices.Repeat([]uint8{part.Missing()}, part.Len()), make([]bool, part.Len())
		for _, codes := range part.Codes {
			for p, code := range codes {
				if code < part.Missing() && code != first[p] {
					varies[p], first[p] = first[p] != part.Missing(), code
				}
			}
		}
		for p, weight := range part.Weights {
			if judge.Sites += weight; varies[p] {
				judge.Varying += weight
			}
		}
	}
	return judge
}

// reviewBranches marks the branches of the finished trees that are no evidence
// of a group, and warns of them and of the taxa that the data cannot place.
func (j *job) reviewBranches() {
	r, judge := j.result, j.judge()
	r.Tree = judge.Mark(r.Tree)
	for i, t := range r.Trees {
		r.Trees[i] = judge.Mark(t)
	}
	j.warnOfUnlinkedTaxa()
	j.warnOfFarLongerBranches()
	if forced := len(branch.ForcedGroups(r.Tree)); forced > 0 {
		j.warnf("The constraint forced %s. Such a branch is marked as forced and has no support value, because the data were not free to reject it.",
			branch.Count(forced))
	}
	if count := branch.CountNoLength(r.Tree); count > 0 {
		j.warnf("The tree has %s of no length. Such a branch is not a group: it has no support, and figures show a polytomy in its place. "+
			"Tree files keep it unless you ask for polytomies.", branch.Count(count))
	}
}

func (j *job) warnOfUnlinkedTaxa() {
	if j.data.Alignment == nil || j.analysis.Method == Parsimony && j.analysis.Parsimony.gapIsState() {
		return
	}
	overlap := screen.Overlaps(j.data.Alignment)
	if overlap.Empty != nil {
		j.warnf("The sites that were analysed hold no data for %s. Such a taxon is placed arbitrarily, and lowers the support of the branches near it. Leave it out.",
			phrase.Names(overlap.Empty))
	}
	if len(overlap.Sets) > 1 {
		j.warnf("The relationship between some taxa is unknown, because %s. The tree joins or mixes the sets arbitrarily, whatever its support says. "+
			"Build a tree of each set.", overlap.Apart())
	}
}

// lengthScale says what the result's lengths mean.
func (j *job) lengthScale() branch.Scale {
	if j.patterns == nil {
		return branch.Scale{}
	}
	scale := branch.Scale{
		Substitution: 1 / float64(j.patterns.Sites()),
		Saturated:    func(taxa []string) bool { return screen.Unrelated(j.data.Alignment, taxa) },
	}
	switch j.result.Unit() {
	case "PAM":
		scale.Substitution *= 100
	case "changes", "differences":
		scale.Substitution = 1
	}
	return scale
}

func (j *job) warnOfFarLongerBranches() {
	const shown = 5
	long, rest := branch.FarLonger(j.result.Tree, j.lengthScale(), j.analysis.Outgroup)
	long = slices.DeleteFunc(long, func(b branch.Long) bool { // warnOfLongBranches has named these
		return j.analysis.Method == ML && !j.result.Stopped && len(b.Taxa) == 1 && b.Length > 0.9*likelihood.MaxLength
	})
	if len(long) == 0 {
		return
	}
	var branches []string
	for _, b := range long[:min(len(long), shown)] {
		taxa := phrase.Names(b.Taxa)
		if len(b.Taxa) > 1 {
			taxa = "the group of " + taxa
		}
		branches = append(branches, fmt.Sprintf("to %s (%.3g)", taxa, b.Length))
	}
	if len(long) > shown {
		branches = append(branches, "to "+phrase.Count(len(long)-shown, "other"))
	}
	subject := "The branch %s is"
	if len(long) > 1 {
		subject = "The branches %s are"
	}
	j.warnf(subject+" far longer than the rest, of which the longest is %s. A long branch is easily misplaced. "+
		"Unless it leads to a distant outgroup, check that its sequences are homologous, aligned and on the same strand.",
		phrase.Series(branches), strings.TrimSpace(fmt.Sprintf("%.3g %s", max(rest, 0), j.result.Unit())))
}
