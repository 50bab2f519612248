package format

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"ramify/core/seq"
)

// readTyped is [Read] for an alignment whose columns are typed by another file.
// typesOf is given the number of sites. It returns nil, or a type for each site,
// which is empty where the content is to decide.
func readTyped(name string, r io.Reader, typesOf func(sites int) []seq.Type) (*File, error) {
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
