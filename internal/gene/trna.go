package gene

import (
	"cmp"
	"slices"
	"strings"

	"ramify/internal/flatfile"
	"ramify/internal/lazy"
	"ramify/internal/strand"
)

var aminoAcids = map[string]string{
	"ala": "A", "arg": "R", "asn": "N", "asp": "D", "cys": "C", "gln": "Q", "glu": "E", "gly": "G", "his": "H", "ile": "I", "leu": "L",
	"lys": "K", "met": "M", "phe": "F", "pro": "P", "ser": "S", "thr": "T", "trp": "W", "tyr": "Y", "val": "V", "fme": "fM", "sec": "U",
}

// anticodons lists those of the amino acids that have several tRNAs in an organelle.
var anticodons = map[string][]string{
	"L": {"TAA", "TAG", "CAA"}, "S": {"TGA", "GCT", "TCT", "GGA"}, "R": {"TCT", "ACG", "CCG"},
	"G": {"TCC", "GCC"}, "T": {"TGT", "GGT"}, "V": {"TAC", "GAC"}, "I": {"GAT", "CAT"},
}

// mitochondrialNumbers follow Boore's convention, which MITOS uses: L1 reads CUN, L2 UUR, S1 AGN and S2 UCN.
// The human genome's own names number them otherwise, so a record's number is the last resort.
var mitochondrialNumbers = map[string]string{"L-TAG": "L1", "L-TAA": "L2", "S-GCT": "S1", "S-TCT": "S1", "S-TGA": "S2"}

var (
	longTRNA   = lazy.Regexp(`^(?:mt)?(?:trna|transferrna|trn)(ala|arg|as[np]|cys|gl[nuy]|his|ile|leu|lys|met|phe|pro|ser|thr|trp|tyr|val|fme|sec)[a-z]*([12]?)`)
	shortTRNA  = lazy.Regexp(`^(?:mtt|trna|trn)?(fm|[ac-ik-np-tvwy])([12]?)(?:[acgtu][acgtu][acgtunry])?$`)
	triplet    = lazy.Regexp(`(?i)(?:[(\-_]|seq:|(?:anti)?codons?(?:[ _]recognized)?[:=]? ?)([acgtu]{2}[acgtunry])\b`)
	codonGroup = map[string]string{"L-TT": "TAA", "L-CT": "TAG", "S-TC": "TGA", "S-AG": "GCT"}
)

// aminoAcidOf reads such names as tRNA-Leu, trnL2, trnL-UAA and L1. number is "1", "2" or "".
func aminoAcidOf(name string) (letter, number string) {
	key := fold(name)
	if m := longTRNA().FindStringSubmatch(key); m != nil {
		return aminoAcids[m[1]], m[2]
	}
	if m := shortTRNA().FindStringSubmatch(key); m != nil {
		return strings.Replace(strings.ToUpper(m[1]), "FM", "fM", 1), m[2]
	}
	return "", ""
}

// transferName returns the usual name of a tRNA, or "". Where an amino acid has several, it goes
// by the anticodon that the annotation gives, or else by the one in bases, and then says so.
func transferName(f *flatfile.Feature, in genome, bases []byte) (name string, fromBases bool) {
	letter, number := aminoAcidOf(f.Get("gene"))
	ofProduct, productNumber := aminoAcidOf(f.Get("product"))
	if letter = cmp.Or(letter, ofProduct); letter == "" {
		return "", false
	}
	if anticodons[letter] == nil || in == mitochondrial && letter != "L" && letter != "S" {
		return "trn" + letter, false
	}
	anticodon := statedAnticodon(letter, f.Get("anticodon"), "codon "+f.Get("codon_recognized"), f.Get("gene"), f.Get("product"), f.Get("note"))
	if anticodon == "" {
		// Some records put a tRNA on the wrong strand.
		anticodon = cmp.Or(anticodonIn(bases, anticodons[letter]), anticodonIn(strand.ReverseComplement(bases), anticodons[letter]))
		fromBases = anticodon != ""
	}
	switch numbered := mitochondrialNumbers[letter+"-"+anticodon]; {
	case in == mitochondrial && numbered != "":
		return "trn" + numbered, fromBases
	case anticodon != "":
		return "trn" + letter + "-" + strings.ReplaceAll(anticodon, "T", "U"), fromBases
	}
	return "trn" + letter + cmp.Or(number, productNumber), false
}

// statedAnticodon finds an anticodon, or a codon that implies one, in a tRNA's annotation.
func statedAnticodon(letter string, texts ...string) string {
	for _, text := range texts {
		for _, m := range triplet().FindAllStringSubmatch(text, -1) {
			bases := strings.ReplaceAll(strings.ToUpper(m[1]), "U", "T")
			if slices.Contains(anticodons[letter], bases) && (letter != "S" || bases != "TCT" || !strings.Contains(text, "recognized")) {
				return bases
			}
			if implied := codonGroup[letter+"-"+bases[:2]]; implied != "" && strings.ContainsAny(bases[2:], "NRY") {
				return implied
			}
		}
	}
	return ""
}

// anticodonIn looks for the anticodon arm: a stem of five pairs round a loop of seven bases,
// of which the second is T and the sixth a purine. Insects' stems may have two mismatches.
// It returns "" unless one candidate fits best.
func anticodonIn(bases []byte, candidates []string) (found string) {
	const stem, loop, fewestPairs, earliest, latest = 5, 7, 3, 12, 40
	best := 2*fewestPairs - 1
	for at := earliest; at <= latest && at+loop+stem <= len(bases); at++ {
		anticodon := string(bases[at+2 : at+5])
		if bases[at+1] != 'T' || bases[at+5] != 'A' && bases[at+5] != 'G' || !slices.Contains(candidates, anticodon) {
			continue
		}
		score := strings.Count("CT", string(bases[at])) - 1 // the loop usually starts with a pyrimidine
		for i := range stem {
			switch string([]byte{bases[at-1-i], bases[at+loop+i]}) {
			case "AT", "TA", "GC", "CG":
				score += 2
			case "GT", "TG":
				score++
			}
		}
		if score > best {
			best, found = score, anticodon
		} else if score == best && found != anticodon {
			found = ""
		}
	}
	return found
}
