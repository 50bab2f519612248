package typed

import (
	"strings"
	"testing"
)

func TestDecimalsAreReadInEveryCountrysSpelling(t *testing.T) {
	for text, want := range map[string]float64{
		"0,5": 0.5, "0.5": 0.5, ",5": 0.5, "0,125": 0.125, "1.500": 1.5, "1,5000": 1.5, "1234,567": 1234.567, "–2,5": -2.5, "1e−3": 0.001,
		"1,000.5": 1000.5, "1.000,5": 1000.5, "1\u202f000,5": 1000.5, "1,000,000": 1e6, "010": 10,
	} {
		if got, err := Decimal(text); err != nil || got != want {
			t.Errorf("%q is %v, %v, want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"1,000": "1000 or 1", "12,500": "12500 or 12.5", "NaN": "such as", "inf": "such as", "": "such as", "1,2,3": "such as", "1.000.5": "such as", "1e999": "smaller",
	} {
		if got, err := Decimal(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q is %v, %v, want %q", text, got, err, want)
		}
	}
}

func TestWholeNumbersAreDecimalUnlessTheySayOtherwise(t *testing.T) {
	for text, want := range map[string]int{"010": 10, "089": 89, "0": 0, "0x10": 16, "1_000": 1000, "1,000": 1000, "1 000": 1000, "1.000.000": 1e6, "−3": -3} {
		if got, err := Whole(text); err != nil || got != want {
			t.Errorf("%q is %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"1.000", "1,5", "10,00", "", "ten", "99999999999999999999"} {
		if got, err := Whole(text); err == nil {
			t.Errorf("%q is %v", text, got)
		}
	}
	if got, err := Seed("018446744073709551615"); err != nil || got != 1<<64-1 {
		t.Errorf("the greatest seed is %v, %v", got, err)
	}
}

func TestAFractionIsAPercentageWithANote(t *testing.T) {
	for text, want := range map[string]struct {
		percent float64
		noted   bool
	}{"25": {25, false}, "0.25": {25, true}, "0,07": {7, true}, "0.25%": {0.25, false}, "12,5 %": {12.5, false}, "0": {0, false}, "1": {1, true}, "1%": {1, false}} {
		if got, note, err := Percentage(text); err != nil || got != want.percent || (note != "") != want.noted {
			t.Errorf("%q is %v, %q, %v", text, got, note, err)
		}
	}
	for _, text := range []string{"101", "-1", "half", "NaN"} {
		if got, _, err := Percentage(text); err == nil {
			t.Errorf("%q is %v", text, got)
		}
	}
}
