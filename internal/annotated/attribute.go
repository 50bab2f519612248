// Package annotated works out what the attributes of a tree mean, whichever program wrote them: which are
// numbers, states or intervals, what time each node stands at, and where an interval lies beside its node.
package annotated

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

// Kind is what all the values of an attribute are.
type Kind int

// The kinds. An attribute whose values are of several kinds is taken for Classes.
const (
	Numbers Kind = iota + 1
	Classes
	Intervals
	Lists
)

// Attribute is one that a tree has.
type Attribute struct {
	Name        string
	Kind        Kind
	Tips, Forks int // how many have it
	// Uncertain says that its states come with probabilities, which [Shares] reads.
	Uncertain bool
}

// The names under which a branch's own figures can be drawn, unless an attribute has the name.
const (
	lengthName    = "length"
	supportName   = "support"
	posteriorName = "posterior"
)

// Attributes lists those of a tree's nodes and branches by name, with its lengths and its support. It
// leaves out FigTree's own, whose names start with !, and the lists that hold the probabilities of states.
func Attributes(t *tree.Tree) (all []Attribute) {
	names := map[string]bool{lengthName: true, supportName: true}
	if slices.Equal(t.SupportKinds(), []tree.SupportKind{tree.Posterior}) {
		names = map[string]bool{lengthName: true, posteriorName: true}
	}
	for n := tree.Root; t.HasAttributes() && int(n) < t.Len(); n++ {
		for _, list := range [2]tree.Attributes{t.NodeAttributes(n), t.BranchAttributes(n)} {
			for _, a := range list {
				if !names[a.Name] {
					names[a.Name] = true
				}
			}
		}
	}
	for name := range names {
		if stem, ranked := strings.CutSuffix(name, "_1_pp"); ranked && !names[stem] {
			name = stem
		} else if isPartOfStates(name, names) || strings.HasPrefix(name, "!") {
			continue
		}
		if a, ok := Describe(t, name); ok {
			all = append(all, a)
		}
	}
	slices.SortFunc(all, func(a, b Attribute) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	return all
}

// Describe reports false if no node or branch has the attribute.
func Describe(t *tree.Tree, name string) (a Attribute, ok bool) {
	a.Name = name
	value, shares := Values(t, name), Shares(t, name)
	for n := range tree.Node(t.Len()) {
		v := value(n)
		if v == nil {
			continue
		}
		if t.IsTip(n) {
			a.Tips++
		} else {
			a.Forks++
		}
		if kind := kindOf(v); a.Kind == 0 {
			a.Kind = kind
		} else if a.Kind != kind {
			a.Kind = Classes
		}
		// Looking at a few nodes keeps this quick. A program that writes probabilities writes them at each.
		const looked = 8
		a.Uncertain = a.Uncertain || !t.IsTip(n) && a.Forks <= looked && shares(n) != nil
	}
	if a.Uncertain {
		a.Kind = Classes
	}
	return a, a.Kind != 0
}

func kindOf(v tree.Value) Kind {
	if _, ok := Number(v); ok {
		return Numbers
	}
	if _, ok := Interval(v); ok {
		return Intervals
	}
	if _, ok := v.(tree.List); ok {
		return Lists
	}
	return Classes
}

// Values returns what gives an attribute's value at a node or on the branch above it, or nil where there is none.
func Values(t *tree.Tree, name string) func(tree.Node) tree.Value {
	own := name == lengthName || name == supportName || name == posteriorName
	for n := tree.Root; own && t.HasAttributes() && int(n) < t.Len(); n++ {
		own = stored(t, n, name) == nil || n == tree.Root // the root's posterior is not support
	}
	first, firstShare := name+"_1", name+"_1_pp"
	return func(n tree.Node) tree.Value {
		switch b := t.Branch(n); {
		case !own:
		case name == lengthName && b.HasLength && n != tree.Root:
			return tree.Number(b.Length)
		case name != lengthName && len(b.Support) > 0 && !math.IsNaN(b.Support[0]):
			return tree.Number(b.Support[0])
		default:
			return nil
		}
		v := stored(t, n, name)
		if v == nil && stored(t, n, firstShare) != nil {
			v = stored(t, n, first)
		}
		if text, isText := v.(tree.Text); isText && (text == "" || text == "NA" || text == "?") {
			return nil
		}
		return v
	}
}

func stored(t *tree.Tree, n tree.Node, name string) tree.Value {
	if v := t.NodeAttributes(n).Get(name); v != nil {
		return v
	}
	return t.BranchAttributes(n).Get(name)
}

// serialName matches the names by which TreeTime, Nextstrain and IQ-TREE number their nodes.
var serialName = lazy.Regexp(`^(?i:node_?\d+|root)$`)

// ForkNames counts the inner nodes that have a name, and those among them whose name only numbers them.
func ForkNames(t *tree.Tree) (named, serial int) {
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) || t.Name(n) == "" {
			continue
		}
		if named++; serialName().MatchString(t.Name(n)) {
			serial++
		}
	}
	return named, serial
}

// Number returns a finite number, which may have been written in quotation marks.
func Number(v tree.Value) (x float64, ok bool) {
	switch v := v.(type) {
	case tree.Number:
		x, ok = float64(v), true
	case tree.Text:
		if v != "" && v[0] <= '9' {
			parsed, err := strconv.ParseFloat(string(v), 64)
			x, ok = parsed, err == nil
		}
	}
	return x, ok && math.Abs(x) < 1e300
}

// Interval reads two numbers or dates. LSD2 writes them in either order, and some in quotation marks.
func Interval(v tree.Value) (tree.Interval, bool) {
	var ends [2]tree.Value
	switch v := v.(type) {
	case tree.Interval:
		return v, math.Abs(v.Low) < 1e300 && math.Abs(v.High) < 1e300
	case tree.List:
		if len(v) == len(ends) {
			copy(ends[:], v)
		}
	case tree.Text:
		if inside, braced := strings.CutPrefix(string(v), "{"); braced {
			a, b, _ := strings.Cut(strings.TrimSuffix(inside, "}"), ",")
			ends = [2]tree.Value{tree.Text(strings.TrimSpace(a)), tree.Text(strings.TrimSpace(b))}
		}
	}
	a, isA := numberOrDate(ends[0])
	b, isB := numberOrDate(ends[1])
	return tree.Interval{Low: min(a, b), High: max(a, b)}, isA && isB
}
