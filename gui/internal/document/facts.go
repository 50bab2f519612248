package document

import (
	"fmt"
	"strings"

	"ramify/core"
	"ramify/gui/internal/wording"
)

// Facts says how well the tree fits, for the line under it.
func (r *Result) Facts() string {
	var parts []string
	switch o := r.Outcome; {
	case o == nil:
	case o.Likelihood != nil:
		parts = append(parts, fmt.Sprintf("ln L %.2f", o.Likelihood.LogLikelihood))
		if fit := o.Likelihood; fit.Starts > 0 && !o.Stopped { // a stopped search has not compared its starts
			starts := wording.Count(fit.Starts, "start", "starts")
			reached := fmt.Sprintf("%d of %s reached this likelihood", fit.Agreed, starts)
			if fit.Agreed == 0 {
				reached = "further search beat the best of " + starts + "; another seed may do better"
			}
			parts = append(parts, reached)
		}
	case o.Bayes != nil:
		parts = append(parts, map[bool]string{true: "Converged", false: "Not converged"}[o.Bayes.Converged], wording.Count(o.Bayes.Cycles, "cycle", "cycles"),
			fmt.Sprintf("the runs differ by %.4f", o.Bayes.Deviation), fmt.Sprintf("least ESS %.0f", o.Bayes.ESS))
	case o.Parsimony != nil:
		parts = parsimonyFacts(o.Parsimony, len(o.Trees))
	case o.Distance != nil:
		fit := o.Distance
		parts = append(parts, fmt.Sprintf("Length %.5g", fit.Length), fmt.Sprintf("weighted sum of squares %.4g", fit.SumOfSquares),
			fmt.Sprintf("average deviation %.3g%%", fit.PercentDeviation))
		if fit.Ties > 0 {
			parts = append(parts, wording.Count(fit.Ties, "tied join", "tied joins"))
		}
	}
	return strings.Join(parts, " · ")
}

func parsimonyFacts(fit *core.ParsimonyFit, trees int) []string {
	parts := []string{
		fmt.Sprintf("Length %.10g", fit.Score), fmt.Sprintf("consistency index %.3f", fit.ConsistencyIndex),
		fmt.Sprintf("retention index %.3f", fit.RetentionIndex), wording.Count(len(fit.InformativeSites), "informative site", "informative sites"),
	}
	if fit.Proven {
		parts[0] += ", proven shortest"
	}
	if fit.Capped {
		parts = append(parts, "more than "+wording.Count(trees, "tree is", "trees are")+" equally short")
	}
	return parts
}
