package catalog

import (
	"maps"
	"slices"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
)

// Type is the kind of value that a setting has.
type Type uint8

// The types, each with the field of [Value] that holds it.
const (
	Switch     Type = iota // On
	Whole                  // Whole
	Real                   // Real
	Seed                   // Seed
	Word                   // Text, in lower case
	Text                   // Text, as it was typed
	Names                  // Names of taxa
	OneTree                // Trees, with at most one
	Trees                  // Trees
	Partitions             // Partitions
	Costs                  // Costs
	Sheet                  // Sheet
)

// Value is that of one setting. Only the field of the setting's [Type] is used.
type Value struct {
	On         bool
	Whole      int
	Real       float64
	Seed       uint64
	Text       string
	Names      []string
	Trees      []*tree.Tree
	Partitions []seq.Partition
	Costs      *seq.CostMatrix
	Sheet      *format.Sheet
}

// IsZero reports whether the value asks for nothing.
func (x Value) IsZero() bool {
	return !x.On && x.Whole == 0 && x.Real == 0 && x.Seed == 0 && x.Text == "" &&
		len(x.Names)+len(x.Trees)+len(x.Partitions) == 0 && x.Costs == nil && x.Sheet == nil
}

// Values holds the settings that are not zero, by their keys. It is never changed
// once it is made, and nil holds none.
type Values map[string]Value

// Get returns a setting's value as it stands, which may be zero.
func (v Values) Get(s *Setting) Value { return v[s.Key] }

// With returns the values with one of them changed.
func (v Values) With(s *Setting, x Value) Values {
	if _, has := v[s.Key]; !has && x.IsZero() {
		return v.orNil()
	}
	out := make(Values, len(v)+1)
	maps.Copy(out, v)
	if out[s.Key] = x; x.IsZero() {
		delete(out, s.Key)
	}
	return out.orNil()
}

// Without returns the values less those of some settings.
func (v Values) Without(settings []*Setting) Values {
	out := maps.Clone(v)
	maps.DeleteFunc(out, func(key string, _ Value) bool {
		return slices.ContainsFunc(settings, func(s *Setting) bool { return s.Key == key })
	})
	return out.orNil()
}

// Only returns the values of some settings.
func (v Values) Only(settings []*Setting) (out Values) {
	for _, s := range settings {
		out = out.With(s, v.Get(s))
	}
	return out
}

func (v Values) orNil() Values {
	if len(v) == 0 {
		return nil
	}
	return v
}

// Defaults returns the default of each setting.
func Defaults(settings []*Setting) (v Values) {
	for _, s := range settings {
		v = v.With(s, s.Default)
	}
	return v
}
