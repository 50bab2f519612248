package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ramify/core/tree"
)

// phyloXMLAnnotations collects the attributes of one clade.
type phyloXMLAnnotations struct {
	onNode, onBranch tree.Attributes
	colour           [3]uint8
	coloured         bool
}

// phyloXMLAttributes names the attribute of the node that an element, within its parent, becomes.
var phyloXMLAttributes = map[string]string{
	"date/value": "date", "date/minimum": "date_minimum", "date/maximum": "date_maximum", "date/desc": "date_description",
	"events/type": "event", "events/duplications": "duplications", "events/speciations": "speciations", "events/losses": "losses",
	"taxonomy/id": "taxonomy_id", "taxonomy/code": "taxonomy_code", "taxonomy/scientific_name": "scientific_name",
	"taxonomy/common_name": "common_name", "taxonomy/rank": "rank",
	"sequence/name": "sequence_name", "sequence/symbol": "sequence_symbol", "sequence/accession": "accession",
	"distribution/desc": "distribution", "point/lat": "latitude", "point/long": "longitude",
}

func (a *phyloXMLAnnotations) note(place, text string) {
	if name, known := phyloXMLAttributes[place]; known {
		a.noteProperty(name, text, false)
	} else if place == "clade/width" {
		a.noteProperty("width", text, true)
	} else if i := slices.Index([]string{"color/red", "color/green", "color/blue"}, place); i >= 0 {
		level, _ := parseNumber([]byte(text))
		a.colour[i], a.coloured = uint8(min(max(level, 0), math.MaxUint8)), true
	}
}

func (a *phyloXMLAnnotations) noteProperty(name, text string, ofBranch bool) {
	attribute := tree.Attribute{Name: name, Value: tree.Text(text)}
	if v, ok := parseNumber([]byte(text)); ok {
		attribute.Value = tree.Number(v)
	}
	switch {
	case strings.TrimSpace(name) == "" || text == "":
	case ofBranch:
		a.onBranch = append(a.onBranch, attribute)
	default:
		a.onNode = append(a.onNode, attribute)
	}
}

// attributes returns those of the node and of its branch, but for any that only repeats the clade's name.
func (a *phyloXMLAnnotations) attributes(name string) (onNode, onBranch tree.Attributes) {
	onNode = distinct(slices.DeleteFunc(a.onNode, func(x tree.Attribute) bool { return x.Value == tree.Text(name) }))
	onBranch = distinct(a.onBranch)
	low, hasLow := onNode.Get("date_minimum").(tree.Number)
	if high, hasHigh := onNode.Get("date_maximum").(tree.Number); hasLow && hasHigh && low <= high {
		onNode = onNode.With("date_minimum", nil).With("date_maximum", nil).With("date_range", tree.Interval{Low: float64(low), High: float64(high)})
	}
	if a.coloured {
		onBranch = onBranch.With("!color", tree.Text(fmt.Sprintf("#%x", a.colour)))
	}
	if len(onNode) == 0 {
		onNode = nil
	}
	return onNode, onBranch
}
