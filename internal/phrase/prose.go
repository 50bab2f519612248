package phrase

import (
	"fmt"
	"slices"
	"strconv"
)

// Whole writes a count with commas between its thousands.
func Whole(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Whole(n/1000), n%1000)
}

// Quantity is such as "1,200 sites". It takes a noun whose plural adds an s, or "taxon".
func Quantity(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case noun == "taxon":
		return Whole(n) + " taxa"
	}
	return Whole(n) + " " + noun + "s"
}

// Were is the verb that agrees with n things.
func Were(n int) string { return If(n == 1, "was", "were") }

// If chooses between two wordings.
func If(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// MostNamed is the most taxa or partitions that a sentence spells out.
const MostNamed = 12

// Listed is such as "2 taxa (Pan and Gorilla)". A long list is only counted.
func Listed(names []string, noun string) string {
	if len(names) > MostNamed {
		return Quantity(len(names), noun)
	}
	return Quantity(len(names), noun) + " (" + Series(names) + ")"
}

// Distinct keeps the first of each value.
func Distinct[T comparable](values []T) (out []T) {
	for _, v := range values {
		if !slices.Contains(out, v) {
			out = append(out, v)
		}
	}
	return out
}

// Fixed writes a number to so many decimal places.
func Fixed(x float64, places int) string { return strconv.FormatFloat(x, 'f', places, 64) }

// Rounded writes a number to so many significant digits, without an exponent.
func Rounded(x float64, digits int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // reads back what it wrote
	return Exact(x)
}

// Exact writes the shortest decimal that reads back the same.
func Exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Each words every value.
func Each[T any](values []T, spell func(T) string) (texts []string) {
	for _, v := range values {
		texts = append(texts, spell(v))
	}
	return texts
}
