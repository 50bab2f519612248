package ml

import (
	"errors"
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/internal/note"
	"ramify/internal/phrase"
)

// WarnIfSNPs is for distances that are corrected for unseen changes.
func WarnIfSNPs(j *analysis.Job) {
	if j.Patterns.Type != seq.DNA {
		return
	}
	if v := Variations([]*pattern.Table{j.Patterns})[0]; v.LikeSNPs() {
		j.WarnOfPart(0, v.evidence()+", as in SNP data, and distances cannot allow for that (+ASC), so they are too long. "+
			"Choose maximum likelihood, or the uncorrected distance p.", note.UseLikelihood, note.UsePDistance)
	}
}

// Variation is how the sites of one part vary, which decides about +ASC.
type Variation struct {
	modelchoice.Census
	kind seq.Type
	// filtered is true if constant sites seem to have been left out, and doubtful if they may have been.
	filtered, doubtful bool
}

// Variations judges each part. DNA is judged as a whole first: a gene or a codon
// position of ordinary DNA may well have no constant site, and is still not filtered.
func Variations(parts []*pattern.Table) []Variation {
	var dna modelchoice.Census
	all := make([]Variation, len(parts))
	for i, data := range parts {
		all[i].kind = data.Type
		if all[i].Add(data); data.Type == seq.DNA {
			dna = dna.Plus(all[i].Census)
		}
	}
	snps := dna.NoneConstant() || dna.LikeSNPs()
	maybe := !snps && dna.MayBeSNPs() && censusWithoutStrays(parts).MayBeSNPs()
	for i := range all {
		switch v := &all[i]; {
		case v.Variable == 0:
		case v.kind == seq.DNA:
			v.filtered = snps || v.Constant == 0 && v.LikeSNPs()
			v.doubtful = !v.filtered && (maybe || v.LikeSNPs() || v.Constant == 0)
		case v.kind == seq.Standard:
			v.filtered = v.NoneConstant() || v.Sites() >= 20*v.Constant && v.Constant > 0
		}
	}
	return all
}

// censusWithoutStrays counts the sites of all DNA, as they are among the sequences that resemble each other.
func censusWithoutStrays(parts []*pattern.Table) (c modelchoice.Census) {
	for _, data := range parts {
		if data.Type == seq.DNA {
			c.Add(modelchoice.WithoutStrays(data))
		}
	}
	return c
}

// wantsASC reports whether auto takes +ASC. Morphologists record a character because it
// varies, so there it is always taken, as MrBayes does.
func (v Variation) wantsASC() bool { return v.filtered || v.kind == seq.Standard && v.Variable > 0 }

// checkASC refuses +ASC for sites that were plainly not filtered.
func (v Variation) checkASC() error {
	switch {
	case v.Variable == 0:
		return note.Refusal(errors.New("+ASC is for sites that vary, and all of these are constant or, with their gaps and ambiguities, could be. Leave out +ASC"),
			note.UseBestModel)
	case v.kind != seq.Standard && !v.MayBeSNPs() && 4*v.Constant > v.Sites():
		return note.Refusal(fmt.Errorf("+ASC is for data from which constant sites were removed, and %d of these %d sites are constant. "+
			"Remove those sites, or leave out +ASC", v.Constant, v.Sites()), note.UseBestModel)
	}
	return nil
}

// evidence says how many sites vary, to begin a sentence.
func (v Variation) evidence() string {
	if v.Constant == 0 {
		return "no site is constant"
	}
	return fmt.Sprintf("only %d of %d sites %s constant", v.Constant, v.Sites(), analysis.Agreeing(v.Constant, "is", "are"))
}

// explain says what was done about +ASC, or returns "" if there is nothing to say.
func (v Variation) explain(chosen, ascertained bool) string {
	const used = "so the model allows for constant sites having been left out (+ASC)."
	switch {
	case chosen && ascertained && v.filtered && v.kind == seq.DNA:
		return v.evidence() + ", as in SNP data, " + used + " If these are whole sequences, name a model without it."
	case chosen && ascertained && v.filtered:
		return v.evidence() + ", " + used
	case chosen && ascertained:
		return "morphological characters are recorded because they vary, " + used + " If constant ones were recorded too, name a model without it."
	case ascertained:
		return ""
	case v.filtered:
		return v.evidence() + ", and the model has no +ASC. If only variable sites were kept, as with SNPs or morphology, " +
			"its branches are too long and the tree may be wrong. Add +ASC to the model, or choose auto."
	case v.doubtful && chosen:
		return v.evidence() + ", but that is too little to tell SNPs from ordinary DNA, so +ASC was not used. " +
			"If only variable sites were kept, name a model with +ASC."
	case v.doubtful && v.MayBeSNPs():
		return v.evidence() + ", and the model has no +ASC. If these are SNPs, its branches are too long. Add +ASC then."
	}
	return ""
}

// setAsideNote names the sites of a part that have no weight in it, or returns "" if there are none.
func setAsideNote(j *analysis.Job, part int, data *pattern.Table) string {
	var sites []int
	for site, p := range data.Site {
		if j.Partitions != nil {
			site = j.Partitions[part].Sites[site]
		}
		if data.Weights[p] == 0 {
			sites = append(sites, site)
		}
	}
	if sites == nil {
		return ""
	}
	n := len(sites)
	return fmt.Sprintf("+ASC takes only sites that surely vary, so %s %s set aside: %s. %s constant, or could be so given missing data and ambiguities.",
		phrase.Count(n, "site"), analysis.Agreeing(n, "was", "were"), j.SiteList(sites), analysis.Agreeing(n, "It is", "They are"))
}
