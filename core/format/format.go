// Package format reads and writes alignments, distance matrices and trees.
// A file's format and encoding are found from its content, never from its name.
package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/editing"
	"ramify/internal/flatfile"
	"ramify/internal/note"
	"ramify/internal/provenance"
)

// Format is a file format, spelled as on the command line.
type Format string

// The formats that are read and written.
const (
	FASTA  Format = "fasta"
	PHYLIP Format = "phylip"
	NEXUS  Format = "nexus"
	Newick Format = "newick"
	CSV    Format = "csv"
)

// The formats that are only read.
const (
	Clustal   Format = "clustal"
	MEGA      Format = "mega"
	Stockholm Format = "stockholm"
	MSF       Format = "msf"
	PhyloXML  Format = "phyloxml"
	NeXML     Format = "nexml"
	PIR       Format = "pir"
	TNT       Format = "tnt"
	RevBayes  Format = "revbayes"
	XLSX      Format = "xlsx"

	genBank Format = "genbank"
	embl    Format = "embl"
)

// Label returns the format's name as it is written in a sentence.
func (f Format) Label() string {
	switch f {
	case Newick, Clustal, Stockholm:
		return strings.ToUpper(string(f[:1])) + string(f[1:])
	case PhyloXML:
		return "phyloXML"
	case genBank:
		return "GenBank"
	case NeXML:
		return "NeXML"
	case RevBayes:
		return "RevBayes trace"
	case XLSX:
		return "Excel workbook"
	default:
		return strings.ToUpper(string(f))
	}
}

// File is the content of one file. It may hold more than one of an alignment,
// distances and trees.
type File struct {
	Name      string // as messages call it
	Format    Format
	Alignment *seq.Alignment
	Distances *seq.Matrix
	Trees     []*tree.Tree
	Warnings  []string
	Origin    Origin

	unaligned *seq.Sequences
	rna       bool
	newick    NewickKeeps
	records   []*flatfile.Record
	facts     provenance.Taxa
	edits     editing.Log
	notes     []note.Note
}

// KeepInNewick says what [Write] puts in Newick besides names, lengths and support.
func (f *File) KeepInNewick(k NewickKeeps) { f.newick = k }

// Sequences returns the file's sequences without their gaps, for an aligner, or
// nil if it has none. RNA is spelled with U, as in the file.
func (f *File) Sequences() *seq.Sequences {
	from := f.unaligned
	if a := f.Alignment; a != nil {
		from = &seq.Sequences{Type: a.Type, Names: a.Names, Rows: a.Rows}
	}
	if from == nil {
		return nil
	}
	s := &seq.Sequences{Type: from.Type, Names: from.Names}
	for _, row := range from.Rows {
		s.Rows = append(s.Rows, bytes.ReplaceAll(row, []byte("-"), nil))
	}
	if f.rna {
		replaceAll(s.Rows, 'T', 'U')
	}
	return s
}

// Gene returns the file's alignment for [seq.Join], named after the file.
func (f *File) Gene() seq.Gene {
	name := strings.TrimSuffix(strings.TrimSuffix(filepath.Base(f.Name), ".gz"), ".bz2")
	if name = strings.TrimSuffix(name, filepath.Ext(name)); strings.Trim(name, digits) == "" {
		name = "gene" + name // in NEXUS a number is a site
	}
	return seq.Gene{Name: name, Alignment: f.Alignment}
}

// ReadFile reads the file at path.
func ReadFile(path string) (*File, error) { return readFileWith(path, readDetected) }

func readFileWith(path string, read reader) (*File, error) {
	r, err := open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	f, err := readWith(path, r, read)
	if faulty, ok := errors.AsType[*RepairableError](err); ok {
		faulty.Repaired.Origin.File = filepath.Base(path)
	} else if err == nil {
		f.Origin.File = filepath.Base(path)
	}
	return f, err
}

func open(path string) (*os.File, error) {
	r, err := os.Open(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: %w. Check its name and folder", path, fs.ErrNotExist)
	case err != nil:
		return nil, fmt.Errorf("%s cannot be opened: %w. Check that you are allowed to read it", path, cause(err))
	}
	if info, err := r.Stat(); err == nil && info.IsDir() {
		r.Close()
		return nil, fmt.Errorf("%s is a folder. Choose a file inside it", path)
	}
	return r, nil
}

// Read reads a file, or pasted text, from r. name is what messages call it. If an
// alignment's faults can all be repaired, the error is a [*RepairableError].
func Read(name string, r io.Reader) (*File, error) {
	return readWith(name, r, readDetected)
}

func readWith(name string, r io.Reader, read reader) (*File, error) {
	var f *File
	src, err := readFirst(r, func(src *source) (*source, error) {
		f = &File{Name: name}
		return src, read(src, f)
	})
	if err != nil {
		return nil, locate(name, err)
	}
	f.unaligned, f.rna = src.unaligned, src.rna
	f.Warnings = slices.Concat(src.warnings, f.review())
	if len(src.problems) > 0 {
		return nil, repairable(f, src.problems)
	}
	return f, nil
}

func readDetected(src *source, f *File) error {
	if src.sheet != "" {
		f.Format = XLSX
		return readCSV(src, f)
	}
	format, read, err := detect(src.head())
	if err != nil {
		return err
	}
	f.Format = format
	return read(src, f)
}

// Write writes f in the given format. If the format cannot hold the content or
// one of its names, Write says so and writes nothing.
func Write(w io.Writer, f *File, as Format) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var err error
	switch {
	case as == NEXUS && (f.Alignment != nil || f.Distances != nil || len(f.Trees) > 0):
		writeNEXUS(out, f)
	case as == FASTA && f.Alignment != nil:
		err = writeFASTA(out, f.Alignment)
	case as == FASTA && f.unaligned != nil:
		s := f.Sequences()
		err = writeFASTA(out, &seq.Alignment{Type: s.Type, Names: s.Names, Rows: s.Rows})
	case as == PHYLIP && f.Alignment != nil:
		err = writePHYLIP(out, f.Alignment)
	case as == PHYLIP && f.Distances != nil:
		err = writePHYLIPMatrix(out, f.Distances)
	case as == CSV && f.Distances != nil:
		writeCSV(out, f.Distances)
	case as == Newick && len(f.Trees) > 0:
		for _, t := range f.Trees {
			out.WriteString(f.newick.Newick(t) + "\n")
		}
	case f.Alignment != nil:
		err = fmt.Errorf("an alignment cannot be written as %s. Choose fasta, phylip or nexus", as)
	case f.Distances != nil:
		err = fmt.Errorf("a distance matrix cannot be written as %s. Choose csv, phylip or nexus", as)
	case len(f.Trees) > 0:
		err = fmt.Errorf("trees cannot be written as %s. Choose newick or nexus", as)
	default:
		err = errors.New("there is nothing to write")
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// ByExtension returns the format to write to a file of this name.
func ByExtension(path string) (Format, bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".fasta", ".fas", ".fa", ".fna", ".faa", ".afa", ".fst":
		return FASTA, true
	case ".phy", ".phylip", ".dist":
		return PHYLIP, true
	case ".nex", ".nexus", ".nxs":
		return NEXUS, true
	case ".nwk", ".newick", ".tre", ".tree", ".trees", ".treefile", ".nw":
		return Newick, true
	case ".csv":
		return CSV, true
	}
	return "", false
}
