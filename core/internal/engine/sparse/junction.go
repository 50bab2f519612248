package sparse

import "math"

// The arms of a junction: the two ends of a branch, and a subtree that is put on it.
const (
	near = iota
	far
	moved
)

// junction is three messages that meet at one node, reduced to what the likelihood needs.
type junction struct {
	*process
	boosts
	// exposure sums the rates of the sites at which all arms that have data agree, by the
	// set of those arms. Such a site's log-likelihood is minus its rate times their lengths.
	exposure [8]float64
	// beyond is what those sites lose between the ends and their known states, where just one end has data.
	beyond float64
	// discords is all other sites as they were read, and sites is the same with their likelihoods.
	discords []discord
	sites    []site
	terms    []term
	// effort counts the passes over messages, as a measure of time that is the same in every run.
	effort int
}

// discord is a pattern at which the arms differ or are uncertain.
type discord struct {
	pattern int32
	arms    [3]*entry
}

type site struct {
	pattern       int32
	weight, speed float64
	freqs         *quad
	partial       [3]quad // by arm
	slope         [3]quad
	carried       [3]quad // to the node
	// joined and apart are the site's likelihoods with and without the moved subtree.
	joined, apart float64
	unchanged     float64 // what apart would be if the branch had no length
}

// term is weight ln(offset + t) in the log-likelihood of a length t.
type term struct{ weight, offset float64 }

// spend counts a pass over two messages. Long ones, as of a distant outgroup, count as several.
func (j *junction) spend(a, b message) {
	const entries = 64
	j.effort += 1 + (len(a)+len(b))/entries
}

// gather makes the junction that of three messages.
func (j *junction) gather(a, b, c message) {
	j.read(a, b, c, math.Inf(1))
	j.fill()
}

// read finds the exposure and the discords. It gives up, and returns false, once the
// moved subtree contradicts both ends at more than limit sites, with their boosts.
func (j *junction) read(a, b, c message, limit float64) bool {
	j.exposure, j.beyond, j.discords = [8]float64{}, 0, j.discords[:0]
	j.spend(a, c)
	exposure, class, relative, start := j.process.exposure, j.class, j.relative, int32(0)
	for ia, ib, ic := 0, 0, 0; ia < len(a); {
		x, y, z := &a[ia], &b[ib], &c[ic]
		end := min(x.end, y.end, z.end)
		ia, ib, ic = ia+oneIf(x.end == end), ib+oneIf(y.end == end), ic+oneIf(z.end == end)
		if m := meetings[x.kind&7][y.kind&7][z.kind&7]; m.state != uncertain {
			rate := (exposure[end] - exposure[start]) * relative[class[start]][m.state&7]
			if j.exposure[m.arms&7] += rate; m.arms == 1<<near|1<<moved || m.arms == 1<<far|1<<moved {
				j.beyond += rate * float64(x.distance+y.distance)
			}
		} else if j.weight[start] > 0 {
			if x.kind == y.kind && x.kind < missing && z.kind < missing {
				if limit -= j.weight[start] + j.added[start]; limit < 0 {
					return false
				}
			}
			j.discords = append(j.discords, discord{start, [3]*entry{x, y, z}})
		}
		start = end
	}
	return true
}

// meeting is what the kinds of three arms' entries make of their patterns: the set of the arms that have
// data, and their state. That is uncertain if they differ or are uncertain, and missing if under two have data.
type meeting struct {
	arms  uint8
	state kind
}

var meetings = func() (all [8][8][8]meeting) {
	for i := range 8 * 8 * 8 {
		kinds, m := [3]kind{kind(i / 64), kind(i / 8 % 8), kind(i % 8)}, meeting{state: missing}
		for arm, k := range kinds {
			if k == missing {
				continue
			}
			if m.arms |= 1 << arm; m.state != missing && m.state != k {
				k = uncertain
			}
			m.state = k
		}
		if m.arms&(m.arms-1) == 0 {
			m.state = missing
		}
		all[kinds[0]][kinds[1]][kinds[2]] = m
	}
	return all
}()

// fill makes a site of each discord.
func (j *junction) fill() {
	j.sites = resized(j.sites, len(j.discords))
	for i, d := range j.discords {
		s, p := &j.sites[i], d.pattern
		s.pattern, s.weight, s.speed, s.freqs = p, j.weight[p], j.speed(p), &j.freqs[j.part[p]]
		for arm, e := range d.arms {
			s.partial[arm], s.slope[arm] = j.expand(e, p)
		}
	}
}

// swapEnds makes the near end the far one, before fill.
func (j *junction) swapEnds() {
	j.exposure[5], j.exposure[6] = j.exposure[6], j.exposure[5]
	for i := range j.discords {
		arms := &j.discords[i].arms
		arms[near], arms[far] = arms[far], arms[near]
	}
}

// fitBranch returns the best length of the branch between the ends alone, and leaves
// each site's likelihood at that length in apart.
func (j *junction) fitBranch() float64 {
	j.terms = j.terms[:0]
	rate := j.exposure[3] + j.exposure[7]
	for i := range j.sites {
		s := &j.sites[i]
		other := s.freqs.times(s.partial[far])
		s.unchanged, s.apart = other.dot(s.partial[near]), other.dot(s.slope[near])
		rate += j.addTerm(s.weight, s.unchanged, s.apart)
	}
	length := j.solve(rate)
	for i := range j.sites {
		s := &j.sites[i]
		s.apart = s.unchanged + saturated(length, s.speed)*s.apart
	}
	return length
}

// changeChance returns the probability of a change at a site on the branch, after fitBranch.
func (s *site) changeChance() float64 {
	return 1 - s.unchanged/s.apart
}

// addTerm takes a site whose likelihood is value + slope t. If that falls with t, it
// returns the rate at which its logarithm does.
func (j *junction) addTerm(weight, value, slope float64) float64 {
	if slope > 0 {
		j.terms = append(j.terms, term{weight, value/slope + 1e-18})
		return 0
	}
	if value <= 0 {
		return 0
	}
	return -weight * slope / value
}

// solve returns the t that maximises the sum of the terms less rate times t. The inverse
// of the terms' slope is concave and nearly straight, so Newton's steps on it rise quickly
// to the answer.
func (j *junction) solve(rate float64) (t float64) {
	const longest, maxSteps = 1, 20
	for range maxSteps {
		var slope, curvature float64
		for _, x := range j.terms {
			inverse := 1 / (x.offset + t)
			slope, curvature = slope+x.weight*inverse, curvature+x.weight*inverse*inverse
		}
		if slope <= 1.001*rate {
			break
		}
		if t += (slope/rate - 1) * slope / curvature; t > longest {
			return longest
		}
	}
	return t
}

// setArms carries the arms along branches of the given lengths.
func (j *junction) setArms(lengths [3]float64) {
	for arm, length := range lengths {
		j.setArm(arm, length)
	}
}

func (j *junction) setArm(arm int, length float64) {
	for i := range j.sites {
		s := &j.sites[i]
		s.carried[arm] = s.partial[arm].plus(saturated(length, s.speed), s.slope[arm])
	}
}

// armRate is the exposure of the sites that need an arm to have no change.
func (j *junction) armRate(arm int) float64 {
	own := 1 << arm
	return j.exposure[7] + j.exposure[own|1<<((arm+1)%3)] + j.exposure[own|1<<((arm+2)%3)]
}

// fitArms fits each arm's length once, after setArms.
func (j *junction) fitArms(lengths *[3]float64) {
	for arm := moved; arm >= near; arm-- {
		j.terms = j.terms[:0]
		rate, second, third := j.armRate(arm), (arm+1)%3, (arm+2)%3
		for i := range j.sites {
			s := &j.sites[i]
			other := s.carried[second].times(s.carried[third]).times(*s.freqs)
			rate += j.addTerm(s.weight, other.dot(s.partial[arm]), other.dot(s.slope[arm]))
		}
		lengths[arm] = j.solve(rate)
		j.setArm(arm, lengths[arm])
	}
}

// score returns the log-likelihood of the junction less that of the branch alone, whose
// length is from fitBranch. Among places for one subtree, the scores differ as the
// log-likelihoods of the whole trees do.
func (j *junction) score(lengths [3]float64, alone float64) float64 {
	score := logSum{alone*(j.exposure[3]+j.exposure[7]) - j.beyond, 1}
	for arm, length := range lengths {
		score.sum -= length * j.armRate(arm)
	}
	for i := range j.sites {
		s := &j.sites[i]
		s.joined = s.freqs.times(s.carried[near]).dot(s.carried[far].times(s.carried[moved]))
		score.add(s.weight, s.joined/s.apart)
	}
	return score.value()
}
