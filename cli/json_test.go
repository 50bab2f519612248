package cli

import (
	"fmt"
	"strings"
	"testing"

	"ramify/core/seq"
)

// longestWrite keeps what is written to it, and the size of the largest piece.
type longestWrite struct {
	strings.Builder
	bytes int
}

func (w *longestWrite) Write(text []byte) (int, error) {
	w.bytes = max(w.bytes, len(text))
	return w.Builder.Write(text)
}

func TestAMatrixIsWrittenAsJSONInPiecesAndExactly(t *testing.T) {
	names := make([]string, 200)
	for i := range names {
		names[i] = fmt.Sprint("t", i)
	}
	m := seq.NewMatrix(names)
	for i := range names {
		for j := range i {
			m.Set(i, j, float64(i)/float64(7_000_000*j+3))
		}
	}
	var out longestWrite
	err := new(Program).jsonOf(product{object: distanceJSON{Names: names}, matrices: []namedMatrix{{"matrix", m}}})(&out)
	if err != nil || out.bytes > out.Len()/50 {
		t.Fatalf("%v; %d of %d bytes came at once", err, out.bytes, out.Len())
	}
	got := decode[distanceJSON](t, out.String()).Matrix
	for i := range names {
		for j := range names {
			if got[i][j] != m.At(i, j) {
				t.Fatalf("cell %d, %d is %v, want %v", i, j, got[i][j], m.At(i, j))
			}
		}
	}
}
