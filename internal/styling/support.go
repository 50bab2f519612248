package styling

import (
	"fmt"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/internal/concord"
	"ramify/internal/typed"
)

// SupportKind is one of the support values on each branch of a tree.
type SupportKind struct {
	// Name is the tree's for it. If Named is false, it only gives the value's place.
	Name    string
	Named   bool
	Highest float64
}

// SupportKinds lists the values that a style's [figure.Support] speaks of.
func SupportKinds(t *tree.Tree) []SupportKind {
	var kinds []SupportKind
	for n := range tree.Node(t.Len()) {
		for i, v := range t.Branch(n).Support {
			if i == len(kinds) {
				kinds = append(kinds, SupportKind{Name: fmt.Sprint("value ", i+1)})
			}
			kinds[i].Highest = max(kinds[i].Highest, v)
		}
	}
	if named := t.SupportKinds(); len(named) > 0 {
		kinds = kinds[:min(len(kinds), concord.Measured(named))]
		for i := range kinds {
			kinds[i].Name, kinds[i].Named = string(named[i]), true
		}
	}
	return kinds
}

// OnScale returns a typed limit on the scale of the values: 0.7 is 70 among
// percentages, and 95% is 0.95 among probabilities. marked says that it had a
// per cent sign. The note is empty, or a warning of the reading that was taken.
func (k SupportKind) OnScale(limit float64, marked bool) (_ float64, note string) {
	switch {
	case marked && k.Highest <= 1:
		return limit / 100, ""
	case !marked && k.isFraction(limit):
		return typed.FromFraction(limit)
	}
	return limit, ""
}

// isFraction reports whether a limit is below 1 where the values are percentages.
func (k SupportKind) isFraction(limit float64) bool { return k.Highest > 1 && limit > 0 && limit < 1 }

// Warning says if a limit is above every value, as 70 is for probabilities, or
// is a fraction among percentages. It is empty otherwise.
func (k SupportKind) Warning(v figure.SupportValue) string {
	if limit := max(v.Threshold, v.CollapseBelow); limit > k.Highest {
		return fmt.Sprintf("No branch reaches %g. The highest support is %.4g.", limit, k.Highest)
	}
	for _, limit := range []float64{v.Threshold, v.CollapseBelow} {
		if k.isFraction(limit) {
			percent, _ := typed.FromFraction(limit)
			return fmt.Sprintf("Support runs up to %.4g, so a limit of %g does almost nothing. For %g%%, give %[3]g.", k.Highest, limit, percent)
		}
	}
	return ""
}
