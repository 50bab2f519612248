package wording

import (
	"testing"
)

func TestANoteIsCutBetweenWords(t *testing.T) {
	for text, want := range map[string]string{
		`Gaps in "Elegia", "Amphipogon"`: `Gaps in "Elegia"…`,
		"In Amphipogon_strictus_var_1":   "In Amphipogon_strict…",
		"Gaps in Elegia":                 "Gaps in Elegia",
	} {
		if got := WholeWords(text, 20); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
