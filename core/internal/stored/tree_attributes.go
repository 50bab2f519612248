package stored

import (
	"bufio"

	"ramify/core/tree"
)

// The kinds of an attribute's value.
const (
	numberValue = iota
	textValue
	intervalValue
	listValue
)

// deepestList is how far the lists of a stored attribute may nest, which is further than those of any file.
const deepestList = 64

// textWriter writes each distinct text once, and its index thereafter.
type textWriter struct {
	out   *bufio.Writer
	known map[string]int
}

func (w textWriter) put(s string) {
	if i, ok := w.known[s]; ok {
		PutWhole(w.out, i)
		return
	}
	PutWhole(w.out, len(w.known))
	PutWhole(w.out, len(s))
	w.out.WriteString(s)
	w.known[s] = len(w.known)
}

func (w textWriter) putAttributesOf(t *tree.Tree) {
	w.putAttributes(t.Attributes())
	for n := range tree.Node(t.Len()) {
		w.putAttributes(t.NodeAttributes(n))
		w.putAttributes(t.BranchAttributes(n))
	}
}

func (w textWriter) putAttributes(all tree.Attributes) {
	PutWhole(w.out, len(all))
	for _, a := range all {
		w.put(a.Name)
		w.putValue(a.Value)
	}
}

func (w textWriter) putValue(v tree.Value) {
	switch v := v.(type) {
	case tree.Number:
		PutWhole(w.out, numberValue)
		PutFloat(w.out, float64(v))
	case tree.Text:
		PutWhole(w.out, textValue)
		w.put(string(v))
	case tree.Interval:
		PutWhole(w.out, intervalValue)
		PutFloat(w.out, v.Low)
		PutFloat(w.out, v.High)
	case tree.List:
		PutWhole(w.out, listValue)
		PutWhole(w.out, len(v))
		for _, item := range v {
			w.putValue(item)
		}
	}
}

// textCursor reads what a textWriter wrote.
type textCursor struct {
	Cursor
	known []string
}

func (c *textCursor) text() string {
	i := c.Whole(len(c.known))
	if i == len(c.known) {
		c.known = append(c.known, string(c.bytes(c.count(1))))
	}
	return c.known[i]
}

func (c *textCursor) readAttributesOf(f *tree.Flat) {
	f.Attributes = c.attributes()
	for n := 0; n < len(f.Parents) && !c.broken; n++ {
		f.NodeAttributes = append(f.NodeAttributes, c.attributes())
		f.BranchAttributes = append(f.BranchAttributes, c.attributes())
	}
}

func (c *textCursor) attributes() (all tree.Attributes) {
	const least = 3 // bytes
	for left := c.count(least); left > 0 && !c.broken; left-- {
		all = append(all, tree.Attribute{Name: c.text(), Value: c.value(0)})
	}
	return all
}

func (c *textCursor) value(depth int) tree.Value {
	const least = 2 // bytes
	if depth > deepestList {
		c.fail()
	}
	switch c.Whole(listValue) {
	case numberValue:
		return tree.Number(c.float())
	case textValue:
		return tree.Text(c.text())
	case intervalValue:
		return tree.Interval{Low: c.float(), High: c.float()}
	}
	list := tree.List{}
	for left := c.count(least); left > 0 && !c.broken; left-- {
		list = append(list, c.value(depth+1))
	}
	return list
}
