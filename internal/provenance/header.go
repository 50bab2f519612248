package provenance

import (
	"cmp"
	"slices"
	"strings"

	"ramify/internal/lazy"
)

// Parse reads the facts in a FASTA header of NCBI, ENA, UniProt, BOLD, UNITE, SILVA or GISAID.
// It goes by the header's form alone, and leaves empty what it cannot find.
func Parse(header string) Facts {
	const longest = 2000 // the facts come early, and some headers list every synonym
	text := strings.TrimSpace(header[:min(len(header), longest)])
	f := Facts{Header: header}
	var described []string
	for i, field := range strings.Split(text, "|") {
		field = strings.TrimSpace(field)
		accession, rest := cutAccession(strings.TrimPrefix(strings.TrimPrefix(field, "UniRef"), "_"))
		if accession == "" && i == 0 {
			accession, rest = uniRef(field)
		}
		if f.Accession == "" || accession != "" && Unversioned(accession) == f.Accession {
			f.Accession = accession
		}
		if isoDate().MatchString(field) && (i > 0 && len(field) > len("2020") || strings.Contains(text, "EPI_")) {
			f.Date = unknownParts().ReplaceAllString(field, "")
		} else if rest != "" && !slices.Contains(databases, rest) {
			described = append(described, rest)
		}
	}
	if f.Accession == "" && len(described) == 1 {
		f.Accession, described[0] = trailingAccession(described[0])
	}
	f.takeTags(text)
	for _, field := range described {
		f.takeDescription(field)
	}
	return f
}

// databases are the tags that stand before an accession in NCBI's older headers, and in ENA's and UniProt's.
var databases = []string{"gi", "gb", "emb", "dbj", "ref", "lcl", "tpg", "tpe", "tpd", "pdb", "sp", "tr", "ENA"}

var (
	isoDate      = lazy.Regexp(`^(?:19|20)\d\d(?:-[\dX]{2}){0,2}$`)
	unknownParts = lazy.Regexp(`(?:-00|-XX)+$`)
	uniRefStart  = lazy.Regexp(`^(UniRef\d+_\w+)\s*`)
	// bracketedTag is NCBI's [organism=Homo sapiens], and uniProtTag is UniProt's OS=Homo sapiens OX=9606.
	bracketedTag = lazy.Regexp(`\[([a-z_-]+)=((?:[^\[\]]|\[[^\[\]]*\])*)\]`)
	uniProtTag   = lazy.Regexp(` (?:OS|Tax)=(.+?)(?: [A-Z][A-Za-z]+=|$)`)
	// proteinSource is the [Homo sapiens] that ends the header of one of NCBI's proteins.
	proteinSource = lazy.Regexp(` \[((?:[A-Z]|\[[A-Z]\w+\]|uncultured|synthetic)[^\[\]=]*)\]$`)
	// strainName is such as hCoV-19/Wuhan/WIV04/2019 and A/swine/Iowa/15/1930(H1N1).
	strainName  = lazy.Regexp(`^[\w-]+/(?:([a-z][^/]*)/)?(?:[AB]/)?([^/]+)/(?:[^/]+/)+(\d{4}|\d\d)(?:[ _]?\(\w+\))?$`)
	voucherWord = lazy.Regexp(`\b(?:voucher|isolate|strain|clone|culture)[: ]+`)
)

func uniRef(field string) (accession, rest string) {
	if m := uniRefStart().FindStringSubmatch(field); m != nil {
		return m[1], field[len(m[0]):]
	}
	return "", field
}

// takeTags reads the facts that a header labels.
func (f *Facts) takeTags(text string) {
	for _, m := range bracketedTag().FindAllStringSubmatch(text, -1) {
		switch value := strings.TrimSpace(m[2]); strings.ReplaceAll(m[1], "-", "_") {
		case "organism", "org":
			f.Species = value
		case "specimen_voucher":
			f.Voucher = value
		case "isolate", "strain", "clone":
			f.Voucher = cmp.Or(f.Voucher, value)
		case "country", "geo_loc_name":
			*f = f.At(value)
		case "host":
			f.Host = value
		case "collection_date":
			f.Date = ISODate(value)
		}
	}
	if m := uniProtTag().FindStringSubmatch(text); m != nil {
		f.Species, _, _ = strings.Cut(m[1], " (strain")
	} else if m := proteinSource().FindStringSubmatch(text); m != nil {
		f.Species = m[1]
	}
}

// takeDescription reads one field of a header. What an earlier field gave stays.
func (f *Facts) takeDescription(text string) {
	if m := strainName().FindStringSubmatch(text); m != nil && f.Species == "" {
		f.Species, f.Voucher, f.Host, f.Country = text, text, m[1], strings.ReplaceAll(m[2], "_", " ")
		if !strings.HasPrefix(text, "h") {
			f.Country, f.Locality = "", f.Country // influenza is named for a town or a state
		}
		if len(m[3]) == len("2020") {
			f.Date = cmp.Or(f.Date, m[3])
		}
		return
	}
	if ranks := strings.Split(strings.TrimRight(text, "; "), ";"); len(ranks) > 3 && !strings.Contains(ranks[1], " gene") && len(strings.Fields(ranks[0])) == 1 {
		text = strings.TrimPrefix(strings.TrimSpace(ranks[len(ranks)-1]), "s__")
		f.Species = cmp.Or(f.Species, strings.ReplaceAll(text, "_", " "))
		return
	}
	if !strings.Contains(text, " ") {
		text = strings.ReplaceAll(text, "_", " ")
	}
	f.Species = cmp.Or(f.Species, organismIn(text))
	var best []int
	for _, at := range voucherWord().FindAllStringIndex(text, -1) {
		if best == nil || strings.HasPrefix(text[at[0]:], "voucher") {
			best = at
		}
	}
	if best != nil {
		f.Voucher = cmp.Or(f.Voucher, codeAtStart(text[best[1]:]))
	}
}

// codeAtStart returns the first word, or as many as three if those end in the first number, as "MVZ Herp 123" does.
func codeAtStart(text string) string {
	const ends = ",;)"
	words := strings.Fields(text)
	for i, word := range words[:min(len(words), 3)] {
		if i > 0 && (svedberg().MatchString(word) || isLower(word[0]) || strings.ContainsAny(words[i-1], ends) || strings.HasPrefix(word, "(")) {
			break
		}
		if strings.ContainsAny(word, "0123456789") {
			return strings.TrimRight(strings.Join(words[:i+1], " "), ends)
		}
	}
	first, _, _ := strings.Cut(text, " ")
	return strings.TrimRight(first, ends)
}

func isLower(c byte) bool { return c >= 'a' && c <= 'z' }

// svedberg is the size of a ribosomal RNA, which starts the name of its gene.
var svedberg = lazy.Regexp(`^[\d.]+S$`)
