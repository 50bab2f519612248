package cli

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// scripts/record-release runs this file in a release's source, so it uses no other test file.
var flagRecord = flag.String("record-flags", "", "write the commands and flags to this `FILE`")

// commandsAndFlags has a line for each command and for each flag, hidden ones
// included, with its type. A shorthand has a line of its own.
func commandsAndFlags(cmd *cobra.Command) []string {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	lines := []string{cmd.CommandPath()}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		name := cmd.CommandPath() + " --" + f.Name
		kind := f.Value.Type()
		if f.NoOptDefVal != "" {
			kind += ", needs no value"
		}
		if lines = append(lines, name+" "+kind); f.Shorthand != "" {
			lines = append(lines, name+" -"+f.Shorthand)
		}
	})
	for _, sub := range cmd.Commands() {
		lines = append(lines, commandsAndFlags(sub)...)
	}
	return lines
}

func TestEveryReleasedCommandAndFlagRemains(t *testing.T) {
	root := (&Program{Version: "any"}).commands()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	present := commandsAndFlags(root)
	if *flagRecord != "" {
		slices.Sort(present)
		if err := os.WriteFile(*flagRecord, []byte(strings.Join(present, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	records, _ := filepath.Glob("../internal/compat/testdata/*/flags.txt")
	if len(records) == 0 {
		t.Fatal("no release has a record")
	}
	for _, path := range records {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n") {
			if !slices.Contains(present, line) {
				t.Errorf("release %s had %q", filepath.Base(filepath.Dir(path)), line)
			}
		}
	}
}
