package scheme

import (
	"slices"
	"strings"

	"ramify/core/seq"
)

// Auto is the name of the model that the program is to choose.
const Auto = "auto"

// IsAuto reports whether a model's name leaves the choice to the program.
func IsAuto(name string) bool {
	name = strings.TrimSpace(name)
	return name == "" || strings.EqualFold(name, Auto)
}

// Overruling names the partitions whose own models are used in place of one that was named for the whole run.
func Overruling(partitions []seq.Partition, model string) (names []string) {
	for _, p := range partitions {
		if !IsAuto(model) && !IsAuto(p.Model) && !strings.EqualFold(p.Model, model) {
			names = append(names, p.Name)
		}
	}
	return names
}

// WithoutModels returns the partitions with no models of their own.
func WithoutModels(partitions []seq.Partition) []seq.Partition {
	partitions = slices.Clone(partitions)
	for i := range partitions {
		partitions[i].Model = ""
	}
	return partitions
}
