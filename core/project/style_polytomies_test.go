package project

import (
	"bytes"
	"testing"

	"ramify/core/figure"
)

func TestAStyleKeepsItsChoiceOfPolytomies(t *testing.T) {
	want := figure.Style{KeepNoLength: true}
	wantEqual(t, must(ReadStyle("testdata/keep-no-length-style.json")), want)
	var file bytes.Buffer
	must(0, WriteStyle(&file, want))
	wantEqual(t, must(parseStyle("s.json", file.Bytes())), want)
}
