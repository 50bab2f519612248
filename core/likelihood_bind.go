package core

import (
	"context"
	"fmt"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// bind returns the parts with their models as last fitted, or else as asked for, with the
// pilot model where one is to be chosen. The job's patterns become those that the models take.
func (r *likelihoodRun) bind() ([]likelihood.Part, error) {
	r.warnOfUnusedWeights("Likelihood and Bayesian methods count every site once")
	given := r.patterns.Split()
	parts, varying := make([]likelihood.Part, len(given)), variations(given)
	for i, data := range given {
		var err error
		if parts[i], err = newPart(r.modelName(i), data, varying[i]); err != nil && r.partitions != nil {
			err = fmt.Errorf("partition %q: %w", r.partitions[i].Name, err)
		}
		if err != nil {
			return nil, err
		}
	}
	if earlier := r.earlierParts(parts); earlier != nil {
		parts = earlier
	} else {
		r.explainParts(parts, varying)
	}
	if r.parts != nil {
		return r.parts, nil
	}
	r.usePatternsOf(parts)
	r.rankings = make([]modelchoice.Ranking, len(parts))
	return parts, nil
}

// newPart returns a part with the named model, or with the pilot model for auto.
func newPart(name string, data *pattern.Table, v variation) (part likelihood.Part, err error) {
	var m *model.Model
	if isAutomatic(name) {
		m = modelchoice.Pilot(data.Type, v.wantsASC(), data.Type == seq.Standard)
	} else if m, err = model.Parse(name); err != nil {
		return part, err
	}
	if m.Ascertained {
		if err := v.checkASC(); err != nil {
			return part, err
		}
	}
	data = takenBy(m, data)
	m, err = m.Bind(data)
	return likelihood.Part{Patterns: data, Model: m, Rate: 1}, err
}

// takenBy returns the data as a model takes them. Morphology has only the states that
// occur, unless the model has a frequency for each up to the highest. +ASC sets sites aside.
func takenBy(m *model.Model, data *pattern.Table) *pattern.Table {
	if data.Type == seq.Standard && len(m.Freqs) != data.States {
		data = data.Over(data.Occurring())
	}
	if m.Ascertained {
		if aside := modelchoice.CouldBeConstant(data); slices.Contains(aside, true) {
			data = data.Without(aside)
		}
	}
	return data
}

// usePatternsOf makes the parts' patterns the job's.
func (r *likelihoodRun) usePatternsOf(parts []likelihood.Part) {
	var tables []*pattern.Table
	for _, part := range parts {
		tables = append(tables, part.Patterns)
	}
	if slices.Equal(tables, r.patterns.Split()) {
		return
	}
	if r.patterns = tables[0]; r.partitions != nil {
		r.patterns = pattern.Join(tables)
	}
	again := newLikelihoodRun(r.job)
	r.distinct, r.paired = again.distinct, again.paired
}

func (r *likelihoodRun) explainParts(parts []likelihood.Part, varying []variation) {
	for i, part := range parts {
		r.warnOfPart(i, varying[i].explain(isAutomatic(r.modelName(i)), part.Model.Ascertained))
		r.warnOfPart(i, r.setAsideNote(i, part.Patterns))
		if part.Model.Ascertained && r.analysis.Method == Puzzle {
			r.warnf("Under +ASC each quartet is fitted to those sites alone that surely vary among its four taxa.")
		}
	}
}

// earlierParts returns nil, unless the run goes on from a checkpoint of release 0.1 whose
// models differ from these. That release had one state space, from 0 to the highest
// state, and chose +ASC only where no site could be constant.
func (r *likelihoodRun) earlierParts(parts []likelihood.Part) []likelihood.Part {
	if !r.page.Keeps() {
		return nil
	}
	earlier, differs := slices.Clone(parts), false
	for i, data := range r.patterns.Split() {
		m, err := model.Parse(r.modelName(i))
		if isAutomatic(r.modelName(i)) {
			m, err = modelchoice.Pilot(data.Type, data.Type != seq.Protein && !slices.Contains(modelchoice.CouldBeConstant(data), true), false), nil
		}
		if err == nil {
			m, err = m.Bind(data)
		}
		if err != nil {
			r.markCheckpoint() // that release refused the model, and so wrote none
			return nil
		}
		earlier[i].Patterns, earlier[i].Model = data, m
		differs = differs || m.Name() != parts[i].Model.Name() || m.States() != parts[i].Model.States()
	}
	if !differs || !r.resumesFirstRelease() {
		return nil
	}
	return earlier
}

// laterRelease is the page that marks a checkpoint as not begun by release 0.1.
const laterRelease = "characters"

func (j *job) markCheckpoint() {
	checkpoint.Save(context.Background(), j.page.Sub(laterRelease), func() bool { return true })
}

// resumesFirstRelease is for a run whose model is not what release 0.1 gave the same settings. It
// reports whether that release began the checkpoint, and otherwise marks it as a later one.
func (j *job) resumesFirstRelease() bool {
	if j.page.Sub(laterRelease).Filled() || j.page.BookIsEmpty() {
		j.markCheckpoint()
		return false
	}
	j.warnf("Ramify 0.1 began this checkpoint, so the run goes on with that release's model, which may count states that do not occur " +
		"and takes +ASC only where no site could be constant. For today's model, run again without the checkpoint.")
	return true
}
