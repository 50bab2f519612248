package screen

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/internal/engine/random"
)

// Strands are told by seeds: short words with every third base ignored, which
// related sequences share whether or not they are aligned (Ma et al. 2002).
const (
	poolSeeds     = 300_000 // the most that sequences are compared with
	sequenceSeeds = 100_000 // the most that one sequence adds to them
	querySeeds    = 500     // looked up for each sequence, or more for a very long one
	mostFamilies  = 6
	mostPasses    = 3
)

// Reversed returns the sorted names of the DNA sequences that match the others
// better as their reverse complements. Gaps are ignored. Sequences that are
// related to each other form a family, in which the commoner direction is taken
// for the right one. If a family is evenly divided, either half may be the reversed
// one, and the other half is returned in doubtful. The order of the rows has no effect.
func Reversed(names []string, rows mismatch.Rows) (reversed, doubtful []string) {
	var pending []sequence
	longest, total := 0, 0
	for i, counts := range mismatch.Counts(rows, nil) {
		bases := counts['A'] + counts['C'] + counts['G'] + counts['T'] + counts['U']
		pending = append(pending, sequence{name: names[i], row: i, bases: bases})
		longest, total = max(longest, bases), total+bases
	}
	slices.SortFunc(pending, func(a, b sequence) int { return cmp.Or(b.bases-a.bases, cmp.Compare(a.name, b.name)) })
	s := newSeeder(rows, longest, total)
	for range mostFamilies {
		if len(pending) < 2 {
			break
		}
		var along, against []string
		if along, against, pending = s.family(pending); len(against) > len(along) {
			against = along
		} else if len(against) == len(along) {
			doubtful = append(doubtful, along...)
		}
		reversed = append(reversed, against...)
	}
	slices.Sort(reversed)
	slices.Sort(doubtful)
	return reversed, doubtful
}

type sequence struct {
	name  string
	row   int
	bases int
	query []seed
}

// seed is the lesser of a word and its reverse complement, shifted left, plus 1 if that is the reverse complement.
type seed uint64

func (s seed) word() seed { return s >> 1 }

// family gathers the sequences that are related to the first, by their direction against it.
func (s *seeder) family(all []sequence) (along, against []string, unrelated []sequence) {
	// pool holds, for each word, how many more members have it forwards than backwards.
	pool := map[seed]int32{}
	add := func(member sequence, direction int32) {
		for _, word := range s.sample(member, sequenceSeeds) {
			pool[word.word()] += direction * (1 - 2*int32(word&1))
		}
	}
	first := mismatch.Row(s.rows, nil, all[0].row)
	along, unrelated = []string{all[0].name}, all[1:]
	for pass, grown := 0, true; pass < mostPasses && grown; pass++ {
		var left []sequence
		grown = false
		for _, next := range unrelated {
			if pass == 0 && s.isCopy(next, first) {
				along = append(along, next.name)
				continue
			}
			if len(pool) == 0 {
				add(all[0], 1)
			}
			if next.query == nil {
				next.query = s.sample(next, s.queried)
			}
			direction, hits := match(pool, next.query)
			switch direction {
			case 0:
				left = append(left, next)
				continue
			case 1:
				along = append(along, next.name)
			default:
				against = append(against, next.name)
			}
			if 2*hits < len(next.query) && len(pool) < poolSeeds {
				add(next, direction)
				grown = true
			}
		}
		unrelated = left
	}
	return along, against, unrelated
}

// isCopy reports whether a long sequence has another's base at nearly every site where it
// has one itself, so that it needs no seeds.
func (s *seeder) isCopy(a sequence, of []byte) bool {
	const fewestBases, perDifference = 1000, 50
	if a.bases < fewestBases {
		return false
	}
	differences := 0
	s.row = mismatch.Row(s.rows, s.row, a.row)
	s.changed = mismatch.Append(s.changed[:0], s.row, of)
	for _, site := range s.changed {
		differences += int(isBase[s.row[site]])
	}
	return differences*perDifference < a.bases
}

// match returns 1 if the seeds agree with the pool, -1 if their reverse complements
// do, and 0 if neither is clear. Chance hits fall evenly on the two strands, so the
// lead must be four standard deviations, and threefold because hits come in runs.
func match(pool map[seed]int32, query []seed) (direction int32, hits int) {
	var along, against float64
	for _, word := range query {
		if votes := pool[word.word()]; votes != 0 && (votes > 0) == (word&1 == 0) {
			along++
		} else if votes != 0 {
			against++
		}
	}
	most, fewest := max(along, against), min(along, against)
	switch {
	case most == 0 || most < 3*fewest || most-fewest < 4*math.Sqrt(most+fewest):
		return 0, 0
	case along > against:
		return 1, int(most)
	}
	return -1, int(most)
}

// seeder reads seeds of one shape, which is the same from both ends.
type seeder struct {
	span int
	mask uint64 // two bits for each base that counts
	// queried is how many seeds of each sequence are looked up.
	queried int
	rows    mismatch.Rows
	row     []byte  // room for one
	changed []int32 // room for isCopy
	met     []seed  // room for distinct
}

// newSeeder chooses seeds long enough to be rare by chance among so many bases.
func newSeeder(rows mismatch.Rows, longest, total int) seeder {
	pairs := 6
	if longest > 20_000 {
		pairs = 8
	} else if total < 20_000 {
		pairs = 5
	}
	s := seeder{rows: rows, span: 3*pairs - 1, queried: max(querySeeds, longest/sequenceSeeds*100)}
	for range pairs {
		s.mask = s.mask<<6 | 0b1111
	}
	return s
}

var (
	isBase   = [256]uint8{'A': 1, 'C': 1, 'G': 1, 'T': 1, 'U': 1}
	baseCode = [256]uint64{'C': 1, 'G': 2, 'T': 3, 'U': 3}
)

// sample returns about so many distinct seeds, spread evenly along a sequence.
func (s *seeder) sample(from sequence, most int) []seed {
	if from.bases < s.span {
		return nil
	}
	step := (from.bases + most - 1) / most
	seeds := make([]seed, 0, min(most, from.bases))
	var forwards, backwards uint64
	unbroken, due := 0, 0
	s.row = mismatch.Row(s.rows, s.row, from.row)
	for at := 0; at < len(s.row); at++ {
		c := s.row[at]
		if isBase[c] == 0 {
			if c != '-' {
				unbroken = 0
			}
			continue
		}
		forwards, backwards = forwards<<2|baseCode[c], backwards>>2|(3-baseCode[c])<<(2*s.span-2)
		if unbroken++; unbroken < s.span || at < due {
			continue
		}
		if x, y := seed(forwards&s.mask), seed(backwards&s.mask); x != y {
			seeds = append(seeds, min(x<<1, y<<1|1))
		}
		if due = at + step; step > s.span {
			at, unbroken = due-s.span, 0
		}
	}
	return s.distinct(seeds)
}

// distinct drops the repeats among some seeds, by a hash table that holds each plus 1.
func (s *seeder) distinct(seeds []seed) []seed {
	width := bits.Len(uint(2 * len(seeds)))
	s.met = append(s.met[:0], make([]seed, 1<<width)...)
	return slices.DeleteFunc(seeds, func(x seed) bool {
		at := int(random.Scramble(uint64(x)) >> (64 - width))
		for s.met[at] != 0 && s.met[at] != x+1 {
			at = (at + 1) & (len(s.met) - 1)
		}
		repeated := s.met[at] != 0
		s.met[at] = x + 1
		return repeated
	})
}
