package format

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// readPHYLIP reads an alignment. The header does not say how the names end or
// how the rows are wrapped, so each layout is tried until the counts come out.
func readPHYLIP(src *source, f *File) error {
	header := phylipHeader(src)
	if len(header) < 2 {
		return src.faultf("the header must give the numbers of taxa and sites. Correct it")
	}
	headerLine := src.line
	taxa, err1 := strconv.Atoi(header[0])
	sites, err2 := strconv.Atoi(header[1])
	if err1 != nil || err2 != nil || taxa < 1 || sites < 1 {
		return src.faultf("the header gives %s taxa and %s sites, which cannot be right. Correct it", header[0], header[1])
	}
	var lines []piece
	for src.scanFilled() {
		if string(bytes.TrimSpace(src.text)) != ">" { // PAML allows one before each name
			lines = append(lines, piece{bytes.Clone(src.text), src.line})
		}
	}
	options := strings.ToUpper(strings.Join(header[2:], ""))
	if strings.Contains(options, "G") {
		lines = skipGeneOption(lines)
		src.warnf("PAML's division of the sites into genes (option G) was not read. To use it, give a partition file.")
	}
	if strings.Contains(options, "P") && strings.Trim(options, "GCISP") == "" {
		return faultf(headerLine, "the columns are site patterns with counts (PAML's option P), and not sites. Open the alignment that they were counted from")
	}

	best := bestLayout(lines, taxa, sites)
	if found := len(best.records) + best.surplus(); found != taxa && best.whole() == len(best.records) {
		return faultf(headerLine, "the header promises %s and the file holds %d. Correct the header, or check that the file is complete",
			phrase.Count(taxa, "sequence"), found)
	}
	d, err := best.draft(src)
	if err != nil {
		return err
	}
	if f.Alignment, err = d.alignment(); err == nil && len(best.rest) > 0 {
		src.warnf("The alignment ends before line %d. The rest of the file was not read.", best.rest[0].line)
	}
	return err
}

// phylipHeader returns the words of the first line that is not a comment.
func phylipHeader(src *source) []string {
	for src.scanFilled() {
		if !isNote(src.text) {
			return strings.Fields(string(src.text))
		}
	}
	return nil
}

// skipGeneOption passes over PAML's "G" line and the gene numbers after it.
func skipGeneOption(lines []piece) []piece {
	if len(lines) == 0 || string(bytes.Trim(lines[0].text, " \t"+digits)) != "G" {
		return lines
	}
	for lines = lines[1:]; len(lines) > 0 && len(bytes.Trim(lines[0].text, " \t"+digits)) == 0; {
		lines = lines[1:]
	}
	return lines
}

// writePHYLIP writes relaxed sequential PHYLIP. Two spaces end each name, as
// PAML asks, which lets a name hold single ones.
func writePHYLIP(out *bufio.Writer, a *seq.Alignment) error {
	width, err := phylipNameWidth(a.Names)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%d %d\n", len(a.Names), a.Sites())
	for i, name := range a.Names {
		fmt.Fprintf(out, "%-*s  %s\n", width, name, withoutSets(a.Rows[i]))
	}
	return nil
}

// phylipNameWidth returns the width of the name column, or refuses a name.
func phylipNameWidth(names []string) (int, error) {
	if i := slices.IndexFunc(names, func(name string) bool {
		return name != strings.Join(strings.Fields(name), " ")
	}); i >= 0 {
		return 0, unfitName(names[i], PHYLIP)
	}
	return max(strictWidth, widest(names)), nil
}

func widest(names []string) int {
	width := 0
	for _, name := range names {
		width = max(width, utf8.RuneCountInString(name))
	}
	return width
}
