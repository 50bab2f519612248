package analysis

import (
	"cmp"
	"fmt"
	"slices"

	"ramify/core/internal/engine/model"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/note"
	"ramify/internal/scheme"
)

// Auto is the model name that asks for the best model to be found.
const Auto = scheme.Auto

// IsAuto reports whether a model's name leaves the choice to the program.
func IsAuto(name string) bool { return scheme.IsAuto(name) }

// PartitionsOf returns those that the analysis gives a model each. Mixed data always
// have them, each of one type, and the analysis's model is for those that it suits.
func (a Settings) PartitionsOf(alignment *seq.Alignment) []seq.Partition {
	given := a.Partitions
	if alignment == nil || alignment.Type != seq.Mixed {
		return given
	}
	if len(given) == 0 {
		given = alignment.Partitions
	}
	divided := alignment.Divide(given)
	m, err := model.Parse(a.Model)
	for i, p := range divided {
		if p.Model == "" && err == nil && m.Suits(p.Type) != nil {
			divided[i].Model = Auto
		}
	}
	return divided
}

// ModelOf returns a partition's own model, or else the run's.
func (a Settings) ModelOf(p seq.Partition) string { return cmp.Or(p.Model, a.Model) }

// TypeOf returns the type of a partition's sites.
func TypeOf(p seq.Partition, alignment *seq.Alignment) seq.Type {
	if alignment.Type == seq.Mixed {
		return p.Type
	}
	return alignment.Type
}

// HasType reports whether any of the alignment's sites are of a type.
func HasType(alignment *seq.Alignment, t seq.Type) bool {
	return alignment.Type == t || slices.ContainsFunc(alignment.Partitions, func(p seq.Partition) bool { return TypeOf(p, alignment) == t })
}

// CheckSuits refuses a model that suits none of the alignment's sites.
func CheckSuits(m *model.Model, alignment *seq.Alignment) error {
	if alignment.Type != seq.Mixed {
		return m.Suits(alignment.Type)
	}
	if !HasType(alignment, m.Family.Type) {
		return note.Refusal(fmt.Errorf("%s is a model for %s, and these mixed data hold none. Choose auto", m.Family.Name, m.Family.Type.Label()),
			note.UseBestModel)
	}
	return nil
}

// CheckOneType refuses mixed data on behalf of what cannot take them.
func CheckOneType(data catalog.Data, what string) error {
	if data.Alignment == nil || data.Alignment.Type != seq.Mixed {
		return nil
	}
	return note.Refusal(fmt.Errorf("%s needs data of one type, and these are mixed. Choose maximum likelihood, "+
		"which gives each type its own model, or leave out the sites of the other types", what), note.UseLikelihood, note.Do(note.ChooseWhatToLeave))
}
