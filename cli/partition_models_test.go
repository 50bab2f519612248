package cli

import (
	"strings"
	"testing"
)

func TestTheAdviceOnMergingLeadsToPMSF(t *testing.T) {
	const pmsf = "LG+C10+G4+PMSF"
	data := scratchFile(t, "p.fa", succeed(t, "", "simulate", "--tree", scratchFile(t, "t.nwk", "(a:0.2,b:0.3,(c:0.2,d:0.3):0.2);"), "--model", "LG", "--sites", "40"))
	parts, merged := partitionFile(t, "p.part", "AA, one = 1-20\nAA, two = 21-40\n"), scratchFile(t, "merged.part", "")
	infer := func(args ...string) outcome {
		return run("", append([]string{"infer", data, "--search", "fast", "--threads", "1", "--json"}, args...)...)
	}
	wantParts(t, infer("--partitions", parts, "--merge-partitions", "--model", pmsf).stderr, "LG+G4", "--ignore-partition-models")
	infer("--partitions", parts, "--merge-partitions", "--model", "LG+G4", "--scheme-file", merged)
	wantParts(t, infer("--partitions", merged, "--model", pmsf).stderr, "was not used", "--ignore-partition-models")
	out := infer("--partitions", merged, "--model", pmsf, "--ignore-partition-models")
	if got := decode[struct{ Model string }](t, out.stdout).Model; got != pmsf || strings.Contains(out.stderr, "was not used") {
		t.Errorf("the model is %s, with %q", got, out.stderr)
	}
	wantParts(t, infer("--ignore-partition-models").stderr, "needs --partitions")
}
