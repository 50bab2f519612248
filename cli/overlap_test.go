//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// shell returns a command that runs a script in which ramify is the program.
func shell(t *testing.T, script string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", `ramify() { exec "$0" "$@"; }; `+script, testProgram(t))
	cmd.Env = append(os.Environ(), actAsProgram+"=1")
	return cmd
}

func testProgram(t *testing.T) string {
	path, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestNoTwoOfACommandsFilesMayBeOne(t *testing.T) {
	kept := map[string]string{"in.nex": quartet, "part.txt": "DNA, all = 1-3\n", "t.nwk": "((a,b),c,d);"}
	writeFiles(t, kept)
	const replicates = "ramify infer in.nex --method nj --bootstrap 5 "
	for _, script := range []string{
		replicates + "--replicate-trees r.nwk -o ./r.nwk",
		replicates + "--replicate-trees r.nwk --replicate-consensus $PWD/r.nwk",
		replicates + "--replicate-trees r.nwk > r.nwk",
		replicates + "--checkpoint r.nwk -o ./r.nwk",
		"ln -s new.nwk link.nwk; " + replicates + "--replicate-trees new.nwk -o link.nwk",
		"ln -s . here; " + replicates + "--replicate-trees new.nwk -o here/new.nwk",
		"ln -s new.nwk link.svg; ramify root t.nwk --midpoint -o new.nwk -o link.svg",
		"ln in.nex hard.nex; ramify infer in.nex -o hard.nex",
		"ramify infer - -o in.nex < in.nex",
		"ramify infer - --checkpoint in.nex < in.nex",
		"ramify convert in.nex --to fasta >> in.nex",
		"ramify infer in.nex --json -o r.nwk > r.nwk",
		"ramify infer in.nex -o r.nwk 2> r.nwk",
		"ramify infer in.nex --partitions part.txt -o ./part.txt",
		"ramify infer in.nex --method bayes --samples s -o ./s.run2.trees",
		"ramify infer in.nex --method puzzle --likelihood-map m.svg -o ./m.svg",
		"ramify infer in.nex --compare methods --compared-trees c.nwk -o ./c.nwk",
		"ramify ancestors in.nex --tree t.nwk --state-table s.txt -o ./s.txt",
		"ramify ancestors in.nex --tree - -o t.nwk < t.nwk",
		"ramify convert in.nex --to phylip --safe-names n.txt -o n.txt",
		"ramify distance in.nex --safe-names n.txt -o ./n.txt",
		"ramify compare - - < t.nwk",
	} {
		cmd := shell(t, script)
		if said, _ := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != badUsage || strings.Contains(string(said), "no option") {
			t.Errorf("%s: status %d, %s", script, cmd.ProcessState.ExitCode(), said)
		}
		for name, content := range kept {
			if contentOf(t, name) != content {
				t.Fatalf("%s changed %s", script, name)
			}
		}
	}
}

func TestAnOutputThatIsAlsoStandardOutputIsWrittenWhole(t *testing.T) {
	writeFiles(t, map[string]string{"t.nwk": "((a:1,b:2):1,c:1,d:5);"})
	succeed(t, "", "root", "t.nwk", "--midpoint", "-o", "want.nex", "-o", "./want.nex")
	if said, err := shell(t, "ramify root t.nwk --midpoint -o got.nex > got.nex").CombinedOutput(); err != nil || contentOf(t, "got.nex") != contentOf(t, "want.nex") {
		t.Errorf("%v, %s: %s", err, said, contentOf(t, "got.nex"))
	}
}

func TestReportReplacesNoFileThatItWasNotGiven(t *testing.T) {
	writeFiles(t, nil)
	run(quartet, "infer", "-", "--method", "nj", "-o", "run.ramify")
	for range 2 {
		if o := run("", "report", "run.ramify", "--files", "again"); o.status != done {
			t.Fatalf("%+v", o)
		}
	}
	files, _ := filepath.Glob("again/*")
	if len(files) != 1 || os.WriteFile(files[0], []byte("mine"), 0o600) != nil {
		t.Fatal(files)
	}
	if o := run("", "report", "run.ramify", "--files", "again"); o.status != badUsage || !strings.Contains(o.stderr, files[0]) || contentOf(t, files[0]) != "mine" {
		t.Errorf("%+v", o)
	}
}
