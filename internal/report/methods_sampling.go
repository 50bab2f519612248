package report

import "ramify/core"

// peaks tells how the runs mixed and were judged. A result of release 0.1 has no
// scouts and no sample size for its splits.
func (m *methods) peaks(f *core.BayesFit) {
	if f.Scouts > 0 {
		m.say("the chains also jumped between peaks, with proposals from a conditional clade distribution that was fitted to the samples of both runs "+
			"and to %s from separate starting trees", count(f.Scouts, "short chain"))
	}
	if f.SplitESS > 0 {
		m.say("every split with a frequency from 10%% to 90%% had an effective sample size of at least %.0f%s", f.SplitESS,
			choose(f.Converged, ", and the frequencies of splits had held while the runs doubled in length", ""))
	}
}
