package format

import (
	"bytes"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// readRows takes the rows of a matrix that promises so many. It may be interleaved
// without saying so, and its later blocks may have no names, as PhyML writes them.
func (n *nexus) readRows(d *draft, promised int, rowName func(int) (string, error)) error {
	interleaved, nameless := n.flag("interleave") || n.flag("interleaved"), false
	for rows := 0; !n.accept(';'); rows++ {
		if n.peek() == end {
			return n.faultf("the file stops inside the matrix, after %s. Check that it was saved or copied in full", phrase.Count(rows, "row"))
		}
		if n.atEnd() {
			break // the matrix lacks its own semicolon
		}
		due, later := rows%max(promised, 1), interleaved && rows >= promised
		if later && due == 0 {
			nameless = promised > 0 && n.labelled() && n.lacksName(d)
		}
		i, err := due, error(nil)
		if !nameless {
			i, err = n.namedRow(d, due, later, rowName)
		}
		if err == nil {
			err = n.readRow(d, i, interleaved)
		}
		if err != nil {
			return err
		}
		if rows == 0 && promised > 1 && len(d.rows[0]) < d.sites {
			interleaved = true // the second row began before the first was whole
		}
	}
	return nil
}

// atEnd takes the word END if that command comes next.
func (n *nexus) atEnd() bool {
	const command = "end;"
	if len(n.rest) < len(command) || !bytes.EqualFold(n.rest[:len(command)], []byte(command)) {
		return false
	}
	n.rest, n.block = n.rest[len(command)-1:], ""
	return true
}

// namedRow takes a name and returns its row, which exists already in a later block.
func (n *nexus) namedRow(d *draft, due int, later bool, rowName func(int) (string, error)) (int, error) {
	line := n.line
	name, err := rowName(due)
	switch {
	case err != nil:
		return 0, err
	case !later:
		return d.add(name, line)
	case d.index[name] == nil && due < len(d.names) && sameLabel(name, d.names[due]):
		name = d.names[due]
	}
	return d.find(name, line)
}

// sameLabel reports whether NEXUS takes two names as one: it ignores letter case, and an underscore is a space.
func sameLabel(a, b string) bool { return labelKey(a) == labelKey(b) }

func labelKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", " ")) }

// lacksName reports whether the line ahead, the first of a later block, starts with residues.
func (n *nexus) lacksName(d *draft) bool {
	word, _ := cutWord(n.rest)
	word, _, _ = bytes.Cut(word, []byte("["))
	return d.index[string(word)] == nil && !sameLabel(string(word), d.names[0]) && d.nonResidues(word) == 0
}

// nonResidues counts the characters of a word that cannot be part of a sequence.
func (d *draft) nonResidues(word []byte) (count int) {
	for _, c := range word {
		switch r := d.residue[c]; {
		case strings.IndexByte("{}();", c) >= 0, r == blank, r == '.', r >= firstEquate:
		case r == 0, (d.kind == seq.DNA || d.kind == seq.Protein) && d.kind.States(r) == 0 && r != '0' && r != '1':
			count++
		}
	}
	return count
}

// readRow takes one line of an interleaved matrix, or else all the sites of a
// taxon. In an UNALIGNED block they end at a comma.
func (n *nexus) readRow(d *draft, i int, interleaved bool) error {
	stops, ragged := "[{(;", n.block == "unaligned"
	if ragged {
		stops += ","
	}
	for {
		if text, next := n.cutAtNextRow(d, i, stops); next != nil && !interleaved && !ragged {
			n.rest = next
			return d.extend(i, text, n.line)
		}
		if err := d.extend(i, n.until(stops), n.line); err != nil {
			return err
		}
		switch {
		case ragged && (n.accept(',') || n.peek() == end):
			return nil
		case ragged && strings.IndexByte(stops, n.peek()) < 0: // the row goes on
		case len(n.rest) == 0:
			if interleaved || len(d.rows[i]) >= d.sites || n.next() == end || n.startsRow(d, i) {
				return nil
			}
		case n.rest[0] == ';':
			return nil
		case n.rest[0] == '[':
			n.comment()
		default:
			if err := n.readSet(d, i); err != nil {
				return err
			}
		}
	}
}

// cutAtNextRow parts the line ahead where row i is whole, if another taxon follows there.
// A word like the one before it is rather a sign that NCHAR is too small.
func (n *nexus) cutAtNextRow(d *draft, i int, stops string) (text, next []byte) {
	lacking := d.sites - len(d.rows[i])
	if len(n.rest) <= lacking+d.sites || d.sites == 0 || !n.labelled() || n.said["ntax"] == "" {
		return nil, nil
	}
	line := bytes.TrimSpace(n.rest)
	last, next := []byte("?"), line
	for lacking > 0 && len(next) > 0 {
		if last, next = cutWord(next); bytes.ContainsAny(last, stops) {
			return nil, nil
		}
		lacking, next = lacking-len(last), bytes.TrimSpace(next)
	}
	name, rest := cutWord(next)
	if lacking != 0 || len(rest) < d.sites || strings.IndexByte(stops, name[0]) >= 0 ||
		d.nonResidues(name) == 0 && len(name) == len(last) && isLetter(name[0]) == isLetter(last[0]) {
		return nil, nil
	}
	return line[:len(line)-len(next)], next
}

// readSet takes a cell such as {01}, which may be wrapped onto the next line.
func (n *nexus) readSet(d *draft, i int) error {
	const closing, stops = "})", "}){(;"
	line := n.line
	n.rest = n.rest[1:]
	members := string(n.until(stops))
	if len(n.rest) == 0 && n.nextLine() {
		members += string(n.until(stops))
	}
	if len(n.rest) == 0 || strings.IndexByte(closing, n.rest[0]) < 0 {
		return faultf(line, "%q has a set of states that is not closed, at site %d. Add the } or )", d.names[i], len(d.rows[i])+1)
	}
	n.rest = n.rest[1:]
	d.cellSets = append(d.cellSets, cellSet{i, len(d.rows[i]), members})
	d.rows[i] = append(d.rows[i], '?')
	return nil
}

// startsRow reports whether the line ahead is a name and its residues, so that
// row i, which is too short, does not swallow it.
func (n *nexus) startsRow(d *draft, i int) bool {
	word, rest := cutWord(n.rest)
	switch {
	case len(d.rows[i]) == 0 || !n.labelled():
		return false
	case isQuote(n.rest[0]):
		return true
	case len(rest) == 0 || bytes.ContainsAny(word, "[{("):
		return false
	case d.nonResidues(word) > 1: // one alone may be a slip in a sequence
		return true
	}
	// A name such as "Rat" is made of residues, but what follows it is as long as a row.
	groups := bytes.Fields(rest)
	length := len(bytes.Join(groups, nil))
	return !bytes.ContainsAny(rest, "[{(") && (length == d.sites || i == 0 && length == len(d.rows[0]) && len(word) != len(groups[0]))
}
