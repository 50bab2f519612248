package typed

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Percentage reads a number from 0 to 100. Without a per cent sign, one below 1 is
// a fraction, so 0.25 is 25%. The note is empty, or a warning that says which of
// two readings was taken.
func Percentage(text string) (percent float64, note string, err error) {
	x, marked, err := Marked(text)
	switch {
	case err != nil || x < 0 || x > 100:
		return 0, "", errors.New("give a percentage from 0 to 100")
	case !marked && x == 1:
		return 1, "1 is read as 1%. For the whole, write 100%.", nil
	case !marked && x > 0 && x < 1:
		percent, note = FromFraction(x)
		return percent, note, nil
	}
	return x, "", nil
}

// Marked is [Decimal] for a number that may end in a per cent sign.
func Marked(text string) (x float64, marked bool, err error) {
	number, marked := strings.CutSuffix(strings.TrimSpace(text), "%")
	x, err = Decimal(number)
	return x, marked, err
}

// FromFraction returns a fraction as a percentage, with a warning that says so.
func FromFraction(x float64) (percent float64, note string) {
	percent, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'f', -1, 64)+"e2", 64) // 100 × 0.07 is not 7
	return percent, fmt.Sprintf("%g is read as a fraction, that is %g%%. If you mean %[1]g%%, write the per cent sign.", x, percent)
}
