package bayes

import (
	"bytes"
	"io"
	"math"
	"reflect"
	"strings"
	"testing"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/mcmc"
	"ramify/core/internal/stored"
)

func TestSamplesComeBackWholeOrAreRefused(t *testing.T) {
	s, _ := mcmc.Stored{Cycle: 7, Values: []float64{math.Inf(-1), 0.3}, Taxa: []int32{-1, 2, 1}, Lengths: []float32{0.1, 0.2, 0.3}}.Sample(3)
	trace := analysis.Trace{Runs: [][]float64{{1}, {2}}}
	want := &Fit{
		Sampling:  analysis.Sampling{Traces: []analysis.Trace{trace, trace}, TraceCycles: []int{7}},
		Estimates: make([]Estimate, 2), taxa: []string{"a", "b", "c"}, runs: [][]*mcmc.Sample{{s}, {s, s}},
	}
	parts, coding := map[string]*bytes.Buffer{}, stored.Object(FitKeys)
	w := stored.NewWriter(func(name string, c stored.Content) error {
		parts[name] = new(bytes.Buffer)
		return c.Emit(parts[name])
	})
	if err := stored.Write(w, coding, want); err != nil {
		t.Fatal(err)
	}
	read := func() (*Fit, error) {
		return stored.Read(&stored.Reader{Bytes: 1 << 20, Objects: 100, Open: func(name string) (io.ReadCloser, int64, error) {
			return io.NopCloser(bytes.NewReader(parts[name].Bytes())), int64(parts[name].Len()), nil
		}}, coding)
	}
	if got, err := read(); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	parts["2.samples"].Truncate(parts["2.samples"].Len() - 1)
	if _, err := read(); err == nil || !strings.Contains(err.Error(), "sample 1 is cut short") {
		t.Errorf("got %v", err)
	}
}
