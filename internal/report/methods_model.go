package report

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// familyWorks gives the source of each family of models, and of each distance formula.
var familyWorks = func() map[string]string {
	works := map[string]string{}
	for work, families := range map[string]string{
		"Jukes and Cantor 1969": "JC", "Felsenstein 1981": "F81", "Kimura 1980": "K80", "Hasegawa et al. 1985": "HKY",
		"Tamura and Nei 1993": "TN TNe TN93", "Kimura 1981": "K81 K81u", "Zharkikh 1994": "SYM", "Tavaré 1986": "GTR",
		"Posada 2008": "TPM2 TPM2u TPM3 TPM3u TIM TIMe TIM2 TIM2e TIM3 TIM3e TVM TVMe", "Lewis 2001": "MK",

		"Le and Gascuel 2008": "LG", "Whelan and Goldman 2001": "WAG", "Jones et al. 1992": "JTT", "Müller and Vingron 2000": "VT",
		"Dayhoff et al. 1978": "Dayhoff", "Henikoff and Henikoff 1992": "Blosum62", "Adachi et al. 2000": "cpREV",
		"Adachi and Hasegawa 1996": "mtREV", "Yang et al. 1998": "mtMAM", "Abascal et al. 2007": "mtART", "Dimmic et al. 2002": "rtREV",
		"Nickle et al. 2007": "HIVb", "Dang et al. 2010": "FLU",

		"Felsenstein and Churchill 1996": "F84", "Tamura 1992": "T92", "Lockhart et al. 1994": "logdet", "Zuckerkandl and Pauling 1965": "Poisson",
	} {
		for family := range strings.FieldsSeq(families) {
			works[family] = work
		}
	}
	return works
}()

// term is one part of a model's name, such as G, 4 and {0.5}.
type term struct{ name, categories, values string }

var termPattern = regexp.MustCompile(`\+([A-Z]+)(\d*)(\{[^}]*\})?`)

// parseModel splits a name as the engines spell it.
func parseModel(name string) (family string, terms []term) {
	for _, match := range termPattern.FindAllStringSubmatch(name, -1) {
		terms = append(terms, term{match[1], match[2], match[3]})
	}
	return name[:strings.IndexAny(name+"+", "+{")], terms
}

// explain words a term. Bayesian inference samples the frequencies that other methods count.
func (m *methods) explain(t term) string {
	switch sampled := m.Outcome.Analysis.Method == core.Bayes; {
	case t.name == "F" && t.values != "":
		return "given state frequencies"
	case t.name == "FO" || t.name == "F" && sampled:
		return "estimated state frequencies"
	case t.name == "F":
		return "empirical state frequencies"
	case t.name == "FQ":
		return "equal state frequencies"
	case t.name == "OWN":
		return "a separate number of states for each character, up to the highest that it shows"
	case t.name == "I":
		return "a proportion of invariable sites"
	case t.name == "G":
		return fmt.Sprintf("gamma-distributed rates across sites in %s categories%s", t.categories, m.cite("Yang 1994"))
	case t.name == "R":
		return fmt.Sprintf("%s freely estimated categories of rates across sites%s", t.categories, m.cite("Yang 1995"))
	}
	return "a correction for the absence of constant sites" + m.cite("Lewis 2001")
}

// describe is such as "HKY+I (Hasegawa et al. 1985), with a proportion of invariable sites".
func (m *methods) describe(model string) string {
	family, terms := parseModel(model)
	var features []string
	for _, t := range terms {
		features = append(features, m.explain(t))
	}
	return model + m.cite(familyWorks[family]) + choose(features != nil, ", with "+phrase.Series(features), "")
}

// modelOf names the model of a side analysis.
func (m *methods) modelOf(r *core.Result) string {
	if r.Likelihood != nil && len(r.Likelihood.Parts) > 1 {
		return "a model for each of " + count(len(r.Likelihood.Parts), "partition")
	}
	family, _ := parseModel(r.Model)
	return r.Model + m.cite(familyWorks[family])
}

// part is a partition, or the whole alignment, with its model.
type part struct {
	name, model string
	sites       int
	candidates  int // that were fitted to choose it, if that is known
	chosen      bool
}

func (s *subject) parts() (parts []part) {
	o := s.Outcome
	if o.Likelihood != nil {
		for _, p := range o.Likelihood.Parts {
			parts = append(parts, part{p.Partition, p.Name, p.Sites, len(p.Ranking), len(p.Ranking) > 0})
		}
	}
	if o.Bayes != nil {
		for i, p := range o.Bayes.Parts {
			asked := o.Analysis.Model
			if given := o.Analysis.Likelihood.Partitions; i < len(given) {
				asked = cmp.Or(given[i].Model, asked)
			}
			parts = append(parts, part{p.Partition, p.Model, p.Sites, 0, isAutomatic(asked) && s.Data.Alignment.Type == seq.Protein})
		}
	}
	return parts
}

func isAutomatic(model string) bool {
	return strings.EqualFold(cmp.Or(strings.TrimSpace(model), "auto"), "auto")
}

func (m *methods) criterion() string {
	switch m.Outcome.Analysis.Likelihood.Criterion {
	case core.AIC:
		return "the Akaike information criterion" + m.cite("Akaike 1974")
	case core.AICc:
		return "the corrected Akaike information criterion" + m.cite("Hurvich and Tsai 1989")
	}
	return "the Bayesian information criterion" + m.cite("Schwarz 1978")
}

func (m *methods) models() {
	parts := m.parts()
	switch {
	case len(parts) > 1:
		m.partitionModels(parts)
	case len(parts) == 1:
		p := parts[0]
		m.say("the substitution model was %s", m.describe(p.model))
		if p.chosen {
			m.say("it was chosen by %s among %s on a preliminary tree", m.criterion(),
				choose(p.candidates > 0, count(p.candidates, "model")+" fitted", "the models without free rates,"))
		}
	}
	m.setAside(parts)
	m.stateSpaces(parts)
	m.characters()
	if slices.ContainsFunc(parts, func(p part) bool { return strings.Contains(p.model, "{") }) {
		m.say("the values in braces were fixed")
	}
}

func (m *methods) partitionModels(parts []part) {
	var entries, chosen, families, terms []string
	for _, p := range parts {
		entries = append(entries, fmt.Sprintf("%s (%s, %s)", p.name, count(p.sites, "site"), p.model))
		if p.chosen {
			chosen = append(chosen, p.name)
		}
		family, own := parseModel(p.model)
		families = append(families, family+m.cite(familyWorks[family]))
		for _, t := range own {
			terms = append(terms, "+"+t.name+t.categories+choose(t.name == "F" && t.values != "", "{…}", "")+" for "+m.explain(t))
		}
	}
	m.say("the sites were divided into %s, each with its own substitution model and relative rate, and with branch lengths in proportion%s",
		count(len(parts), "partition"), choose(len(parts) > mostNamed, "", ": "+phrase.Series(entries)))
	switch {
	case len(chosen) == len(parts):
		m.say("each model was chosen by %s on a preliminary tree", m.criterion())
	case len(chosen) > 0:
		m.say("for %s, the model was chosen by %s on a preliminary tree", counted(chosen, "partition"), m.criterion())
	}
	m.say("the models were based on %s%s", phrase.Series(distinct(families)), choose(terms != nil, ", with "+phrase.Series(distinct(terms)), ""))
}

// formulas are the distances in closed form, as a sentence calls them.
var formulas = map[string]string{
	"JC": "the Jukes–Cantor", "K80": "Kimura's two-parameter", "F81": "the F81", "F84": "the F84", "T92": "Tamura's three-parameter",
	"TN93": "the Tamura–Nei", "logdet": "the LogDet", "Poisson": "the Poisson",
}

// measure completes "pairwise distances were". A formula's name has nothing after it but +G{shape}.
func (m *methods) measure(name string) string {
	formula, shape, hasGamma := strings.Cut(strings.TrimSuffix(name, "}"), "+G{")
	switch {
	case name == "p":
		return "the uncorrected proportions of differing sites (p-distances)"
	case name == "count":
		return "the numbers of differing sites"
	case formulas[formula] != "":
		return "computed with " + formulas[formula] + " correction" + m.cite(familyWorks[formula]) +
			choose(hasGamma, ", with gamma-distributed rates across sites of shape "+shape, "")
	}
	return "estimated by maximum likelihood under " + m.describe(name) + choose(strings.Contains(name, "{"), "; the values in braces were the same for all pairs", "")
}
