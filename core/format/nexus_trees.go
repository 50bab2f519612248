package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"ramify/core/tree"
	"ramify/internal/lazy"
	"ramify/internal/taxon"
)

// startsEntry matches a number and a name, which follow the entry before them without a comma.
var startsEntry = lazy.Regexp(`^\s+\d+\s+[^\s,;\[]`)

func (n *nexus) readTranslation() {
	n.translate = map[string]string{}
	for n.more() {
		key := n.word(",;")
		var words []string
		for key != "," && n.next() != ';' && n.next() != end && !n.accept(',') {
			// A name with spaces but no quotes stays on its line. The next line is an entry that lacks its comma.
			if words = append(words, n.word(",;")); len(bytes.TrimSpace(n.rest)) == 0 || len(words) == 1 && startsEntry().Match(n.rest) {
				break
			}
		}
		if words == nil {
			continue
		}
		if _, repeated := n.translate[key]; repeated {
			n.warnf("TRANSLATE gives %s twice. Its later name is used.", excerpt(key))
		}
		n.translate[key] = strings.Join(words, " ")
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
			h.sampled = strings.HasPrefix(n.word("=;"), "STATE_") || h.sampled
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
	t := n.file.Trees[last]
	if len(n.taxonAttributes) > 0 {
		t = withTaxonAttributes(t, n.taxonAttributes)
	}
	if len(n.matrices) > 0 {
		var matched []string
		if t, matched = taxon.Tree(t, n.matrices[0].Alignment.Names, "the tree", "the matrix"); matched != nil && last == 0 {
			n.warnf("%s", matched[0])
		}
	}
	n.file.Trees[last] = t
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
