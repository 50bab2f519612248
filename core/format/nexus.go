package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/core/tree"
)

// nexus is the state of a NEXUS file being read (Maddison, Swofford and
// Maddison 1997). Commands and blocks that hold no data are passed over.
type nexus struct {
	*scanner
	file  *File
	block string
	taxa  []string // from TAXLABELS
	sets  charsets
	// taxonAttributes holds what the comments in TAXLABELS say of each taxon.
	taxonAttributes map[string]tree.Attributes
	// matrices are the alignments so far, which all have the same taxa.
	matrices []seq.Gene
	// declared holds what else the block of each of those matrices said.
	declared   []declarations
	directives []directive
	latest     string // the title of the last matrix, whether or not it was read
	unread     error  // why a matrix of another kind of data was passed over

	// What the commands of the present block have said so far.
	said      map[string]string // DIMENSIONS and FORMAT
	translate map[string]string
	pending   declarations
}

func readNEXUS(src *source, f *File) error {
	n := &nexus{scanner: &scanner{source: src}, file: f}
	if err := n.commands(); err != nil {
		return err
	}
	if len(n.matrices) == 0 && src.unaligned == nil && f.Distances == nil && len(f.Trees) == 0 {
		return cmp.Or(n.unread, faultf(0, "this NEXUS file holds no alignment, distances or trees. Open the file that has the MATRIX or the TREE"))
	}
	if n.unread != nil {
		src.warnf("A MATRIX was not read: %v.", locate(f.Name, n.unread))
	}
	if len(n.matrices) == 0 {
		return nil
	}
	n.settleAssumptions()
	return n.settleSets()
}

func (n *nexus) commands() error {
	n.said = map[string]string{}
	for n.next() != end {
		if err := n.command(spelledOut(n.block, strings.ToLower(n.word(";")))); err != nil {
			return n.blame(err)
		}
	}
	return n.broken
}

func (n *nexus) command(name string) error {
	switch name {
	case ";", "#nexus", "#", "nexus":
	case "end", "endblock":
		n.block = ""
	case "begin":
		n.block = strings.ToLower(strings.Join(n.words(""), " "))
		n.said, n.translate, n.pending = map[string]string{}, nil, declarations{}
	case "dimensions", "format":
		for key, value := range n.settings() {
			n.said[key] = value
		}
	case "link":
		n.said["link"] = n.settings()["characters"]
	case "charlabels":
		n.pending.labels = n.words("")
	case "charstatelabels":
		n.pending.labels = characterLabels(n.words(",/"))
	case "title":
		n.said["title"] = strings.Join(n.words(""), " ")
	case "taxlabels":
		n.readTaxonLabels()
	case "matrix":
		return n.matrix()
	case "translate":
		n.readTranslation()
	case "tree", "utree":
		return n.readTree()
	case "charset", "charpartition", "partition", "set":
		line, words := n.line, n.words(setPunctuation)
		n.noteSets(name, line, words)
		if name == "charset" {
			n.noteDirective(name, line, words)
		}
	default:
		n.otherCommand(name)
	}
	return nil
}

// otherCommand takes a command that holds no data. Between blocks there are only
// remarks, which have no closing semicolon.
func (n *nexus) otherCommand(name string) {
	switch {
	case isDirective(n.block, name):
		n.noteDirective(name, n.line, n.words(setPunctuation))
	case n.block == "":
		n.until("[")
	default:
		n.skipCommand()
	}
}

// skipCommand passes over a command. An apostrophe in free text opens no quotation.
func (n *nexus) skipCommand() {
	for n.more() {
		n.word(";=")
	}
}

func (n *nexus) matrix() (err error) {
	first := len(n.matrices) == 0 && n.unaligned == nil
	switch characters := n.block == "data" || n.block == "characters"; {
	case characters && n.unaligned == nil, n.block == "unaligned" && first:
		return n.characterMatrix(first)
	case n.block == "distances" && n.file.Distances == nil:
		n.file.Distances, err = n.readDistances()
	default:
		n.warnUnread(n.line)
		n.skipCommand()
	}
	return err
}

func (n *nexus) warnUnread(line int) {
	n.warnf("The MATRIX on line %d was not read: Ramify takes the first distances in a file, and the alignments that have the taxa of the first.", line)
}

// characterMatrix keeps the first alignment, and any other of the same taxa.
func (n *nexus) characterMatrix(first bool) error {
	line, problems := n.line, n.problems
	n.latest = cmp.Or(n.said["title"], fmt.Sprint("matrix", len(n.matrices)+1))
	d, symbols, unread := n.characterDraft()
	if d == nil {
		n.unread = unread
		n.skipCommand()
		return nil
	}
	a, err := n.readCharacters(d, symbols)
	sorted := func(a *seq.Alignment) []string { return slices.Sorted(slices.Values(a.Names)) }
	switch {
	case err != nil:
		return err
	case !first && (a == nil || !slices.Equal(sorted(a), sorted(n.matrices[0].Alignment))):
		n.problems, n.unaligned = problems, nil
		n.warnUnread(line)
	case a != nil:
		if a.Type == seq.Mixed {
			a.Partitions = a.Divide(nil)
		}
		n.matrices = append(n.matrices, seq.Gene{Name: n.latest, Alignment: a})
		n.pending.symbols = symbols
		n.declared = append(n.declared, n.pending)
	}
	return nil
}

// flag reports whether a FORMAT option such as INTERLEAVE is on.
func (n *nexus) flag(name string) bool {
	value, ok := n.said[name]
	return ok && !strings.EqualFold(value, "no")
}

// dimension returns a count from DIMENSIONS, or 0 if there is none.
func (n *nexus) dimension(name string) int {
	count, err := strconv.Atoi(n.said[name])
	if err != nil {
		count = 0
	}
	if count <= 0 && name == "ntax" {
		return len(n.taxa)
	}
	return max(count, 0)
}

func (n *nexus) labelled() bool {
	return !n.flag("nolabels") && !strings.EqualFold(n.said["labels"], "no")
}

// rowName takes the name that starts row i of a matrix.
func (n *nexus) rowName(i int) (string, error) {
	if n.labelled() {
		return n.word(";"), nil
	}
	if i >= len(n.taxa) {
		return "", n.faultf("row %d of the matrix has no name. List every taxon under TAXLABELS", i+1)
	}
	return n.taxa[i], nil
}
