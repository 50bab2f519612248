package format

import (
	"slices"
	"strings"

	"ramify/core/tree"
)

// tntNode is a node of a tree that is being read. Its tag is the text after an equals sign.
type tntNode struct {
	parent    tree.Node
	name, tag string
	children  int
}

// trees reads a tread: trees whose tips are parted by blanks, with asterisks between them.
func (t *tnt) trees() error {
	t.skipTitle()
	for t.peek() != end && !t.take(';') {
		if t.take('*') {
			continue
		}
		if t.peek() != '(' {
			return t.faultf("a tree must start with (, and this starts with %s. Save the trees from TNT with tsave *", excerpt(t.rest))
		}
		nodes, err := t.nodes()
		if err != nil {
			return err
		}
		built, err := t.build(nodes)
		if err != nil {
			return err
		}
		t.file.Trees = append(t.file.Trees, built)
	}
	return nil
}

// nodes takes one tree, and returns its nodes in preorder.
func (t *tnt) nodes() (nodes []tntNode, err error) {
	const stops = blanks + "(),;*="
	open, last := tree.None, tree.None
	for {
		switch c := t.peek(); {
		case c == '=' && last != tree.None:
			t.take('=')
			nodes[last].tag = string(t.until(stops))
		case open == tree.None && nodes != nil:
			return nodes, nil
		case c == end || c == ';' || c == '*' || c == '=':
			return nil, t.faultf("the tree ends with some of its parentheses still open. Add the missing ), or check that the file is complete")
		case len(nodes) >= maxNodes:
			return nil, t.tooManyNodes()
		case t.take(','):
		case t.take(')'):
			if nodes[open].children == 0 {
				return nil, t.faultf("the tree has parentheses with nothing between them. Remove them")
			}
			last, open = open, nodes[open].parent
		default:
			node := tntNode{parent: open}
			if open != tree.None {
				nodes[open].children++
			}
			if last = tree.Node(len(nodes)); t.take('(') {
				open, last = last, tree.None
			} else if c == '\'' {
				node.name = t.quoted()
			} else {
				node.name = string(t.until(stops))
			}
			nodes = append(nodes, node)
		}
	}
}

// build makes a tree of nodes. TNT does not say what its tags are: they are taken
// for lengths if the tips have them too, and otherwise for support.
func (t *tnt) build(nodes []tntNode) (*tree.Tree, error) {
	lengths := slices.ContainsFunc(nodes, func(n tntNode) bool { return n.children == 0 && isNumberCell(n.tag) })
	numbered := !slices.ContainsFunc(nodes, func(n tntNode) bool { return strings.Trim(n.name, digits) != "" })
	if numbered && t.taxa == nil {
		t.warnf(`The tips are numbers, which count the taxa of TNT's matrix from 0. For their names, give TNT the command "taxname=;" and save the trees again, or put the matrix at the top of this file.`)
	}
	var b tree.Builder
	taxa := roll{}
	for i, n := range nodes {
		var branch tree.Branch
		// TNT brackets the frequency of a group that is more often contradicted than found.
		values := parseSupport(strings.NewReplacer("[", "-", "]", "").Replace(n.tag))
		switch {
		case n.tag == "" || i == 0:
		case lengths && len(values) == 1:
			branch.Length, branch.HasLength = values[0], true
			t.warnf("The numbers on the branches were read as lengths.")
		case !lengths && n.children > 0 && values != nil:
			branch.Support = values
			t.warnf("The numbers on the branches were read as support.")
		default:
			t.warnf("Labels on the branches that are not plain numbers were not read.")
		}
		if n.children == 0 {
			if found := tntRange(n.name, len(t.taxa)); len(found) == 1 && strings.Trim(n.name, digits) == "" {
				n.name = t.taxa[found[0]]
			} else if numbered && t.taxa != nil {
				return nil, t.faultf("the tree has the tip %s, and the matrix has the taxa 0 to %d. Check that the trees belong to this matrix", excerpt(n.name), len(t.taxa)-1)
			}
			if err := taxa.enter(n.name, t.line); err != nil {
				return nil, err
			}
		}
		b.Add(n.parent, n.name, branch)
	}
	return b.Tree(tree.Root, rootingOf(nodes[0].children)), nil
}
