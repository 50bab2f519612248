package format

import (
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/core/seq"
	"ramify/internal/lazy"
)

// partitioner reads the partitions of an alignment of so many sites, and leaves its warnings in src.
type partitioner struct {
	src   *source
	sites int
	// excluded lists the sites that the matrix in the same file is not to use.
	excluded []int
	dialect  model.Dialect
	schemed  bool // the file itself said which sets make the scheme
}

// part is a partition as its file gives it.
type part struct {
	name  string
	model string
	kind  string // the type of data, such as DNA or ASC_MULTI
	line  int
	sites []int
}

// raxmlType matches a type of data, with RAxML's F for counted frequencies or X for fitted ones.
var raxmlType = lazy.Regexp(`(?i)^(ASC_)?(DNA|RNA|NT|AA|PROT|PROTEIN|AUTO|BIN|MULTI|MORPH|NUM|STANDARD|CODON\d*|NT2AA\d*)([FX]?)$`)

// dataType returns the type of the part's sites, if the file implies one.
func (p part) dataType() seq.Type {
	match := raxmlType().FindStringSubmatch(strings.ToUpper(p.kind))
	if match == nil {
		return model.TypeOf(p.model)
	}
	switch match[2] {
	case "DNA", "RNA", "NT":
		return seq.DNA
	case "AA", "PROT", "PROTEIN":
		return seq.Protein
	case "BIN", "MULTI", "MORPH", "NUM", "STANDARD":
		return seq.Standard
	}
	return ""
}

// partitions puts the parts' models into IQ-TREE's spelling, and warns of each doubtful reading.
func (r *partitioner) partitions(parts []part) (partitions []seq.Partition) {
	for _, p := range parts {
		name, notes := model.Respell(p.model, max(r.dialect, model.DialectOf(p.model)))
		if modelSearch().MatchString(name) {
			name = "auto"
		}
		if doubt := model.Doubt(name); doubt != "" {
			notes = append(notes, doubt)
		}
		for _, note := range notes {
			r.src.warnf("%s", note)
		}
		switch match := raxmlType().FindStringSubmatch(strings.ToUpper(p.kind)); {
		case match == nil:
		case strings.HasPrefix(match[2], "CODON"), strings.HasPrefix(match[2], "NT2AA"):
			r.src.warnf("Partitions of the type %s are analysed as DNA, because Ramify builds no trees from codons or their translation.", p.kind)
		case match[1] != "":
			r.src.warnf("%s is read as a type of data alone. To be sure of a correction for ascertainment, name a model with +ASC.", p.kind)
		case match[3] == "X", match[3] == "F" && match[2] != "DNA":
			r.src.warnf("%s is read as a type of data alone. For counted or fitted frequencies, name a model with +F or +FO.", p.kind)
		}
		partitions = append(partitions, seq.Partition{Name: p.name, Model: name, Sites: p.sites})
	}
	return partitions
}

// checkModels refuses the first model that Ramify does not have.
func checkModels(parts []part) error {
	for _, p := range parts {
		if p.model == "" || modelSearch().MatchString(p.model) {
			continue
		}
		if _, err := model.Parse(p.model); err != nil {
			return faultf(p.line, "partition %q: %v", p.name, err)
		}
	}
	return nil
}
