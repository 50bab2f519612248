package format

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
)

// readMEGA reads an alignment or a distance matrix. Commands start with "!" and
// names with "#".
func readMEGA(src *source, f *File) (err error) {
	s := &scanner{source: src}
	s.peek()
	s.until("\n") // #MEGA
	format := map[string]string{}
	var domains megaDomains
	for s.next() != '#' && s.peek() != end {
		if s.peek() != '!' {
			s.until("\n") // the title of an old file
		} else if settings := s.megaCommand(&domains, 0); settings != nil {
			format = settings
		}
	}
	if strings.EqualFold(format["datatype"], "distance") {
		f.Distances, err = s.megaDistances(format)
	} else {
		f.Alignment, err = s.megaAlignment(format, domains)
	}
	return s.blame(err)
}

// megaCommand takes a command that stands after so many sites. It returns the settings of a Format, or nil.
func (s *scanner) megaCommand(domains *megaDomains, sites int) map[string]string {
	switch name := strings.ToLower(s.word(";:=")); name {
	case "!format":
		return s.settings()
	case "!gene", "!domain":
		s.accept('=')
		label, _, _ := strings.Cut(string(s.until(";")), "=")
		words := strings.Fields(label)
		if n := len(words); n > 1 && slices.Contains([]string{"domain", "gene", "property", "codonstart"}, strings.ToLower(words[n-1])) {
			words = words[:n-1]
		}
		domains.start(strings.Join(words, " "), sites)
	}
	s.skipMEGACommand()
	return nil
}

// megaDomains are the genes and domains of a file, each of which runs up to the next.
type megaDomains []megaDomain

type megaDomain struct {
	name  string
	first int
}

func (m *megaDomains) start(name string, site int) {
	*m = append(*m, megaDomain{cmp.Or(name, "domain"), site})
}

// partitions joins the domains that share a name. One that spans the whole alignment is no partition.
func (m megaDomains) partitions(sites int) (sets []seq.Partition) {
	for i, domain := range m {
		last := sites
		if i+1 < len(m) {
			last = min(sites, m[i+1].first)
		}
		at := slices.IndexFunc(sets, func(p seq.Partition) bool { return strings.EqualFold(p.Name, domain.name) })
		if at < 0 && domain.first < last {
			at, sets = len(sets), append(sets, seq.Partition{Name: domain.name})
		}
		for site := domain.first; site < last; site++ {
			sets[at].Sites = append(sets[at].Sites, site)
		}
	}
	if len(sets) == 1 && len(sets[0].Sites) == sites {
		return nil
	}
	return sets
}

// megaRow returns the row of a name. The group that may end it, as in Pan_{Apes}, need be given only once.
func (d *draft) megaRow(name string, line int, grouped map[string]string) (int, error) {
	if bare, _, found := strings.Cut(name, "{"); found {
		grouped[strings.TrimSuffix(bare, "_")] = name
	} else if d.index[name] == nil {
		name = cmp.Or(grouped[name], name)
	}
	return d.find(name, line)
}

// skipMEGACommand passes over free text, up to a semicolon or a line that starts something else.
func (s *scanner) skipMEGACommand() {
	for s.until(";"); len(s.rest) == 0; s.until(";") {
		if c := s.peek(); c == end || c == '#' || c == '!' {
			return
		}
	}
	s.rest = s.rest[1:]
}

func (s *scanner) megaAlignment(format map[string]string, domains megaDomains) (*seq.Alignment, error) {
	d := newDraft(s.source, dotIsMatch)
	switch strings.ToLower(format["datatype"]) {
	case "nucleotide", "dna", "rna":
		d.kind = seq.DNA
	case "protein":
		d.kind = seq.Protein
	}
	d.defineDeclared(format["missing"], format["indel"], format["identical"]+format["matchchar"])
	grouped := map[string]string{}
	for row := 0; s.next() != end; {
		var err error
		switch s.peek() {
		case '!':
			s.megaCommand(&domains, len(d.rows[row]))
		case '"':
			s.quoted()
		case '#':
			row, err = d.megaRow(string(s.until(blanks)[1:]), s.line, grouped)
		default:
			err = d.extend(row, s.until(`["`), s.line)
		}
		if err != nil {
			return nil, err
		}
	}
	if promised, err := strconv.Atoi(format["nseqs"]); err == nil && promised != len(d.names) {
		return nil, faultf(0, "NSeqs promises %d sequences and the file holds %d. Correct NSeqs, or check that no name is repeated or left out", promised, len(d.names))
	}
	a, err := d.alignment()
	if a == nil {
		return nil, err
	}
	if promised, err := strconv.Atoi(format["nsites"]); err == nil && promised != a.Sites() {
		s.warnf("NSites promises %d sites and the sequences have %d. Check that the file is complete.", promised, a.Sites())
	}
	s.offerSets(a, domains.partitions(a.Sites()))
	return a, nil
}

func (s *scanner) megaDistances(format map[string]string) (*seq.Matrix, error) {
	var names []string
	var lines []int
	for s.accept('#') {
		names, lines = append(names, string(bytes.TrimSpace(s.until("#")))), append(lines, s.line)
	}
	m, err := newMatrixDraft(len(names), s.line)
	if err != nil {
		return nil, err
	}
	m.above = strings.EqualFold(format["dataformat"], "upperright")
	m.below = !m.above
	var cells []float64
	for i, name := range names {
		cells = s.distanceCells(cells[:0], m.wanted())
		if err := m.add(name, lines[i], cells); err != nil {
			return nil, err
		}
	}
	if len(s.distanceCells(nil, 1)) > 0 {
		return nil, s.faultf("there are more distances than %d taxa have. Check the list of names", len(names))
	}
	return m.distances(s.line)
}
