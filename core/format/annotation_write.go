package format

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

var (
	bareKey  = lazy.Regexp(`^[^\s,="'{}&]+$`)
	bareText = lazy.Regexp(`^(?:true|false|#[0-9a-fA-F]{6}|#-\d+)$`)
)

// appendAnnotation appends a comment of the attributes, if there are any.
func appendAnnotation(out []byte, attributes tree.Attributes) []byte {
	for i, a := range attributes {
		if i == 0 {
			out = append(out, "[&"...)
		} else {
			out = append(out, ',')
		}
		if bareKey().MatchString(a.Name) {
			out = append(out, escaped(a.Name)...)
		} else {
			out = append(out, `"`+escaped(a.Name)+`"`...)
		}
		out = appendValue(append(out, '='), a.Value, strings.HasPrefix(a.Name, "!"))
	}
	if len(attributes) > 0 {
		out = append(out, ']')
	}
	return out
}

// appendForNEXUS is appendForMrBayes for a comment inside a TREE command.
func appendForNEXUS(out []byte, attributes tree.Attributes) []byte {
	return appendForMrBayes(out, mrBayesFirst(attributes))
}

// appendForMrBayes closes on a new line a comment that is not all ASCII, since MrBayes skips the rest of such a line.
func appendForMrBayes(out []byte, attributes tree.Attributes) []byte {
	from := len(out)
	if out = appendAnnotation(out, attributes); slices.ContainsFunc(out[from:], func(c byte) bool { return c >= utf8.RuneSelf }) {
		out = append(out[:len(out)-1], "\n]"...)
	}
	return out
}

// appendValue writes numbers in full. FigTree's own heights must have a point, or it takes them for whole numbers and fails.
func appendValue(out []byte, v tree.Value, figTree bool) []byte {
	switch v := v.(type) {
	case tree.Interval:
		return appendValue(out, tree.List{tree.Number(v.Low), tree.Number(v.High)}, false)
	case tree.List:
		out = append(out, '{')
		for i, item := range v {
			if i > 0 {
				out = append(out, ',')
			}
			if height, ok := item.(tree.Number); ok && figTree && i == 1 {
				out = strconv.AppendFloat(out, float64(height), 'f', 10, 64)
			} else {
				out = appendValue(out, item, false)
			}
		}
		return append(out, '}')
	case tree.Text:
		if !bareText().MatchString(string(v)) {
			return append(out, `"`+escaped(string(v))+`"`...)
		}
	}
	return append(out, v.String()...)
}

// asText returns a name that FigTree will not make a number, a truth value, a colour or a list of.
func asText(name string) tree.Value {
	keyword := slices.Contains([]string{"true", "false", "nan", "infinity"}, strings.ToLower(strings.TrimSpace(name)))
	if keyword || strings.HasPrefix(name, keepsText) || strings.ContainsAny(name[:1], " +-.#{"+digits) {
		name = keepsText + name
	}
	return tree.Text(name)
}

// mrBayesFirst puts first an attribute that MrBayes passes over, together with the rest of the comment.
// It fails on a comment that starts with punctuation, and reads a single letter as an order.
func mrBayesFirst(attributes tree.Attributes) tree.Attributes {
	isLetter := func(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
	at := slices.IndexFunc(attributes, func(a tree.Attribute) bool {
		return len(a.Name) > 1 && isLetter(a.Name[0]) && (isLetter(a.Name[1]) || isDigit(a.Name[1])) && a.Name != "clockrate" && bareKey().MatchString(a.Name)
	})
	switch {
	case at == 0 || len(attributes) == 0:
		return attributes
	case at < 0:
		return slices.Concat(tree.Attributes{{Name: fillerKey, Value: tree.Text("true")}}, attributes)
	}
	return slices.Concat(attributes[at:at+1], attributes[:at], attributes[at+1:])
}

// annotator gives the attributes that stand for a tree's names and support in a file.
type annotator struct {
	*tree.Tree
	supportKey string
	mostValues int
}

func newAnnotator(t *tree.Tree) annotator {
	a := annotator{Tree: t, supportKey: "support"}
	for n := range tree.Node(t.Len()) {
		a.mostValues = max(a.mostValues, len(t.Branch(n).Support))
	}
	if slices.Equal(t.SupportKinds(), []tree.SupportKind{tree.Posterior}) {
		a.supportKey = "posterior"
	}
	return a
}

// support keeps numbers and text in attributes of their own, since FigTree fails on one that has both.
func (a annotator) support(n tree.Node) tree.Attributes {
	values, name := a.Branch(n).Support, a.supportKey
	switch {
	case len(values) == 0 || a.IsTip(n):
		return nil
	case len(values) > 1:
		return tree.Attributes{{Name: name, Value: tree.Text(slashed(values))}}
	case a.mostValues > 1:
		name = "label"
	}
	return tree.Attributes{{Name: name, Value: parseValue(slashed(values), 0)}}
}

// onBranch returns the attributes of n's branch, less any that would be read as a support that it
// lacks. A root on the branch of a tip would otherwise give MrBayes's prob=1 to all the other taxa.
func (a annotator) onBranch(n tree.Node) tree.Attributes {
	own := a.BranchAttributes(n)
	if len(own) == 0 || a.IsTip(n) || n == tree.Root || len(a.Branch(n).Support) > 0 {
		return own
	}
	return slices.DeleteFunc(slices.Clone(own), func(x tree.Attribute) bool {
		return slices.Contains(supportKeys, strings.ToLower(x.Name)) && supportIn(x.Value) != nil
	})
}

// all returns everything that NEXUS says of n in a comment.
func (a annotator) all(n tree.Node) tree.Attributes {
	all := a.support(n)
	if !a.IsTip(n) && a.Name(n) != "" {
		all = all.With(nameKey, asText(a.Name(n)))
	}
	if stem := a.Branch(n); n == tree.Root && stem.HasLength {
		all = all.With(stemKey, parseValue(string(appendRounded(nil, stem.Length)), 0))
	}
	return distinct(slices.Concat(all, a.NodeAttributes(n), a.onBranch(n)))
}

// header returns the attributes of the tree as a whole but its weight, with what is needed to read the others back.
func (a annotator) header() tree.Attributes {
	header := a.Attributes().With(tree.WeightAttribute, nil)
	var kinds, names tree.List
	for _, kind := range a.SupportKinds() {
		kinds = append(kinds, tree.Text(kind))
	}
	if kinds != nil && a.mostValues > 0 {
		header = header.With(kindsKey, kinds)
	}
	if !a.HasAttributes() {
		return header
	}
	onNodes := map[string]bool{}
	for n := range tree.Node(a.Len()) {
		for _, attribute := range a.NodeAttributes(n) {
			onNodes[attribute.Name] = true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(onNodes)) {
		names = append(names, tree.Text(name))
	}
	return header.With(onNodesKey, names)
}

// weightMark returns the comment that gives a tree's weight, with a space after it, or nothing.
func weightMark(t *tree.Tree) string {
	if t.Attributes().Get(tree.WeightAttribute) == nil {
		return ""
	}
	return "[&W " + tree.Number(t.Weight()).String() + "] "
}
