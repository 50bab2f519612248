package format

import (
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// readCharacters takes the MATRIX of a DATA, CHARACTERS or UNALIGNED block.
func (n *nexus) readCharacters(d *draft, s *symbols) (*seq.Alignment, error) {
	taxa, sites, opened := n.dimension("ntax"), n.dimension("nchar"), n.line
	var err error
	if n.flag("transpose") {
		d.sites = len(n.taxa)
		if err = n.readRows(d, sites, n.characterName); err == nil {
			err = d.transpose(n.taxa, opened)
		}
		d.sites = sites
	} else {
		d.sites = sites
		err = n.readRows(d, taxa, n.rowName)
	}
	if err == nil {
		err = s.settle(d, opened)
	}
	if err != nil {
		return nil, err
	}
	found := len(d.names)
	a, err := d.alignment()
	// A CHARACTERS block may leave out some of the taxa of the TAXA block.
	if err == nil && n.said["ntax"] != "" && found != taxa {
		return nil, faultf(opened, "NTAX promises %d taxa and the matrix holds %d. Correct NTAX, or check that the file is complete", taxa, found)
	}
	return a, err
}

// characterName takes the label, if any, that starts row i of a transposed matrix.
func (n *nexus) characterName(i int) (string, error) {
	if n.labelled() {
		return n.word(";"), nil
	}
	return strconv.Itoa(i + 1), nil
}

// characterDraft returns a draft that follows the block's FORMAT.
func (n *nexus) characterDraft() (*draft, *symbols, error) {
	d, s := newDraft(n.source, dotIsMatch), &symbols{}
	datatype, listed := strings.ToLower(n.said["datatype"]), n.said["symbols"]
	switch d.kind = nexusTypes[datatype]; {
	case strings.HasPrefix(datatype, "mixed"):
		d.declareMixed(datatype, n.line)
	case d.kind == seq.Standard, datatype == "" && listed != "" && !listsResidues(listed):
		d.kind = seq.Standard
		s.declareStates(d, listed, n.flag("respectcase"))
	case d.kind == "" && datatype != "":
		return nil, nil, n.faultf("Ramify reads DNA, protein and standard data, and this matrix is %s. Export data of those types", excerpt(datatype))
	}
	if n.flag("tokens") {
		return nil, nil, n.faultf("the matrix is written with TOKENS. Export it with one character per site")
	}
	if as, ok := n.said["statesformat"]; ok && !strings.EqualFold(as, "statespresent") {
		return nil, nil, n.faultf("the matrix holds %s of states (STATESFORMAT). Export it with the states that are present", excerpt(as))
	}
	d.defineDeclared(n.said["missing"], n.said["gap"], n.said["matchchar"])
	s.declareEquates(d, n.said["equate"], n.flag("respectcase"))
	return d, s, nil
}

// listsResidues reports whether the SYMBOLS of a matrix with no DATATYPE are the bases or the amino acids.
// The whole alphabet is neither.
func listsResidues(symbols string) bool {
	symbols = strings.ToUpper(strings.Join(strings.Fields(symbols), ""))
	holds := func(letters string) bool { return strings.Trim(letters, symbols) == "" }
	return !strings.ContainsAny(symbols, digits) &&
		(holds("ACG") && strings.Trim(symbols, "ACGTURYSWKMBDHVNX-?") == "" || holds(seq.Protein.Letters()) && !holds("JO"))
}

// transpose turns a draft whose rows are sites into one whose rows are the taxa.
func (d *draft) transpose(taxa []string, line int) error {
	columns := d.rows
	for i, column := range columns {
		if len(column) != len(taxa) {
			return faultf(d.lines[i], "character %d has %s and TAXLABELS lists %d taxa. Give it one for each", i+1, phrase.Count(len(column), "state"), len(taxa))
		}
	}
	d.names, d.rows, d.lines = nil, nil, nil
	clear(d.index)
	for i, name := range taxa {
		if _, err := d.add(name, line); err != nil {
			return err
		}
		for _, column := range columns {
			d.rows[i] = append(d.rows[i], column[i])
		}
	}
	for i, s := range d.cellSets {
		d.cellSets[i].row, d.cellSets[i].site = s.site, s.row
	}
	for i, s := range d.sightings {
		d.sightings[i].row, d.sightings[i].site = s.site, s.row
	}
	clear(d.sighted)
	return nil
}
