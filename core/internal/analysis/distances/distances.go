// Package distances measures the distances between sequences, and says how like a tree they are.
package distances

import (
	"context"
	"errors"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/distance"
	"ramify/core/seq"
	"ramify/internal/catalog"
)

// Kind is the matrix of distances.
var Kind = &catalog.Kind{
	Key: "distance", Name: "Distances", Advice: "Measures the distance between every two sequences.", Takes: catalog.Alignment,
	Settings: slices.Concat([]*catalog.Setting{analysis.ModelField.Setting}, MeasureFields.Settings(), []*catalog.Setting{analysis.ThreadsField.Setting}),
}

// Table is the distances between all taxa.
type Table struct {
	// Matrix has the taxa in the order of the data.
	Matrix *seq.Matrix
	// Model, with "auto" resolved, and Unit are empty if the data were a matrix.
	Model    string
	Unit     string
	Warnings []string

	meter *distance.Meter
}

// StandardError returns that of the distance between taxa i and j. ok is false
// if the data were a matrix, or the distance is a substitute for an undefined
// one. It compares the two sequences anew, and suits any goroutine.
func (t *Table) StandardError(i, j int) (se float64, ok bool) {
	if t.meter == nil {
		return 0, false
	}
	return t.meter.StandardError(i, j)
}

// Measure measures every pair of sequences under the analysis's Model, Distance
// and Threads. Data that are a matrix already are returned as they are.
// progress may be nil, and is called as by [analysis.Run].
func Measure(ctx context.Context, data catalog.Data, a analysis.Settings, progress func(analysis.Progress)) (_ *Table, err error) {
	defer catalog.RecoverAs(&err)
	a = analysis.Settings{Model: a.Model, Threads: a.Threads, Own: Fields.Write(nil, OptionsIn(a))}
	if len(catalog.Taxa(data)) < 2 {
		return nil, errors.New("distances need an alignment of at least two sequences, or a distance matrix")
	}
	if err := errors.Join(a.Check(), Check(data, a)); err != nil {
		return nil, err
	}
	if data.Alignment == nil {
		return &Table{Matrix: data.Distances}, nil
	}
	if err := a.CheckMemory(data, Memory(1)); err != nil {
		return nil, err
	}
	j := analysis.NewJob(&analysis.Method{Kind: *Kind}, data, a, progress)
	j.Progress.Phase(1)
	r, err := NewMeasurer(ctx, j)
	if err != nil {
		return nil, err
	}
	order := make([]int, len(j.Patterns.Names))
	for i, name := range data.Alignment.Names {
		order[i], _ = slices.BinarySearch(j.Patterns.Names, name)
	}
	table := &Table{Model: r.Measure.String(), Unit: r.Unit(), meter: r.Meter(j.Patterns.Weights, order)}
	if table.Matrix, err = r.Matrix(ctx, table.meter, 1); err != nil {
		return nil, err
	}
	table.Warnings = j.Result.Warnings
	return table, nil
}

// Check refuses settings under which the data have no distances.
func Check(data catalog.Data, a analysis.Settings) error {
	if data.Alignment == nil {
		return nil
	}
	if err := analysis.CheckOneType(data, "a distance"); err != nil {
		return err
	}
	measure, err := distance.Parse(a.Model, data.Alignment.Type)
	if err != nil {
		return catalog.OfSettings(err)
	}
	if OptionsIn(a).PAM && !measure.Corrected() {
		return catalog.SettingErrorf("PAM units count substitutions, and the %s distance counts only differences. Choose a corrected distance", measure)
	}
	return measure.Check(data.Alignment.Type)
}

// Models lists the distances for the data, the default first.
func Models(data catalog.Data) []catalog.Choice {
	if data.Alignment == nil || data.Alignment.Type == seq.Mixed {
		return nil
	}
	t := data.Alignment.Type
	choices := []catalog.Choice{{Name: "auto", Advice: "The usual distance for " + t.Label() + ": " + distance.Default(t) + "."}}
	for _, f := range distance.Formulas {
		choices = append(choices, catalog.Choice{Name: f.Name, Advice: f.Advice, Unsuited: f.Check(t)})
	}
	for _, f := range distance.Models(t) {
		choices = append(choices, catalog.Choice{Name: f.Name, Advice: "Maximum likelihood distance. " + f.Advice})
	}
	return choices
}

// Memory counts triangles of distances, of 4 bytes × taxa² each, and a
// little for indexes. The replicates of distance methods ration themselves.
func Memory(triangles int64) func(analysis.DataSize, analysis.Settings) analysis.Footprint {
	return func(size analysis.DataSize, _ analysis.Settings) analysis.Footprint {
		advice := "Leave out some taxa, such as all but one of each group of near-identical sequences"
		if triangles > 2 {
			advice += ", or choose nj"
		}
		return analysis.Footprint{Least: 4.15 * float64(triangles) * float64(size.Taxa) * float64(size.Taxa), Advice: advice}
	}
}
