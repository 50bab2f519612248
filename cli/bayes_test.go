package cli

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestBayesWritesProbabilitiesAndSamples(t *testing.T) {
	const fasta = ">a\nAAAACCGTTAGC\n>b\nAAAACCGTCAGT\n>c\nAAGACCGTCAGC\n>d\nAAGATCGTTAGC\n>e\nAAAATCGTTAAC\n"
	prefix := filepath.Join(t.TempDir(), "x")
	ran := run(fasta,
		"infer", "-", "--method", "bayes", "--model", "JC", "--max-cycles", "100", "--samples", prefix, "-o", prefix+".svg", "--json")
	object := decode[inferJSON](t, ran.stdout)
	if b := object.Bayes; b == nil || b.Converged || b.Cycles != 100 || len(b.Parameters) != 2 || len(b.Priors) != 2 {
		t.Fatalf("got %+v", b)
	}
	wantParts(t, strings.Join(object.Warnings, " "), "not reliable")
	wantParts(t, contentOf(t, prefix+".run2.log"), "state\tlog_likelihood\ttree_length\n0\t", "\n100\t")
	wantParts(t, contentOf(t, prefix+".run1.trees"), "#NEXUS", "TREE STATE_100 = [&U] (")
	figure := contentOf(t, prefix+".svg")
	if wantParts(t, figure, "probabilities."); !regexp.MustCompile(`>0\.[5-9]\d?<`).MatchString(figure) {
		t.Errorf("the figure shows no probability for %s", object.Tree)
	}
}

func TestBayesContinuesWithAGreaterLimitToTheSamplesOfAnUnbrokenRun(t *testing.T) {
	const fasta = ">a\nAAAACCGTTAGC\n>b\nAAAACCGTCAGT\n>c\nAAGACCGTCAGC\n>d\nAAGATCGTTAGC\n>e\nAAAATCGTTAAC\n"
	folder := t.TempDir()
	infer := func(name, cycles string) (trees, stderr string) {
		prefix := filepath.Join(folder, name+cycles)
		ran := run(fasta, "infer", "-", "--method", "bayes", "--model", "JC", "--max-cycles", cycles,
			"--checkpoint", filepath.Join(folder, name), "--samples", prefix)
		return contentOf(t, prefix+".run1.trees"), ran.stderr
	}
	_, stderr := infer("broken", "60")
	wantParts(t, stderr, "Continue the run")
	got, stderr := infer("broken", "110")
	wantParts(t, stderr, "Resuming from the checkpoint", "after 110 cycles")
	if want, _ := infer("whole", "110"); got != want {
		t.Error("the samples are not those of an unbroken run")
	}
}
