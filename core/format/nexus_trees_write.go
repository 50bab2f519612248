package format

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/core/tree"
)

// beginTrees numbers the tips and lists the names once, as MrBayes and PAUP* do.
func beginTrees(out *bufio.Writer, names []string) (keys map[string]string) {
	keys = map[string]string{}
	translation := slices.Clone(nexusNames(names))
	for i, name := range names {
		keys[name] = strconv.Itoa(i + 1)
		translation[i] = keys[name] + " " + translation[i]
	}
	fmt.Fprintf(out, "\nBEGIN TREES;\n  TRANSLATE\n    %s\n  ;\n", strings.Join(translation, ",\n    "))
	return keys
}

func writeTrees(out *bufio.Writer, trees []*tree.Tree) {
	keys := beginTrees(out, (&File{Trees: trees}).names())
	for i, t := range trees {
		a := newAnnotator(t)
		nexusTree{t, keys, a.header(), a.all, false}.write(out, fmt.Sprint("tree", i+1))
	}
	out.WriteString("END;\n")
}

// nexusTree is a tree as a TREE command. It has no labels on inner nodes, which MrBayes
// refuses and NCL takes for taxa. All but the tips and the lengths is in comments.
type nexusTree struct {
	*tree.Tree
	tips        map[string]string // how each taxon is written
	header      tree.Attributes
	attributes  func(tree.Node) tree.Attributes
	unitLengths bool // a length of 1 stands in for none
}

// write puts each comment after the length, since MrBayes allows none straight after
// a parenthesis. The comment of a clade without a length goes before the clade.
func (t nexusTree) write(out *bufio.Writer, name string) {
	annotate := func(text []byte, n tree.Node) []byte { return appendForNEXUS(text, t.attributes(n)) }
	leads := func(n tree.Node) bool {
		return n != tree.Root && !t.IsTip(n) && !t.Branch(n).HasLength && !t.unitLengths
	}
	text := nested(t.Tree, func(text []byte, n tree.Node) []byte {
		if leads(n) {
			return annotate(text, n)
		}
		return text
	}, func(text []byte, n tree.Node) []byte {
		if t.IsTip(n) {
			text = append(text, t.tips[t.Name(n)]...)
		}
		switch {
		case leads(n):
			return text
		case n == tree.Root:
		case t.unitLengths:
			text = append(text, ":1"...)
		default:
			text = appendLength(text, t.Branch(n))
		}
		return annotate(text, n)
	})
	if len(t.header) > 0 {
		name += " " + string(appendForNEXUS(nil, t.header))
	}
	fmt.Fprintf(out, "  TREE %s = %s %s%s\n", name, rootingMark(t.Tree), weightMark(t.Tree), text)
}

func rootingMark(t *tree.Tree) string {
	if t.Rooting() == tree.Arbitrary {
		return "[&U]"
	}
	return "[&R]"
}
