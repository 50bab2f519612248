package format

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
)

type neXMLCharacters struct {
	neXMLItem
	Type   string `xml:"type,attr"`
	Taxa   string `xml:"otus,attr"`
	States []struct {
		ID          string       `xml:"id,attr"`
		Plain       []neXMLState `xml:"state"`
		Polymorphic []neXMLState `xml:"polymorphic_state_set"`
		Uncertain   []neXMLState `xml:"uncertain_state_set"`
	} `xml:"format>states"`
	Columns []struct {
		ID     string `xml:"id,attr"`
		States string `xml:"states,attr"`
	} `xml:"format>char"`
	Sets []struct {
		neXMLItem
		Columns string `xml:"char,attr"`
	} `xml:"format>set"`
	Rows []neXMLRow `xml:"matrix>row"`
}

type neXMLState struct {
	ID      string `xml:"id,attr"`
	Symbol  string `xml:"symbol,attr"`
	Members []struct {
		State string `xml:"state,attr"`
	} `xml:"member"`
}

type neXMLRow struct {
	Taxon    string `xml:"otu,attr"`
	Sequence string `xml:"seq"`
	Cells    []struct {
		Column string `xml:"char,attr"`
		State  string `xml:"state,attr"`
	} `xml:"cell"`
}

// neXMLMatrix is a block of characters that is being turned into a draft. A state
// is kept as the letters that it stands for.
type neXMLMatrix struct {
	*draft
	block    *neXMLCharacters
	line     int
	site     map[string]int
	byID     map[neXMLKey]string
	bySymbol map[neXMLKey]string
}

// neXMLKey is a state within its list of states.
type neXMLKey struct{ list, state string }

func (n *neXML) characters(block *neXMLCharacters) error {
	class := strings.ToLower(block.Type[strings.LastIndexByte(block.Type, ':')+1:])
	kind := nexusTypes[strings.TrimSuffix(strings.TrimSuffix(class, "seqs"), "cells")]
	switch {
	case kind == "":
		n.unread = true
		n.warnf("The matrix %q was not read, since it is not of DNA, protein or discrete morphology.", block.name())
		return nil
	case len(block.Rows) == 0:
		n.warnf("The matrix %q is empty.", block.name())
		return nil
	case n.unaligned != nil || len(n.matrices) > 0 && block.Taxa != n.taxaID:
		n.warnf("The matrix %q was not read: Ramify takes the first, and the alignments that have its taxa.", block.name())
		return nil
	case int64(len(block.Rows))*int64(len(block.Columns)) > maxResidues:
		return faultf(n.start, "the alignment is over %d GB, which is the most that Ramify reads. Use a part of it", maxResidues>>30)
	}
	m := &neXMLMatrix{draft: newDraft(n.source, dotIsGap), block: block, line: n.start}
	m.kind = kind
	m.listStates()
	for _, row := range block.Rows {
		i, err := m.add(cmp.Or(n.labels[row.Taxon], row.Taxon), n.start)
		if err == nil {
			err = m.fill(i, row)
		}
		if err != nil {
			return err
		}
	}
	if sites, even := m.width(); even {
		m.sites = sites // so that no digit is taken for a position
	} else if len(n.matrices) > 0 {
		n.warnf("The matrix %q is not aligned, and was not read.", block.name())
		return nil
	}
	a, err := m.alignment()
	if a != nil {
		n.offerSets(a, m.sets(a.Sites()))
		n.matrices, n.taxaID = append(n.matrices, seq.Gene{Name: block.name(), Alignment: a}), block.Taxa
	}
	return err
}

// listStates indexes the columns and the states.
func (m *neXMLMatrix) listStates() {
	m.site, m.byID, m.bySymbol = map[string]int{}, map[neXMLKey]string{}, map[neXMLKey]string{}
	for site, column := range m.block.Columns {
		m.site[column.ID] = site
	}
	for _, list := range m.block.States {
		for _, s := range slices.Concat(list.Plain, list.Polymorphic, list.Uncertain) {
			letters := m.letter(s.Symbol)
			if len(s.Members) > 0 && s.Symbol != "?" && s.Symbol != "-" && (m.kind == seq.Standard || len(s.Symbol) != 1) {
				var members []byte
				for _, member := range s.Members {
					members = append(members, m.byID[neXMLKey{list.ID, member.State}]...)
				}
				slices.Sort(members)
				letters = cmp.Or(string(slices.Compact(members)), "?")
			} else if m.kind == seq.Standard && s.Symbol != "-" && !slices.ContainsFunc(list.Plain, func(p neXMLState) bool { return p.ID == s.ID }) {
				letters = "?" // a set without members
			}
			m.byID[neXMLKey{list.ID, s.ID}], m.bySymbol[neXMLKey{list.ID, s.Symbol}] = letters, letters
		}
	}
}

// letter returns the one character for a symbol, or "". Morphological states are whole numbers.
func (m *neXMLMatrix) letter(symbol string) string {
	letters := seq.Standard.Letters()
	if state, err := strconv.Atoi(symbol); err == nil && 0 <= state && state < len(letters) {
		return letters[state : state+1]
	}
	if len(symbol) == 1 {
		return symbol
	}
	return ""
}

func (m *neXMLMatrix) fill(i int, row neXMLRow) error {
	if len(row.Cells) == 0 && m.kind != seq.Standard {
		return m.extend(i, []byte(row.Sequence), m.line)
	}
	states := slices.Repeat([]string{"?"}, len(m.block.Columns)) // a cell that is left out is missing
	if len(row.Cells) == 0 && strings.TrimSpace(row.Sequence) != "" {
		states = m.symbols(row.Sequence)
	}
	for _, cell := range row.Cells {
		site, ok := m.site[cell.Column]
		if !ok {
			return faultf(m.line, "%q has a cell for the character %q, which the matrix does not list. Export the file again", m.names[i], cell.Column)
		}
		states[site] = m.byID[neXMLKey{m.block.Columns[site].States, cell.State}]
	}
	var text []byte
	for site, letters := range states {
		switch {
		case letters == "" || letters[0] <= ' ':
			return faultf(m.line, "%q has a state at character %d that the matrix does not list, or that is above 31. Recode the character", m.names[i], site+1)
		case len(letters) > 1:
			m.cellSets, letters = append(m.cellSets, cellSet{i, site, letters}), "?"
		}
		text = append(text, letters...)
	}
	if err := m.extend(i, text, m.line); err != nil || len(m.rows[i]) == len(states) {
		return err
	}
	return faultf(m.line, "%q has states that are not digits or plain letters. Recode them", m.names[i])
}

// symbols divides a row of morphology. The standard puts blanks between the
// states. TreeBASE does not, and puts sets in braces.
func (m *neXMLMatrix) symbols(text string) (states []string) {
	words := strings.Fields(text)
	if len(words) != len(m.block.Columns) {
		words = nil
		for rest := []byte(strings.Join(strings.Fields(text), "")); len(rest) > 0; {
			size := 1
			if rest[0] == '{' || rest[0] == '(' {
				size = max(1, bytes.IndexAny(rest, "})")+1)
			}
			words, rest = append(words, string(rest[:size])), rest[size:]
		}
	}
	for site, word := range words {
		letters, listed := "", false
		if site < len(m.block.Columns) {
			letters, listed = m.bySymbol[neXMLKey{m.block.Columns[site].States, word}]
		}
		if !listed && len(word) > 2 && (word[0] == '{' || word[0] == '(') {
			letters = word[1 : len(word)-1]
		} else if !listed {
			letters = m.letter(word)
		}
		states = append(states, letters)
	}
	return states
}

func (m *neXMLMatrix) sets(sites int) (sets []seq.Partition) {
	for _, set := range m.block.Sets {
		p := seq.Partition{Name: set.name()}
		for _, id := range strings.Fields(set.Columns) {
			if site, ok := m.site[id]; ok && site < sites {
				p.Sites = append(p.Sites, site)
			}
		}
		if slices.Sort(p.Sites); p.Sites != nil {
			p.Sites = slices.Compact(p.Sites)
			sets = append(sets, p)
		}
	}
	return sets
}
