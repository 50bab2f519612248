package format

import (
	"bytes"
	"errors"
	"fmt"
	"sync"

	"ramify/internal/lazy"
)

// reader fills in a file from its text.
type reader func(*source, *File) error

type signature struct {
	format Format
	read   reader
	fits   func(head []byte) bool
}

// signatures are tried in order on the start of a file, less leading blanks.
var signatures = sync.OnceValue(func() []signature {
	const (
		notes    = `(?:(?:[#;]|//).*\n\s*)*`
		comments = `(?:\[[^\]]*\]\s*)*`
		// PAML puts counts before trees too, so a row that starts with ( must end in data.
		noTree = `[ \t]*(?:\z|\n\s*(?:[^(\s]|\(.*  (?:[-?*\w]+|0[ \d.]*)(?:\n|\z)))`
	)
	sign := func(f Format, read reader, pattern string) signature {
		start := lazy.Regexp(`(?i)\A(?:` + pattern + `)`)
		return signature{f, read, func(head []byte) bool { return start().Match(head) }}
	}
	return []signature{
		sign(NEXUS, readNEXUS, comments+`(?:#\s?nexus|begin\s+\w+\s*;)`),
		sign(MEGA, readMEGA, `#\s?mega\b`),
		sign(Stockholm, readStockholm, `#\s*stockholm\b`),
		sign(Clustal, readClustal, `clustal|(?:muscle|probcons|msaprobs|kalign|t-coffee)\b.*alignment`),
		sign(PhyloXML, readPhyloXML, `(?:<[?!](?s:.*?)>\s*)*<(?:\w+:)?phyloxml\b`),
		sign(NeXML, readNeXML, `(?:<[?!](?s:.*?)>\s*)*<(?:\w+:)?nexml\b`),
		{vcf, readVCF, isVCF},
		{PIR, readPIR, isPIR},
		sign(FASTA, readFASTA, notes+`>`),
		// A release of GenBank starts with a title, and a page that was pasted with a few other lines.
		sign(genBank, readRecords, `(?:.*\n){0,20}?[ \t]*(?-i:LOCUS)[ \t]+\S+(?:.*\d[ \t]+(?:bp|aa)\b|.*\n\s*(?-i:DEFINITION|ACCESSION|FEATURES|ORIGIN))`),
		sign(embl, readRecords, `(?:.*\n){0,20}?[ \t]*(?-i:ID)[ \t]+\S.*;.*(?:\d[ \t]+(?:bp|aa)\b|\n\s*(?-i:XX|AC|DE)\b)`),
		{TNT, readTNT, isTNT},
		sign(RevBayes, readRevBayes, notes+`iteration\t(?:(?:replicate_id\t)?posterior\t|.*\n.*\t\()`),
		sign(PHYLIP, readPHYLIP, notes+`\d+[ \t]+\d+(?:[ \t]+[a-z][a-z \t]*)?`+noTree),
		sign(PHYLIP, readPHYLIPMatrix, notes+`\d+`+noTree),
		sign(Newick, readNewick, notes+`(?:\d+(?:[ \t]+\d+)?[ \t]*\n\s*)?`+comments+`\(`),
		sign(MSF, readMSF, `(?:.*\n){0,40}?.*\bMSF: *\d+`),
		// Mash ends its lines with a fraction.
		sign(CSV, readCSV, `.*\t.*\t\d[-\d.e]*\t.*\d/\d`),
		// A line that ends in a number, a diagonal cell, or a header too long to see past.
		sign(CSV, readCSV, `(?s:.*?)[,;\t ]"?\d[\d.,]*(?:e[-+]?\d+)?"?(?:[-,;\t "]|NA)*(?:\n|\z)|(?s:.*?)[,;\t] ?"?0(?:[.,]0+)?"?[,;\t]|(?:[^,;\t\n]*[,;\t]){500}`),
	}
})

// strangers are files that get opened by mistake, known by their first bytes.
var strangers = []struct{ start, what, remedy string }{
	{`{\rtf`, "a rich text (RTF) document", "Save it as plain text"},
	{"\xd0\xcf\x11\xe0", "an old or locked Word or Excel document", "Save it as plain text, CSV or .xlsx without a password"},
	{"%PDF", "a PDF document", "Open the data file that it was made from"},
	{"\xfd7zXZ", "compressed with xz", "Unpack it first"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd", "Unpack it first"},
	{"ABIF", "a sequencer's trace", "Make its consensus with ramify assemble, or open it in the window"},
	{"BCF\x02", "a binary VCF (BCF)", "Convert it with bcftools view"},
	{"COUNTSFILE", "a table of allele counts", "Open an alignment instead"},
	{"<!DOCTYPE html", "a web page", "Download the raw file instead"},
	{"<html", "a web page", "Download the raw file instead"},
	{"@", "probably FASTQ or SAM reads", "Assemble and align them, and save the alignment as FASTA"},
}

func detect(head []byte) (Format, reader, error) {
	text := bytes.TrimSpace(head)
	if len(text) == 0 {
		return "", nil, errors.New("the file is empty. Check that it was saved or copied in full")
	}
	if err := stranger(text); err != nil {
		return "", nil, err
	}
	for _, s := range signatures() {
		if s.fits(text) {
			return s.format, s.read, nil
		}
	}
	if listsPartitions(head) {
		return "", nil, errors.New("this file holds partitions, and no sequences. Open their alignment, and give this file as its partitions")
	}
	first, _, _ := bytes.Cut(text, []byte("\n"))
	return "", nil, fmt.Errorf("the format is not one that Ramify knows: the file starts with %s. "+
		"Save an alignment as FASTA, PHYLIP or NEXUS, distances as CSV or PHYLIP, or trees as Newick", excerpt(first))
}

// stranger says what a file is, if it is plainly none of ours.
func stranger(head []byte) error {
	for _, s := range strangers {
		if bytes.HasPrefix(head, []byte(s.start)) {
			return fmt.Errorf("this file is %s. %s", s.what, s.remedy)
		}
	}
	switch zip := bytes.HasPrefix(head, []byte("PK\x03\x04")); {
	case zip && bytes.Contains(head, []byte("word/")):
		return errors.New("this file is a Word document. Save it as plain text")
	case zip && bytes.Contains(head, []byte("xl/")):
		return errors.New("this Excel workbook is damaged, compressed or binary. Save the sheet as CSV, or the workbook again as .xlsx")
	case zip:
		return errors.New("this file is a ZIP archive or an office document. Unpack it, or save it as plain text")
	case bytes.Count(head, []byte{0}) > mostNulls:
		return errors.New("this file is not text. Export the data as FASTA, PHYLIP, NEXUS or Newick")
	}
	return nil
}
