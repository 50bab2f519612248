package ml

import (
	"ramify/core/internal/stored"
	"ramify/internal/scheme"
)

// FitKeys lists what a project stores of a Fit.
func FitKeys(r *stored.Record, f *Fit) {
	stored.Field(r, "log_likelihood", &f.LogLikelihood, stored.Number)
	stored.Plain(r, "starts", &f.Starts)
	stored.Plain(r, "agreed", &f.Agreed)
	stored.Plain(r, "near_identical", &f.nearIdentical)
	stored.Field(r, "parts", &f.Parts, stored.ListOf(storedModel))
	stored.Field(r, "merging", &f.merging, stored.PointerTo(storedMerging))
	r.Require(f.merging == nil || len(f.merging.Partitions) == len(f.Parts), "the merged partitions do not match the models")
}

var storedMerging = stored.Object(func(r *stored.Record, m *scheme.Merging) {
	stored.Plain(r, "criterion", &m.Criterion)
	stored.Field(r, "before", &m.Before, storedStanding)
	stored.Field(r, "after", &m.After, storedStanding)
	stored.Field(r, "partitions", &m.Partitions, stored.Partitions)
	stored.Plain(r, "members", &m.Members)
	stored.Plain(r, "stopped", &m.Stopped)
	r.Require(len(m.Members) == len(m.Partitions), "the merged partitions do not match their members")
})

var storedStanding = stored.Object(func(r *stored.Record, s *scheme.Standing) {
	stored.Plain(r, "partitions", &s.Partitions)
	stored.Plain(r, "parameters", &s.Parameters)
	stored.Field(r, "log_likelihood", &s.LogLikelihood, stored.Number)
	stored.Field(r, "score", &s.Score, stored.Number)
})

var storedModel = stored.Object(func(r *stored.Record, m *FittedModel) {
	stored.Plain(r, "partition", &m.Partition)
	stored.Plain(r, "sites", &m.Sites)
	stored.Plain(r, "name", &m.Name)
	stored.Plain(r, "fitted", &m.Fitted)
	stored.Field(r, "rate", &m.Rate, stored.Number)
	stored.Plain(r, "states", &m.States)
	stored.Field(r, "frequencies", &m.Frequencies, stored.Numbers)
	stored.Field(r, "exchanges", &m.Exchanges, stored.ListOf(stored.Numbers))
	stored.Field(r, "site_rates", &m.SiteRates, stored.ListOf(storedCategory))
	stored.Field(r, "gamma_shape", &m.GammaShape, stored.Number)
	stored.Field(r, "ranking", &m.Ranking, stored.ListOf(storedScore))
	stored.Plain(r, "skipped", &m.Skipped)
	stored.Plain(r, "stopped", &m.stopped)
	n := len(m.States)
	r.Require(n > 0 && len(m.Frequencies) == n && stored.HasShape(m.Exchanges, n, n), "a model's values do not match its states")
})

var storedCategory = stored.Object(func(r *stored.Record, c *RateCategory) {
	stored.Field(r, "rate", &c.Rate, stored.Number)
	stored.Field(r, "share", &c.Share, stored.Number)
})

var storedScore = stored.Object(func(r *stored.Record, s *ModelScore) {
	stored.Plain(r, "name", &s.Name)
	stored.Field(r, "log_likelihood", &s.LogLikelihood, stored.Number)
	stored.Plain(r, "parameters", &s.Parameters)
	stored.Field(r, "aic", &s.AIC, stored.Number)
	stored.Field(r, "aicc", &s.AICc, stored.Number)
	stored.Field(r, "bic", &s.BIC, stored.Number)
})
