package support

import (
	"context"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/rell"
	"ramify/core/tree"
)

// ALRT returns the SH-like approximate likelihood-ratio test of each inner
// branch of the engine's tree, as a percentage (Guindon et al. 2010). The tree's
// lead over the better of the branch's two NNIs is compared with the leads that
// arise in replicates when the three are made equally good.
func ALRT(ctx context.Context, e *likelihood.Engine, names []string, replicates *rell.Replicates,
	report func(done float64),
) (map[tree.Split]float64, error) {
	logLikelihood := e.LogLikelihood()
	reference, scores := e.SiteLogs(nil), replicates.NewScores()[:2]
	t := e.Tree()
	var logs []float64
	values := make([]float64, len(t.Links)) // for the branch above each node
	done := 0
	t.Walk(t.Links[0][0].To, 0, func(parent int32, l likelihood.Link) {
		if t.IsTip(l.To) || ctx.Err() != nil {
			return
		}
		var behind [2]float64
		for k, m := range t.Interchanges(parent, l.To) {
			fitFully(e, &m)
			logs = e.SiteLogs(logs[:0])
			replicates.Set(k, logs, reference)
			behind[k] = logLikelihood - m.LogLikelihood
		}
		replicates.Score(scores)
		supporting := 0
		for i := range replicates.Count() {
			a, b := float64(scores[0][i])+behind[0], float64(scores[1][i])+behind[1]
			first := max(0, a, b)
			second := a + b - first - min(0, a, b)
			const epsilon = 0.05 // as in IQ-TREE; it denies support to branches of no length
			if min(behind[0], behind[1]) > first-second+epsilon {
				supporting++
			}
		}
		values[l.To] = percent(float64(supporting) / float64(replicates.Count()))
		done++
		report(float64(done) / float64(t.Taxa-3))
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return bySplit(t, names, values), nil
}

func fitFully(e *likelihood.Engine, m *likelihood.Interchange) {
	const tolerance, passes = 0.005, 5
	e.FitCentre(m, tolerance)
	for range passes {
		before := m.LogLikelihood
		if e.FitArms(m, tolerance); m.LogLikelihood < before+10*tolerance {
			return
		}
	}
}

// bySplit keys the value above each node by its split. Topology.Tree numbers its
// nodes in the order of the same walk.
func bySplit(t *likelihood.Topology, names []string, values []float64) map[tree.Split]float64 {
	splits, keyed := t.Tree(names).Splits(), map[tree.Split]float64{}
	t.Walk(t.Links[0][0].To, likelihood.None, func(_ int32, l likelihood.Link) {
		splits = splits[1:]
		keyed[splits[0]] = values[l.To]
	})
	return keyed
}
