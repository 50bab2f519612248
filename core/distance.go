package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ramify/core/internal/engine/distance"
	"ramify/core/seq"
)

// DistanceOptions are the settings of the distance methods. The zero value
// gives the defaults.
type DistanceOptions struct {
	// CompleteDeletion drops every site at which any sequence has a gap or an
	// ambiguous residue. Otherwise each pair uses all the sites it shares.
	CompleteDeletion bool
	// PAM gives corrected distances in substitutions per 100 sites.
	PAM bool
	// NegativeLengths says what becomes of branches shorter than zero.
	NegativeLengths NegativeLengths
	// OrdinaryME makes minimum evolution use ordinary least-squares lengths in
	// place of balanced ones.
	OrdinaryME bool
	// TiedTrees, if above 1, makes neighbour joining follow every tie and put up
	// to this many distinct trees in Result.Trees.
	TiedTrees int
}

// NegativeLengths is what a distance method does with negative branch lengths.
// The empty value means ZeroNegative for Fitch-Margoliash and KeepNegative for
// the others.
type NegativeLengths string

// The ways with negative lengths. Under ZeroNegative, Fitch-Margoliash fits the
// best lengths of zero or more, and the others set negative lengths to zero.
const (
	KeepNegative NegativeLengths = "keep"
	ZeroNegative NegativeLengths = "zero"
)

// DistanceFit says how well a tree fits the distances. The result of a large run
// that was stopped may have none.
type DistanceFit struct {
	// Length is the sum of the branch lengths.
	Length float64
	// Unit says what lengths count, such as "substitutions per site". It is
	// empty if the data were a matrix.
	Unit string
	// SumOfSquares sums (distance - path)²/distance² over the pairs of taxa.
	SumOfSquares float64
	// PercentDeviation is Fitch and Margoliash's average percent standard deviation.
	PercentDeviation float64
	// Ties counts the steps at which more than one join was best.
	Ties int
}

// String gives the fit in one line.
func (f DistanceFit) String() string {
	return fmt.Sprintf("tree length %.6g, weighted sum of squares %.6g, average percent standard deviation %.4g",
		f.Length, f.SumOfSquares, f.PercentDeviation)
}

// DistanceTable is the distances between all taxa.
type DistanceTable struct {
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
func (t *DistanceTable) StandardError(i, j int) (se float64, ok bool) {
	if t.meter == nil {
		return 0, false
	}
	return t.meter.StandardError(i, j)
}

// Distances measures every pair of sequences under the analysis's Model, Distance
// and Threads. Data that are a matrix already are returned as they are.
// progress may be nil, and is called as by [Run].
func Distances(ctx context.Context, data Data, a Analysis, progress func(Progress)) (_ *DistanceTable, err error) {
	defer recoverAs(&err)
	a = Analysis{Model: a.Model, Distance: a.Distance, Threads: a.Threads}
	if len(data.names()) < 2 {
		return nil, errors.New("distances need an alignment of at least two sequences, or a distance matrix")
	}
	if err := errors.Join(a.checkSettings(), checkDistances(data, a)); err != nil {
		return nil, err
	}
	if data.Alignment == nil {
		return &DistanceTable{Matrix: data.Distances}, nil
	}
	if err := a.checkMemory(data, matrixMemory(1)); err != nil {
		return nil, err
	}
	j := newJob(data, a, progress)
	j.progress.phase(1)
	r, err := newRuler(ctx, j)
	if err != nil {
		return nil, err
	}
	order := make([]int, len(j.patterns.Names))
	for i, name := range data.Alignment.Names {
		order[i], _ = slices.BinarySearch(j.patterns.Names, name)
	}
	table := &DistanceTable{Model: r.measure.String(), Unit: r.unit(), meter: r.meter(j.patterns.Weights, order)}
	if table.Matrix, err = r.matrix(ctx, table.meter, 1); err != nil {
		return nil, err
	}
	table.Warnings = j.result.Warnings
	return table, nil
}

// checkDistances refuses settings under which the data have no distances.
func checkDistances(data Data, a Analysis) error {
	if data.Alignment == nil {
		return nil
	}
	if err := checkOneType(data, "a distance"); err != nil {
		return err
	}
	measure, err := distance.Parse(a.Model, data.Alignment.Type)
	if err != nil {
		return SettingError{err}
	}
	if a.Distance.PAM && !measure.Corrected() {
		return settingErrorf("PAM units count substitutions, and the %s distance counts only differences. Choose a corrected distance", measure)
	}
	return measure.Check(data.Alignment.Type)
}

// distanceModels lists the distances for the data, the default first.
func distanceModels(data Data) []Choice {
	if data.Alignment == nil || data.Alignment.Type == seq.Mixed {
		return nil
	}
	t := data.Alignment.Type
	choices := []Choice{{Name: "auto", Advice: "The usual distance for " + t.Label() + ": " + distance.Default(t) + "."}}
	for _, f := range distance.Formulas {
		choices = append(choices, Choice{f.Name, f.Advice, f.Check(t)})
	}
	for _, f := range distance.Models(t) {
		choices = append(choices, Choice{Name: f.Name, Advice: "Maximum likelihood distance. " + f.Advice})
	}
	return choices
}
