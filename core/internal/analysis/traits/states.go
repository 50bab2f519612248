package traits

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"ramify/internal/lazy"
	"ramify/internal/note"
	"ramify/internal/phrase"
	"ramify/internal/taxon"
	"ramify/internal/taxonsheet"
)

var (
	// surelyParts parts the states of a taxon that may have any of them. mayPart does so only if each part is some other taxon's state.
	surelyParts = lazy.Regexp(`\s*\|\s*|\s+or\s+`)
	mayPart     = lazy.Regexp(`\s*[/&+;,]\s*|\s+and\s+`)
)

// alternatives returns the states that a cell allows. isState knows the cells that have been written.
func alternatives(cell string, isState map[string]bool) []string {
	lacks := func(part string) bool { return !isState[part] }
	if inner, ok := strings.CutPrefix(cell, "{"); ok && strings.HasSuffix(inner, "}") && len(inner) > 1 {
		inner = strings.TrimSuffix(inner, "}")
		for _, parts := range [][]string{mayPart().Split(strings.TrimSpace(inner), -1), strings.Fields(inner), strings.Split(inner, "")} {
			if !slices.ContainsFunc(parts, lacks) {
				return parts
			}
		}
		return strings.FieldsFunc(inner, func(r rune) bool { return r == ',' || unicode.IsSpace(r) && !strings.Contains(inner, ",") })
	}
	if parts := surelyParts().Split(cell, -1); len(parts) > 1 && !slices.Contains(parts, "") {
		return parts
	}
	if parts := mayPart().Split(cell, -1); !slices.ContainsFunc(parts, lacks) {
		return parts
	}
	return []string{cell}
}

func (c *column) readStates(nodes int, holds string) error {
	texts := phrase.Each(c.cells, func(cell taxonsheet.Cell) string { return cell.Text })
	c.notes = append(c.notes, note.Among(nil, taxonsheet.JoinSpellings(c.name, texts)...)...)
	written, options, index := map[string]bool{}, map[string][]string{}, map[string]int{}
	for _, text := range texts {
		written[text] = text != ""
	}
	var ambiguous []string
	for _, text := range slices.Sorted(maps.Keys(written)) {
		for _, state := range alternatives(text, written) {
			if state = strings.TrimSpace(state); state != "" && !slices.Contains(options[text], state) {
				options[text], index[state] = append(options[text], state), 0
			}
		}
		if len(options[text]) > 1 {
			ambiguous = append(ambiguous, text)
		}
	}
	c.states, c.allowed = slices.Sorted(maps.Keys(index)), make([][]int, nodes)
	for i, state := range c.states {
		index[state] = i
	}
	for i, text := range texts {
		for _, state := range options[text] {
			c.allowed[c.tips[i]] = append(c.allowed[c.tips[i]], index[state])
		}
	}
	if ambiguous != nil {
		c.warn(fmt.Sprintf("Each of these was read as one of several states, without saying which: %s.", taxonsheet.Few(ambiguous)))
	}
	// A sign or a point makes another number, so numbers are not compared.
	words := slices.DeleteFunc(slices.Clone(c.states), func(state string) bool { return !strings.ContainsFunc(state, unicode.IsLetter) })
	if alike := taxon.SpeltAlike(words); len(alike) > 0 {
		c.warn("These count as different states, though they differ only in case or punctuation: " + phrase.Names(alike) + ". If they are one state, spell it alike in every row.")
	}
	switch k := len(c.states); {
	case k < 2:
		return fmt.Errorf("every taxon has the same %s, so there is nothing to reconstruct. Choose another column", c.name)
	case k > mostStates:
		return fmt.Errorf("%q has %d states, and the most is %d. Group them, as countries into regions", c.name, k, mostStates)
	case k >= c.count && k > 4 && holds != states:
		return note.Refusal(fmt.Errorf("no two taxa have the same %s, so it says nothing of their ancestors. Choose another column", c.name), note.Choose("Use it all the same", valuesKey, states))
	}
	return nil
}
