package sparse

import (
	"math"
	"math/bits"
)

// kind says what a subtree tells of the state at some patterns. The kinds below
// consensus are the states, for one pattern at which the state is not the consensus.
type kind uint8

const (
	consensus kind = states + iota
	missing
	uncertain // at one pattern
)

// entry is a message's patterns from the end of the entry before.
type entry struct {
	end  int32
	kind kind
	// distance is how far beyond the node a state is known. It is 0 unless nearer taxa lack the site.
	distance float32
	partial  [states]float32 // if uncertain; the largest is 1
}

type message []entry

func (d *data) tipMessage(taxon int32) message {
	m := make(message, len(d.rows[taxon]))
	for i, r := range d.rows[taxon] {
		switch m[i].end = r.end; {
		case r.set == asConsensus:
			m[i].kind = consensus
		case r.set == anyState:
			m[i].kind = missing
		case bits.OnesCount8(r.set) == 1:
			m[i].kind = kind(bits.TrailingZeros8(r.set))
		default:
			m[i].kind = uncertain
			for s, x := range indicator(r.set) {
				m[i].partial[s] = float32(x)
			}
		}
	}
	return m
}

// expand returns an entry's partial likelihood at pattern p, and its derivative by the length of a branch above it.
func (pr *process) expand(e *entry, p int32) (v, slope quad) {
	to, rate := &pr.columns[pr.part[p]], pr.rate[p]
	switch e.kind {
	case missing:
		return quad{1, 1, 1, 1}, quad{}
	case uncertain:
		v = quad{float64(e.partial[0]), float64(e.partial[1]), float64(e.partial[2]), float64(e.partial[3])}
		return v, to[0].scaled(v.a).plus(v.c, to[1]).plus(v.g, to[2]).plus(v.t, to[3]).scaled(rate)
	}
	s := pr.state(e, p)
	if v, slope = certain[s], to[s].scaled(rate); e.distance > 0 {
		v = v.plus(saturated(float64(e.distance), pr.speed(p)), slope)
	}
	return v, slope
}

// component returns one element of what expand does, for an entry that has data.
func (pr *process) component(e *entry, p int32, state uint8) (value, slope float64) {
	q := &pr.q[pr.part[p]][state]
	if e.kind == uncertain {
		v := &e.partial
		return float64(v[state]), pr.rate[p] * (q[0]*float64(v[0]) + q[1]*float64(v[1]) + q[2]*float64(v[2]) + q[3]*float64(v[3]))
	}
	own := pr.state(e, p)
	if slope = pr.rate[p] * q[own]; own == state {
		value = 1
	}
	return value + float64(e.distance)*slope, slope
}

// state returns that of an entry which has just one.
func (d *data) state(e *entry, p int32) uint8 {
	if e.kind == consensus {
		return d.consensus[p]
	}
	return uint8(e.kind)
}

func (pr *process) speed(p int32) float64 { return pr.rate[p] * pr.fastest[pr.part[p]] }

// merge returns, in the room of out, the message of a node with two subtrees on branches
// of the given lengths. Where both have one state the node has it too, since any other
// would take two changes.
func (pr *process) merge(out, a, b message, toA, toB float64) message {
	out = resized(out, len(a)+len(b))
	n := 0
	for i, j := 0, 0; i < len(a); n++ {
		x, y, next := &a[i], &b[j], &out[n]
		i, j = i+oneIf(x.end <= y.end), j+oneIf(y.end <= x.end)
		next.end, next.kind, next.distance = min(x.end, y.end), x.kind, 0
		switch {
		case x.kind == y.kind && x.kind != uncertain:
		case y.kind == missing && x.kind != uncertain:
			next.distance = x.distance + float32(toA)
		case x.kind == missing && y.kind != uncertain:
			next.kind, next.distance = y.kind, y.distance+float32(toB)
		default:
			pr.multiply(next, x, y, toA, toB)
		}
		if n > 0 && out[n-1].kind == next.kind && (next.kind == consensus || next.kind == missing) && out[n-1].distance == next.distance {
			n--
			out[n].end = next.end
		}
	}
	return out[:n]
}

// multiply is merge for one pattern at which the subtrees differ or are uncertain.
func (pr *process) multiply(out, x, y *entry, toX, toY float64) {
	p := out.end - 1
	speed := pr.speed(p)
	u, uSlope := pr.expand(x, p)
	v, vSlope := pr.expand(y, p)
	u = u.plus(saturated(toX, speed), uSlope).times(v.plus(saturated(toY, speed), vSlope))
	best, most := 0, u.a
	for s, x := range [...]float64{u.c, u.g, u.t} {
		if x > most {
			best, most = s+1, x
		}
	}
	u = u.scaled(1 / most)
	out.partial[0], out.partial[1], out.partial[2], out.partial[3] = float32(u.a), float32(u.c), float32(u.g), float32(u.t)
	others := u.a + u.c + u.g + u.t - 1
	// Other states are dropped once they are far less likely than one change, or no more
	// likely than a change on both branches.
	if others > 1e-3*pr.unit*pr.rate[p]+2*toX*toY*speed*speed {
		out.kind = uncertain
		return
	}
	if out.kind = kind(best); uint8(best) == pr.consensus[p] {
		out.kind = consensus
	}
}

// alike reports whether two messages differ too little to matter.
func (pr *process) alike(a, b message) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range a {
		if !a[i].sameStates(&b[i]) || math.Abs(float64(a[i].distance-b[i].distance)) > 0.1*max(pr.unit, float64(a[i].distance)) {
			return false
		}
	}
	return true
}

func (x *entry) sameStates(y *entry) bool {
	if x.end != y.end || x.kind != y.kind {
		return false
	}
	if x.kind == uncertain {
		for s, u := range x.partial {
			if v := y.partial[s]; u > 1.1*v+1e-9 || v > 1.1*u+1e-9 {
				return false
			}
		}
	}
	return true
}

// sameDifferences reports whether two messages depart from the consensus alike, whatever
// data they lack.
func sameDifferences(a, b message) bool {
	skip := func(m message) message {
		for len(m) > 0 && (m[0].kind == consensus || m[0].kind == missing) {
			m = m[1:]
		}
		return m
	}
	for a, b = skip(a), skip(b); len(a) > 0 && len(b) > 0; a, b = skip(a[1:]), skip(b[1:]) {
		if !a[0].sameStates(&b[0]) {
			return false
		}
	}
	return len(a) == len(b)
}

// within reports whether two messages have different states at no more than so many patterns.
func within(most int, a, b message) bool {
	for i, j := 0, 0; i < len(a) && most >= 0; {
		x, y := &a[i], &b[j]
		if x.kind != y.kind && x.kind < missing && y.kind < missing {
			most--
		}
		i, j = i+oneIf(x.end <= y.end), j+oneIf(y.end <= x.end)
	}
	return most >= 0
}
