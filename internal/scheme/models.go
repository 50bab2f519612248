package scheme

import (
	"slices"
	"strings"

	"ramify/core/seq"
)

// Overruling names the partitions whose own models are used in place of one that was named for the whole run.
func Overruling(partitions []seq.Partition, model string) (names []string) {
	isNamed := func(model string) bool {
		model = strings.TrimSpace(model)
		return model != "" && !strings.EqualFold(model, "auto")
	}
	for _, p := range partitions {
		if isNamed(model) && isNamed(p.Model) && !strings.EqualFold(p.Model, model) {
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
