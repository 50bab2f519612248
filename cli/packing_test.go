package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ramify/internal/testkit"
)

// Standard input is never packed.
func TestEachPackingFlagGivesWhatItGivesOnWholeRows(t *testing.T) {
	a, text := testkit.Outbreak(2, 40, 14_000, 2), ""
	slices.Reverse(a.Rows[7]) // for the warning of a long branch
	for i, row := range a.Rows {
		text += fmt.Sprintf(">%s\n%s\n", a.Names[i], row)
	}
	dir := t.TempDir()
	t.Chdir(dir)
	for name, content := range map[string]string{"genomes.fasta": text, "groups.nwk": "((case1,case2),case3,case4);"} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const quick = " --search fast --threads 1 --exclude-taxon case7 "
	commands := []string{
		"--search fast --method ml --model JC --seed 3 --midpoint --json --repair --checkpoint run.ckp",
		quick + "--criterion aic --ufboot 20 --bnni --alrt 20 --outgroup case5 --polytomies --output out.nex --output out.svg --layout slanted --size column",
		quick + "--model JC --searches 2 --constraint groups.nwk --bootstrap 3 --tbe --autostop --replicate-trees out.nwk --replicate-consensus out.tre",
		quick + "--model JC --jackknife 2",
		quick + "--model JC --output out.html --output out.ramify",
	}
	for _, flag := range packingFlags {
		if !strings.Contains(strings.Join(commands, " "), "--"+flag+" ") {
			t.Errorf("--%s is not tried", flag)
		}
	}
	for i, command := range commands {
		results := map[string]string{}
		for file, called := range map[string]string{"genomes.fasta": "genomes.fasta", standardStream: standardInput} {
			o := run(text, append([]string{"infer", file}, strings.Fields(command)...)...)
			if o.status != done {
				t.Fatalf("%s: %s", command, o.stderr)
			}
			if results[file] = o.stdout; i == len(commands)-1 {
				wantParts(t, run("", "convert", "out.ramify", "--to", "fasta").stdout, string(a.Rows[0][:60]))
				continue
			}
			written, _ := filepath.Glob("out.*") // the pattern is valid
			for _, path := range written {
				results[file] += contentOf(t, path)
			}
			for line := range strings.Lines(o.stderr) {
				if strings.HasPrefix(line, "Warning") {
					results[file] += line
				}
			}
			results[file] = strings.ReplaceAll(results[file], called, "")
		}
		if results["genomes.fasta"] != results[standardStream] {
			t.Errorf("%s: packed rows give\n%.3000s\nand whole ones\n%.3000s", command, results["genomes.fasta"], results[standardStream])
		}
	}
}
