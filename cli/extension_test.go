package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// extended is a build of Ramify with some source files added or changed, and a folder to run it in.
type extended struct{ program, folder string }

// inserted returns a source file with texts put before the first place of their anchors.
func inserted(t *testing.T, path string, anchorsAndTexts ...string) string {
	t.Helper()
	source := contentOf(t, filepath.Join("..", path))
	for i := 0; i < len(anchorsAndTexts); i += 2 {
		anchor, text := anchorsAndTexts[i], anchorsAndTexts[i+1]
		if !strings.Contains(source, anchor) {
			t.Fatalf("%s no longer has %q", path, anchor)
		}
		source = strings.Replace(source, anchor, text+anchor, 1)
	}
	return source
}

// buildWith builds the command line as if the repository held these files.
func buildWith(t *testing.T, files map[string]string) extended {
	t.Helper()
	root, scratch := neverFails(filepath.Abs("..")), t.TempDir()
	write := func(name, content string) string {
		path := filepath.Join(scratch, name)
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for path, source := range files {
		overlay.Replace[filepath.Join(root, path)] = write(filepath.Base(path), source)
	}
	write("gappy.fasta", gappy)
	e := extended{filepath.Join(scratch, "ramify.exe"), scratch}
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-tags", "nogui", "-o", e.program,
		"-overlay", write("overlay.json", string(neverFails(json.Marshal(overlay)))), ".")
	build.Dir, build.Env = root, append(os.Environ(), "CGO_ENABLED=0")
	if said, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	return e
}

// run returns all that a command prints, which must end with the given status.
func (e extended) run(t *testing.T, status int, command string) string {
	t.Helper()
	var said bytes.Buffer
	cmd := exec.CommandContext(t.Context(), e.program, strings.Fields(command)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = e.folder, &said, &said
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != status {
		t.Fatalf("%s: %v, want status %d: %s", command, err, status, &said)
	}
	return said.String()
}

// reopened returns the report on a project, after checking that its command prints what the run did.
func (e extended) reopened(t *testing.T, project, printed string) string {
	t.Helper()
	report := e.run(t, done, "report "+project)
	_, command, _ := strings.Cut(report, "\nramify ")
	if again := e.run(t, done, command); again != printed {
		t.Errorf("%s printed %s, and the run %s", command, again, printed)
	}
	return report
}

// One build makes three separate changes. An analysis and a method each take a new file and a
// line of the list, with its import. A setting takes only the file that declares and uses it.
func TestAnAnalysisAMethodAndASettingNeedNoOtherEdit(t *testing.T) {
	const analyses = "core/internal/analysis/"
	e := buildWith(t, map[string]string{
		analyses + "toy/toy.go":   contentOf(t, "../internal/testkit/toy/toy.go"),
		analyses + "comb/comb.go": contentOf(t, "testdata/extension/comb.go"),
		"core/catalog.go": inserted(t, "core/catalog.go",
			`"ramify/internal/catalog"`, `"ramify/`+analyses+`toy"; "ramify/`+analyses+`comb"; `,
			"simulation.Kind,", "toy.Kind,\n",
			"puzzle.Method,", "comb.Method,\n"),
		analyses + "puzzle/puzzle.go": inserted(t, analyses+"puzzle/puzzle.go",
			"Steps int\n", "Crowd int\n",
			"catalog.WholeField(", `catalog.WholeField(catalog.Setting{
				Key: "puzzle.crowd", Flag: "crowd", Usage: "refuse more than N taxa", Default: catalog.Value{Whole: 50}, Least: 4, Ceiling: 99,
			}, func(o *Options) *int { return &o.Crowd }),`+"\n",
			"case taxa < 4:", `case taxa > OptionsIn(a).Crowd && OptionsIn(a).Crowd > 0: return fmt.Errorf("a crowd")`+"\n"),
	})

	t.Run("analysis", func(t *testing.T) {
		wantParts(t, e.run(t, done, "--help"), "tally", "Counts gaps or unknown residues")
		wantParts(t, e.run(t, done, "tally --help"), "--window N", "(default 100)", "--residue WHAT", "--exclude-taxon")
		printed := e.run(t, done, "tally gappy.fasta --window 4 --residue unknown --exclude-taxon e -o tally.ramify")
		wantParts(t, printed, "The count of unknown is 2.")
		wantParts(t, e.reopened(t, "tally.ramify", printed), "Unknown were counted in windows of 4 sites.", "The count of unknown is 2.",
			"ramify tally gappy.fasta --exclude-taxon e --window 4 --residue unknown\n")
	})

	t.Run("method", func(t *testing.T) {
		wantParts(t, e.run(t, done, "infer --help"), "comb: Alphabetical comb", "Comb:\n", "--tooth X")
		wantParts(t, e.run(t, badUsage, "infer gappy.fasta --method nj --tooth 2"), "choose --method comb")
		wantParts(t, e.run(t, badUsage, "infer gappy.fasta --method comb --bootstrap 9"), "no effect on the method comb")
		printed := e.run(t, done, "infer gappy.fasta --method comb --tooth 2.5 -o comb.ramify")
		wantParts(t, printed, "a:2.5", "e:2.5")
		report := e.reopened(t, "comb.ramify", printed)
		wantParts(t, report, "inferred by the method “Alphabetical comb”", "ramify infer gappy.fasta --method comb --tooth 2.5 --seed 1\n")
		if strings.Contains(strings.ToLower(report), "likelihood") {
			t.Errorf("the comb is described as a likelihood search: %s", report)
		}
	})

	t.Run("setting", func(t *testing.T) {
		const puzzle = "infer gappy.fasta --method puzzle --model JC --puzzling-steps 10"
		wantParts(t, e.run(t, done, "infer --help"), "--crowd", "(default 50)")
		wantParts(t, e.run(t, failed, puzzle+" --crowd 4"), "a crowd")
		wantParts(t, e.run(t, badUsage, puzzle+" --crowd 3"), "Choose 4 or more")
		wantParts(t, e.run(t, done, puzzle+" --crowd 500"), "lowered from 500 to 99")
		wantParts(t, e.run(t, badUsage, "infer gappy.fasta --crowd 7"), "choose --method puzzle")
		printed := e.run(t, done, puzzle+" --crowd 7 -o puzzle.ramify")
		wantParts(t, e.reopened(t, "puzzle.ramify", printed), " --crowd 7 ")
	})

	t.Run("older checkpoint", func(t *testing.T) {
		const joining = "--method nj --model JC --bootstrap 3 --checkpoint"
		args := append([]string{"infer", filepath.Join(e.folder, "gappy.fasta")}, strings.Fields(joining)...)
		if o := run("", append(args, filepath.Join(e.folder, "nj.checkpoint"))...); o.status != done {
			t.Fatal(o.stderr)
		}
		wantParts(t, e.run(t, done, "infer gappy.fasta "+joining+" nj.checkpoint"), "Resuming")
	})
}
