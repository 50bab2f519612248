package format

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func partitionsOf(t *testing.T, text string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "genes.part")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	partitions, err := ReadPartitions(path, 9)
	return strings.ReplaceAll(fmt.Sprint(partitions), " }", "}"), err
}

func TestPartitionsAreRead(t *testing.T) {
	const sets = "#nexus\nbegin sets; charset a = 1-3; charset b = 4 - . \\ 3; charset both = a B;\n"
	for text, want := range map[string]string{
		"DNA, 5.8S = 1-3\r\nGTR{1,2}+G, p12=4-9\\3, 5-9/3\n":      "[{5.8S  [0 1 2]} {p12 GTR{1,2}+G [3 4 6 7]}]",
		"WAGF, a = 1-3\nlgx, b = 4-6\nAUTOF, c = 7\nFLU, d = 8\n": "[{a WAG+F [0 1 2]} {b lg+FO [3 4 5]} {c  [6]} {d FLU [7]}]",
		sets: "[{a  [0 1 2]} {b  [3 6]}]",
		sets + "charpartition p = HKY+G:a, GTR{1,2}: b;":                          "[{a HKY+G [0 1 2]} {b GTR{1,2} [3 6]}]",
		sets + "charpartition p = first: a 9, rest: 4-8;":                         "[{first  [0 1 2 8]} {rest  [3 4 5 6 7]}]",
		sets + "partition x = 1: both; partition y = 2: a, 4-.; set partition=y;": "[{a  [0 1 2]} {part2  [3 4 5 6 7 8]}]",
	} {
		if got, err := partitionsOf(t, text); err != nil || got != want {
			t.Errorf("%q gave %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestBadPartitionsAreRefusedWithTheirLine(t *testing.T) {
	for text, part := range map[string]string{
		"DNA, a = 1-3\nDNA, b = 4-10\n": "from 1 to 9",
		"DNA, a = 1-3\nb 4-9\n":         "not a partition",
		"#nexus\ncharset a = 1-3 c;":    `"c"`,
	} {
		_, err := partitionsOf(t, text)
		wantError(t, err, "genes.part, line 2", part)
	}
}

func TestCharsetsComeWithTheirAlignment(t *testing.T) {
	f, err := ReadFile(filepath.Join(inputs, "dna_charsets_mrbayes.nex"))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, p := range f.Alignment.Partitions {
		got = append(got, fmt.Sprint(p.Name, " ", len(p.Sites), " from ", p.Sites[0]))
	}
	if want := "[geneA 30 from 0 geneB_pos12 20 from 30 geneB_pos3 10 from 32]"; fmt.Sprint(got) != want {
		t.Errorf("read %v, want %s", got, want)
	}
}
