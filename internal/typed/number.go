// Package typed reads numbers as people type them, or paste them from a paper or
// a spreadsheet. The command line and the window both use it, so that the same
// text has the same meaning in each. Its errors are remedies, to follow a colon.
package typed

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"ramify/internal/lazy"
)

// Hyphens puts a hyphen for each dash and minus sign.
var Hyphens = strings.NewReplacer("‐", "-", "‑", "-", "‒", "-", "–", "-", "—", "-", "―", "-", "−", "-", "－", "-").Replace

var (
	// grouped matches digits in threes, such as 12,000 or 1 000 000.
	grouped = lazy.Regexp(`^[+-]?[1-9]\d{0,2}((,\d{3})+|(\.\d{3})+|(['’\p{Zs}]\d{3})+)$`)
	// twoWays matches what is a thousand times more in one country than in another.
	twoWays   = lazy.Regexp(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	separator = lazy.Regexp(`[.,'’\p{Zs}]`)
	otherBase = lazy.Regexp(`^[+-]?0[xXoObB]`)

	errNoNumber = errors.New("give a number such as 2 or 0.5, with no unit")
	errNotWhole = errors.New("give a whole number, in digits alone")
	errTooLarge = errors.New("give a smaller number")
)

// ErrAmbiguous is part of the error for a number whose point or comma may or may not mark the thousands.
var ErrAmbiguous = errors.New("that can be read in two ways")

func tidy(text string) string { return Hyphens(strings.TrimSpace(text)) }

func ambiguity(text string) error {
	small := strings.TrimSuffix(strings.TrimRight(strings.Replace(text, ",", ".", 1), "0"), ".")
	return fmt.Errorf("%w, so write %s or %s", ErrAmbiguous, separator().ReplaceAllString(text, ""), small)
}

// Decimal reads a finite number with a decimal point or comma. It refuses one
// such as 1,500, whose comma may as well mark the thousands.
func Decimal(text string) (float64, error) {
	text = tidy(text)
	switch at := strings.LastIndexAny(text, ".,"); {
	case twoWays().MatchString(text) && text[at] == ',':
		return 0, ambiguity(text)
	case grouped().MatchString(text) && !twoWays().MatchString(text):
		text = separator().ReplaceAllString(text, "")
	case at >= 0 && grouped().MatchString(text[:at]) && !strings.Contains(text[:at], text[at:at+1]):
		text = separator().ReplaceAllString(text[:at], "") + text[at:]
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errTooLarge
	case err != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return 0, errNoNumber
	}
	return x, nil
}

// Whole reads a whole number. Leading zeros count for nothing. The thousands may
// be marked, except by a single point, which a program would mean as decimal.
func Whole(text string) (int, error) {
	n, err := whole(text, func(digits string, base int) (int64, error) { return strconv.ParseInt(digits, base, strconv.IntSize) })
	return int(n), err
}

// Seed is [Whole] for the range of a random seed.
func Seed(text string) (uint64, error) {
	return whole(text, func(digits string, base int) (uint64, error) { return strconv.ParseUint(digits, base, 64) })
}

func whole[T int64 | uint64](text string, parse func(digits string, base int) (T, error)) (T, error) {
	text = tidy(text)
	base := 10
	switch {
	case twoWays().MatchString(text) && strings.Contains(text, "."):
		return 0, ambiguity(text)
	case grouped().MatchString(text):
		text = separator().ReplaceAllString(text, "")
	case otherBase().MatchString(text):
		base = 0
	}
	n, err := parse(strings.ReplaceAll(text, "_", ""), base)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, errTooLarge
	case err != nil:
		return 0, errNotWhole
	}
	return n, nil
}
