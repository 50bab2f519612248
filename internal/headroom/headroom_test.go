package headroom

import (
	"runtime"
	"runtime/metrics"
	"testing"

	"ramify/core/seq"
)

func TestALargeAlignmentLowersTheHeadroomAtOnce(t *testing.T) {
	t.Setenv("GOGC", "")
	now := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	before := now()
	read := func(a *seq.Alignment) { runtime.GC(); Lower(a) }
	read(nil)
	if read(&seq.Alignment{Rows: [][]byte{make([]byte, 1000)}}); now() < before {
		t.Errorf("a small alignment left %d%%", now())
	}
	large := &seq.Alignment{Names: []string{"a"}, Rows: [][]byte{make([]byte, 32<<20)}}
	if read(large); now() > 10 {
		t.Errorf("a large alignment left %d%%", now())
	}
	runtime.KeepAlive(large)
}

func TestAHeapOfPointersKeepsTheUsualHeadroom(t *testing.T) {
	if half, all := percent(50, 100), percent(120, 100); half != 50 || all != 100 {
		t.Errorf("got %d and %d", half, all)
	}
}
