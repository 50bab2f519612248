package tree

import (
	"slices"
	"strconv"
	"strings"
)

// Value is what an attribute says: a [Number], a [Text], an [Interval] or a [List].
type Value interface {
	String() string
	isValue()
}

// Number is a value such as a rate or an age.
type Number float64

// Text is a value such as a state, a colour or a mark.
type Text string

// Interval is a value such as a 95% HPD interval.
type Interval struct{ Low, High float64 }

// List is a value such as a set of states, or their probabilities.
type List []Value

func (Number) isValue()   {}
func (Text) isValue()     {}
func (Interval) isValue() {}
func (List) isValue()     {}

func (v Number) String() string   { return strconv.FormatFloat(float64(v), 'g', -1, 64) }
func (v Text) String() string     { return string(v) }
func (v Interval) String() string { return Number(v.Low).String() + " to " + Number(v.High).String() }

func (v List) String() string {
	items := make([]string, len(v))
	for i, item := range v {
		items[i] = item.String()
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// Attribute is a named value on a node, a branch or a whole tree.
type Attribute struct {
	Name  string
	Value Value
}

// Attributes lists attributes of different names. A list that a tree holds must not be changed.
type Attributes []Attribute

// Get returns the value of the named attribute, or nil.
func (a Attributes) Get(name string) Value {
	for _, attribute := range a {
		if attribute.Name == name {
			return attribute.Value
		}
	}
	return nil
}

// With returns a copy in which the named attribute has the value. A nil value removes it.
func (a Attributes) With(name string, value Value) Attributes {
	at := slices.IndexFunc(a, func(attribute Attribute) bool { return attribute.Name == name })
	switch {
	case at < 0 && value == nil:
		return a
	case at < 0:
		return append(slices.Clip(a), Attribute{name, value})
	case value == nil:
		return slices.Concat(a[:at], a[at+1:])
	}
	a = slices.Clone(a)
	a[at].Value = value
	return a
}

// union returns a, and those of b whose names a lacks.
func (a Attributes) union(b Attributes) Attributes {
	if len(a) == 0 {
		return b
	}
	names := make(map[string]bool, len(a))
	for _, attribute := range a {
		names[attribute.Name] = true
	}
	a = slices.Clip(a)
	for _, attribute := range b {
		if !names[attribute.Name] {
			a = append(a, attribute)
		}
	}
	return a
}

// byNode holds attributes by node. It may stop short of the last node, so a tree without any pays nothing.
type byNode []Attributes

func (l byNode) at(n Node) Attributes {
	if int(n) < len(l) {
		return l[n]
	}
	return nil
}

func (l *byNode) set(n Node, a Attributes) {
	if missing := int(n) + 1 - len(*l); missing > 0 {
		if len(a) == 0 {
			return
		}
		*l = append(*l, make(byNode, missing)...)
	}
	(*l)[n] = a
}

// selected returns the list whose node n is l's node order[n].
func (l byNode) selected(order []Node) byNode {
	if len(l) == 0 {
		return nil
	}
	out := make(byNode, len(order))
	for n, from := range order {
		out[n] = l.at(from)
	}
	return out.trimmed()
}

// trimmed returns the list as far as its last attribute, so that equal trees hold equal lists.
func (l byNode) trimmed() byNode {
	for n, a := range slices.Backward(l) {
		if len(a) > 0 {
			return l[:n+1]
		}
	}
	return nil
}

// with returns a copy in which each of size nodes has the value that it is given.
func (l byNode) with(size int, name string, value func(Node) Value) byNode {
	out := slices.Clone(l)
	for n := range Node(size) {
		out.set(n, l.at(n).With(name, value(n)))
	}
	return out.trimmed()
}

// NodeAttributes returns what is known of n itself, such as its age or its state.
// They stay with the node when the tree is re-rooted.
func (t *Tree) NodeAttributes(n Node) Attributes { return t.onNode.at(n) }

// BranchAttributes returns what is known of the branch above n, such as its rate or
// its mark. They stay with the split when the tree is re-rooted. A root that divides
// a branch gives them to both parts. Where two branches become one, it has the
// attributes of both, and the longer one's value of any that they share.
func (t *Tree) BranchAttributes(n Node) Attributes { return t.onBranch.at(n) }

// Attributes returns what is known of the tree as a whole, such as its log-likelihood.
func (t *Tree) Attributes() Attributes { return t.onTree }

// HasAttributes reports whether any node or branch has an attribute.
func (t *Tree) HasAttributes() bool { return len(t.onNode)+len(t.onBranch) > 0 }

// WithNodeAttribute returns the tree with the named attribute on each node whose value is not nil, and on no other.
func (t *Tree) WithNodeAttribute(name string, value func(Node) Value) *Tree {
	out := *t
	out.onNode = t.onNode.with(t.Len(), name, value)
	return &out
}

// WithBranchAttribute is [Tree.WithNodeAttribute] for the branch above each node.
func (t *Tree) WithBranchAttribute(name string, value func(Node) Value) *Tree {
	out := *t
	out.onBranch = t.onBranch.with(t.Len(), name, value)
	return &out
}

// WithAttribute returns the tree with an attribute of its own, or without it if the value is nil.
func (t *Tree) WithAttribute(name string, value Value) *Tree {
	out := *t
	out.onTree = t.onTree.With(name, value)
	return &out
}

// WeightAttribute names the attribute of a tree that holds its [Tree.Weight], as in NEXUS.
const WeightAttribute = "W"

// Weight returns how much the tree counts among others. It is 1 unless its file said otherwise.
func (t *Tree) Weight() float64 {
	if weight, ok := t.onTree.Get(WeightAttribute).(Number); ok {
		return float64(weight)
	}
	return 1
}
