package compat

import (
	"archive/zip"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ramify/cli"
)

// run is a command as a release ran it.
type run struct {
	args    []string
	printed any // its JSON
}

// checkpoint returns the file that the run kept its progress in, or "".
func (r run) checkpoint() string {
	if i := slices.Index(r.args, "--checkpoint"); i >= 0 {
		return r.args[i+1]
	}
	return ""
}

// project returns the file that a run with a checkpoint was saved in.
func (r run) project() string { return strings.TrimSuffix(r.checkpoint(), ".checkpoint") + ".ramify" }

// eachRun unpacks each release's files in a new working folder, and tests the runs
// that are wanted.
func eachRun(t *testing.T, wanted func(run) bool, test func(*testing.T, run)) {
	records, _ := filepath.Glob("testdata/*/runs.zip")
	if len(records) == 0 {
		t.Fatal("no release has a record")
	}
	for _, record := range records {
		t.Run(filepath.Base(filepath.Dir(record)), func(t *testing.T) {
			archive, err := zip.OpenReader(record)
			must(t, err)
			defer archive.Close()
			t.Chdir(t.TempDir())
			must(t, os.CopyFS(".", archive))
			must(t, os.CopyFS(".", os.DirFS("inputs")))
			commands, _ := filepath.Glob("*.command")
			tested := 0
			for _, path := range commands {
				line := strings.TrimSuffix(path, ".command")
				r := run{strings.Fields(string(read(t, path))), decode(t, read(t, line+".stdout"))}
				if !wanted(r) {
					continue
				}
				tested++
				t.Run(strings.TrimSpace(line+" "+r.args[0]+" "+r.checkpoint()), func(t *testing.T) { test(t, r) })
			}
			if tested == 0 {
				t.Fatal("the record has no such run")
			}
		})
	}
}

func hasCheckpoint(r run) bool { return r.checkpoint() != "" }

// ramify runs a command that must succeed.
func ramify(t *testing.T, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	if status := cli.Main(t.Context(), args, cli.Program{Version: "test", Stdout: &out, Stderr: &errs}); status != 0 {
		t.Fatalf("ramify %s gives status %d: %s", strings.Join(args, " "), status, &errs)
	}
	return out.String(), errs.String()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func decode(t *testing.T, text []byte) (value any) {
	t.Helper()
	must(t, json.Unmarshal(text, &value))
	return value
}
