package core

import (
	"strings"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
)

// Method is a way of building a tree, spelled as on the command line. The empty
// one means ML. [Methods] lists them all.
type Method string

// The methods that have options of their own.
const (
	ML        Method = "ml"        // maximum likelihood
	Bayes     Method = "bayes"     // Bayesian inference by Markov chain Monte Carlo
	Parsimony Method = "parsimony" // the trees with the fewest changes
	Puzzle    Method = "puzzle"    // quartet puzzling
)

// MethodInfo describes a method to the user.
type MethodInfo struct {
	Method   Method
	Name     string // as in a menu
	Advice   string // one line on when to choose it
	Citation string
	// Searches are the efforts that make a difference to it, if any.
	Searches []Effort
}

// Choice is one option of a menu: its Name, its Advice, and in Unsuited, why it
// does not fit the data, or nil.
type Choice = catalog.Choice

// Methods lists the methods, the default first.
func Methods() []MethodInfo {
	infos := make([]MethodInfo, len(methods))
	for i, m := range methods {
		infos[i] = MethodInfo{Method(m.Key), m.Name, m.Advice, m.Citation, m.Searches}
	}
	return infos
}

func (m Method) find() (*analysis.Method, error) {
	var known []string
	for _, entry := range methods {
		if m == "" || strings.EqualFold(entry.Key, string(m)) {
			return entry, nil
		}
		known = append(known, entry.Key)
	}
	return nil, catalog.SettingErrorf("there is no method called %q. Choose one of %s", m, strings.Join(known, ", "))
}

// Check returns the reason why the method cannot work on the data, or nil.
func (m Method) Check(data Data) error {
	entry, err := m.find()
	if err != nil {
		return err
	}
	return entry.CheckData(data)
}

// Models lists the models that the method offers, the default first. It is
// empty if the method takes none for this data.
func (m Method) Models(data Data) []Choice {
	entry, err := m.find()
	if err != nil || entry.Models == nil {
		return nil
	}
	return entry.Models(data)
}
