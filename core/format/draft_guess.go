package format

import "ramify/core/seq"

// guessKind judges the type by composition, and warns if that leaves room for doubt.
func (d *draft) guessKind(counts *residueCounts, even bool) {
	withoutDigits := *counts
	clear(withoutDigits['0' : '9'+1])
	if d.kind = counts.guessType(); d.kind == seq.Standard && d.sites == 0 && counts.of("ACGT") > 0 && d.digitsCountSites() {
		d.kind = withoutDigits.guessType()
	}
	bases, proteinOnly := counts.of("ACGTU"), counts.of(proteinLetters)
	letters := bases + proteinOnly + counts.of(ambiguousBases)
	if d.kind == seq.Protein && even && proteinOnly > 0 {
		if first, end := d.runOfBases(); end > first {
			d.src.warnf("Sites %d-%d look like DNA, and were read as protein with the rest. "+
				"If they are DNA, give a partition file that says so.", first+1, end)
			return
		}
	}
	if d.kind == seq.DNA && 4*bases < 3*letters || d.kind == seq.Protein && (proteinOnly == 0 || 3*bases > 2*letters) {
		d.src.warnf("The file does not give the type of its data, and the letters leave it in doubt. They were read as %s. "+
			"If that is wrong, save the data as NEXUS and correct its DATATYPE.", d.kind.Label())
	}
}

// runOfBases returns the first long stretch of columns that hold all four bases and
// next to nothing else. In a protein, 30 such columns have a chance below 1e-15.
func (d *draft) runOfBases() (first, end int) {
	const shortest = 30
	sites, _ := d.width()
	bases, others := make([]int32, sites+1), make([]int32, sites+1)
	seen := make([]seq.StateSet, sites)
	var single [256]seq.StateSet
	for _, c := range []byte("ACGTU") {
		single[c] = seq.DNA.States(c)
	}
	for _, row := range d.rows {
		for site, c := range row {
			if single[c] != 0 {
				bases[site], seen[site] = bases[site]+1, seen[site]|single[c]
			} else if c >= 'A' && c != 'N' && c != 'X' {
				others[site]++
			}
		}
	}
	filled, states := 0, seq.StateSet(0)
	for site := range sites + 1 {
		if site < sites && 4*others[site] <= bases[site] {
			filled, states = filled+int(min(bases[site], 1)), states|seen[site]
			continue
		}
		if filled >= shortest && states == seq.DNA.States('N') {
			return first, site
		}
		first, filled, states = site+1, 0, 0
	}
	return 0, 0
}
