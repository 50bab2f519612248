package ancestors

import (
	"context"
	"math/bits"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/mp"
	"ramify/core/internal/engine/parsimony"
	"ramify/core/internal/engine/work"
	"ramify/core/seq"
	"ramify/core/tree"
)

// traces is the ancestorSource of parsimony.
type traces struct {
	tree       *tree.Tree
	characters *parsimony.Characters
	letters    string
	pattern    []int32 // by site
}

func newTraces(r *mp.Run, t *tree.Tree) *traces {
	return &traces{t, r.Characters, r.Letters(), r.Patterns.Site}
}

// traceAncestors scores t, and fills in the rows of its inner nodes.
func traceAncestors(ctx context.Context, j *analysis.Job, t *tree.Tree, o Options, rows [][]byte) (source, error) {
	r := mp.NewRun(j)
	j.Progress.Report("Counting changes", 0, nil)
	if err := r.Score(ctx, t, o.FixedLengths); err != nil {
		return nil, err
	}
	kind, sites := j.Patterns.Type, j.SitesByPattern(0)
	s := newTraces(r, t)
	done := work.NewCounter(func(done int) { j.Progress.Report("Reconstructing ancestors", float64(done)/float64(len(sites)), nil) })
	return s, work.Share(ctx, j.Settings.ThreadCount(), len(sites), func() func(int) {
		tracer, codes := s.characters.Tracer(t), map[uint64]byte{}
		return func(pattern int) {
			history, _ := tracer.Trace(pattern)
			for n, set := range tracer.Possible() {
				if t.IsTip(tree.Node(n)) {
					continue
				}
				if o.Resolve {
					set = 1 << history[n]
				}
				if codes[set] == 0 {
					codes[set] = ambiguityCode(kind, s.spell(set))
				}
				for _, site := range sites[pattern] {
					rows[n][site] = codes[set]
				}
			}
			done.Add()
		}
	})
}

// spell returns the letters of a set of states.
func (s *traces) spell(set uint64) string {
	var letters []byte
	for ; set != 0; set &= set - 1 {
		letters = append(letters, s.letters[bits.TrailingZeros64(set)])
	}
	return string(letters)
}

// ambiguityCode returns the residue that stands for just these states, or else the one for any.
func ambiguityCode(kind seq.Type, letters string) byte {
	if len(letters) == 1 {
		return letters[0]
	}
	codes := map[seq.Type]string{seq.DNA: "RYSWKMBDHVN", seq.Protein: "BZJX"}[kind]
	if codes == "" || strings.Contains(letters, mp.GapState) {
		return '?'
	}
	var set seq.StateSet
	for _, letter := range []byte(letters) {
		set |= kind.States(letter)
	}
	for _, code := range []byte(codes) {
		if kind.States(code) == set {
			return code
		}
	}
	return codes[len(codes)-1]
}

func (s *traces) probabilities(tree.Node) []float64 { return nil }

func (s *traces) describe(site int, h *SiteHistory) {
	tracer := s.characters.Tracer(s.tree)
	history, _ := tracer.Trace(int(s.pattern[site]))
	h.Letters = s.letters
	for n, set := range tracer.Possible() {
		if !s.tree.IsTip(tree.Node(n)) {
			h.Nodes[n].State, h.Nodes[n].Possible = s.letters[history[n]], s.spell(set)
		}
	}
}
