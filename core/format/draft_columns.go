package format

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strconv"

	"ramify/core/seq"
)

// ReadTyped is [Read] for an alignment whose columns are typed by another file.
// typesOf is given the number of sites. It returns nil, or a type for each site,
// which is empty where the content is to decide.
func ReadTyped(name string, r io.Reader, typesOf func(sites int) []seq.Type) (*File, error) {
	return readWith(name, r, func(src *source, f *File) error {
		src.typesOf = typesOf
		return readDetected(src, f)
	})
}

// typeColumns settles the type of each site, where the file has not declared a
// mixture: by the types that were given, or else by what the columns hold.
func (d *draft) typeColumns(a *seq.Alignment, counts *residueCounts) {
	sites, even := d.width()
	var types []seq.Type
	if even && d.src.typesOf != nil {
		types = slices.Clone(d.src.typesOf(sites))
	}
	switch {
	case even && len(types) == sites:
	case d.kind == seq.Mixed:
		return
	case even && d.kind != seq.Standard && counts.of(digits) > 0:
		types = d.digitColumns(sites, counts)
	default:
		types = nil
	}
	if types == nil {
		if d.kind == "" {
			d.guessKind(counts, even)
		}
		a.Type = d.kind
		return
	}
	d.fillTypes(types)
	if !slices.ContainsFunc(types, func(t seq.Type) bool { return t != types[0] }) {
		d.kind, d.types, a.Type, a.Partitions = types[0], nil, types[0], nil
		return
	}
	d.kind, d.types, a.Type, a.Partitions = seq.Mixed, types, seq.Mixed, nil
	for site, kind := range types {
		i := slices.IndexFunc(a.Partitions, func(p seq.Partition) bool { return p.Type == kind })
		if i < 0 {
			i, a.Partitions = len(a.Partitions), append(a.Partitions, seq.Partition{Name: kind.Label(), Type: kind})
		}
		a.Partitions[i].Sites = append(a.Partitions[i].Sites, site)
	}
}

// width returns the length of the rows that are not empty, and whether they all have it.
func (d *draft) width() (sites int, even bool) {
	for _, row := range d.rows {
		if sites = cmp.Or(sites, len(row)); len(row) > 0 && len(row) != sites {
			return 0, false
		}
	}
	return sites, true
}

// fillTypes gives the sites without a type the declared one, or that of their composition.
func (d *draft) fillTypes(types []seq.Type) {
	var counts residueCounts
	for _, row := range d.rows {
		for site, c := range row {
			if types[site] == "" {
				counts[c]++
			}
		}
	}
	guess := counts.guessType()
	for site := range types {
		types[site] = cmp.Or(types[site], d.kindAt(site), guess)
	}
}

// digitColumns finds coded gaps or morphology beside DNA or protein. It gives
// those sites their type and leaves the others' empty, or returns nil if there are none.
func (d *draft) digitColumns(sites int, counts *residueCounts) []seq.Type {
	const (
		hasDigit = 1 << iota
		hasLetter
		fewestSequenceSites = 10 // morphology has letters too, for the states above 9
	)
	holds := make([]byte, sites)
	for _, row := range d.rows {
		for site, c := range row {
			if isDigit(c) {
				holds[site] |= hasDigit
			} else if 'A' <= c && c <= 'Z' && c != 'N' && c != 'X' {
				holds[site] |= hasLetter
			}
		}
	}
	mostlyDigits := d.kind == "" && counts.guessType() == seq.Standard
	switch {
	case mostlyDigits && !bytes.Contains(holds, bytes.Repeat([]byte{hasLetter}, fewestSequenceSites)),
		!mostlyDigits && bytes.IndexByte(holds, hasDigit) < 0,
		d.sites == 0 && (d.digitsCountSites() || !mostlyDigits && bytes.IndexByte(holds, hasDigit|hasLetter) >= 0):
		return nil
	}
	types := make([]seq.Type, sites)
	var coded []int
	for site, h := range holds {
		// A column of nothing but gaps goes with the one before it.
		if h == hasDigit || h&hasDigit != 0 && mostlyDigits || h == 0 && site > 0 && types[site-1] != "" {
			types[site], coded = seq.Standard, append(coded, site)
		}
	}
	for _, row := range d.rows {
		for _, site := range coded {
			if len(row) > 0 && holds[site]&hasLetter == 0 && (row[site] == 'N' || row[site] == 'X') {
				row[site] = '?'
			}
		}
	}
	d.src.warnf("The digits at sites %s were read as morphological characters, such as coded gaps, so the data are mixed. "+
		"To use the sequences alone, leave these sites out.", someRanges(coded))
	return types
}

// someRanges spells sites, or the first of them if the list is long.
func someRanges(sites []int) string {
	const longest = 100
	text := []byte(siteRanges(sites))
	if len(text) > longest {
		return string(text[:bytes.LastIndexByte(text[:longest], ' ')+1]) + "and others"
	}
	return string(text)
}

// digitsCountSites reports whether every number in the rows is the position at
// which it stands, counted with the gaps or without them.
func (d *draft) digitsCountSites() bool {
	return !slices.ContainsFunc(d.rows, func(row []byte) bool { return !countsSites(row, true) && !countsSites(row, false) })
}

func countsSites(row []byte, withGaps bool) bool {
	before := 0
	for at := 0; at < len(row); {
		size := len(row[at:]) - len(bytes.TrimLeft(row[at:], digits))
		if size == 0 {
			if withGaps || row[at] != '-' && row[at] != '.' {
				before++
			}
			at++
			continue
		}
		number := string(row[at : at+size])
		if start, err := strconv.Atoi(number); at == 0 && err == nil && number[0] != '0' && bytes.ContainsAny(row[size:], digits) {
			before = start - 1 // a part of a longer sequence
		}
		// The number that ends a line and the one that starts the next have run together.
		if last, next := strconv.Itoa(before), strconv.Itoa(before+1); number != last && number != next && number != last+next {
			return false
		}
		at += size
	}
	return true
}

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
