package analysis

import (
	"fmt"
	"strings"

	"ramify/internal/catalog"
	"ramify/internal/lazy"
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
		"Nickle et al. 2007": "HIVb HIVw", "Dang et al. 2010": "FLU", "Le et al. 2012": "LG4M LG4X",
		"Minh et al. 2021": "Q.pfam Q.bird Q.insect Q.mammal Q.plant Q.yeast", "Kosiol and Goldman 2005": "DCMut JTTDCMut",
		"Veerassamy et al. 2003": "PMB", "Rota-Stabelli et al. 2009": "mtZOA", "Le et al. 2017": "mtMet mtVer mtInv", "Le and Vinh 2020": "FLAVI",

		"Felsenstein and Churchill 1996": "F84", "Tamura 1992": "T92", "Lockhart et al. 1994": "logdet", "Zuckerkandl and Pauling 1965": "Poisson",
	} {
		for family := range strings.FieldsSeq(families) {
			works[family] = work
		}
	}
	return works
}()

// CiteModel cites the source of a model's family, or of a distance formula.
func CiteModel(p *catalog.Paragraph, model string) string {
	family, _ := SplitModel(model)
	return p.Cite(familyWorks[family])
}

// Term is one part of a model's name, such as G, 4 and {0.5}.
type Term struct{ Name, Categories, Values string }

var termPattern = lazy.Regexp(`\+([A-Z]+)(\d*)(\{[^}]*\})?`)

// SplitModel splits a model's name, as the engines spell it.
func SplitModel(name string) (family string, terms []Term) {
	for _, match := range termPattern().FindAllStringSubmatch(name, -1) {
		terms = append(terms, Term{match[1], match[2], match[3]})
	}
	return name[:strings.IndexAny(name+"+", "+{")], terms
}

// Explain words the term. sampled is true if the frequencies of +F were sampled, and not counted.
func (t Term) Explain(p *catalog.Paragraph, sampled bool) string {
	switch {
	case t.Name == "F" && t.Values != "":
		return "given state frequencies"
	case t.Name == "FO" || t.Name == "F" && sampled:
		return "estimated state frequencies"
	case t.Name == "F":
		return "empirical state frequencies"
	case t.Name == "FQ":
		return "equal state frequencies"
	case t.Name == "OWN":
		return "a separate number of states for each character, up to the highest that it shows"
	case t.Name == "C":
		return fmt.Sprintf("a mixture of %s profiles of amino-acid frequencies%s", t.Categories, p.Cite("Le et al. 2008"))
	case t.Name == "PMSF":
		return "each site's frequencies then fixed at their posterior mean" + p.Cite("Wang et al. 2018")
	case t.Name == "I":
		return "a proportion of invariable sites"
	case t.Name == "G":
		return fmt.Sprintf("gamma-distributed rates across sites in %s categories%s", t.Categories, p.Cite("Yang 1994"))
	case t.Name == "R":
		return fmt.Sprintf("%s freely estimated categories of rates across sites%s", t.Categories, p.Cite("Yang 1995"))
	}
	return "a correction for the absence of constant sites" + p.Cite("Lewis 2001")
}

// ModelWords is such as "HKY+I (Hasegawa et al. 1985), with a proportion of invariable sites".
func ModelWords(p *catalog.Paragraph, model string, sampled bool) string {
	_, terms := SplitModel(model)
	var features []string
	for _, t := range terms {
		features = append(features, t.Explain(p, sampled))
	}
	return model + CiteModel(p, model) + phrase.If(features != nil, ", with "+phrase.Series(features), "")
}
