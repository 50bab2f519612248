package format

import (
	"bytes"
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

// label is all that follows a node: its name or support, its length, its marks and its comments.
type label struct {
	name             string
	branch           tree.Branch
	onNode, onBranch tree.Attributes

	noted     []float64 // a comment that is a bare number
	posterior bool      // the support is called so
	fromNHX   bool      // NHX puts the node's attributes after the length too
}

const labelStops = "(),:;["

func (p *treeParser) label(n tree.Node, tip, root bool) (l label, err error) {
	p.comments(&l)
	quoted := isQuote(p.peek())
	if quoted {
		l.name = p.quoted()
		p.marksHere(n)
	} else {
		l.name = string(bytes.TrimSpace(p.wrapped(labelStops, root)))
	}
	if !tip && p.decimalCommas && isWhole(l.name) {
		l.name += p.decimals(true)
	}
	if _, known := p.translate[l.name]; !known && (!quoted || !tip) {
		l.name = p.marks.cut(l.name, n, tip)
	}
	p.comments(&l)
	p.marksHere(n)
	beforeLength := len(p.fields)
	if p.accept(':') {
		if err := p.length(n, &l, root); err != nil {
			return l, err
		}
	}
	if tip {
		p.bareNumber = p.bareNumber || !l.branch.HasLength && isWhole(l.name)
	} else if l.name != "" {
		p.readInnerName(&l)
	}
	if len(p.fields) > 0 {
		p.placeFields(&l, beforeLength, tip, root)
	}
	p.settleSupport(&l, tip, root)
	return l, nil
}

func (p *treeParser) comments(l *label) {
	for p.peek() == '[' {
		text := p.comment()
		if values := parseSupport(strings.ReplaceAll(text, ",", "/")); values != nil { // RAxML's support, or its IC and ICA
			l.noted = values
			if p.decimalCommas {
				l.noted = parseSupport(strings.ReplaceAll(text, ",", "."))
			}
		} else {
			p.fields, l.fromNHX = p.keys.appendFields(p.fields, text), l.fromNHX || strings.HasPrefix(text, "&&NHX")
		}
	}
}

func (p *treeParser) length(n tree.Node, l *label, root bool) error {
	p.comments(l)
	text := bytes.TrimSpace(p.wrapped(labelStops+"#${", root))
	if whole := bytes.TrimPrefix(text, []byte("-")); isWhole(whole) {
		// Where tips are numbers, "1:2,3" is two tips, unless commas have been decimal before.
		text = append(slices.Clip(text), p.decimalsOfLength(isWhole(l.name) && !p.decimalCommas && string(whole) != "0")...)
	}
	if l.branch.Length, l.branch.HasLength = parseNumber(text); !l.branch.HasLength && len(text) > 0 {
		return p.faultf("the branch length %s is not a number. Correct it, or put the name in single quotes if the colon is part of it", excerpt(text))
	}
	p.marksHere(n)
	p.comments(l)
	p.marksHere(n)
	if p.header.unitLengths {
		l.branch = tree.Branch{}
	}
	return nil
}

func isWhole[T string | []byte](text T) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return len(text) > 0
}

func (p *treeParser) decimalsOfLength(doubtful bool) string {
	if doubtful {
		return ""
	}
	return p.decimals(false)
}

// commaDecimals matches a comma and digits, and what follows them and their comments.
var commaDecimals = lazy.Regexp(`^,(\d+(?:[eE][-+]?\d+)?)\s*(?:\[[^\]]*\]\s*)*([:,);#${]|$)`)

// decimals takes the decimals that follow a comma, and returns them after a point. Those of a
// support value have a length after them. Those of a length have none, unlike the next tip.
func (p *treeParser) decimals(ofSupport bool) string {
	if len(p.rest) < 2 || p.rest[0] != ',' || !isDigit(p.rest[1]) {
		return ""
	}
	match := commaDecimals().FindSubmatch(p.rest)
	if match == nil || ofSupport != (string(match[2]) == ":") {
		return ""
	}
	if isTip := p.translate[string(match[1])] != ""; isTip && (ofSupport || !p.decimalCommas) {
		return ""
	}
	if !p.decimalCommas {
		p.warnf("Numbers in the tree have decimal commas, and were read as if they had points.")
	}
	p.decimalCommas, p.rest = true, p.rest[1+len(match[1]):]
	return "." + string(match[1])
}

// readInnerName finds the support that an inner node's label holds, alone or beside a name.
func (p *treeParser) readInnerName(l *label) {
	text := l.name
	if l.branch.Support = parseSupport(strings.Trim(text, "/")); l.branch.Support != nil {
		l.name = ""
		return
	}
	if last := len(text) - 1; text[0] == '[' && text[last] == ']' { // ASTRAL quotes its annotation
		before := len(p.fields)
		if p.fields = p.keys.appendFields(p.fields, text[1:last]); len(p.fields) > before {
			l.name = ""
		}
		return
	}
	support, name, joined := strings.Cut(text, ":") // GTDB
	if !joined {
		name, support, _ = strings.Cut(text, "/") // IQ-TREE
	}
	values := parseSupport(support)
	if values != nil && name != "" && slices.Min(values) >= 0 && slices.Max(values) <= 100 {
		l.name, l.branch.Support = strings.TrimSpace(name), values
		p.warnf("Labels that join a word and a number with %s were read as the name of a clade and its support.", map[bool]string{true: "a colon", false: "a slash"}[joined])
	}
}

// placeFields gives each field to the node or its branch, but for those that are its name or its support.
// Fields after the first beforeLength came after the colon, where they are the branch's unless their names say otherwise.
func (p *treeParser) placeFields(l *label, beforeLength int, tip, root bool) {
	support := -1
	for i, f := range p.fields {
		better := f.support >= 0 && (support < 0 || f.support < p.fields[support].support)
		if better && !tip && !root && l.branch.Support == nil && supportIn(f.value) != nil {
			support = i
		}
	}
	for i, f := range p.fields {
		stem, isNumber := f.value.(tree.Number)
		_, isText := f.value.(tree.Text)
		switch {
		case i == support:
			l.branch.Support = supportIn(f.value)
			if l.posterior = f.support < posteriorKeys; f.name == "pp1" { // it is one of three
				l.onBranch = append(l.onBranch, tree.Attribute{Name: f.name, Value: f.value})
			}
		case !tip && l.name == "" && isText && (f.name == nameKey || f.name == "label" && supportIn(f.value) == nil):
			l.name = f.value.String()
		case root && isNumber && f.name == stemKey:
			l.branch = tree.Length(float64(stem))
		case p.header.isOnNode(f.key, i < beforeLength || l.fromNHX):
			l.onNode, p.onNodes = append(l.onNode, tree.Attribute{Name: f.name, Value: f.value}), true
		default:
			l.onBranch = append(l.onBranch, tree.Attribute{Name: f.name, Value: f.value})
		}
	}
	l.onNode, l.onBranch, p.fields = distinct(l.onNode), distinct(l.onBranch), p.fields[:0]
}

// distinct keeps the first attribute of each name, in a list with no spare room.
func distinct(all tree.Attributes) tree.Attributes {
	if len(all) < 2 {
		return all
	}
	seen := map[string]bool{}
	return slices.Clone(slices.DeleteFunc(all, func(a tree.Attribute) bool {
		repeated := seen[a.Name]
		seen[a.Name] = true
		return repeated
	}))
}

func (p *treeParser) settleSupport(l *label, tip, root bool) {
	switch {
	case tip:
		return
	case root:
		// The root makes no split. PHYLIP gives each of n tied trees the weight [1/n] here.
		if l.branch.Support = nil; len(l.noted) == 1 && l.noted[0] > 0 && l.noted[0] < 1 && p.header.attributes.Get(tree.WeightAttribute) == nil {
			p.header.attributes = p.header.attributes.With(tree.WeightAttribute, tree.Number(l.noted[0]))
		}
		return
	case l.branch.Support == nil:
		l.branch.Support = l.noted
	}
	if l.branch.Support != nil {
		const slack = 1.01 // TreeAnnotator's posteriors can pass 1 by a little
		p.posteriors, p.others = p.posteriors || l.posterior, p.others || !l.posterior
		p.aboveOne = p.aboveOne || slices.Max(l.branch.Support) > slack
	}
}

// wrapped is until for a word inside a tree, which a mail program or an editor
// may have broken at the end of a line. After the root, a new line is new text.
func (s *scanner) wrapped(stops string, root bool) []byte {
	text := s.until(stops)
	if root || len(s.rest) > 0 || len(text) == 0 || text[len(text)-1] <= ' ' {
		return text
	}
	text = bytes.Clone(text) // the next line takes its place
	if s.nextLine() && len(s.rest) > 0 && s.rest[0] > ' ' && !isQuote(s.rest[0]) && strings.IndexByte(stops, s.rest[0]) < 0 {
		text = append(text, s.until(stops)...)
		s.warnf("A line break inside %s was passed over. Check that no comma is missing there.", excerpt(text))
	}
	return text
}

// parseSupport reads numbers joined by slashes. It returns nil for any other text.
func parseSupport(label string) []float64 {
	var values []float64
	for part := range strings.SplitSeq(label, "/") {
		v, ok := parseNumber([]byte(strings.TrimSuffix(strings.TrimSpace(part), "%")))
		if !ok {
			return nil
		}
		values = append(values, v)
	}
	return values
}
