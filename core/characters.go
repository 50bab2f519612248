package core

import (
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// Honours reports whether the analysis's method applies the weights and the ordering
// among an alignment's [seq.Assumptions]. A result warns of any that it passed over.
func (a Analysis) Honours() (weights, ordering bool) {
	m, err := a.Method.find()
	if err != nil {
		return false, false
	}
	if m.Method == Parsimony {
		return true, a.Parsimony.Costs == nil
	}
	return false, !m.takesMatrix
}

// warnOfUnusedWeights is for a method that weighs no site, for the given reason.
func (j *job) warnOfUnusedWeights(reason string) {
	if j.data.Alignment.Assumptions.Weights != nil {
		j.warnf("%s, so the file's character weights were not used. Parsimony applies them.", reason)
	}
}

// forLesson returns the data without the assumptions that the steps of parsimony
// do not show, and says which those are.
func forLesson(data Data, showsOrder bool) (_ Data, warnings []string) {
	plain := *data.Alignment
	if plain.Assumptions.Weights != nil {
		plain.Assumptions.Weights = nil
		warnings = append(warnings, "These steps count every site once, so their total leaves out the file's character weights.")
	}
	if plain.Assumptions.Ordered != nil && !showsOrder {
		plain.Assumptions.Ordered = nil
		warnings = append(warnings, "Fitch's algorithm counts every change as one step, so the file's ordering is not used. Sankoff's shows it.")
	}
	return Data{Alignment: &plain}, warnings
}

// prepareDistances gives morphology the states that occur, and warns of what distances cannot honour.
func (j *job) prepareDistances() {
	j.warnOfUnusedWeights("Distances count every site once")
	if j.patterns.HasOrdered() {
		j.warnf("Distances count every difference alike, so the file's ordering of characters was not used. " +
			"Parsimony, likelihood and Bayesian inference apply it.")
	}
	if j.patterns.Type == seq.Standard {
		if packed := j.patterns.Over(j.patterns.Occurring()); packed != j.patterns && !j.resumesFirstRelease() {
			j.patterns = packed
		}
	}
}

// warnIfSNPs is for distances that are corrected for unseen changes.
func (j *job) warnIfSNPs() {
	if j.patterns.Type != seq.DNA {
		return
	}
	if v := variations([]*pattern.Table{j.patterns})[0]; v.LikeSNPs() {
		j.warnOfPart(0, v.evidence()+", as in SNP data, and distances cannot allow for that (+ASC), so they are too long. "+
			"Choose maximum likelihood, or the uncorrected distance p.")
	}
}
