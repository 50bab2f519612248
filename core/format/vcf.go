package format

import (
	"bytes"
	"strconv"

	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// vcf is the Variant Call Format, versions 4.0 to 4.5. It is only read.
const vcf Format = "vcf"

// The columns of a record that come before the samples'.
const (
	vcfChromosome = iota
	vcfPosition
	vcfID
	vcfRef
	vcfAlt
	vcfQuality
	vcfFilter
	vcfInfo
	vcfFormat
	vcfSamples
)

// mostChromosomeSets is the most chromosomes that are offered as named sets of sites.
const mostChromosomeSets = 100

// vcfStart also knows a file whose first lines were cut away, as by grep -v '##'.
var vcfStart = lazy.Regexp(`(?i)\A(?:"?##fileformat=VCF|##(?:INFO|FORMAT|FILTER|contig)=<|(?:#.*\n\s*)*#CHROM[ \t]+POS[ \t])`)

func isVCF(head []byte) bool { return vcfStart().Match(head) }

// vcfReader turns records into sites. It holds only the sites that a later record may still add to.
type vcfReader struct {
	*draft
	spaced bool // the columns are parted by spaces, as in pasted text
	fields [][]byte

	chromosome  string
	position    int
	chromosomes map[string]*seq.Partition
	order       []*seq.Partition
	open, spare []*variantSite
	genotypes   []genotype
	vcfTally
}

// readVCF makes an alignment of the samples' bases at the SNPs that vary among them.
func readVCF(src *source, f *File) (err error) {
	r := &vcfReader{draft: newDraft(src, dotIsEither), chromosomes: map[string]*seq.Partition{}}
	r.kind = seq.DNA
	if err := r.readHeader(); err != nil {
		return err
	}
	for src.scanFilled() {
		if err := r.readRecord(); err != nil {
			return err
		}
	}
	r.closeSites(func(*variantSite) bool { return true })
	if len(r.rows[0]) == 0 {
		return faultf(0, "%s", r.whyEmpty(len(r.rows)))
	}
	for _, w := range r.warnings(len(r.rows[0])) {
		src.warnf("%s", w)
	}
	if f.Alignment, err = r.alignment(); err == nil && len(r.order) > 1 && len(r.order) <= mostChromosomeSets {
		for _, set := range r.order {
			f.Alignment.Partitions = append(f.Alignment.Partitions, *set)
		}
	}
	return err
}

func (r *vcfReader) readHeader() error {
	for r.src.scanFilled() {
		line := bytes.TrimLeft(r.src.text, ` "`)
		if !bytes.HasPrefix(line, []byte("#")) {
			break
		}
		if !isColumnLine(line) {
			continue
		}
		r.spaced = !bytes.Contains(line, []byte("\t"))
		if r.split(line); len(r.fields) <= vcfSamples {
			return r.src.faultf("this VCF lists variants but no samples, so it holds no genotypes to align. Open the VCF in which the samples were called")
		}
		for _, name := range r.fields[vcfSamples:] {
			if _, err := r.add(string(name), r.src.line); err != nil {
				return err
			}
		}
		r.genotypes = make([]genotype, len(r.rows))
		return nil
	}
	return r.src.faultf("the line that starts with #CHROM and names the samples is missing. Check that the VCF was saved or copied in full")
}

func isColumnLine(line []byte) bool {
	const start = "#CHROM"
	return len(line) >= len(start) && bytes.EqualFold(line[:len(start)], []byte(start))
}

// split puts a line's columns in r.fields. A spreadsheet puts quotation marks round those with commas.
func (r *vcfReader) split(line []byte) {
	if line = bytes.TrimSpace(line); r.spaced {
		r.fields = bytes.Fields(line)
		return
	}
	r.fields = r.fields[:0]
	for field := range bytes.SplitSeq(line, []byte("\t")) {
		if n := len(field); n > 0 && (field[0] <= '"' || field[n-1] <= '"') {
			field = bytes.Trim(field, ` "`)
		}
		r.fields = append(r.fields, field)
	}
}

func (r *vcfReader) readRecord() error {
	if line := bytes.TrimSpace(r.src.text); line[0] == '#' {
		return r.checkRepeatedHeader(line)
	}
	if r.split(r.src.text); len(r.fields) != vcfSamples+len(r.rows) {
		return r.src.faultf("this record has %s, and the header promises %d for its %s. Check that the file was saved or copied in full",
			phrase.Count(len(r.fields), "column"), vcfSamples+len(r.rows), phrase.Count(len(r.rows), "sample"))
	}
	position, err := strconv.Atoi(string(r.fields[vcfPosition]))
	if err != nil || position < 0 {
		return r.src.faultf("the position %s is not a whole number. Correct or remove this record", excerpt(r.fields[vcfPosition]))
	}
	r.moveTo(r.fields[vcfChromosome], position)
	r.records++
	v := parseVariant(r.fields[vcfRef], r.fields[vcfAlt])
	keys := parseFormat(r.fields[vcfFormat])
	switch filter := r.fields[vcfFilter]; {
	case v.kind != snpRecord:
		r.leftOut[v.kind]++
	case !passes(filter):
		r.noteFilter(filter)
	case keys.genotype < 0:
		r.leftOut[ungenotypedRecord]++
	default:
		return r.addVariant(v, keys)
	}
	return nil
}

// checkRepeatedHeader accepts files that were joined end to end, if their samples are in one order.
func (r *vcfReader) checkRepeatedHeader(line []byte) error {
	if !isColumnLine(line) {
		return nil
	}
	r.split(line)
	same := len(r.fields) == vcfSamples+len(r.names)
	for i := 0; same && i < len(r.names); i++ {
		same = string(r.fields[vcfSamples+i]) == r.names[i]
	}
	if !same {
		return r.src.faultf("a second header starts here, with other samples or another order. Combine the files with bcftools merge or bcftools concat")
	}
	return nil
}

func passes(filter []byte) bool {
	return len(filter) == 0 || string(filter) == "." || bytes.EqualFold(filter, []byte("PASS"))
}

// moveTo closes the sites that a record at this place leaves behind.
func (r *vcfReader) moveTo(chromosome []byte, position int) {
	moved := string(chromosome) != r.chromosome
	r.closeSites(func(s *variantSite) bool { return moved || s.position < position || position < r.position })
	if moved {
		r.chromosome = string(chromosome)
	}
	if r.unsortedAt == 0 && (moved && r.chromosomes[r.chromosome] != nil || !moved && position < r.position) {
		r.unsortedAt = r.src.line
	}
	r.position = position
}
