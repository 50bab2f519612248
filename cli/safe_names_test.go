package cli

import (
	"path/filepath"
	"testing"
)

const longNames = ">Homo sapiens\nACGTAC\n>=Pan, wild\nACGTAT\n>Gorilla\nACGAAT\n"

func TestConvertChangesNamesOnlyWhenAsked(t *testing.T) {
	kept := run(longNames, "convert", "-", "--to", "phylip")
	wantParts(t, kept.stdout, "Homo sapiens  ")
	wantParts(t, kept.stderr, `"Homo sapiens"`, "--safe-names")
	table := filepath.Join(t.TempDir(), "names.csv")
	wantParts(t, succeed(t, longNames, "convert", "-", "--to", "phylip", "--safe-names", table), "\nHomo_sapie  ACGTAC\nPan_wild    ACGTAT\n")
	if got := contentOf(t, table); got != "old name,new name\nHomo sapiens,Homo_sapie\n\"'=Pan, wild\",Pan_wild\nGorilla,Gorilla\n" {
		t.Errorf("the table is %q", got)
	}
	wantParts(t, succeed(t, longNames, "convert", "-", "--to", "nexus", "--safe-names", table), "Homo_sapiens  ACGTAC")
}
