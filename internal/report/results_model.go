package report

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core"
)

func (s *subject) modelSections() (sections []Section) {
	o := s.Outcome
	if f := o.Bayes; f != nil {
		return []Section{s.partitionTable(), posterior(f), {Title: "Priors", Text: f.Priors}}
	}
	if o.Likelihood == nil {
		return nil
	}
	sections = append(sections, s.partitionTable())
	for _, m := range o.Likelihood.Parts {
		sections = append(sections, Section{
			Title: "Fitted model" + choose(m.Partition != "", ": "+m.Partition, ""), Text: parameters(m),
		})
	}
	if parts := o.Likelihood.Parts; len(parts) == 1 {
		sections = append(sections, ranking(parts[0]))
	}
	return sections
}

func (s *subject) partitionTable() Section {
	section, parts := Section{Title: "Partitions"}, s.parts()
	if len(parts) < 2 {
		return section
	}
	section.Table = [][]string{{"Partition", "Sites", "Model"}}
	for _, p := range parts {
		section.Table = append(section.Table, []string{p.name, whole(p.sites), p.model})
	}
	if fit := s.Outcome.Likelihood; fit != nil {
		section.Table[0] = append(section.Table[0], "Relative rate")
		for i, m := range fit.Parts {
			section.Table[i+1] = append(section.Table[i+1], rounded(m.Rate, 4))
		}
	}
	return section
}

// parameters gives a model's values, a line to each kind.
func parameters(m core.FittedModel) []string {
	const bases = "ACGT"
	var frequencies, exchanges, rates []string
	for i, f := range m.Frequencies {
		frequencies = append(frequencies, m.States[i:i+1]+" "+fixed(f, 4))
	}
	lines := []string{m.Name + ". Frequencies: " + strings.Join(frequencies, ", ") + "."}
	if hasOwnStates(m.Name) {
		lines[0] += " Each character has these states up to the highest that it shows, with their frequencies scaled to sum to 1."
	}
	if m.States == bases {
		for i := range bases {
			for j := i + 1; j < len(bases); j++ {
				exchanges = append(exchanges, fmt.Sprintf("%c–%c %s", bases[i], bases[j], rounded(m.Exchanges[i][j], 4)))
			}
		}
		lines = append(lines, "Exchange rates: "+strings.Join(exchanges, ", ")+".")
	}
	for _, c := range m.SiteRates {
		rates = append(rates, fmt.Sprintf("%s (%s%% of sites)", choose(c.Rate == 0, "invariable", rounded(c.Rate, 3)), rounded(100*c.Share, 3)))
	}
	if len(rates) > 1 {
		lines = append(lines, choose(m.GammaShape > 0, "Gamma shape "+rounded(m.GammaShape, 4)+". ", "")+"Relative rates: "+strings.Join(rates, ", ")+".")
	}
	return lines
}

func ranking(m core.FittedModel) Section {
	const shown = 5
	section := Section{Title: "Best models"}
	if len(m.Ranking) == 0 {
		return section
	}
	section.Text = []string{fmt.Sprintf("On the preliminary tree, %s %s fitted%s.", count(len(m.Ranking), "model"), were(len(m.Ranking)),
		choose(m.Skipped > 0, fmt.Sprintf(" and %s more skipped as unlikely to be best", whole(m.Skipped)), ""))}
	section.Table = [][]string{{"Model", "ln L", "Parameters", "AIC", "AICc", "BIC"}}
	for _, r := range m.Ranking[:min(shown, len(m.Ranking))] {
		section.Table = append(section.Table, []string{r.Name, fixed(r.LogLikelihood, 2), whole(r.Parameters), fixed(r.AIC, 1), fixed(r.AICc, 1), fixed(r.BIC, 1)})
	}
	return section
}

func posterior(f *core.BayesFit) Section {
	section := Section{Title: "Posterior estimates", Table: [][]string{{"Parameter", "Mean", "95% HPD from", "to", "ESS", "PSRF"}}}
	for i, e := range f.Estimates {
		values := each([]float64{e.Mean, e.Low, e.High}, func(x float64) string { return choose(i == 0, fixed(x, 2), rounded(x, 4)) })
		section.Table = append(section.Table, slices.Concat([]string{e.Name}, values, []string{fixed(e.ESS, 0), fixed(e.PSRF, 3)}))
	}
	return section
}
