package simd

import "testing"

func TestRequestIsHonouredOnlyIfTheProcessorRunsIt(t *testing.T) {
	for _, c := range []struct {
		request string
		want    Level
		refused bool
	}{{"", AVX2, false}, {"GO", Go, false}, {"avx512", AVX2, true}, {"sse", AVX2, true}} {
		got, err := choose(c.request, []Level{Go, AVX2})
		if got != c.want || (err != nil) != c.refused {
			t.Errorf("request %q gave %s, %v", c.request, got, err)
		}
	}
}
