package format

import (
	"strings"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

// marks collects the marks on one tree's branches: PAML's #1 for a branch and $1 for all
// those of a clade, and HyPhy's {Foreground}. All become the branch attribute markKey, so
// that a clade's mark stays on the same branches when the tree is re-rooted.
type marks struct {
	branch, clade map[tree.Node]tree.Value
	// joined holds the tips that end as in "Homo#1", which may be a mark or a part of the name.
	joined []tree.Node
}

const markPattern = `([#$]\s*\d+(?:\.\d+)?|\{[^{}]*\})`

var (
	markAtEnd   = lazy.Regexp(markPattern + `$`)
	markAtStart = lazy.Regexp(`^` + markPattern)
)

// marksHere takes the marks that come next on this line.
func (p *treeParser) marksHere(n tree.Node) {
	for c := p.peek(); c == '#' || c == '$' || c == '{'; c = p.peek() {
		mark := markAtStart().Find(p.rest)
		if mark == nil {
			return
		}
		p.rest = p.rest[len(mark):]
		p.marks.add(n, string(mark))
	}
}

func (m *marks) add(n tree.Node, mark string) {
	if m.branch == nil {
		m.branch, m.clade = map[tree.Node]tree.Value{}, map[tree.Node]tree.Value{}
	}
	switch mark[0] {
	case '{':
		m.branch[n] = tree.Text(mark[1 : len(mark)-1])
	case '#':
		m.branch[n] = parseValue(mark[1:], 0)
	default:
		m.clade[n] = parseValue(mark[1:], 0)
	}
}

// cut returns a label without the marks at its end.
func (m *marks) cut(text string, n tree.Node, tip bool) string {
	const most = 2 // one of the branch and one of the clade
	for range most {
		mark := markAtEndOf(text)
		name := text[:len(text)-len(mark)]
		switch {
		case mark == "" || tip && name == "":
			return text
		case tip && mark[0] != '{' && strings.TrimSpace(name) == name:
			m.joined = append(m.joined, n)
			return text
		}
		m.add(n, mark)
		text = strings.TrimSpace(name)
	}
	return text
}

func markAtEndOf(text string) string {
	if !strings.ContainsAny(text, "#${") {
		return ""
	}
	return markAtEnd().FindString(text)
}

// apply returns t with its marks. t's nodes have the builder's numbers, as they were added in preorder.
func (m *marks) apply(t *tree.Tree, src *source) *tree.Tree {
	t = m.cutJoined(t)
	if m.branch == nil {
		return t
	}
	// The innermost clade's mark prevails, and a branch's own above that, as in PAML.
	inherited, onTips := make([]tree.Value, t.Len()), false
	t = t.WithBranchAttribute(markKey, func(n tree.Node) tree.Value {
		if inherited[n] = m.clade[n]; inherited[n] == nil && n != tree.Root {
			inherited[n] = inherited[t.Parent(n)]
		}
		onTips = onTips || t.IsTip(n) && (m.branch[n] != nil || m.clade[n] != nil)
		for _, mark := range []tree.Value{m.branch[n], inherited[n]} {
			if mark != nil {
				return mark
			}
		}
		return t.BranchAttributes(n).Get(markKey)
	})
	if onTips {
		src.warnf("A mark such as #1, $1 or {Foreground} after a taxon was read as a mark on its branch. If it is part of the name, put the name in single quotes.")
	}
	return t
}

// cutJoined takes "Homo#1" for a mark if it looks like PAML's, with one digit, on a minority of
// the tips, and after names that differ. Sequencing lanes such as "6259_5#12" are no marks.
func (m *marks) cutJoined(t *tree.Tree) *tree.Tree {
	if len(m.joined) == 0 || 2*len(m.joined) > t.TipCount(tree.Root) {
		return t
	}
	taken, shorter := map[string]bool{}, map[string]string{}
	for _, name := range t.Taxa(tree.Root) {
		taken[name] = true
	}
	for _, n := range m.joined {
		mark := markAtEndOf(t.Name(n))
		name := strings.TrimSuffix(t.Name(n), mark)
		if len(mark) != len("#1") || taken[name] {
			return t
		}
		taken[name], shorter[t.Name(n)] = true, name
	}
	for _, n := range m.joined {
		m.add(n, markAtEndOf(t.Name(n)))
	}
	return t.Renamed(func(name string) string {
		if short, ok := shorter[name]; ok {
			return short
		}
		return name
	})
}
