package provenance

import (
	"slices"
	"strings"

	"ramify/internal/lazy"
)

var (
	statusWord = lazy.Regexp(`^(?:(?:PREDICTED|UNVERIFIED\w*|TPA\w*|TSA|TLS|MAG|MULTISPECIES):\s*|Mitochondrion |Chloroplast )+`)
	// A virus's name runs to the word that says so, with any number, letter or strain in brackets after it.
	virusName = lazy.Regexp(`^[A-Z][\w'./-]*?(?: [\w'./-]+?){0,7}? ?(?:virus|viroid|phage)\b(?: type)?(?: (?:\d+[A-Za-z]?|[A-Z][A-Za-z]{0,3}\d+\w*|[A-Z]))?(?: \(\w+/.*?\)\)?)?(?:[ ,]|$)`)
	// The oldest records shorten the genus, as in "C.irapeanum".
	initialGenus = lazy.Regexp(`^([A-Z]\.) ?([a-z]{2,})`)
	genusWord    = lazy.Regexp(`^(?:[A-Z][a-z]+|\[[A-Z][a-z]+\]|[A-Z]\.)$`)
	epithetWord  = lazy.Regexp(`^[a-z]{2,}(?:-[a-z]{2,})?$|^[a-z]-[a-z]{3,}$`)
	// latinEnding is how the epithets of subspecies end, and few of the English words that follow a name do.
	latinEnding = lazy.Regexp(`(?:a|ae|i|is|us|um|ans|ens|es|ex|ix|ax|ops|ceps|color|or|er|o|ense|ale)$`)
)

// linkWords stand inside a name, before an epithet.
var linkWords = strings.Fields("cf. aff. nr. subsp. ssp. var. f. pv. bv. x cf aff subsp var")

// englishWords start descriptions, or follow a name in them, and have the form of an epithet or a genus.
var englishWords = strings.Fields(`voucher isolate strain clone culture cultivar haplotype haplogroup breed ecotype genotype serovar serotype biovar
	specimen sample from for and of the type gene genes genome genomic partial complete mitochondrion mitochondrial mitochondria chloroplast plastid
	plasmid chromosome segment contig scaffold sequence protein subunit cytochrome ribosomal internal external small large putative hypothetical
	alpha beta gamma delta kappa sigma theta zeta lambda omega mega ultra extra anti pro pre non trans cis histo micro
	elongation recombination maturase ribulose histone actin tubulin rhodopsin hemoglobin heat nuclear control intergenic transfer
	receptor factor tumor major minor sex matrix complex homeobox helix cancer breast transporter carrier cluster promoter precursor inhibitor
	regulator activator enhancer marker spacer fiber finger outer inner upper lower silver water copper other similar locus nucleus virus apoptosis
	series species bacteria larva pupa leukemia melanoma sarcoma carcinoma lymphoma retinoblastoma glioma ataxia plasma retina ultraviolet
	oxidase reductase dehydrogenase synthase kinase polymerase unknown unnamed outgroup taxon seq consensus reference human mouse`)

func isEnglish(word string) bool { return slices.Contains(englishWords, strings.ToLower(word)) }

// organismIn returns the name of the organism with which a description starts, or "".
func organismIn(text string) string {
	text = statusWord().ReplaceAllString(text, "")
	if name := virusName().FindString(text); name != "" && !slices.ContainsFunc(strings.Fields(name), endsVirusName) {
		return strings.TrimRight(name, " ,")
	}
	words := strings.Fields(initialGenus().ReplaceAllString(text, "$1 $2"))
	// In the headers that start gi|1|emb|Z1.1|CIZ1, the name of the locus comes first.
	if len(words) > 2 && words[0] == strings.ToUpper(words[0]) && len(words[0]) > len("C.") {
		words = strings.Fields(initialGenus().ReplaceAllString(statusWord().ReplaceAllString(strings.Join(words[1:], " "), ""), "$1 $2"))
	}
	if len(words) < 2 {
		return ""
	}
	start := 0
	if slices.Contains([]string{"Uncultured", "uncultured", "Candidatus", "Unidentified"}, words[0]) {
		if start = 1; !genusWord().MatchString(words[1]) {
			return words[0] + " " + strings.TrimRight(words[1], ",.")
		}
	}
	if !genusWord().MatchString(words[start]) || isEnglish(words[start]) {
		return ""
	}
	end := start + 1 + epithets(words[start+1:])
	if end == 1 {
		return ""
	}
	return strings.TrimRight(strings.Join(words[:end], " "), ",;")
}

// endsVirusName tells the words that show that a virus is only mentioned, as in "Homo sapiens hepatitis A virus receptor gene".
func endsVirusName(word string) bool {
	return slices.Contains([]string{"sapiens", "musculus", "gene", "isolate", "voucher", "clone", "strain", "mRNA"}, word)
}

// epithets counts the words after a genus that belong to the name.
func epithets(words []string) (count int) {
	found, linked := 0, false
	for i, whole := range words {
		word := strings.TrimRight(whole, ",;")
		switch {
		case word == "sp." || word == "sp" || word == "spp.":
			// An unnamed species is known by a code, as in "Bacillus sp. AB12".
			if next := i + 1; word == whole && next < len(words) && strings.ContainsAny(words[next], "0123456789") && !svedberg().MatchString(words[next]) {
				return next + 1
			}
			return i + 1
		case slices.Contains(linkWords, word):
			linked = true
		case i == 0 && strings.HasPrefix(word, "(") && genusWord().MatchString(strings.Trim(word, "()")),
			i > 0 && words[i-1] == "x" && genusWord().MatchString(word):
		case !epithetWord().MatchString(strings.TrimSuffix(word, ".")):
			return count
		case found == 0 && (!isEnglish(word) || word == "major" || word == "minor"), linked,
			found == 1 && (word == words[i-1] || !isEnglish(word) && latinEnding().MatchString(word) && !strings.HasSuffix(word, "itis") && !strings.Contains(word, "-")):
			found, linked, count = found+1, false, i+1
		default:
			return count
		}
		if word != whole {
			break
		}
	}
	return count
}
