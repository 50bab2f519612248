// Package packed holds the rows of an alignment as their differences from one sequence.
// A thousand genomes of an outbreak then take some 100 KB, and not 30 MB.
package packed

import (
	"iter"
	"slices"
	"sort"
)

// Key is the argument of the accessors in public packages, which other modules then cannot call.
type Key struct{ _ struct{} }

// Rows are as long as their reference. The zero value has none.
type Rows struct {
	reference []byte
	rows      [][]run
}

// run is the sites from one up to another, at all of which a row has one residue that the reference has not.
type run struct {
	from, to int32
	residue  byte
}

// RunBytes is the memory that a run of differences takes.
const RunBytes = 12

// New returns no rows yet.
func New(reference []byte) Rows { return Rows{reference: reference} }

// Reference returns the sequence that the rows are compared with. The caller must not change it.
func (r *Rows) Reference() []byte { return r.reference }

// Len returns the number of rows.
func (r *Rows) Len() int { return len(r.rows) }

// Add adds a row that differs from the reference at the given sites, which ascend. It returns the number of their runs.
func (r *Rows) Add(row []byte, differing []int32) int {
	runs := make([]run, 0, 64)
	for _, site := range differing {
		if last := len(runs) - 1; last >= 0 && runs[last].to == site && runs[last].residue == row[site] {
			runs[last].to++
		} else {
			runs = append(runs, run{site, site + 1, row[site]})
		}
	}
	r.rows = append(r.rows, append([]run(nil), runs...))
	return len(runs)
}

// Only returns some of the rows.
func (r *Rows) Only(rows []int) Rows {
	some := New(r.reference)
	for _, i := range rows {
		some.rows = append(some.rows, r.rows[i])
	}
	return some
}

// Stretch returns the sites of row i from one up to another, or to its end. It writes them in room, if they fit.
func (r *Rows) Stretch(room []byte, i, from, to int) []byte {
	to = min(to, len(r.reference))
	room = append(room[:0], r.reference[from:to]...)
	runs := r.rows[i]
	for _, x := range runs[sort.Search(len(runs), func(k int) bool { return int(runs[k].to) > from }):] {
		if int(x.from) >= to {
			break
		}
		for site := max(int(x.from), from); site < min(int(x.to), to); site++ {
			room[site-from] = x.residue
		}
	}
	return room
}

// Changes yields the rows in the given order, each with the sites at which it differs from the one
// before, which are all those of the first. The sites are valid until the next row, and a row until the next but one.
func (r *Rows) Changes(order []int) iter.Seq2[[]byte, []int32] {
	return func(yield func([]byte, []int32) bool) {
		row, before := slices.Clone(r.reference), slices.Clone(r.reference)
		var runs, runsBefore []run // that those two hold
		var sites []int32
		for k, i := range order {
			row, before, runs, runsBefore = before, row, runsBefore, runs
			for _, x := range runs {
				copy(row[x.from:x.to], r.reference[x.from:])
			}
			runs = r.rows[i]
			for _, x := range runs {
				for site := x.from; site < x.to; site++ {
					row[site] = x.residue
				}
			}
			if k > 0 {
				sites = appendChanged(sites[:0], row, before, runs, runsBefore)
			} else {
				sites = make([]int32, len(row))
				for site := range sites {
					sites[site] = int32(site)
				}
			}
			if !yield(row, sites) {
				return
			}
		}
	}
}

// appendChanged adds the sites at which two rows differ, given their runs.
func appendChanged(sites []int32, row, before []byte, a, b []run) []int32 {
	for site := int32(0); len(a)+len(b) > 0; a = a[1:] {
		if len(a) == 0 || len(b) > 0 && b[0].from < a[0].from {
			a, b = b, a
		}
		for site = max(site, a[0].from); site < a[0].to; site++ {
			if row[site] != before[site] {
				sites = append(sites, site)
			}
		}
	}
	return sites
}
