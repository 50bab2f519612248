package sparse

import "slices"

// scout is promising for a branch from which a detour may lead on. It notes the patterns at which the
// subtree newly contradicts the branch, if it would be better off there were they to change back.
func (c *climber) scout(a, b message) bool {
	const (
		longest     = 4  // the most sites by which such a branch is further behind than one that is scored
		mostChanges = 20 // of a pattern that is followed, or the time would grow as the square of the taxa
	)
	if !c.read(a, b, c.subtree, c.conflicts+c.slack+min(c.conflicts, longest)) {
		return false
	}
	before, lasting, passing := len(c.detours), 0.0, 0.0
	for _, d := range c.discords {
		ends, p := d.arms[near].kind, d.pattern
		switch weight := c.weight[p] + c.added[p]; {
		case ends != d.arms[far].kind || ends >= missing || d.arms[moved].kind >= missing:
		case len(c.changes[p]) < 2 || len(c.changes[p]) > mostChanges || slices.Contains(c.unexplained, p):
			lasting += weight
		default:
			if passing += weight; !slices.Contains(c.detours, p) {
				c.detours = append(c.detours, p)
			}
		}
	}
	if lasting > c.conflicts-1 {
		c.detours = c.detours[:before]
	}
	return lasting+passing <= c.conflicts+c.slack && c.mayBeBest()
}
