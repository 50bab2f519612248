package format

import (
	"bufio"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

func writeNEXUS(out *bufio.Writer, f *File) {
	out.WriteString("#NEXUS\n")
	if f.Alignment != nil {
		writeCharacters(out, f.Alignment)
		writePartitions(out, f.Alignment)
		writeAssumptions(out, f.Alignment)
	} else {
		writeTaxa(out, f.names())
	}
	if f.Distances != nil {
		writeDistances(out, f.Distances)
	}
	if len(f.Trees) > 0 {
		writeTrees(out, f.Trees)
	}
}

// nexusNames quotes the names that need it. MrBayes reads no quoted name, so
// hyphens and plus signs stay bare if it can then read every name.
func nexusNames(names []string) []string {
	if !slices.ContainsFunc(names, func(name string) bool { return !suitsMrBayes(name) }) {
		return names
	}
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = quote(name, nexusPunctuation)
	}
	return quoted
}

var mrBayesName = lazy.Regexp(`^[\w.][\w.+-]{0,98}$`)

// suitsMrBayes reports whether MrBayes 3.2.7 can read a taxon's name.
func suitsMrBayes(name string) bool { return mrBayesName().MatchString(name) }

func writeTaxa(out *bufio.Writer, names []string) {
	fmt.Fprintf(out, "\nBEGIN TAXA;\n  DIMENSIONS NTAX=%d;\n  TAXLABELS\n    %s\n  ;\nEND;\n",
		len(names), strings.Join(nexusNames(names), "\n    "))
}

// writeCharacters writes a DATA block, the only kind that MrBayes and ape both read.
func writeCharacters(out *bufio.Writer, a *seq.Alignment) {
	datatype := strings.ToUpper(string(a.Type))
	if a.Type == seq.Standard {
		symbols, counts := a.Type.Letters(), countResidues(a.Rows)
		used := 2
		for c, n := range counts {
			if n > 0 && c != '?' && c != '-' {
				used = max(used, bits.Len32(uint32(a.Type.States(byte(c)))))
			}
		}
		datatype += ` SYMBOLS="` + symbols[:used] + `"`
	}
	if a.Type == seq.Mixed {
		datatype = mixedDatatype(a)
	}
	fmt.Fprintf(out, "\nBEGIN DATA;\n  DIMENSIONS NTAX=%d NCHAR=%d;\n  FORMAT DATATYPE=%s MISSING=%c GAP=-;\n  MATRIX\n",
		len(a.Names), a.Sites(), datatype, missingSymbol(a))
	names := nexusNames(a.Names)
	width := widest(names)
	for i, name := range names {
		fmt.Fprintf(out, "    %-*s  %s\n", width, name, withBraces(a.Rows[i]))
	}
	out.WriteString("  ;\nEND;\n")
}

// missingSymbol returns the symbol to declare for unknown residues. MrBayes
// takes an X in DNA only as that symbol, and then takes no question mark.
func missingSymbol(a *seq.Alignment) byte {
	if a.Type == seq.DNA {
		if counts := countResidues(a.Rows); counts['X'] > 0 && counts['?'] == 0 {
			return 'X'
		}
	}
	return '?'
}

func writeDistances(out *bufio.Writer, m *seq.Matrix) {
	fmt.Fprintf(out, "\nBEGIN DISTANCES;\n  DIMENSIONS NTAX=%d;\n  FORMAT TRIANGLE=LOWER DIAGONAL LABELS;\n  MATRIX\n", len(m.Names))
	names := nexusNames(m.Names)
	width := widest(names)
	for i, name := range names {
		fmt.Fprintf(out, "    %-*s ", width, name)
		writeDistanceRow(out, m, i, i+1, ' ')
	}
	out.WriteString("  ;\nEND;\n")
}
