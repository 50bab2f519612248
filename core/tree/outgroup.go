package tree

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"ramify/internal/phrase"
)

// Misfit says how the group that a tree was rooted on differs from the
// outgroup that was asked for.
type Misfit struct {
	Extra   []string // beside the outgroup, though not chosen
	Missing []string // chosen, but left among the ingroup
}

// String explains the misfit to the user.
func (m *Misfit) String() string {
	var parts []string
	if len(m.Extra) > 0 {
		parts = append(parts, "also takes in "+phrase.Names(m.Extra))
	}
	if len(m.Missing) > 0 {
		parts = append(parts, "leaves out "+phrase.Names(m.Missing))
	}
	return "The outgroup is not a clade: no branch of this tree separates those taxa from all the others. " +
		"The root is on the nearest branch, which " + strings.Join(parts, " and ") + "."
}

// RootOnOutgroup returns the tree rooted between the named taxa and the rest.
// If no branch separates them, the root goes on the branch that puts the fewest
// taxa on the wrong side, and the Misfit, otherwise nil, names those taxa.
func (t *Tree) RootOnOutgroup(names []string) (*Tree, *Misfit, error) {
	chosen, err := t.checkOutgroup(names)
	if err != nil {
		return nil, nil, err
	}
	u := t.Unrooted()
	inside := u.countChosen(chosen)
	if gathered := u.gather(inside); gathered != nil {
		return gathered, nil, nil
	}
	n, below := u.nearestBranch(inside)

	var misfit Misfit
	for tip := range Node(u.Len()) {
		if !u.IsTip(tip) {
			continue
		}
		switch out := (n <= tip && tip < u.end[n]) == below; {
		case out && !chosen[u.name[tip]]:
			misfit.Extra = append(misfit.Extra, u.name[tip])
		case !out && chosen[u.name[tip]]:
			misfit.Missing = append(misfit.Missing, u.name[tip])
		}
	}
	if misfit.Extra == nil && misfit.Missing == nil {
		return t.unlessRootedSo(u.RootAbove(n)), nil, nil
	}
	slices.Sort(misfit.Extra)
	slices.Sort(misfit.Missing)
	return t.unlessRootedSo(u.RootAbove(n)), &misfit, nil
}

func (t *Tree) checkOutgroup(names []string) (map[string]bool, error) {
	if err := CheckOutgroup(t.Taxa(Root), names); err != nil {
		return nil, err
	}
	chosen := make(map[string]bool, len(names))
	for _, name := range names {
		chosen[name] = true
	}
	return chosen, nil
}

// CheckOutgroup returns the error that [Tree.RootOnOutgroup] would give for a
// tree of these taxa, so that a misspelt name is caught before a long run.
func CheckOutgroup(taxa, outgroup []string) error {
	if len(outgroup) == 0 {
		return errors.New("the outgroup is empty. Choose at least one taxon")
	}
	rest := make(map[string]bool, len(taxa))
	for _, name := range taxa {
		rest[name] = true
	}
	for _, name := range outgroup {
		if !rest[name] {
			return fmt.Errorf("the outgroup %q is not one of the taxa. %s", name, suggest(taxa, name))
		}
	}
	for _, name := range outgroup {
		delete(rest, name)
	}
	if len(rest) == 0 {
		return errors.New("the outgroup holds every taxon. Leave at least one in the ingroup")
	}
	return nil
}

// suggest names the taxa that match name apart from case, underscores or a missing part.
func suggest(taxa []string, name string) string {
	fold := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, "_", " ")) }
	var near []string
	for _, taxon := range taxa {
		if a, b := fold(taxon), fold(name); b != "" && (strings.Contains(a, b) || strings.Contains(b, a)) {
			near = append(near, taxon)
		}
	}
	if len(near) > 0 {
		return "Did you mean " + phrase.Names(near) + "?"
	}
	return "Spell it as in the file, which has " + phrase.Names(taxa)
}

// countChosen returns the number of chosen tips in each node's clade.
func (t *Tree) countChosen(chosen map[string]bool) []int32 {
	inside := make([]int32, t.Len())
	for n := Node(t.Len() - 1); n > 0; n-- {
		if t.IsTip(n) && chosen[t.name[n]] {
			inside[n] = 1
		}
		inside[t.parent[n]] += inside[n]
	}
	return inside
}

// gather handles an outgroup that is several whole branches of one polytomy,
// which the tree neither shows nor contradicts. It returns the tree with a soft
// root between those branches and the others, or nil in any other case.
func (t *Tree) gather(inside []int32) *Tree {
	all, total := t.tips[Root], inside[Root]
	for n := range Node(t.Len()) {
		// Sides are counted as holding only chosen taxa, or none.
		var pure, none int
		mixed := false
		count := func(chosen, size int32) {
			switch {
			case size == 0:
			case chosen == size:
				pure++
			case chosen == 0:
				none++
			default:
				mixed = true
			}
		}
		count(total-inside[n], all-t.tips[n])
		for c := range t.Children(n) {
			count(inside[c], t.tips[c])
		}
		if mixed || pure < 2 || none < 2 {
			continue
		}
		b := t.builder()
		fork := b.Add(n, "", Branch{HasLength: t.branch[n+1].HasLength})
		aboveIsChosen := total > inside[n]
		for c := range t.Children(n) {
			if (inside[c] > 0) != aboveIsChosen {
				b.parent[c] = fork
			}
		}
		rooted := t.rootOn(b, fork, 0, Outgroup)
		rooted.softRoot = true
		return rooted
	}
	return nil
}

// nearestBranch returns the branch that misplaces the fewest taxa, and whether
// the outgroup is the side below it. Ties go to the side with more of the
// chosen taxa, then to the longer branch, then to the lower split, so that the
// answer does not depend on the present root.
func (t *Tree) nearestBranch(inside []int32) (best Node, below bool) {
	splits := t.Splits()
	type rank struct {
		wrong, missing int32
		length         float64
		split          uint64
	}
	var least rank
	best = None
	all, total := t.tips[Root], inside[Root]
	for n := Node(1); n < t.end[Root]; n++ {
		for _, side := range []bool{true, false} {
			chosen, size := inside[n], t.tips[n]
			if !side {
				chosen, size = total-chosen, all-size
			}
			r := rank{total + size - 2*chosen, total - chosen, t.branch[n].Length, splits[n].hi}
			order := cmp.Or(cmp.Compare(r.wrong, least.wrong), cmp.Compare(r.missing, least.missing),
				cmp.Compare(least.length, r.length), cmp.Compare(r.split, least.split))
			if best == None || order < 0 {
				best, below, least = n, side, r
			}
		}
	}
	return best, below
}
