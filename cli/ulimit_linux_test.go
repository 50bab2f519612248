//go:build !race

package cli

import (
	"fmt"
	"strings"
	"testing"
)

// The race detector reserves more address space than any such limit allows.
func TestARunThatUlimitWouldKillIsRefused(t *testing.T) {
	var many strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&many, ">t%d\nACGT\n", i)
	}
	writeFiles(t, map[string]string{"many.fa": many.String()})
	cmd := shell(t, "ulimit -v 4000000; ramify infer many.fa --method nj --threads 1")
	said, _ := cmd.CombinedOutput()
	if wantParts(t, string(said), "needs about 7.0 GB of memory"); cmd.ProcessState.ExitCode() != failed {
		t.Errorf("status %d", cmd.ProcessState.ExitCode())
	}
}
