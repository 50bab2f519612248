package format

import (
	"bufio"
	"fmt"
	"image/color"
	"io"
	"strings"

	"ramify/core/tree"
)

// FigTree is a tree with what the program FigTree needs to show it in a style.
type FigTree struct {
	Tree *tree.Tree
	// Look says how to show a node and the branch above it.
	Look func(tree.Node) FigTreeLook
	// Settings are FigTree's own, such as `layout.layoutType="POLAR"`. Support
	// values are in the attribute "support".
	Settings []string
}

// FigTreeLook is how FigTree shows one node. A transparent colour is none.
type FigTreeLook struct {
	// Label is shown in place of a tip's name, or by a collapsed clade.
	Label               string
	Branch, Name, Shade color.NRGBA
	Collapsed           bool
}

// Write writes NEXUS, with the style in comments that other programs pass over.
func (f FigTree) Write(w io.Writer) error {
	t, out := f.Tree, bufio.NewWriter(w)
	fmt.Fprintf(out, "#NEXUS\n\nbegin taxa;\n\tdimensions ntax=%d;\n\ttaxlabels\n", t.TipCount(tree.Root))
	spelled, tips, hasLengths := nexusNames(t.Taxa(tree.Root)), map[string]string{}, false
	for n := range tree.Node(t.Len()) {
		if hasLengths = hasLengths || n != tree.Root && t.Branch(n).HasLength; t.IsTip(n) {
			tips[t.Name(n)], spelled = spelled[0], spelled[1:]
			out.WriteString("\t" + tips[t.Name(n)] + string(appendForMrBayes(nil, f.ofTaxon(n))) + "\n")
		}
	}
	out.WriteString(";\nend;\n\nbegin trees;\n")
	a, heights, rows := newAnnotator(t), tipHeights(t), f.rows()
	a.supportKey = "support"
	header := a.header()
	if !hasLengths { // FigTree reads a clade's comment only after it, where MrBayes needs a length first
		header = header.With(unitLengthsKey, tree.Text("true"))
	}
	nexusTree{t, tips, header, func(n tree.Node) tree.Attributes {
		look, all := f.Look(n), a.all(n).With(nameColourKey, nil)
		if t.IsTip(n) {
			all = all.With("!name", nil)
		} else {
			all = withName(all, look.Label)
		}
		all = withColour(all, look.Branch)
		if look.Collapsed && !t.IsTip(n) {
			all = all.With("!collapse", tree.List{tree.Text("collapsed"), tree.Number(heights[n])})
		}
		if look.Shade.A > 0 {
			all = all.With("!hilight", tree.List{tree.Number(rows[n]), tree.Number(heights[n]), hex(look.Shade)})
		}
		return all
	}, !hasLengths}.write(out, "tree1")
	out.WriteString("end;\n\nbegin figtree;\n")
	for _, setting := range f.Settings {
		out.WriteString("\tset " + setting + ";\n")
	}
	out.WriteString("end;\n")
	return out.Flush()
}

// rows counts the tips of each clade, with a collapsed clade as one.
func (f FigTree) rows() []int {
	rows := make([]int, f.Tree.Len())
	for n := tree.Node(len(rows) - 1); n > 0; n-- {
		if f.Tree.IsTip(n) || f.Look(n).Collapsed {
			rows[n] = 1
		}
		rows[f.Tree.Parent(n)] += rows[n]
	}
	return rows
}

// tipHeights returns how far the furthest tip of each clade falls short of the furthest of all.
func tipHeights(t *tree.Tree) []float64 {
	depths := make([]float64, t.Len())
	for n := tree.Node(1); int(n) < t.Len(); n++ {
		depths[n] = depths[t.Parent(n)] + max(0, t.Branch(n).Length)
	}
	for n := tree.Node(t.Len() - 1); n > 0; n-- {
		depths[t.Parent(n)] = max(depths[t.Parent(n)], depths[n])
	}
	furthest := depths[tree.Root]
	for n := range depths {
		depths[n] = furthest - depths[n]
	}
	return depths
}

// ofTaxon returns the attributes that FigTree keeps with a tip's taxon. The look prevails over those that the tree came with.
func (f FigTree) ofTaxon(n tree.Node) tree.Attributes {
	look, own := f.Look(n), f.Tree.NodeAttributes(n)
	all := tree.Attributes{}.With("!name", own.Get("!name"))
	return withColour(withName(all, look.Label).With("!color", own.Get(nameColourKey)), look.Name)
}

func hex(c color.NRGBA) tree.Value { return tree.Text(fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)) }

func withColour(all tree.Attributes, c color.NRGBA) tree.Attributes {
	if c.A == 0 {
		return all
	}
	return all.With("!color", hex(c))
}

// FigTree has no way to escape these in a comment, and shows a name as it is written.
var commentSafe = strings.NewReplacer(`"`, "”", "[", "(", "]", ")", "\n", " ", "\r", " ")

func withName(all tree.Attributes, label string) tree.Attributes {
	if label == "" {
		return all
	}
	return all.With("!name", asText(commentSafe.Replace(label)))
}
