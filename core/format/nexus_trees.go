package format

import (
	"slices"
	"strconv"
	"strings"

	"ramify/core/tree"
)

func (n *nexus) readTranslation() {
	n.translate = map[string]string{}
	for n.more() {
		if key := n.word(",;"); key != "," && n.next() != ';' {
			n.translate[key] = n.word(",;")
		}
	}
}

func (n *nexus) readTree() error {
	if n.block != "trees" {
		n.skipCommand()
		return nil
	}
	var h treeHeader
	for named := false; !named; {
		if err := h.read(n.scanner); err != nil {
			return err
		}
		switch {
		case n.accept('='):
			named = true
		case len(n.file.Trees) > 0 && n.endsHere():
			n.cutShort(n.file)
			return nil
		case !n.more():
			return n.faultf("this TREE command has no tree. Write it as: tree name = (A,B,C);")
		default:
			h.sampled = strings.HasPrefix(n.word("=;"), "STATE_")
		}
	}
	if err := h.read(n.scanner); err != nil {
		return err
	}
	if n.translate == nil { // tips may be the numbers of the taxa
		n.translate = map[string]string{}
		for i, name := range n.taxa {
			n.translate[strconv.Itoa(i+1)] = name
		}
		for _, name := range n.taxa {
			n.translate[name] = name
		}
	}
	last := len(n.file.Trees)
	if err := n.addTree(n.file, h, n.translate); err != nil || len(n.file.Trees) == last {
		return err
	}
	if t := n.file.Trees[last]; len(n.taxonAttributes) > 0 {
		n.file.Trees[last] = withTaxonAttributes(t, n.taxonAttributes)
	}
	return nil
}

// readTaxonLabels takes a TAXLABELS command, in which FigTree keeps the colours and the attributes of the tips.
func (n *nexus) readTaxonLabels() {
	n.taxa, n.taxonAttributes = nil, map[string]tree.Attributes{}
	known := keys{}
	for n.more() {
		name := n.word(";")
		var attributes tree.Attributes
		for n.peek() == '[' {
			for _, f := range known.appendFields(nil, n.comment()) {
				attributes = append(attributes, tree.Attribute{Name: strings.Replace(f.name, "!color", nameColourKey, 1), Value: f.value})
			}
		}
		if n.taxa = append(n.taxa, name); attributes != nil {
			n.taxonAttributes[name] = attributes
		}
	}
}

func withTaxonAttributes(t *tree.Tree, ofTaxa map[string]tree.Attributes) *tree.Tree {
	flat := t.Flat()
	flat.NodeAttributes = make([]tree.Attributes, t.Len())
	for n := range tree.Node(t.Len()) {
		if flat.NodeAttributes[n] = t.NodeAttributes(n); t.IsTip(n) {
			flat.NodeAttributes[n] = distinct(slices.Concat(t.NodeAttributes(n), ofTaxa[t.Name(n)]))
		}
	}
	return rebuiltTree(flat)
}
