package taxon

import (
	"strings"

	"ramify/internal/phrase"
)

// SpeltAlike returns those of some distinct names that differ from another only in case or punctuation.
func SpeltAlike(names []string) (alike []string) {
	plain, spelt := strings.NewReplacer(" ", "", "_", "", "-", "", ".", ""), map[string]string{}
	for _, name := range names {
		key := strings.ToLower(plain.Replace(name))
		if other, ok := spelt[key]; ok {
			alike = append(alike, other, name)
		}
		spelt[key] = name
	}
	return phrase.Distinct(alike)
}
