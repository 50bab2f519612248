package hypothesis

import "ramify/core/internal/stored"

// QuestionKeys lists what a project stores of a Question: its kind, and its [Fields].
func QuestionKeys(r *stored.Record, q *Question) {
	kind, v := q.Kind, Fields.Write(nil, *q)
	stored.Plain(r, "kind", &kind)
	stored.Settings(r, Fields.Settings(), &v)
	if r.Reading() {
		*q = Fields.Read(v)
		q.Kind = kind
	}
}

// StoredStanding is a TreeStanding in a project.
var StoredStanding = stored.Object(func(r *stored.Record, s *TreeStanding) {
	stored.Field(r, "behind", &s.Behind, stored.Number)
	stored.Field(r, "kh", &s.KH, stored.Number)
	stored.Field(r, "sh", &s.SH, stored.Number)
	stored.Field(r, "au", &s.AU, stored.Number)
	stored.Field(r, "wins", &s.Wins, stored.Number)
	stored.Plain(r, "replicates", &s.Replicates)
})

// StoredCodonFit is a CodonFit in a project.
var StoredCodonFit = stored.Object(func(r *stored.Record, f *CodonFit) {
	stored.Field(r, "omega", &f.Omega, stored.Number)
	stored.Field(r, "kappa", &f.Kappa, stored.Number)
})

// StoredRatio is a LikelihoodRatio in a project.
var StoredRatio = stored.Object(func(r *stored.Record, l *LikelihoodRatio) {
	stored.Field(r, "statistic", &l.Statistic, stored.Number)
	stored.Plain(r, "df", &l.DF)
	stored.Plain(r, "at_boundary", &l.AtBoundary)
	stored.Field(r, "p_value", &l.PValue, stored.Number)
})
