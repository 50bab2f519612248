package provenance

import (
	"strings"

	"ramify/internal/lazy"
)

// The shapes of accessions, as NCBI, UniProt, GISAID and BOLD publish them.
const (
	nucleotide = `[A-Z]\d{5}|[A-Z]{2}\d{6}|[A-Z]{2}\d{8}|[A-Z]{4}\d{8,10}|[A-Z]{6}\d{9,11}|[A-Z]{5}\d{7}`
	protein    = `[A-Z]{3}\d{5}|[A-Z]{3}\d{7}|[ANWXYZ]P_\d{6,9}|[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2}`
	refSeq     = `(?:AC|N[CGMRTW]|X[MR])_\d{6,9}|N[SZ]_(?:` + nucleotide + `)`
	elsewhere  = `EPI_ISL_\d+|EPI\d{5,}|[A-Z][A-Z\d]{1,5}\d{3,6}-\d\d|ENS[A-Z]*\d{11}|GC[AF]_\d{9}`
	version    = `(?:\.\d+)?`
)

var (
	// leadingAccession may go on with a range, as in SILVA's AB1.1.1428 and NCBI's NC_1.1:c90-5.
	leadingAccession = lazy.Regexp(`^((?:` + refSeq + `|` + elsewhere + `|` + nucleotide + `|` + protein + `)` + version + `)(?:[.:]c?\d+(?:-\d+)?)?(?:[\s_|,;:/]+|$)`)
	ofNCBI           = lazy.Regexp(`^(?:` + refSeq + `|` + nucleotide + `|` + protein + `)` + version + `$`)
	ofProtein        = lazy.Regexp(`^(?:` + protein + `)` + version + `$`)
	versionSuffix    = lazy.Regexp(`\.\d+$`)
)

// IsAtNCBI reports whether text has the shape of an accession that NCBI serves.
func IsAtNCBI(text string) bool { return ofNCBI().MatchString(text) }

// IsProtein reports whether an accession has the shape of a protein's.
func IsProtein(accession string) bool { return ofProtein().MatchString(accession) }

// Unversioned returns an accession without the number after its full stop.
func Unversioned(accession string) string { return versionSuffix().ReplaceAllString(accession, "") }

// cutAccession parts text that starts with an accession. Other text is all rest.
func cutAccession(text string) (accession, rest string) {
	m := leadingAccession().FindStringSubmatch(text)
	if m == nil {
		return "", text
	}
	return m[1], text[len(m[0]):]
}

// trailingAccession finds the one in such names as "Homo sapiens MN123456.1" and "Pan_troglodytes_(NC_001643)".
func trailingAccession(text string) (accession, before string) {
	text = strings.TrimRight(text, ")] ")
	for at := range len(text) {
		if strings.IndexByte(" _([", text[at]) < 0 {
			continue
		}
		if accession, rest := cutAccession(text[at+1:]); accession != "" && rest == "" {
			return accession, strings.TrimRight(text[:at], " _")
		}
	}
	return "", text
}
