package format

import (
	"slices"
	"strconv"
	"strings"

	"ramify/core/tree"
	"ramify/internal/treeset"
)

// The characters that a name is quoted for, besides blanks.
const (
	newickPunctuation = `()[]{}':;,="\`
	nexusPunctuation  = newickPunctuation + "/*`+-<>"
)

// NewickString returns the tree in Newick, ending in a semicolon. Lengths have
// ten significant digits, and several supports are joined by slashes.
func NewickString(t *tree.Tree) string {
	return nested(t, nil, func(out []byte, n tree.Node) []byte { return appendLength(appendLabel(out, t, n), t.Branch(n)) })
}

// annotatedNewick is [NewickString] with the tree's weight, and its attributes in comments such as BEAST writes.
func annotatedNewick(t *tree.Tree) string {
	a := newAnnotator(t)
	return weightMark(t) + nested(t, nil, func(out []byte, n tree.Node) []byte {
		out = appendAnnotation(appendLabel(out, t, n), t.NodeAttributes(n))
		return appendAnnotation(appendLength(out, t.Branch(n)), a.onBranch(n))
	})
}

// markedNewick is [NewickString] with the marks on its branches: a number as PAML's #1, and a word as
// HyPhy's {Foreground}. A marked tree has no other labels on its clades, which those programs would misread.
func markedNewick(t *tree.Tree) string {
	if !slices.Contains(treeset.AnnotationNames(t), markKey) {
		return NewickString(t)
	}
	return nested(t, nil, func(out []byte, n tree.Node) []byte {
		if t.IsTip(n) {
			out = appendLabel(out, t, n)
		}
		switch mark := t.BranchAttributes(n).Get(markKey).(type) {
		case tree.Number:
			out = append(out, " #"+strconv.FormatFloat(float64(mark), 'f', -1, 64)...)
		case tree.Text:
			out = append(out, "{"+markSafe.Replace(string(mark))+"}"...)
		}
		return appendLength(out, t.Branch(n))
	})
}

var markSafe = strings.NewReplacer("{", "_", "}", "_", "(", "_", ")", "_", "[", "_", "]", "_", ",", "_", ":", "_", ";", "_", "\n", "_", "\r", "_")

// nested writes a tree's parentheses and commas, and lets label append the rest of each node.
// lead, which may be nil, appends what goes before a clade.
func nested(t *tree.Tree, lead, label func(out []byte, n tree.Node) []byte) string {
	var out []byte
	for n := range tree.Node(t.Len()) {
		if n > tree.Root && t.Parent(n) != n-1 {
			out = append(out, ',')
		}
		if !t.IsTip(n) {
			if lead != nil {
				out = lead(out, n)
			}
			out = append(out, '(')
			continue
		}
		out = label(out, n)
		for p := t.Parent(n); p != tree.None && t.End(p) == n+1; p = t.Parent(p) {
			out = label(append(out, ')'), p)
		}
	}
	return string(append(out, ';'))
}

func appendLabel(out []byte, t *tree.Tree, n tree.Node) []byte {
	name, branch, punctuation := t.Name(n), t.Branch(n), newickPunctuation
	if markAtEndOf(name) != "" {
		punctuation += "#$" // or it would be read as a mark
	}
	out = append(out, quote(name, punctuation)...)
	if len(branch.Support) > 0 && !t.IsTip(n) {
		support := slashed(branch.Support)
		if name != "" {
			support = "[&support=" + support + "]"
		}
		out = append(out, support...)
	}
	return out
}

func appendLength(out []byte, branch tree.Branch) []byte {
	if branch.HasLength {
		out = appendRounded(append(out, ':'), branch.Length)
	}
	return out
}

func slashed(support []float64) string {
	values := make([]string, len(support))
	for i, v := range support {
		values[i] = string(appendRounded(nil, v))
	}
	return strings.Join(values, "/")
}

func appendRounded(out []byte, v float64) []byte {
	return strconv.AppendFloat(out, v, 'g', 10, 64)
}

// quote puts a name in single quotes if it needs them.
func quote(name, punctuation string) string {
	if !strings.ContainsAny(name, punctuation) && !strings.ContainsFunc(name, isBlank) {
		return name
	}
	return "'" + strings.ReplaceAll(name, "'", "''") + "'"
}
