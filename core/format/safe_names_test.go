package format

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ramify/internal/testkit"
)

const awkwardFASTA = ">Homo sapiens (Peru)\nACGTACGTACGTAAAA\n>Homo sapiens, Chad\nACGTACGTACGTAAAC\n>Homo_sapie\nACGTACGTTTGTCCAA\n" +
	">Crêpe's\nACGAACGTTTGTCCAG\n>12\nTCGAACGTTTGTCC-?\n"

func TestSafeNamesAreDistinctAndKeepThoseThatAreSafe(t *testing.T) {
	f := readText(t, awkwardFASTA+"(12,Homo_sapie,other);")
	f.Alignment.Assumptions.Outgroup = []string{"12"}
	g, table := f.WithSafeNames(PHYLIP)
	want := []string{"Homo_sap_2", "Homo_sap_3", "Homo_sapie", "Crepe_s", "t12"}
	if !slices.Equal(g.Alignment.Names, want) || g.Alignment.Assumptions.Outgroup[0] != "t12" || NewickString(g.Trees[0]) != "(t12,Homo_sapie,other);" {
		t.Errorf("renamed to %s", content(g))
	}
	if !reflect.DeepEqual(table, NameTable{append(f.Alignment.Names, "other"), append(want, "other")}) || f.Alignment.Names[4] != "12" {
		t.Errorf("the table is %q", table)
	}
	if safe := safeNames([]string{"pan", "Pan", "Pan_2"}, 10); safe["pan"] != "pan_3" || safe["Pan"] != "Pan" {
		t.Errorf("names that differ in case became %q", safe)
	}
}

func TestNamesThatOtherProgramsRefuseAreNamed(t *testing.T) {
	for _, c := range []struct {
		name string
		as   Format
		want string
	}{
		{"Homo_sapiens", PHYLIP, "PHYLIP's own"}, {"a b", PHYLIP, "RAxML"}, {"a|b", NEXUS, "MrBayes reads only"}, {"a-b", NEXUS, "PAUP*"},
		{"PAN", NEXUS, "only in case"}, {"Homo_sapie", PHYLIP, ""}, {"Homo_sapiens", NEXUS, ""}, {"a (b)", FASTA, ""},
	} {
		got := readText(t, ">Pan\nAC\n>"+c.name+"\nAT\n").NameWarning(c.as)
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") || got != "" && !strings.Contains(got, c.name) {
			t.Errorf("%q in %s gave %q", c.name, c.as, got)
		}
	}
}

func TestStatesThatOtherProgramsRefuseAreNamed(t *testing.T) {
	f := readText(t, ">a\nMEFJ\n>b\nMEFL\n")
	if losses := f.Losses(PHYLIP); len(losses) != 1 || !strings.Contains(losses[0], "J, O and U") || len(f.Losses(NEXUS)) != 1 || f.Losses(FASTA) != nil {
		t.Errorf("the warnings are %q", losses)
	}
	f = readText(t, ">a\n019A\n>b\n0111\n")
	if losses := f.Losses(NEXUS); len(losses) != 1 || !strings.Contains(losses[0], "states 0 to 9") {
		t.Errorf("the warnings are %q", losses)
	}
}

// runOnSafeNames runs a program on the file, which is called infile, and returns one of the files that it leaves.
func runOnSafeNames(t *testing.T, f *File, as Format, result, program string, args ...string) string {
	t.Helper()
	f, _ = f.WithSafeNames(as)
	folder := t.TempDir()
	var text strings.Builder
	if err := Write(&text, f, as); err != nil {
		t.Fatal(err)
	}
	if back := readText(t, text.String()); content(back) != content(f) || back.NameWarning(as) != "" {
		t.Errorf("%s read back as %s", content(f), content(back))
	}
	if err := os.WriteFile(filepath.Join(folder, "infile"), []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, program), args...)
	cmd.Dir, cmd.Stdin = folder, strings.NewReader("Y\n")
	said, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, said)
	}
	made, err := os.ReadFile(filepath.Join(folder, result))
	if err != nil {
		t.Fatal(err)
	}
	return string(made)
}

func TestPHYLIPNeighborFindsTheTreeOfOurMatrix(t *testing.T) {
	f := readText(t, "Gorilla gorilla,0\nHomo sapiens,5.5,0\nPan,6.5,3,0\nPongo (Borneo),7,6.5,7.5,0\n")
	found := readText(t, runOnSafeNames(t, f, PHYLIP, "outtree", "phylip", "neighbor")).Trees[0]
	safe, _ := f.WithSafeNames(PHYLIP)
	if gap := testkit.LargestDifference(safe.Distances, testkit.PathMatrix(found)); gap > 1e-9 {
		t.Errorf("neighbor gave %s, whose paths are off by %g", NewickString(found), gap)
	}
}

func TestPHYLIPAndIQTREEReadOurAlignment(t *testing.T) {
	f := readText(t, awkwardFASTA)
	safe, _ := f.WithSafeNames(PHYLIP)
	// One difference in 16 sites is near 1/16 under any model.
	m := readText(t, runOnSafeNames(t, f, PHYLIP, "outfile", "phylip", "dnadist")).Distances
	if !slices.Equal(m.Names, safe.Alignment.Names) || m.At(0, 1) < 0.0625 || m.At(0, 1) > 0.07 {
		t.Errorf("dnadist gave %q, and %g for the first pair", m.Names, m.At(0, 1))
	}
	found := readText(t, runOnSafeNames(t, f, PHYLIP, "infile.treefile", "iqtree2", "-s", "infile", "-m", "JC", "-fast", "-nt", "1", "-seed", "1"))
	if got := slices.Sorted(slices.Values(found.names())); !slices.Equal(got, slices.Sorted(slices.Values(safe.Alignment.Names))) {
		t.Errorf("IQ-TREE's taxa are %q", got)
	}
}
