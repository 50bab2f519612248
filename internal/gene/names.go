package gene

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"ramify/internal/flatfile"
	"ramify/internal/lazy"
)

// genome is the kind that a record is from. It decides what such names as "16S" and "NADH dehydrogenase subunit 1" mean.
type genome int

const (
	nuclear genome = iota // or unknown
	mitochondrial
	plastid
	prokaryotic
)

func genomeOf(r *flatfile.Record) genome {
	source := r.Source()
	place := strings.ToLower(source.Get("organelle"))
	if place == "" && !strings.Contains(r.Definition, "nuclear") && !source.Has("chromosome") {
		place = strings.ToLower(r.Definition)
	}
	switch {
	case strings.HasPrefix(r.Lineage, "Bacteria") || strings.HasPrefix(r.Lineage, "Archaea"):
		return prokaryotic
	case strings.Contains(place, "mitochondri") || strings.Contains(place, "kinetoplast"):
		return mitochondrial
	case strings.Contains(place, "plast"):
		return plastid
	}
	return genomeByGenes(r)
}

// genomeByGenes knows an organelle by its genes, since assemblers' own records often do not name it.
func genomeByGenes(r *flatfile.Record) genome {
	const looked, enough = 300, 3
	found := map[genome]int{}
	for _, f := range r.Features[:min(len(r.Features), looked)] {
		switch name := cmp.Or(f.Get("gene"), f.Get("product")); {
		case f.Key == "rRNA" && strings.Contains(r.Lineage, "Metazoa") && ribosomalName(name, nuclear) == "16S":
			return mitochondrial // an animal has no other
		case f.Key != "CDS":
		case plastidGene().MatchString(name):
			found[plastid]++
		case usual(mitochondrialGenes, name) != "":
			found[mitochondrial]++
		}
	}
	for _, in := range []genome{plastid, mitochondrial} {
		if found[in] >= enough {
			return in
		}
	}
	return nuclear
}

var plastidGene = lazy.Regexp(`^(?:rbcL|matK|ps[ab][A-Z]|pet[A-Z]|ndh[A-K])$`)

// fold keeps a name's letters and digits, in lower case, so that RAG-1 is rag1. A full stop between digits stays, as in 5.8S.
func fold(name string) string {
	var b strings.Builder
	for i, r := range name {
		inNumber := r == '.' && i > 0 && i+1 < len(name) && isDigit(name[i-1]) && isDigit(name[i+1])
		if unicode.IsLetter(r) || unicode.IsDigit(r) || inNumber {
			b.WriteRune(unicode.ToLower(r))
		}
	}
	return b.String()
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// A synonym gives the usual name of a gene for the folded names that fit a pattern.
type synonym struct {
	pattern func() *regexp.Regexp
	name    string // $1 stands for the pattern's number, which may be Roman
}

func synonyms(pairs ...string) (all []synonym) {
	for i := 0; i < len(pairs); i += 2 {
		all = append(all, synonym{lazy.Regexp(`^(?:` + pairs[i] + `)(?:gene|protein)?$`), pairs[i+1]})
	}
	return all
}

const subunit = `(?:subunits?|submit|chain|polypeptide|su)?`

// mitochondrialGenes are named as in RefSeq's animal genomes.
var mitochondrialGenes = synonyms(
	`(?:mt)?(?:cox?|(?:cytochrome?|cyt)c?oxidasec?`+subunit+`|cytochromec`+`subunit)(i{1,3}|[123])(?:5p|3p)?`, "COX$1",
	`(?:mt)?(?:cytb|cob|cyb|(?:apo)?cytochromeb)(?:apoenzyme)?`, "CYTB",
	`(?:mt)?(?:nd|nad|nadh|(?:nadh?dehydrogenase|nadhubiquinoneoxidoreductase)`+subunit+`|nadhsubunit)(4l|ivl|[1-79]|i{1,3}|iv|vi?)`, "ND$1",
	`(?:mt)?(?:atp|atpase|atpsynth(?:et)?ase)(?:f[0o])?`+subunit+`([689])`, "ATP$1",
)

// markers are other genes that systematists use, and that go by several names.
var markers = synonyms(
	`rbcl|(?:ribulose15bi?s?phosphatecarboxylase(?:oxygenase)?|rubisco)large(?:subunit|chain)`, "rbcL",
	`matk|maturasek`, "matK",
	`ef1a(?:lpha)?|e?ef1α|tef1(?:a|alpha)?|eef1a|(?:translation)?elongationfactor1a(?:lpha)?`, "EF1A",
	`(?:rag|recombinationactivating(?:protein|gene)?)([12])`, "RAG$1",
	`h3|histoneh?3`, "H3",
	`wg|wingless`, "wingless",
	`cmos|oocytematurationfactor(?:mos)?`, "c-mos",
	`rpb1|rnapolymeraseiilargestsubunit`, "RPB1",
	`rpb2|rnapolymeraseiisecondlargestsubunit`, "RPB2",
)

var regions = synonyms(
	`(?:its|internaltranscribedspacer)(i{1,2}|[12])(?:its[12])?(?:region)?`, "ITS$1",
	`its|itsregion|internaltranscribedspacers?(?:region)?|.*(?:its|internaltranscribedspacer)1.*(?:its|internaltranscribedspacer)2.*`, "ITS",
	`(?:putative|mitochondrial)?(?:dloop(?:region)?|controlregion(?:dloop)?|dloopcontrolregion|cr|atrichregion)`, "D-loop",
)

var numerals = map[string]string{"i": "1", "ii": "2", "iii": "3", "iv": "4", "ivl": "4L", "4l": "4L", "v": "5", "vi": "6"}

// usual returns the name that a list gives to a gene, or "".
func usual(list []synonym, name string) string {
	key := fold(name)
	for _, s := range list {
		if m := s.pattern().FindStringSubmatch(key); m != nil {
			number := m[len(m)-1]
			if arabic, ok := numerals[number]; ok {
				number = arabic
			}
			return strings.Replace(s.name, "$1", number, 1)
		}
	}
	return ""
}

// codingName returns the usual name of a protein's gene, or "". A plastid's ndhA and petB have products that read like ND1 and CYTB.
func codingName(name string, in genome) string {
	name, _, _ = strings.Cut(name, " (")
	if known := usual(mitochondrialGenes, name); known != "" && in != plastid {
		return known
	}
	return usual(markers, name)
}

var (
	svedbergs    = lazy.Regexp(`^(?:mt|mitochondrial)?(?:rrn|rrna|rn)?(\d+(?:\.\d)?)(?:s|$)`)
	smallSubunit = lazy.Regexp(`^(?:mt|mitochondrial)?(?:rrns|rns|srrna|srna|ssu|rnr1$|small)`)
	largeSubunit = lazy.Regexp(`^(?:mt|mitochondrial)?(?:rrnl|rnl|lrrna|lrna|lsu|rnr2$|large)`)
)

// ribosomalName returns the usual name of a ribosomal RNA, or "". Those of mitochondria
// are rrnS and rrnL, whatever their size, and so are never taken for a bacterium's 16S.
func ribosomalName(name string, in genome) string {
	key, size := fold(name), ""
	if m := svedbergs().FindStringSubmatch(key); m != nil {
		size = m[1] + "S"
	}
	small, large := smallSubunit().MatchString(key), largeSubunit().MatchString(key)
	switch size {
	case "12S":
		return "rrnS"
	case "15S", "18S":
		small = true
	case "16S":
		if in != mitochondrial {
			return size
		}
		large = true
	case "21S", "23S", "25S", "26S", "28S":
		if large = true; size == "23S" && in != mitochondrial {
			return size
		}
	case "5S", "5.8S", "4.5S":
		return size
	}
	names := map[genome][2]string{nuclear: {"18S", "28S"}, mitochondrial: {"rrnS", "rrnL"}, plastid: {"16S", "23S"}, prokaryotic: {"16S", "23S"}}[in]
	switch {
	case small:
		return names[0]
	case large:
		return names[1]
	}
	return ""
}

var spacer = lazy.Regexp(`^(\w+)(?:\(\w+\))?-(\w+)(?:\(\w+\))? (?:intergenic spacer|IGS|intergenic region|spacer)`)

// regionName returns the usual name of a spacer or a control region, or "".
func regionName(name string) string {
	if m := spacer().FindStringSubmatch(name); m != nil {
		return m[1] + "-" + m[2]
	}
	if known := usual(regions, name); known != "" {
		return known
	}
	first, _, _ := strings.Cut(strings.ReplaceAll(name, ",", ";"), ";")
	return usual(regions, first)
}
