package format

import (
	"math"
	"strings"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

// treeHeader is what a file says of a tree before its first parenthesis.
type treeHeader struct {
	rooting     tree.Rooting // empty if it is not marked
	sampled     bool         // it is a state of BEAST's or a weighted topology of MrBayes's, which mark no root
	kinds       []tree.SupportKind
	attributes  tree.Attributes
	onNodes     map[string]bool // nil unless the file lists the attributes of nodes
	unitLengths bool
	before      map[tree.Node][]field // the annotations that stand before a clade's parenthesis
}

var weightComment = lazy.Regexp(`(?i)^&W(?:[\s=]+|([\d.]))`)

// read takes the comments that come next.
func (h *treeHeader) read(s *scanner) error {
	for s.peek() == '[' {
		text := strings.TrimSpace(s.comment())
		switch {
		case strings.EqualFold(text, "&R"):
			h.rooting = tree.Given
		case strings.EqualFold(text, "&U"):
			h.rooting = tree.Arbitrary
		case weightComment().MatchString(text):
			weight, ok := parseWeight(weightComment().ReplaceAllString(text, "$1"))
			if !ok {
				return s.faultf("the tree's weight %s is not a number of 0 or more. Write it as [&W 0.25] or [&W 1/4]", excerpt(text))
			}
			h.attributes, h.sampled = h.attributes.With(tree.WeightAttribute, tree.Number(weight)), true
		case strings.HasPrefix(text, "&"):
			h.note(keys{}.appendFields(nil, text))
		}
	}
	return nil
}

// parseWeight reads a number or a fraction.
func parseWeight(text string) (float64, bool) {
	parts := parseSupport(strings.ReplaceAll(text, ",", "."))
	if len(parts) == 2 {
		parts = []float64{parts[0] / parts[1]}
	}
	if len(parts) != 1 {
		return 0, false
	}
	return parts[0], parts[0] >= 0 && !math.IsInf(parts[0], 0)
}

func (h *treeHeader) note(fields []field) {
	for _, f := range fields {
		list, _ := f.value.(tree.List)
		switch f.name {
		case kindsKey:
			for _, kind := range list {
				h.kinds = append(h.kinds, tree.SupportKind(kind.String()))
			}
		case onNodesKey:
			h.onNodes = map[string]bool{}
			for _, name := range list {
				h.onNodes[name.String()] = true
			}
		case unitLengthsKey:
			h.unitLengths = true
		default:
			h.attributes = append(h.attributes, tree.Attribute{Name: f.name, Value: f.value})
		}
	}
	h.attributes = distinct(h.attributes)
}

// isOnNode tells a node's attribute from a branch's: by the file's list, or by its name, or else by where it stands.
func (h *treeHeader) isOnNode(k *key, standsByNode bool) bool {
	if h.onNodes != nil {
		return h.onNodes[k.name]
	}
	return k.node || standsByNode && !k.branch
}

func (h *treeHeader) keepBefore(n tree.Node, fields []field) {
	if h.before == nil {
		h.before = map[tree.Node][]field{}
	}
	h.before[n] = fields
}
