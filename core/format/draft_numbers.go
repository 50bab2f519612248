package format

import (
	"bytes"
	"slices"
	"strconv"
)

// digitsCountSites reports whether every number in the rows is the position at
// which it stands, counted with the gaps or without them.
func (d *draft) digitsCountSites() bool {
	return !slices.ContainsFunc(d.rows, func(row []byte) bool { return !countsSites(row, true) && !countsSites(row, false) })
}

func countsSites(row []byte, withGaps bool) bool {
	before := 0
	for at := 0; at < len(row); {
		size := len(row[at:]) - len(bytes.TrimLeft(row[at:], digits))
		if size == 0 {
			if withGaps || row[at] != '-' && row[at] != '.' {
				before++
			}
			at++
			continue
		}
		number := string(row[at : at+size])
		if start, err := strconv.Atoi(number); at == 0 && err == nil && number[0] != '0' && bytes.ContainsAny(row[size:], digits) {
			before = start - 1 // a part of a longer sequence
		}
		// The number that ends a line and the one that starts the next have run together.
		if last, next := strconv.Itoa(before), strconv.Itoa(before+1); number != last && number != next && number != last+next {
			return false
		}
		at += size
	}
	return true
}
