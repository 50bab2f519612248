package pattern

import "ramify/core/internal/engine/mismatch"

// columns sorts sites into classes that agree in all the rows so far. A row can split a
// class only where it differs from the row before, so only those sites are looked at.
type columns struct {
	of      []int32 // by site
	classes []class
	split   []int32 // the classes that the present row has split
}

// class is linked to the classes that have left it in the present row. A link of 0 is none,
// since the first class has left no other.
type class struct {
	child, sibling int32
	code           uint8 // with which it left
}

// refine splits the classes by a row's codes.
func (c *columns) refine(row, before []byte, changed []int32, code *[256]uint8) {
	if len(c.classes) > 2*len(c.of) {
		c.renumber()
	}
	for _, site := range changed {
		now, old := code[row[site]], c.of[site]
		if before != nil && now == code[before[site]] {
			continue
		}
		first := c.classes[old].child
		child := first
		for child != 0 && c.classes[child].code != now {
			child = c.classes[child].sibling
		}
		if child == 0 {
			child = int32(len(c.classes))
			c.classes, c.split = append(c.classes, class{sibling: first, code: now}), append(c.split, old)
			c.classes[old].child = child
		}
		c.of[site] = child
	}
	for _, old := range c.split {
		c.classes[old].child = 0
	}
	c.split = c.split[:0]
}

// renumber drops the empty classes, and puts the others in the order of their first sites.
func (c *columns) renumber() {
	count := int32(0)
	for site, old := range c.of {
		number := &c.classes[old].child
		if *number == 0 {
			count++
			*number = count
		}
		c.of[site] = *number - 1
	}
	c.classes = c.classes[:count]
	clear(c.classes)
}

// compress fills in Site, Weights and Codes. Site already has so many classes.
func (t *Table) compress(rows mismatch.Rows, order []int, classes int, code *[256]uint8) {
	c := columns{of: t.Site, classes: make([]class, classes)}
	var before []byte
	for row, changed := range rows.Changes(order) {
		c.refine(row, before, changed, code)
		before = row
	}
	c.renumber()

	t.Weights = make([]int, len(c.classes))
	for _, p := range t.Site {
		t.Weights[p]++
	}
	room, codes := make([]uint8, len(order)*t.Len()), make([]uint8, t.Len())
	for row, changed := range rows.Changes(order) {
		for _, site := range changed {
			codes[t.Site[site]] = code[row[site]]
		}
		n := copy(room, codes)
		t.Codes, room = append(t.Codes, room[:n:n]), room[n:]
	}
}

// Varying reports, for each pattern, whether two taxa have different single states there.
func (t *Table) Varying() []bool {
	first, varies := make([]uint8, t.Len()), make([]bool, t.Len())
	for row, changed := range mismatch.Changes(t.Codes) {
		for _, p := range changed {
			if code := row[p]; code < t.Missing() && code+1 != first[p] {
				varies[p], first[p] = first[p] != 0, code+1
			}
		}
	}
	return varies
}
