package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const timeTree = "[&R] ((A:1,B:1)[&posterior=1,rate=2,height=1]:1,(C:1.5,D #1:1.5)[&posterior=0.8,rate=3,height=1.5]:0.5)[&height=2];"

// printed runs a command on the text, and returns its output and its warnings.
func printed(t *testing.T, input, command string) (stdout, stderr string) {
	t.Helper()
	var out, warnings strings.Builder
	p := Program{Stdin: strings.NewReader(input), Stdout: &out, Stderr: &warnings}
	if status := Main(t.Context(), strings.Fields(command), p); status != 0 {
		t.Fatalf("%s: status %d: %s", command, status, &warnings)
	}
	return strings.TrimSpace(out.String()), warnings.String()
}

func TestCommandsKeepAnnotationsWeightsAndRootsOrSaySo(t *testing.T) {
	const sample = "[&R] ((A,B),(C,D)); [&R] ((A,B),(C,D)); [&R] (A,(B,(C,D)));"
	other := filepath.Join(t.TempDir(), "other.nwk")
	if err := os.WriteFile(other, []byte("((a,b),(c,d));"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ input, command, want, said string }{
		{timeTree, "root - --outgroup A,B", "((A:1,B:1)1:1,(C:1.5,D:1.5)0.8:0.5);", `leaves out the annotations "height"`},
		{timeTree, "root - --outgroup d --annotations marks", "(D #1:0.75,(C:1.5,(A:1,B:1):1.5) #1:0.75);", "Do not read this tree as a time tree"},
		{timeTree, "root - --outgroup D --annotations all", "(A:1,B:1)0.8[&height=1]:1.5[&rate=2])[&height=1.5]:0.75[&mark=1]);", `the longer one's "rate"`},
		{sample, "consensus -", "((A,B)66.7,(C,D)100);", "counts clades"},
		{sample, "consensus - --unrooted", "(A,B,(C,D)100);", ""},
		{"[&W 3/4] ((A,B),C,D); [&W 1/4] ((A,C),B,D);", "consensus -", "(A,B,(C,D)75);", "counts by its weight"},
		{"((A,B),(C,D));", "compare - " + other, "\n1\t0\t0\t1\t", `by case: "a" is "A"`},
	} {
		if got, said := printed(t, c.input, c.command); !strings.Contains(got, c.want) || !strings.Contains(said, c.said) {
			t.Errorf("%s prints %s and says %s", c.command, got, said)
		}
	}
}
