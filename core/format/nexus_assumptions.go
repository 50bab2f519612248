package format

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// assumer follows a file's directives, in order, for one of its matrices.
type assumer struct {
	*source
	lists
	excluded []bool
	weights  []float64
	types    []string // in lower case, and empty for the default
	defType  string
	deleted  []bool
	outgroup []int
	// unchosen holds the sets that have no star, by their command and their name in lower case.
	unchosen map[[2]string]directive
}

// settleAssumptions gives each matrix the assumptions that the file makes for it.
func (n *nexus) settleAssumptions() {
	directives := n.untilFirstRun()
	for i, m := range n.matrices {
		a, own := m.Alignment, n.declared[i]
		s := &assumer{
			source: n.source, lists: newLists(a, n.taxa, own.labels), unchosen: map[[2]string]directive{},
			excluded: make([]bool, a.Sites()), deleted: make([]bool, len(a.Names)),
		}
		for _, d := range slices.Concat(directives, own.eliminations) {
			if !d.isOfSites() || d.matrix == "" || sameLabel(d.matrix, m.Name) || len(n.matrices) == 1 && n.unread == nil {
				s.try(d)
			}
		}
		s.warnOfUnchosen()
		a.Assumptions = s.settled(a)
		if changed := own.symbols.lineUp(a, a.Assumptions.Ordered); changed != nil {
			n.warnf("The states of the ordered characters %s were renamed 0, 1, 2 and so on, in the order of SYMBOLS, which is %s.",
				fewSites(changed), own.symbols.declared)
		}
	}
}

// try follows a directive, or says why it cannot.
func (s *assumer) try(d directive) {
	if err := s.follow(d); err != nil {
		s.warnf("The %s on line %d is not applied: %s", strings.ToUpper(d.command), d.line, phrase.FullStop(err.Error()))
	}
}

func (s *assumer) follow(d directive) error {
	switch d.command {
	case "charset", "taxset":
		s.define(d)
	case "exset", "wtset", "typeset":
		if !d.starred {
			s.unchosen[[2]string{d.command, strings.ToLower(d.name)}] = d
			return nil
		}
		return s.followSet(d)
	case "exclude", "eliminate", "include":
		sites, err := s.sitesOf(d, d.words)
		mark(s.excluded, sites, d.command != "include", d.only && err == nil)
		return err
	case "delete", "restore", "undelete":
		taxa, err := s.taxaOf(d.words)
		mark(s.deleted, taxa, d.command == "delete", d.only && err == nil)
		return err
	case "outgroup":
		taxa, err := s.taxaOf(d.words)
		if d.only || d.block == "mrbayes" {
			s.outgroup = nil
		}
		s.outgroup = append(s.outgroup, taxa...)
		return err
	case "ctype", "weights", "wts":
		return s.assign(d, false)
	default:
		s.followOptions(d)
	}
	return nil
}

// mark sets the marks at the places. If only is true, it sets all others to the opposite.
func mark(marks []bool, places []int, to, only bool) {
	for i := 0; only && i < len(marks); i++ {
		marks[i] = !to
	}
	for _, i := range places {
		marks[i] = to
	}
}

// followSet puts an EXSET, a WTSET or a TYPESET in force, in place of any earlier one.
func (s *assumer) followSet(d directive) error {
	if d.command != "exset" {
		return s.assign(d, true)
	}
	sites, err := s.sitesOf(d, d.words)
	mark(s.excluded, sites, true, err == nil)
	return err
}

// assign gives sites their weights or their types. If fresh is true, the others return to the default.
func (s *assumer) assign(d directive, fresh bool) error {
	groups, err := s.groupsOf(d)
	if err != nil {
		return err
	}
	if d.command == "typeset" || d.command == "ctype" {
		if fresh || s.types == nil {
			s.types = make([]string, len(s.excluded))
		}
		for _, g := range groups {
			for _, site := range g.sites {
				s.types[site] = strings.ToLower(g.value)
			}
		}
		return nil
	}
	weights := slices.Clone(s.weights)
	if fresh || weights == nil {
		weights = slices.Repeat([]float64{1}, len(s.excluded))
	}
	for _, g := range groups {
		w, err := strconv.ParseFloat(g.value, 64)
		if err != nil || !(w >= 0 && w <= maxWeight) {
			return fmt.Errorf("%s is not a weight from 0 to %d", excerpt(g.value), maxWeight)
		}
		for _, site := range g.sites {
			weights[site] = w
		}
	}
	s.weights = weights
	return nil
}

// maxWeight is the greatest weight of a character.
const maxWeight = 1_000_000

// followOptions takes the settings of OPTIONS, and of PAUP*'s ASSUME and PSET.
func (s *assumer) followOptions(d directive) {
	for i := 1; i+1 < len(d.words); i++ {
		if d.words[i] != "=" {
			continue
		}
		switch key, value := strings.ToLower(d.words[i-1]), strings.ToLower(d.words[i+1]); {
		case key == "deftype":
			s.defType = value
		case key == "gapmode" && strings.HasPrefix(value, "new"):
			s.warnf("Line %d asks parsimony to count a gap as a state. Ramify does so only if you choose it, with --gaps-as-state or in the window's options.", d.line)
		case key == "mstaxa" && !strings.HasPrefix(value, "unc"), key == "polytcount" && strings.HasPrefix(value, "max"):
			s.warnf("Line %d sets %s=%s, which is not applied. Ramify takes a cell such as (01) as one state or the other, and counts the fewest steps.", d.line, key, value)
		default:
			if set, ok := s.unchosen[[2]string{key, value}]; ok {
				delete(s.unchosen, [2]string{key, value})
				set.starred = true
				s.try(set)
			}
		}
	}
}

// warnOfUnchosen names the sets that would have made a difference if they had a star.
func (s *assumer) warnOfUnchosen() {
	var names []string
	for _, d := range slices.SortedFunc(maps.Values(s.unchosen), func(a, b directive) int { return cmp.Or(a.line-b.line, cmp.Compare(a.name, b.name)) }) {
		trial := &assumer{lists: s.lists, excluded: slices.Clone(s.excluded), weights: s.weights, types: s.types, defType: s.defType}
		if trial.followSet(d) != nil || !trial.sameSites(s) {
			names = append(names, fmt.Sprintf("%s %q", strings.ToUpper(d.command), d.name))
		}
		s.lists = trial.lists
	}
	if names != nil {
		s.warnf("These sets have no star, so they are not applied: %s. To apply one, put * before its name.", phrase.Series(names))
	}
}

func (s *assumer) sameSites(other *assumer) bool {
	for site := range s.excluded {
		if s.excluded[site] != other.excluded[site] || s.weight(site) != other.weight(site) || s.typeOf(site) != other.typeOf(site) {
			return false
		}
	}
	return true
}

func (s *assumer) weight(site int) float64 {
	if s.weights == nil {
		return 1
	}
	return s.weights[site]
}

const ordered, unordered = "ord", "unord"

// typeOf returns ordered, unordered, or the name of a type that Ramify lacks.
func (s *assumer) typeOf(site int) string {
	name := s.defType
	if s.types != nil {
		name = cmp.Or(s.types[site], name)
	}
	shortFor := func(whole string) bool { return strings.HasPrefix(whole, name) } // as MrBayes and PAUP* allow
	switch {
	case name != "" && shortFor("ordered"), name == "wagner":
		return ordered
	case shortFor("unordered"), name == "fitch":
		return unordered
	}
	return name
}

// settled returns the assumptions that are in force, and warns of those that cannot be.
func (s *assumer) settled(a *seq.Alignment) seq.Assumptions {
	var out seq.Assumptions
	lacking, kinds := map[string][]int{}, a.SiteTypes()
	for site, excluded := range s.excluded {
		excluded = excluded || s.weight(site) == 0
		if excluded {
			out.Excluded = append(out.Excluded, site)
		}
		if w := s.weight(site); w != 1 && w != 0 {
			if out.Weights == nil {
				out.Weights = slices.Repeat([]float64{1}, len(s.excluded))
			}
			out.Weights[site] = w
		}
		switch name := s.typeOf(site); {
		case name == ordered && kinds[site] == seq.Standard:
			out.Ordered = append(out.Ordered, site)
		case name != unordered && !excluded:
			lacking[name] = append(lacking[name], site)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(lacking)) {
		s.warnf("The file gives the type %q to the characters %s. Ramify has only unordered characters and ordered morphology, so these are treated as unordered.",
			name, fewSites(lacking[name]))
	}
	for i, deleted := range s.deleted {
		if deleted {
			out.Deleted = append(out.Deleted, a.Names[i])
		} else if slices.Contains(s.outgroup, i) {
			out.Outgroup = append(out.Outgroup, a.Names[i])
		}
	}
	if slices.ContainsFunc(s.outgroup, func(i int) bool { return s.deleted[i] }) && out.Outgroup == nil {
		s.warnf("The file deletes its own outgroup, so the tree is not rooted on it.")
	}
	if len(out.Excluded) == a.Sites() {
		out.Excluded = nil
		s.warnf("The file excludes every site, which is not applied.")
	}
	if len(out.Deleted) == len(a.Names) {
		out.Deleted = nil
		s.warnf("The file deletes every taxon, which is not applied.")
	}
	if len(out.Outgroup) == len(a.Names)-len(out.Deleted) {
		out.Outgroup = nil
		s.warnf("The file puts every taxon in its outgroup, which is not applied.")
	}
	return out
}
