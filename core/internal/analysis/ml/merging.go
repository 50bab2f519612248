package ml

import (
	"context"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/note"
	"ramify/internal/phrase"
	"ramify/internal/scheme"
)

// MergeField asks for the partitions that share a model to be chosen.
var MergeField = catalog.SwitchField(catalog.Setting{
	Key: "likelihood.merge_partitions", Flag: "merge-partitions", Heading: heading, Usage: "choose which partitions share a model",
	Label: "Merge similar partitions", Advice: "Partitions share a model and a rate wherever that improves the criterion, as in PartitionFinder.",
	When: func(data catalog.Data, v catalog.Values) bool {
		given := analysis.SettingsOf(v).PartitionsOf(data.Alignment)
		return len(given) > 1 || len(given) == 1 && data.Alignment != nil && len(given[0].Sites) < data.Alignment.Sites()
	},
	Idle: "without two or more --partitions", NeedsAlignment: true,
}, func(o *Options) *bool { return &o.Merge })

// MergingOf returns how a fit's partitions were merged, or nil if that was not asked for.
func MergingOf(f *Fit) *scheme.Merging { return f.merging }

func checkMerging(data catalog.Data, a analysis.Settings) error {
	if a.Partitions = a.PartitionsOf(data.Alignment); OptionsIn(a).Merge && len(a.Partitions) > 0 && anyModel(a, isPMSF) != nil {
		return note.Refusal(catalog.SettingErrorf("+PMSF finds the sites' frequencies for partitions that are settled, so they cannot be merged in the same run. "+
			"Merge them under a model such as LG+G4 first. Then use that scheme without merging and without its own models, "+
			"which --ignore-partition-models or the window's button leaves aside"),
			note.Choose("Merge under LG+G4", "model", "LG+G4"), note.Switch("Do not merge", MergeField.Key, false))
	}
	return nil
}

// merges reports whether the run chooses a scheme for its partitions.
func (r *Run) merges() bool { return OptionsIn(r.Settings).Merge && len(r.Partitions) > 1 }

func (r *Run) mergingPage() checkpoint.Page { return r.Page.Sub("merging") }

// merge is choose for a run that merges. The job's partitions become those of the scheme.
func (r *Run) merge(ctx context.Context, e fitter) {
	request := modelchoice.MergeRequest{
		Tree: e.Tree().Clone(), Criterion: criteria[OptionsIn(r.Settings).Criterion], Thorough: r.Settings.Search == analysis.Thorough,
		Page: r.mergingPage(), Report: func(stage string, fraction float64) { r.Report(stage, fraction, nil) },
	}
	for i, part := range e.Parts() {
		request.Partitions = append(request.Partitions,
			modelchoice.Request{Patterns: part.Patterns, Counted: r.Patterns.Parts[i], Pilot: part, Given: !analysis.IsAuto(r.ModelName(i))})
	}
	r.warnOfUnmergeable(request.Partitions)
	chosen := modelchoice.Merge(ctx, r.enginesBeside(e), request)

	standing := func(partitions int, s modelchoice.Score) scheme.Standing {
		return scheme.Standing{Partitions: partitions, Parameters: s.Parameters, LogLikelihood: s.LogLikelihood, Score: request.Criterion(&s)}
	}
	merging := &scheme.Merging{
		Criterion: OptionsIn(r.Settings).Criterion.label(), Stopped: !chosen.Finished,
		Before: standing(len(r.Partitions), chosen.Before), After: standing(len(chosen.Subsets), chosen.After),
	}
	if merging.Stopped {
		r.Warnf("Stopped before the merging of partitions was finished, so %s.",
			phrase.If(merging.Merged(), "a better scheme may have been missed", "they are still as given")).Offer(note.Do(note.BuildAgain))
	}
	var groups [][]int
	var parts []likelihood.Part
	r.rankings = make([]modelchoice.Ranking, len(chosen.Subsets))
	for k, s := range chosen.Subsets {
		groups, parts = append(groups, s.Members), append(parts, s.Scores[0].Part)
		merging.Members = append(merging.Members, r.namesOf(s.Members))
		if !request.Partitions[s.Members[0]].Given {
			r.rankings[k] = s.Ranking
		}
	}
	r.regroup(groups, parts)
	merging.Partitions = slices.Clone(r.Partitions)
	for k, part := range parts {
		merging.Partitions[k].Model = part.Model.Name()
	}
	analysis.SetFit(r.Result, &Fit{merging: merging})

	// The rates must average 1, for the branch lengths to be in substitutions per site.
	parts, mean := WithPatterns(parts, r.Patterns), 0.0
	if int(request.Tree.Taxa) < len(r.Patterns.Names) {
		parts = WithPatterns(parts, r.distinct.Patterns)
	}
	for _, part := range parts {
		mean += part.Rate * float64(part.Patterns.Sites()) / float64(r.Patterns.Sites())
	}
	for k := range parts {
		parts[k].Rate /= mean
	}
	request.Tree.MapLengths(func(length float64) float64 { return min(length*mean, likelihood.MaxLength) })
	e.Load(parts, request.Tree)
}

func (r *Run) namesOf(partitions []int) []string {
	return phrase.Each(partitions, func(i int) string { return r.Partitions[i].Name })
}

// regroup replaces the job's partitions with these groups of them, and its patterns with those that the groups' models take.
func (r *Run) regroup(groups [][]int, parts []likelihood.Part) {
	var partitions []seq.Partition
	var tables []*pattern.Table
	for k, members := range groups {
		p := r.Partitions[members[0]]
		if len(members) > 1 {
			p.Name, p.Sites = r.freeName(scheme.JoinedName(r.namesOf(members)), partitions), nil
			for _, i := range members {
				p.Sites = append(p.Sites, r.Partitions[i].Sites...)
			}
			slices.Sort(p.Sites)
		}
		partitions, tables = append(partitions, p), append(tables, analysis.TakenBy(parts[k].Model, pattern.New(r.Data.Alignment.Part(p), nil)))
	}
	r.Partitions, r.Patterns = partitions, pattern.Join(tables)
	again := NewRun(r.Job)
	r.distinct, r.paired = again.distinct, again.paired
}

// freeName returns a name that neither the user's partitions nor those made so far have.
func (r *Run) freeName(name string, made []seq.Partition) string {
	for slices.ContainsFunc(slices.Concat(r.Partitions, made), func(p seq.Partition) bool { return p.Name == name }) {
		name += "_merged"
	}
	return name
}

// recallScheme gives the job the partitions of its fitted models. It returns false if the checkpoint lacks them.
func (r *Run) recallScheme() bool {
	if !r.merges() {
		return true
	}
	groups, ok := modelchoice.SavedScheme(r.mergingPage())
	if ok {
		r.regroup(groups, r.Parts)
	}
	return ok
}

// warnOfUnmergeable says if partitions of one type of data are kept apart whatever the criterion.
func (r *Run) warnOfUnmergeable(partitions []modelchoice.Request) {
	first := map[seq.Type]int{}
	for i, p := range partitions {
		j, ok := first[p.Patterns.Type]
		switch q := partitions[j]; {
		case !ok:
			first[p.Patterns.Type] = i
		case modelchoice.CanMerge(p, q):
		case p.Given != q.Given || p.Given && p.Pilot.Model.Name() != q.Pilot.Model.Name():
			r.Warnf("Some partitions name their own model, and each of those can merge only with others that name the same one. " +
				"To let them all merge, take the models out of the partitions.").Offer(note.Do(note.EditPartitions))
		case p.Pilot.Model.Ascertained != q.Pilot.Model.Ascertained:
			r.Warnf("Only some partitions have +ASC, and those cannot merge with the others.")
		default:
			r.Warnf("Partitions of morphology whose characters have different states cannot merge with each other.")
		}
	}
}
