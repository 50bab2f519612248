package document

import (
	"fmt"
	"strings"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/gui/internal/wording"
)

// Reconstruction is the ancestors of one tree, as it was rooted.
type Reconstruction struct {
	*core.Ancestors
	Of *tree.Tree

	SiteOnShow int // on show, from 0, or -1
	history    core.SiteHistory
	states     *figure.States
}

// CurrentAncestors returns the result's ancestors, or nil if it has none for its tree as now rooted.
func (r *Result) CurrentAncestors() *Reconstruction {
	if r == nil || r.Ancestors == nil || r.Ancestors.Of != r.Rooted().Tree {
		return nil
	}
	return r.Ancestors
}

// Pick labels the nodes with their states at a site, or for -1 with their names.
func (r *Reconstruction) Pick(site int) {
	r.SiteOnShow, r.states = site, &figure.States{Labels: map[tree.Node]string{}, Changed: map[tree.Node]bool{}}
	labels := r.states.Labels
	if site < 0 {
		for n := range tree.Node(r.Of.Len()) {
			if !r.Of.IsTip(n) {
				labels[n] = r.Result.Tree.Name(n)
			}
		}
		return
	}
	r.history = r.Site(site)
	for n, at := range r.history.Nodes {
		label := string(rune(at.State))
		if i := strings.IndexByte(r.history.Letters, at.State); i >= 0 && at.Probabilities != nil {
			label += " " + wording.Decimal(at.Probabilities[i], 2)
		} else if len(at.Possible) > 1 {
			label += " {" + at.Possible + "}"
		}
		labels[tree.Node(n)] = label
	}
	for _, c := range r.history.Changes {
		labels[c.Node], r.states.Changed[c.Node] = string(rune(c.From))+"→"+labels[c.Node], true
	}
}

// HowFound says how the ancestors were found, such as "marginal likelihood under HKY".
func (r *Reconstruction) HowFound() string {
	if r.Method == core.ParsimonyAncestors {
		return "parsimony"
	}
	return string(r.Method) + " likelihood under " + wording.Shortened(r.Result.Model, 40)
}

// caption explains the labels in a figure.
func (r *Reconstruction) caption() string {
	switch {
	case r.SiteOnShow < 0:
		return "Ancestors are named as in their FASTA file"
	case r.Method == core.ParsimonyAncestors:
		return fmt.Sprintf("States at site %d in one shortest history, with all equally short choices in braces. Bold branches have a change", r.SiteOnShow+1)
	}
	return fmt.Sprintf("States at site %d by %s, with their marginal posteriors. Bold branches have a change", r.SiteOnShow+1, r.HowFound())
}

// DescribeSite words what is known of the site on show at one node.
func (r *Reconstruction) DescribeSite(n tree.Node) string {
	const leastShown = 0.005
	at, states := r.history.Nodes[n], []string(nil)
	for i, p := range at.Probabilities {
		if p >= leastShown {
			states = append(states, fmt.Sprintf("%c %.2f", r.history.Letters[i], p))
		}
	}
	known := strings.Join(states, ", ")
	if len(at.Possible) > 1 {
		known = strings.Join(strings.Split(at.Possible, ""), " or ")
	} else if known == "" {
		known = string(rune(at.State))
	}
	changes := "no change"
	if n := len(r.history.Changes); n > 0 {
		changes = wording.Count(n, "change", "changes")
	}
	return fmt.Sprintf("Site %d has %s on the tree. Here: %s.", r.SiteOnShow+1, changes, known)
}
