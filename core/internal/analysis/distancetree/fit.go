package distancetree

import (
	"fmt"
)

// Fit says how well a tree fits the distances. The result of a large run
// that was stopped may have none.
type Fit struct {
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
func (f Fit) String() string {
	return fmt.Sprintf("tree length %.6g, weighted sum of squares %.6g, average percent standard deviation %.4g",
		f.Length, f.SumOfSquares, f.PercentDeviation)
}
