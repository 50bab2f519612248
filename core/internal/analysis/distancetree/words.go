package distancetree

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(_ *analysis.Result, o *catalog.Outcome) {
	o.Summary = append(o.Summary, "Fit: "+f.String())
	o.Facts = append(o.Facts, fmt.Sprintf("Length %.5g", f.Length), fmt.Sprintf("weighted sum of squares %.4g", f.SumOfSquares),
		fmt.Sprintf("average deviation %.3g%%", f.PercentDeviation))
	if f.Ties > 0 {
		o.Facts = append(o.Facts, phrase.Count(f.Ties, "tied join"))
	}
}
