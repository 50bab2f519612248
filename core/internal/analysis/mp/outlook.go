package mp

import (
	"fmt"
	"math/big"
	"strconv"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
)

// Outlook says what an exact search is up against.
type Outlook struct {
	// Trees is the number of unrooted binary trees of the taxa.
	Trees *big.Int
	// Hopeless is true if the search cannot be expected to finish.
	Hopeless bool
	// Sentence gives the number and what to expect, for the user.
	Sentence string
}

// reach is the most taxa for which an exact search takes moments, and the most
// for which it can finish at all.
type reach struct{ quick, possible int }

var (
	enumerationReach    = reach{11, 14}
	branchAndBoundReach = reach{14, 30}
)

// ExactOutlook tells, without starting it, what the Exact search of parsimony
// would face on the data.
func ExactOutlook(a analysis.Settings, data catalog.Data) Outlook {
	taxa, r := len(catalog.Taxa(data)), branchAndBoundReach
	if OptionsIn(a).Exhaustive {
		r = enumerationReach
	}
	o := Outlook{Trees: oddProduct(1, 2*int64(max(taxa, 3))-5), Hopeless: taxa > r.possible}
	var verdict string
	switch {
	case taxa <= r.quick:
		verdict = "an exact search is usually quick."
	case o.Hopeless:
		verdict = "an exact search is hopeless: it will not finish, though stopping it keeps the best tree so far. Choose the thorough search instead."
	case OptionsIn(a).Exhaustive:
		verdict = "scoring them all takes minutes to hours. Branch and bound finds the same trees much sooner."
	default:
		verdict = "an exact search may take seconds if the sites agree well, or days if they conflict. Stopping it keeps the best tree so far."
	}
	trees := readable(o.Trees) + " possible trees"
	if taxa <= 3 {
		trees = "1 possible tree"
	}
	o.Sentence = fmt.Sprintf("%d taxa have %s, and %s", taxa, trees, verdict)
	return o
}

// oddProduct multiplies the odd numbers from one to another, in halves, which
// keeps it quick for any number of taxa.
func oddProduct(from, to int64) *big.Int {
	if from == to {
		return big.NewInt(from)
	}
	middle := from + (to-from)/4*2
	product := oddProduct(from, middle)
	return product.Mul(product, oddProduct(middle+2, to))
}

// readable writes a number with commas, or rounded if it is too long to read.
func readable(n *big.Int) string {
	digits := n.String()
	if len(digits) > 15 {
		first, _ := strconv.Atoi(digits[:3])
		lead, exponent := strconv.Itoa((first+5)/10), len(digits)-1
		return fmt.Sprintf("about %s.%s × 10^%d", lead[:1], lead[1:2], exponent+len(lead)-2)
	}
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func forecast(data catalog.Data, v catalog.Values) (sentence string, isWarning bool) {
	if !isExact(data, v) {
		return "", false
	}
	o := ExactOutlook(analysis.SettingsOf(v), data)
	return o.Sentence, o.Hopeless
}
