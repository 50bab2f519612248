package work

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEachTaskIsDoneOnce(t *testing.T) {
	done := make([]int, 1000)
	err := Share(t.Context(), 3, len(done), func() func(int) { return func(task int) { done[task]++ } })
	if err != nil || slices.Min(done) != 1 || slices.Max(done) != 1 {
		t.Errorf("%v, %v", err, done)
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if failure := fmt.Sprint(recover()); !strings.Contains(failure, "broken") {
			t.Errorf("recovered %s", failure)
		}
	}()
	_ = Share(t.Context(), 2, 10, func() func(int) { return func(int) { panic("broken") } })
}
