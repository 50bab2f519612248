package report

import (
	"cmp"
	"strings"

	"ramify/internal/phrase"
)

func isAutomatic(model string) bool {
	return strings.EqualFold(cmp.Or(strings.TrimSpace(model), "auto"), "auto")
}

var choose, exact, rounded = phrase.If, phrase.Exact, phrase.Rounded

func each[T any](values []T, spell func(T) string) []string { return phrase.Each(values, spell) }
