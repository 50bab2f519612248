package format

import (
	"cmp"
	"slices"
	"strings"

	"ramify/core/tree"
)

type neXMLTree struct {
	neXMLItem
	Nodes    []neXMLNode `xml:"node"`
	Edges    []neXMLEdge `xml:"edge"`
	RootEdge []neXMLEdge `xml:"rootedge"`
}

type neXMLNode struct {
	neXMLItem
	Taxon string      `xml:"otu,attr"`
	Root  string      `xml:"root,attr"`
	Meta  []neXMLMeta `xml:"meta"`
}

type neXMLEdge struct {
	Source string      `xml:"source,attr"`
	Target string      `xml:"target,attr"`
	Length string      `xml:"length,attr"`
	Meta   []neXMLMeta `xml:"meta"`
}

type neXMLMeta struct {
	Property string `xml:"property,attr"`
	Content  string `xml:"content,attr"`
	Text     string `xml:",chardata"`
}

// name returns the property without its namespace.
func (m neXMLMeta) name() string { return m.Property[strings.LastIndexByte(m.Property, ':')+1:] }

// attributes keeps the annotations that are a number or plain text.
func (n *neXML) attributes(metas []neXMLMeta) (kept tree.Attributes) {
	for _, m := range metas {
		text := strings.TrimSpace(cmp.Or(m.Content, m.Text))
		if m.name() == "" || text == "" {
			n.warnf("Annotations of the trees that are links or have parts were not read.")
		} else if v, ok := parseNumber([]byte(text)); ok {
			kept = kept.With(m.name(), tree.Number(v))
		} else {
			kept = kept.With(m.name(), tree.Text(text))
		}
	}
	return kept
}

// tree builds a tree from its lists of nodes and edges. It is rooted only if a node says so.
func (n *neXML) tree(t *neXMLTree) error {
	if len(t.Nodes) > maxNodes {
		return n.tooManyNodes()
	}
	above, below, root, err := n.link(t)
	if err != nil {
		return err
	}
	type visit struct {
		node   int
		parent tree.Node
	}
	var b tree.Builder
	taxa, visited := roll{}, 0
	for stack := []visit{{root, tree.None}}; len(stack) > 0; visited++ {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		node, tip := t.Nodes[v.node], len(below[v.node]) == 0
		name, branch, err := n.describe(node, above[v.node], tip)
		if err == nil && tip {
			err = taxa.enter(name, n.start)
		}
		if err != nil {
			return err
		}
		if v.node == root {
			branch.Support = nil // the root makes no split
		}
		added := b.Add(v.parent, name, branch)
		b.SetAttributes(added, n.attributes(node.Meta), n.attributes(above[v.node].Meta))
		for _, child := range slices.Backward(below[v.node]) {
			stack = append(stack, visit{child, added})
		}
	}
	if visited < len(t.Nodes) {
		return faultf(n.start, "the edges of the tree %q do not join all its nodes. Export it again", t.name())
	}
	rooting := tree.Arbitrary
	if flag := t.Nodes[root].Root; flag == "true" || flag == "1" {
		rooting = tree.Given
	}
	n.file.Trees = append(n.file.Trees, b.Tree(tree.Root, rooting))
	return nil
}

// link returns the edge above each node, the nodes below each, and the first node without a parent.
func (n *neXML) link(t *neXMLTree) (above []neXMLEdge, below [][]int, root int, err error) {
	place := make(map[string]int, len(t.Nodes))
	for i, node := range t.Nodes {
		place[node.ID] = i
	}
	above, below = make([]neXMLEdge, len(t.Nodes)), make([][]int, len(t.Nodes))
	for _, e := range t.Edges {
		source, ok1 := place[e.Source]
		target, ok2 := place[e.Target]
		if e.Source == "" && ok2 { // some programs write the root's edge as any other
			t.RootEdge = append(t.RootEdge, e)
			continue
		}
		if !ok1 || !ok2 || above[target].Source != "" {
			return nil, nil, 0, faultf(n.start, "in the tree %q, the edge from %q to %q joins a node that is not listed, or that has a parent already. Export it again", t.name(), e.Source, e.Target)
		}
		above[target], below[source] = e, append(below[source], target)
	}
	if root = slices.IndexFunc(above, func(e neXMLEdge) bool { return e.Source == "" }); root < 0 {
		return nil, nil, 0, faultf(n.start, "the tree %q has no node to start from. Export it again", t.name())
	}
	if len(t.RootEdge) > 0 {
		above[root] = t.RootEdge[0]
	}
	return above, below, root, nil
}

// describe returns a node's name and the branch above it.
func (n *neXML) describe(node neXMLNode, edge neXMLEdge, tip bool) (name string, branch tree.Branch, err error) {
	length := strings.TrimSpace(edge.Length)
	if branch.Length, branch.HasLength = parseNumber([]byte(length)); !branch.HasLength && length != "" {
		return "", branch, faultf(n.start, "the branch length %s, above the node %q, is not a number. Correct it", excerpt(length), node.ID)
	}
	if tip {
		name = cmp.Or(n.labels[node.Taxon], node.Label, node.Taxon, node.ID)
	} else if node.Label != node.ID {
		if branch.Support = parseSupport(node.Label); branch.Support == nil {
			name = cmp.Or(node.Label, n.labels[node.Taxon])
		}
	}
	for _, m := range slices.Concat(node.Meta, edge.Meta) {
		key := strings.ToLower(m.name())
		isSupport := key == "prob" || strings.Contains(key, "posterior") || strings.Contains(key, "bootstrap") || strings.Contains(key, "support")
		if values := parseSupport(cmp.Or(m.Content, m.Text)); isSupport && values != nil && !tip && branch.Support == nil {
			branch.Support = values
		}
	}
	return name, branch, nil
}
