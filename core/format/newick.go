package format

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"ramify/core/tree"
	"ramify/internal/phrase"
)

// readNewick reads every tree in a file, with PAML's count of trees before them
// and its notes between them.
func readNewick(src *source, f *File) error {
	s := &scanner{source: src}
	promised := math.MaxInt
	for len(f.Trees) < promised {
		var h treeHeader
		if err := h.read(s); err != nil {
			return err
		}
		switch c := s.peek(); {
		case c == end && len(f.Trees) == 0:
			return s.blame(s.faultf("the file holds no tree. Check that it was saved in full"))
		case c == end:
			return s.broken
		case c == '(':
			if err := s.addTree(f, h, nil); err != nil {
				return s.blame(err)
			}
		case len(f.Trees) == 0 && isDigit(c):
			counts := bytes.Fields(s.until("\n"))
			if n, err := strconv.Atoi(string(counts[len(counts)-1])); err == nil && n > 0 && len(counts) == 2 {
				promised = n
			}
		default:
			if text := s.until("\n"); !isNote(text) {
				s.warnf("Text outside the trees was not read.")
			}
		}
	}
	if s.next() != end {
		s.warnf("The header promises %d of the trees. The rest of the file, from line %d, was not read.", promised, s.line)
	}
	return nil
}

// addTree takes one tree and its semicolon. translate gives the taxon that a tip's label stands for.
// A sample may end in the middle of a tree, since its run is still writing.
func (s *scanner) addTree(f *File, h treeHeader, translate map[string]string) error {
	p := &treeParser{scanner: s, header: h, translate: translate, keys: keys{}, taxa: roll{}}
	t, err := p.tree()
	switch {
	case err == nil:
		f.Trees = append(f.Trees, t)
	case len(f.Trees) > 0 && s.endsHere():
		s.cutShort(f)
		return nil
	}
	return err
}

// endsHere reports whether the text has run out, and not through a comment or a quotation left open on an earlier line.
func (s *scanner) endsHere() bool {
	open, _ := errors.AsType[*fault](s.broken)
	return s.peek() == end && (open == nil || open.line == s.line)
}

func (s *scanner) cutShort(f *File) {
	s.broken = nil
	s.warnf("The file ends in the middle of tree %d, on line %d, so that last tree was left out. If a run is still writing the file, open it again later.", len(f.Trees)+1, s.line)
}

// treeParser is the state of one tree being read.
type treeParser struct {
	*scanner
	header    treeHeader
	translate map[string]string
	builder   tree.Builder
	taxa      roll
	keys      keys
	fields    []field // of the present node

	repeats       []namedNode // the tips whose names an earlier one has
	untranslated  []string    // the tips that are numbers which the file does not explain
	marks         marks
	decimalCommas bool
	bareNumber    bool // a tip is a number without a length, which may be the decimals of one
	// What the support values have been so far.
	posteriors, others, aboveOne bool
	onNodes                      bool // some node has an attribute
}

type namedNode struct {
	node tree.Node
	name string
	line int
}

func (p *treeParser) tree() (*tree.Tree, error) {
	b := &p.builder
	open := []tree.Node{tree.None} // the forks whose parentheses are open
	rootChildren, basalSupported := 0, true
	for node := tree.None; node == tree.None || len(open) > 1; {
		tip := node == tree.None || p.accept(',')
		switch {
		case tip:
			if node = p.descend(&open); node >= maxNodes {
				return nil, p.tooManyNodes()
			}
		case p.accept(')'):
			open, node = open[:len(open)-1], open[len(open)-1]
			p.fields = append(p.fields, p.header.before[node]...)
		case p.peek() == ';' || p.peek() == end:
			return nil, p.faultf("the tree ends with %d of its parentheses still open. Add the missing ), or check that the file is complete", len(open)-1)
		default:
			return nil, p.faultf("the tree needs a comma or ) before %s. Put names that hold punctuation in single quotes", excerpt(p.rest))
		}
		parent := open[len(open)-1]
		l, err := p.label(node, tip, parent == tree.None)
		if err == nil && tip {
			err = p.enterTip(node, &l)
		}
		if err != nil {
			return nil, err
		}
		if parent == tree.Root {
			rootChildren, basalSupported = rootChildren+1, basalSupported && (tip || l.branch.Support != nil)
		}
		b.SetName(node, l.name)
		b.Attach(node, parent, l.branch)
		b.SetAttributes(node, l.onNode, l.onBranch)
	}
	if c := p.peek(); c == ')' || c == ',' {
		return nil, p.faultf("the tree goes on with %s after its last parenthesis has closed. Add the missing ( at its start", excerpt(p.rest))
	}
	if p.decimalCommas && p.bareNumber {
		return nil, p.faultf("the tree has lengths with decimal commas, which cannot be told from the tips that are numbers. Write it with decimal points")
	}
	if p.peek() == ';' {
		p.rest = p.rest[1:]
	}
	b.SetByClade(rootChildren == 2 && p.byClade(basalSupported))
	return p.finished(rootChildren), nil
}

// descend takes the parentheses that open before a tip, and returns the tip.
func (p *treeParser) descend(open *[]tree.Node) tree.Node {
	for {
		node := p.builder.Add(tree.None, "", tree.Branch{})
		for p.peek() == '[' {
			p.fields = p.keys.appendFields(p.fields, p.comment())
		}
		if node >= maxNodes || !p.accept('(') {
			return node
		}
		if *open = append(*open, node); len(p.fields) > 0 {
			p.header.keepBefore(node, p.fields)
			p.fields = nil
		}
	}
}

func (p *treeParser) enterTip(n tree.Node, l *label) error {
	if taxon, ok := p.translate[l.name]; ok {
		l.name = taxon
	} else if len(p.translate) > 0 && isWhole(l.name) {
		p.untranslated = append(p.untranslated, l.name)
	}
	if _, repeated := p.taxa[l.name]; repeated {
		p.repeats = append(p.repeats, namedNode{n, l.name, p.line})
		return nil
	}
	return p.taxa.enter(l.name, p.line)
}

// byClade judges whether a two-way root is part of the estimate. With support, it is if each clade
// at the root has a probability of its own. Without, the file must have come from a rooted analysis.
func (p *treeParser) byClade(basalSupported bool) bool {
	if p.posteriors || p.others {
		return basalSupported && !p.aboveOne
	}
	return p.header.rooting == tree.Given || p.header.sampled || p.onNodes
}

func (p *treeParser) finished(rootChildren int) *tree.Tree {
	p.numberRepeats()
	if p.untranslated != nil {
		names := slices.Sorted(maps.Values(p.translate))
		unknown := slices.DeleteFunc(p.untranslated, func(tip string) bool { _, named := slices.BinarySearch(names, tip); return named })
		if slices.Sort(unknown); len(unknown) > 0 {
			p.warnf("No taxon is listed for the tips %s, so they keep these numbers as their names. Check TRANSLATE and TAXLABELS.", phrase.Names(unknown))
		}
	}
	rooting := p.header.rooting
	if rooting == "" {
		rooting = rootingOf(rootChildren)
	}
	t := p.marks.apply(p.builder.Tree(tree.Root, rooting), p.source)
	kinds := p.header.kinds
	if kinds == nil && p.posteriors && !p.others && !p.aboveOne {
		kinds = []tree.SupportKind{tree.Posterior}
	}
	if kinds == nil && p.header.attributes == nil {
		return t
	}
	flat := t.Flat()
	flat.Kinds, flat.Attributes = kinds, p.header.attributes
	for _, branch := range flat.Branches {
		if len(branch.Support) > len(kinds) {
			flat.Kinds = nil
		}
	}
	return rebuiltTree(flat)
}

// rebuiltTree returns the tree of lists whose shape is that of a tree.
func rebuiltTree(flat tree.Flat) *tree.Tree {
	t, err := flat.Tree()
	if err != nil {
		panic(err)
	}
	return t
}

// numberRepeats repairs repeated tips as repeated sequences are repaired.
func (p *treeParser) numberRepeats() {
	last := map[string]int{}
	for _, r := range p.repeats {
		name := r.name
		for taken := true; taken; _, taken = p.taxa[name] {
			last[r.name] = max(last[r.name], 1) + 1
			name = fmt.Sprintf("%s_%d", r.name, last[r.name])
		}
		p.taxa[name] = r.line
		p.builder.SetName(r.node, name)
		cause := fmt.Sprintf("the name %q is used twice", r.name)
		if first := p.taxa[r.name]; first != r.line {
			cause = fmt.Sprintf("the name %q is already used on line %d", r.name, first)
		}
		if len(p.problems) < maxStrays {
			p.problems = append(p.problems, Problem{Line: r.line, Taxon: r.name, Repair: NumberName, Cause: cause, Offer: fmt.Sprintf("call this one %q", name)})
		}
	}
}

func (s *source) tooManyNodes() error {
	return s.faultf("the tree has more than %d nodes, which is the most that Ramify reads. Use a part of it", maxNodes)
}

func rootingOf(rootChildren int) tree.Rooting {
	if rootChildren == 2 {
		return tree.Given
	}
	return tree.Arbitrary
}
