package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ramify/core"
)

const (
	primates = "../assets/examples/primates.fasta"
	fiveTaxa = "((A:1,'B, b':2)90:1,(C:1,D:1)80:2,E:9);"
)

// outcome is what a user sees of one command.
type outcome struct {
	status         int
	stdout, stderr string
	opened         []string
}

func runUntil(ctx context.Context, stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	var o outcome
	o.status = Main(ctx, args, Program{
		Version: "1.2.3", Stdin: strings.NewReader(stdin), Stdout: &stdout, Stderr: &stderr,
		OpenWindow: func(path string) error { o.opened = append(o.opened, path); return nil },
	})
	o.stdout, o.stderr = stdout.String(), stderr.String()
	return o
}

func run(stdin string, args ...string) outcome {
	return runUntil(context.Background(), stdin, args...)
}

// succeed runs a command that must end well and warn of nothing.
func succeed(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	o := run(stdin, args...)
	if o.status != done || o.stderr != "" {
		t.Fatalf("%q: status %d: %s", args, o.status, o.stderr)
	}
	return o.stdout
}

func decode[T any](t *testing.T, text string) (object T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &object); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return object
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from %.600q", part, text)
		}
	}
}

func TestNoArgumentOrAFileOpensTheWindow(t *testing.T) {
	if got := slices.Concat(run("").opened, run("", primates).opened); !slices.Equal(got, []string{"", primates}) {
		t.Errorf("opened %q", got)
	}
}

func TestHelpListsEveryMethodAndVersionIsPrinted(t *testing.T) {
	help := succeed(t, "", "infer", "--help")
	for _, m := range core.Methods() {
		wantParts(t, help, string(m.Method), m.Advice)
	}
	wantParts(t, succeed(t, "", "--version"), "ramify 1.2.3\n")
}

func TestMistakesGetTheirStatusAndAnExplanation(t *testing.T) {
	nowhere := filepath.Join(t.TempDir(), "none", "tree.nwk")
	for _, c := range []struct {
		status               int
		stdin, command, want string
	}{
		{badUsage, "", "infre", "or infer?"},
		{badUsage, "", "infre genes.fasta --seed 2", "or infer?"},
		{badUsage, "", "infer", "needs a file"},
		{badUsage, "", "infer - --seeds 2", "no option --seeds. Did you mean --seed?"},
		{badUsage, "", "infer - -model JC", "--model"},
		{badUsage, "", "infer - --compare", "methods or genes"},
		{badUsage, "", "infer - --bootstrap many", `"many": give a whole number`},
		{badUsage, "", "draw - --width 85mm", "no unit"},
		{badUsage, fiveTaxa, "draw - -o a.svg --collapse A", "no triangle"},
		{failed, "(a,b,(Pongo,d));", "draw - -o a.svg --color pong=blue", `Did you mean "Pongo"`},
		{badUsage, "", "infer - --bootstrap -1 --method nj", "negative"},
		{badUsage, "", "infer - --method guess", "nj"},
		{badUsage, "", "infer - -o tree.docx", ".nwk"},
		{badUsage, "", "convert -", "--to"},
		{badUsage, "", "score -", "--tree"},
		{badUsage, "", "root -", "--midpoint"},
		{badUsage, "", "root - --midpoint --outgroup A", "not both"},
		{badUsage, "", "draw -", "-o"},
		{badUsage, "", "draw - -o a.svg --layout spiral", "circular"},
		{failed, "", "absent.fasta", "does not exist"},
		{failed, "", "info -", "empty"},
		{failed, ">a\nAC\n>b\nAC\n>c\nA\n", "info -", "line 5"},
		{failed, ">a\nAC\n>b\nAT\n", "infer - --method nj", "three taxa"},
		{failed, fiveTaxa, "infer - --method nj", "holds trees"},
		{failed, fiveTaxa, "convert - --to fasta", "newick or nexus"},
		{failed, "(a,b,(Pongo,d));", "root - --outgroup Pong", `Did you mean "Pongo"`},
		{failed, "", "root " + primates + " --midpoint", "holds no tree"},
		{failed, "", "infer - -o " + nowhere, "folder does not exist"},
	} {
		o := run(c.stdin, strings.Fields(c.command)...)
		if o.status != c.status || o.stdout != "" || o.opened != nil || !strings.Contains(o.stderr, c.want) {
			t.Errorf("%s: %+v, want status %d and %q", c.command, o, c.status, c.want)
		}
	}
}

func TestTooFewTaxaAreSpokenOfOnce(t *testing.T) {
	if o := run(">a\nAC\n>b\nAT\n", "infer", "-"); strings.Count(o.stderr, "three taxa") != 1 {
		t.Errorf("%+v", o)
	}
}

func TestTheInputIsNeverOverwritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tree.nwk")
	succeed(t, fiveTaxa, "convert", "-", "-o", path)
	o := run("", "root", path, "--midpoint", "-o", filepath.Dir(path)+"/./tree.nwk")
	if o.status != badUsage || contentOf(t, path) != fiveTaxa+"\n" {
		t.Errorf("%+v left %s", o, contentOf(t, path))
	}
}
