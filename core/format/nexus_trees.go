package format

import (
	"bufio"
	"fmt"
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
	for !n.accept('=') {
		if !n.more() {
			return n.faultf("this TREE command has no tree. Write it as: tree name = (A,B,C);")
		}
		n.word("=;")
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
	t, err := n.tree(n.rootingComment(), n.translate)
	if err == nil {
		n.file.Trees = append(n.file.Trees, t)
	}
	return err
}

// beginTrees numbers the tips and lists the names once, as MrBayes and PAUP* do.
func beginTrees(out *bufio.Writer, names []string) (keys map[string]string) {
	keys = map[string]string{}
	var translation []string
	for i, name := range names {
		keys[name] = strconv.Itoa(i + 1)
		translation = append(translation, keys[name]+" "+quote(name, nexusPunctuation))
	}
	fmt.Fprintf(out, "\nBEGIN TREES;\n  TRANSLATE\n    %s\n  ;\n", strings.Join(translation, ",\n    "))
	return keys
}

func writeTrees(out *bufio.Writer, trees []*tree.Tree) {
	keys := beginTrees(out, (&File{Trees: trees}).names())
	for i, t := range trees {
		fmt.Fprintf(out, "  TREE tree%d = %s %s\n", i+1, rootingMark(t), newick(t, keys))
	}
	out.WriteString("END;\n")
}

func rootingMark(t *tree.Tree) string {
	if t.Rooting() == tree.Arbitrary {
		return "[&U]"
	}
	return "[&R]"
}
