package bayes

import (
	"cmp"
	"fmt"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(_ *analysis.Result, o *catalog.Outcome) {
	o.Summary = append(o.Summary, f.summary()...)
	verdict := "Not converged"
	if f.Converged {
		verdict = "Converged"
	}
	o.Facts = append(o.Facts, verdict, phrase.Count(f.Cycles, "cycle"),
		fmt.Sprintf("the runs differ by %.4f", f.Deviation), fmt.Sprintf("least ESS %.0f", f.ESS))
	if len(f.Traces) > 0 {
		o.Say("%s", f.Verdict())
	}
	if len(f.Parts) > 1 {
		o.Tables = append(o.Tables, ml.PartitionTable(f.modelled()))
	}
	o.Tables = append(o.Tables, f.posteriorTable(), catalog.Table{Title: "Priors", Text: f.Priors})
}

// ModelCount implements [analysis.ModelFit].
func (f *Fit) ModelCount() int { return len(f.Parts) }

// summary words the verdict, the estimates and the priors, for a terminal.
func (f *Fit) summary() (lines []string) {
	if f.Converged { // if not, the verdict is among the warnings
		lines = append(lines, f.Verdict())
	} else {
		lines = append(lines, "A run with a --checkpoint continues if you give the same command again. --max-cycles may then be greater.")
	}
	width := 0
	for _, e := range f.Estimates {
		width = max(width, len(e.Name))
	}
	lines = append(lines, fmt.Sprintf("  %-*s %12s %25s %6s %6s", width, "", "mean", "95% HPD interval", "ESS", "PSRF"))
	for i, e := range f.Estimates {
		number := "%.4g"
		if i == 0 {
			number = "%.2f"
		}
		lines = append(lines, fmt.Sprintf("  %-*s %12s %25s %6.0f %6.3f", width, e.Name,
			fmt.Sprintf(number, e.Mean), fmt.Sprintf(number+" to "+number, e.Low, e.High), e.ESS, e.PSRF))
	}
	lines = append(lines, "Priors:")
	for _, prior := range f.Priors {
		lines = append(lines, "  "+prior)
	}
	return lines
}

func (f *Fit) posteriorTable() catalog.Table {
	t := catalog.Table{Title: "Posterior estimates", Headings: []string{"Parameter", "Mean", "95% HPD from", "to", "ESS", "PSRF"}}
	for i, e := range f.Estimates {
		values := phrase.Each([]float64{e.Mean, e.Low, e.High}, func(x float64) string { return phrase.If(i == 0, phrase.Fixed(x, 2), phrase.Rounded(x, 4)) })
		t.Rows = append(t.Rows, slices.Concat([]string{e.Name}, values, []string{phrase.Fixed(e.ESS, 0), phrase.Fixed(e.PSRF, 3)}))
	}
	return t
}

func (f *Fit) modelled() (parts []ml.Modelled) {
	for _, p := range f.Parts {
		parts = append(parts, ml.Modelled{Name: p.Partition, Model: p.Model, Sites: p.Sites, Sampled: true})
	}
	return parts
}

func tell(a *analysis.Account) {
	a.Say("the phylogeny was estimated by Bayesian inference%s in %s", a.Cite(a.Method.Label()), a.Program)
	f := analysis.FitOf[*Fit](a.Result)
	if f == nil {
		ml.TellModels(a, nil)
		return
	}
	// Models are compared only for protein.
	parts, isProtein := f.modelled(), a.Data.Alignment != nil && a.Data.Alignment.Type == seq.Protein
	for i := range parts {
		asked := a.Settings.Model
		if given := a.Settings.Partitions; i < len(given) {
			asked = cmp.Or(given[i].Model, asked)
		}
		parts[i].Chosen = isProtein && analysis.IsAuto(asked)
	}
	ml.TellModels(a, parts)
	f.tellSampling(a)
}

func (f *Fit) tellSampling(a *analysis.Account) {
	a.Say("the priors were the defaults of MrBayes 3.2.7%s", a.Cite("Ronquist et al. 2012"))
	chains := "one chain each"
	if f.Chains > 1 {
		chains = fmt.Sprintf("%d Metropolis-coupled chains each%s, with a heating increment of %s,", f.Chains, a.Cite("Geyer 1991"), phrase.Rounded(f.Heat, 3))
	}
	a.Say("two Markov chain Monte Carlo runs of %s went on for %s, a cycle being one update of every branch and parameter", chains, phrase.Quantity(f.Cycles, "cycle"))
	a.Say("the first %s %s discarded as burn-in, leaving %s", phrase.Quantity(f.BurnIn, "cycle"), phrase.Were(f.BurnIn), phrase.Quantity(f.Samples, "sample"))
	a.Say("the runs %s: the average standard deviation of split frequencies was %.4f, and the least effective sample size was %.0f",
		phrase.If(f.Converged, "met the criteria of convergence", "did not meet the criteria of convergence"), f.Deviation, f.ESS)
	f.tellPeaks(a)
	if len(a.OnShow.SupportKinds()) > 0 {
		a.Say("the tree is the majority-rule consensus of the samples, with mean branch lengths and the posterior probability of each branch")
	} else {
		a.Say("there were too few samples for posterior probabilities, and the tree is the last one sampled")
	}
}

// tellPeaks says how the runs mixed and were judged. A result of release 0.1 has no
// scouts and no sample size for its splits.
func (f *Fit) tellPeaks(a *analysis.Account) {
	if f.Scouts > 0 {
		a.Say("the chains also jumped between peaks, with proposals from a conditional clade distribution that was fitted to the samples of both runs "+
			"and to %s from separate starting trees", phrase.Quantity(f.Scouts, "short chain"))
	}
	if f.SplitESS > 0 {
		a.Say("every split with a frequency from 10%% to 90%% had an effective sample size of at least %.0f%s", f.SplitESS,
			phrase.If(f.Converged, ", and the frequencies of splits had held while the runs doubled in length", ""))
	}
}
