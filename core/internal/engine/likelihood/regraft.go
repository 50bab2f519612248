package likelihood

// Regraft is a subtree pruning and regrafting (SPR). The node Joint, with the
// subtree beyond its neighbour Sub, moves onto the branch from Near to Far.
type Regraft struct {
	Joint, Sub, Near, Far int32
	// Depth counts the nodes between the old place and the new.
	Depth int
	// LogLikelihood is that of the tree after the move, at the move's lengths.
	LogLikelihood float64

	outside subtree    // the pruned tree at Near, without Far
	lengths [3]float64 // from Joint to Sub, Near and Far
	closed  float64    // the branch left at the old place
	opened  bool       // the branches beyond Far have been tried
}

// Apply makes the move in t.
func (m *Regraft) Apply(t *Topology) {
	q, r := t.Others(m.Joint, m.Sub)
	t.Regraft(m.Joint, m.Sub, m.Near, m.Far)
	t.SetLength(q.To, r.To, m.closed)
	for i, v := range []int32{m.Sub, m.Near, m.Far} {
		t.SetLength(m.Joint, v, m.lengths[i])
	}
}

// Reach limits a scan.
type Reach struct {
	// Floor is the log-likelihood that a place must have for the scan to go on past it.
	Floor float64
	// Nodes is the most inner nodes that the scan passes.
	Nodes int
	// Depth is how far to look whatever the likelihood.
	Depth int
	// Free is how many more nodes it may pass, if it comes to them by branches of no length.
	Free int
}

// scan is the state of one Scan.
type scan struct {
	moves      []Regraft
	first      Regraft // what all moves share
	sub        message
	queued     []int // the moves whose likelihoods the program will give
	polytomies bool  // the places within one share a likelihood
	buffers    int
}

// Scan tries a subtree on other branches without fitting any length: the lazy SPR of
// Stamatakis et al. (2005). It moves outwards from the old place, always past the best
// places so far, so it goes far where the likelihood stays high and stops where that
// falls. The moves are valid until anything but FitRegraft is called.
func (e *Engine) Scan(joint, sub int32, reach Reach) []Regraft {
	q, r := e.tree.Others(joint, sub)
	if e.tree.IsTip(q.To) && e.tree.IsTip(r.To) {
		return nil
	}
	e.tables.trim()
	e.focusOn(joint)
	s, toSub := &e.scan, *e.tree.link(joint, sub)
	s.moves, s.buffers, s.sub = s.moves[:0], firstFreeBuffer, e.message(toSub)
	s.queued, s.polytomies = s.queued[:0], reach.Free > 0
	s.first = Regraft{Joint: joint, Sub: sub, lengths: [3]float64{toSub.Length}, closed: min(q.Length+r.Length, MaxLength)}
	for _, side := range [2][2]int32{{q.To, r.To}, {r.To, q.To}} {
		if !e.tree.IsTip(side[0]) {
			e.open(side[0], e.below(side[1]), s.first.closed, nil)
		}
	}

	const together = 3 // nodes opened for one run of the program
	for done := 0; done < len(s.moves); {
		e.run()
		for slot, move := range s.queued {
			s.moves[move].LogLikelihood = e.total(slot).Log
		}
		done, s.queued = len(s.moves), s.queued[:0]
		for range together {
			m := e.mostPromising(s.moves[:done], reach)
			if m == nil || s.buffers-firstFreeBuffer >= reach.Nodes {
				break
			}
			if m.opened = true; reach.Free > 0 && e.HasNoLength(m.Near, m.Far) {
				reach.Nodes, reach.Free = reach.Nodes+1, reach.Free-1
			}
			e.open(m.Far, m.outside, e.tree.Length(m.Near, m.Far), m)
		}
	}
	return s.moves
}

// HasNoLength reports whether the branch between two neighbours is about as short as one can be.
func (e *Engine) HasNoLength(u, v int32) bool { return e.tree.Length(u, v) < 10*e.minLength }

// mostPromising returns the best place that may be looked beyond, or nil.
func (e *Engine) mostPromising(moves []Regraft, reach Reach) (best *Regraft) {
	for i := range moves {
		switch m := &moves[i]; {
		case m.opened || e.tree.IsTip(m.Far):
		case m.Depth < reach.Depth:
			return m
		case m.LogLikelihood >= reach.Floor && (best == nil || m.LogLikelihood > best.LogLikelihood):
			best = m
		}
	}
	return best
}

// open queues the two branches below v, which the rest of the pruned tree
// reaches along a branch of the given length. That is the place of an earlier move, or else nil.
func (e *Engine) open(v int32, rest subtree, length float64, earlier *Regraft) {
	s, depth := &e.scan, 1
	if earlier != nil {
		depth += earlier.Depth
	}
	arriving := e.send(rest, length, s.buffers)
	s.buffers++
	a, b := e.tree.Others(v, e.up[v])
	for _, pair := range [2][2]Link{{a, b}, {b, a}} {
		s.moves = append(s.moves, s.first)
		m, half := &s.moves[len(s.moves)-1], pair[0].Length/2
		m.Near, m.Far, m.Depth = v, pair[0].To, depth
		m.outside, m.lengths[1], m.lengths[2] = fork(arriving, e.message(pair[1])), half, half
		if s.polytomies && earlier != nil && e.HasNoLength(earlier.Near, v) && e.HasNoLength(v, m.Far) {
			m.LogLikelihood = earlier.LogLikelihood
			continue
		}
		s.queued = append(s.queued, len(s.moves)-1)
		tables, below := e.transition(half), e.below(m.Far)
		e.queueLikelihood(s.sub, m.outside.through(tables), below.through(tables)).relative = len(s.moves) > 1
	}
}

// FitRegraft fits, once each, the three branches at the new place of a move from
// the last Scan. The tree stays as it is.
func (e *Engine) FitRegraft(m *Regraft, tolerance float64) {
	sides := [3]subtree{e.below(m.Sub), m.outside, e.below(m.Far)}
	var arms [3]message
	for i := 1; i < 3; i++ {
		arms[i] = e.send(sides[i], m.lengths[i], armBuffer+i)
	}
	for i := range 2 {
		m.lengths[i] = e.betterLength(sides[i], fork(arms[i+1], arms[(i+2)%3]), m.lengths[i], tolerance)
		arms[i] = e.send(sides[i], m.lengths[i], armBuffer+i)
	}
	fit := e.fitLength(sides[2], fork(arms[0], arms[1]), m.lengths[2], tolerance)
	m.lengths[2], m.LogLikelihood = fit.length, fit.logLikelihood
}
