// Package wording words numbers, lists and errors for the window.
package wording

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"ramify/internal/phrase"
)

// Count writes a number with the singular or the plural.
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// Sentence words an error for the window. A file's name at its start keeps its case.
func Sentence(err error, fileNames ...string) string {
	text := strings.TrimSpace(err.Error())
	if !strings.HasSuffix(text, ";") {
		text = phrase.FullStop(text)
	}
	for _, name := range fileNames {
		if strings.HasPrefix(text, name) {
			return text
		}
	}
	return phrase.Capitalised(text)
}

// Listed joins the first few names and counts the rest.
func Listed(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// Duration rounds a time to seconds, minutes or tenths of an hour.
func Duration(d time.Duration) string {
	switch {
	case d < 90*time.Second:
		return fmt.Sprintf("%.0f s", max(1, d.Seconds()))
	case d < 90*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	}
	return fmt.Sprintf("%.1f h", d.Hours())
}

// Matches reports whether a name holds the query, apart from case and underscores.
func Matches(name, query string) bool {
	fold := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, "_", " ")) }
	return strings.Contains(fold(name), fold(strings.TrimSpace(query)))
}

// Shortened cuts text to a number of characters, and shows that it did.
func Shortened(text string, most int) string {
	if chars := []rune(text); len(chars) > most {
		return string(chars[:most]) + "…"
	}
	return text
}

// WholeWords is like shortened, but cuts between words unless that would lose half of the text.
func WholeWords(text string, most int) string {
	short := Shortened(text, most)
	if end := strings.LastIndexByte(short, ' '); short != text && end > len(short)/2 {
		return strings.TrimRight(short[:end], ",;:.") + "…"
	}
	return short
}

// Decimal writes a number to fixed places, with no sign on zero.
func Decimal(x float64, places int) string {
	text := strconv.FormatFloat(x, 'f', places, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return strings.Replace(text, "Inf", "∞", 1)
}
