package stored

import (
	"bufio"
	"encoding/json"
	"math"
	"strconv"
	"strings"

	"ramify/core/tree"
)

// treePlace is where a tree is stored. It is written as "4.trees#0".
type treePlace struct {
	part  string
	index int
}

// Tree stores a tree once, in a binary part, and is its place there.
var Tree = Coding[*tree.Tree]{
	write: func(w *Writer, t **tree.Tree) any { return w.placeTrees([]*tree.Tree{*t})[0] },
	read: func(r *Reader, raw json.RawMessage, t **tree.Tree) {
		var place string
		r.parse(raw, &place)
		part, digits, _ := strings.Cut(place, "#")
		trees := once(r, part, func() []*tree.Tree { return r.readTrees(part) })
		if i, err := strconv.Atoi(digits); err != nil || i < 0 || i >= len(trees) {
			r.failf("it has no tree at %.40q", place)
		} else {
			*t = trees[i]
		}
	},
}

// Trees is a list of such places.
var Trees = Coding[[]*tree.Tree]{
	write: func(w *Writer, trees *[]*tree.Tree) any { return w.placeTrees(*trees) },
	read:  ListOf(Tree).read,
}

// placeTrees puts the trees that are not stored yet into one new part, and returns the places of all.
func (w *Writer) placeTrees(trees []*tree.Tree) []string {
	var fresh []*tree.Tree
	var part string
	places := make([]string, len(trees))
	for i, t := range trees {
		if t == nil {
			w.failf("a list of trees lacks one")
		}
		place, ok := w.trees[t]
		if !ok {
			if part == "" {
				part = w.name("trees")
			}
			place, fresh = treePlace{part, len(fresh)}, append(fresh, t)
			w.trees[t] = place
		}
		places[i], w.naming[place.part] = place.part+"#"+strconv.Itoa(place.index), true
	}
	if fresh != nil {
		w.add(part, func(out *bufio.Writer) { writeTrees(out, fresh) })
	}
	return places
}

// The bits of a node's flags. Those above them count its support values.
const (
	hasLength = 1 << iota
	lengthFollows
	oneSupport
)

// The bits of a tree's flags.
const (
	softRoot = 1 << iota
	byClade
	attributesFollow
)

func writeTrees(out *bufio.Writer, trees []*tree.Tree) {
	texts := textWriter{out, map[string]int{}}
	putText := texts.put
	bit := func(set bool, value int) int {
		if set {
			return value
		}
		return 0
	}
	for _, t := range trees {
		f := t.Flat()
		putText(string(f.Rooting))
		annotated := t.HasAttributes() || len(f.Attributes) > 0
		PutWhole(out, bit(f.SoftRoot, softRoot)|bit(f.ByClade, byClade)|bit(annotated, attributesFollow))
		PutWhole(out, len(f.Kinds))
		for _, kind := range f.Kinds {
			putText(string(kind))
		}
		PutWhole(out, len(f.Parents))
		for n, b := range f.Branches {
			follows := math.Float64bits(b.Length) != 0
			PutWhole(out, n-int(f.Parents[n]))
			putText(f.Names[n])
			PutWhole(out, bit(b.HasLength, hasLength)|bit(follows, lengthFollows)|len(b.Support)*oneSupport)
			if follows {
				PutFloat(out, b.Length)
			}
			for _, x := range b.Support {
				PutFloat(out, x)
			}
		}
		if annotated {
			texts.putAttributesOf(t)
		}
	}
}

func (r *Reader) readTrees(part string) (trees []*tree.Tree) {
	const leastNode = 3 // bytes
	c := textCursor{Cursor: Cursor{rest: r.whole(part, math.MaxInt)}}
	text := c.text
	for c.More() && r.spendObject() {
		f := tree.Flat{Rooting: tree.Rooting(text())}
		treeFlags := c.Whole(softRoot | byClade | attributesFollow)
		f.SoftRoot, f.ByClade = treeFlags&softRoot != 0, treeFlags&byClade != 0
		for range c.Whole(math.MaxUint8) {
			f.Kinds = append(f.Kinds, tree.SupportKind(text()))
		}
		size := min(c.count(leastNode), math.MaxInt32)
		f.Parents, f.Names, f.Branches = make([]tree.Node, size), make([]string, size), make([]tree.Branch, size)
		for n := 0; n < size && !c.broken; n++ {
			f.Parents[n], f.Names[n] = tree.Node(n-c.Whole(n+1)), text()
			flags, b := c.Whole(math.MaxInt32), &f.Branches[n]
			if b.HasLength = flags&hasLength != 0; flags&lengthFollows != 0 {
				b.Length = c.float()
			}
			b.Support = c.Floats(flags / oneSupport)
		}
		if treeFlags&attributesFollow != 0 {
			c.readAttributesOf(&f)
		}
		t, err := f.Tree()
		if c.broken {
			r.failf("tree %d of its part %.40q is cut short or garbled", len(trees), part)
		} else if err != nil {
			r.failf("in its part %.40q, %w", part, err)
		}
		trees = append(trees, t)
	}
	return trees
}
