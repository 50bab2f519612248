package format

import (
	"strings"
	"unicode"

	"ramify/core/seq"
)

// ReadCosts reads a matrix of costs for parsimony: a line that lists the states,
// then a row of costs for each, which may start with its state. Spaces, tabs,
// commas or semicolons divide the cells. A cell on the diagonal may be a dot or a
// dash, and a line that starts with # is a comment.
func ReadCosts(path string) (*seq.CostMatrix, error) {
	return decodeFile(path, func(src *source) (*seq.CostMatrix, error) {
		if src.sheets > 1 {
			return nil, faultf(0, "the workbook has %d sheets. Give the costs a workbook of their own", src.sheets)
		}
		return readCosts(src)
	})
}

const costsAdvice = `Start with a line of states, such as "A C G T", and give a row of costs for each`

func readCosts(src *source) (*seq.CostMatrix, error) {
	m := &seq.CostMatrix{}
	commas := false // divide the cells, as the line of states shows; otherwise they are decimal
	for src.scanFilled() {
		line := strings.ToUpper(strings.TrimSpace(string(src.text)))
		if !commas && m.States != "" {
			line = strings.ReplaceAll(line, ",", ".")
		}
		cells := strings.FieldsFunc(line, func(r rune) bool {
			return unicode.IsSpace(r) || strings.ContainsRune(`,;"`, r)
		})
		var err error
		switch {
		case len(cells) == 0 || cells[0][0] == '#':
		case m.States == "":
			m.States, err = costStates(src, cells)
			commas = strings.Contains(line, ",")
		case len(m.Costs) == len(m.States):
			err = src.faultf("there are more rows than the %d states. %s", len(m.States), costsAdvice)
		default:
			err = addCostRow(src, m, cells)
		}
		if err != nil {
			return nil, err
		}
	}
	switch {
	case m.States == "":
		return nil, faultf(0, "the file holds no costs. %s", costsAdvice)
	case len(m.Costs) < len(m.States):
		return nil, src.faultf("the file ends before the row for %c. Give a row of costs for each state", m.States[len(m.Costs)])
	}
	return m, nil
}

func costStates(src *source, cells []string) (string, error) {
	if len(cells) > 2 && len(cells[0]) > 1 {
		cells = cells[1:] // a title over the column of states
	}
	states := ""
	for _, cell := range cells {
		switch c := cell[0]; {
		case len(cell) > 1 || c != '-' && !isDigit(c) && (c < 'A' || c > 'Z'):
			return "", src.faultf("%s is not a state. %s", excerpt(cell), costsAdvice)
		case strings.Contains(states, cell):
			return "", src.faultf("the state %s is listed twice. %s", cell, costsAdvice)
		}
		states += cell
	}
	return states, nil
}

func addCostRow(src *source, m *seq.CostMatrix, cells []string) error {
	from := len(m.Costs)
	state := m.States[from : from+1]
	if len(cells) == len(m.States)+1 {
		if cells[0] != state {
			return src.faultf("this row starts with %s where the row for %s is due. Put the rows in the order of the first line", excerpt(cells[0]), state)
		}
		cells = cells[1:]
	}
	if len(cells) != len(m.States) {
		return src.faultf("the row for %s has %d cells and there are %d states. Give a cost for each", state, len(cells), len(m.States))
	}
	row := make([]float64, len(cells))
	for to, cell := range cells {
		if to == from && (cell == "." || cell == "-") {
			continue
		}
		var ok bool
		if row[to], ok = parseNumber([]byte(cell)); !ok || row[to] < 0 {
			return src.faultf("%s is not a cost. Give a number that is 0 or more for the change from %s to %c", excerpt(cell), state, m.States[to])
		}
	}
	m.Costs = append(m.Costs, row)
	return nil
}
