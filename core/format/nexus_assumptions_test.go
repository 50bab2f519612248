package format

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/seq"
	"ramify/internal/testkit"
)

const sixCharacters = `#NEXUS
begin data; dimensions ntax=4 nchar=6; format datatype=standard symbols="012";
charstatelabels 2 'tail length' / short long, 5 horns;
matrix
Aa 000120
B_b 012101
Cc 120012
Dd 211200
; end;
`

func assumed(f *File) string {
	var facts []string
	for _, fact := range f.Assumed() {
		facts = append(facts, fact.Label+" "+fact.Value)
	}
	return strings.Join(facts, "; ")
}

func wantWarning(t *testing.T, f *File, part string) {
	t.Helper()
	if part == "" && len(f.Warnings) > 0 || !strings.Contains(strings.Join(f.Warnings, "\n"), part) {
		t.Errorf("the warnings are %q, want %q", f.Warnings, part)
	}
}

func TestAssumptionsAreAppliedOrNamed(t *testing.T) {
	for _, c := range []struct{ block, commands, want, warning string }{
		{"assumptions", "exset * x = 1 3-.\\3;", "Excluded sites 1, 3, 6", ""},
		{"assumptions", "EXSET *UNTITLED (CHARACTERS = 'The matrix') = 2;", "Excluded sites 2", ""},
		{"assumptions", "exset * a = 1; exset * b = 2;", "Excluded sites 2", ""},
		{"assumptions", "exset * none = ; typeset all = unord: all; wtset equal = 1: 1-6;", "", ""},
		{"assumptions", "exset * x (vector) = 010 001;", "Excluded sites 2, 6", ""},
		{"assumptions", "exset * x = 'tail length' HORNS;", "Excluded sites 2, 5", ""},
		{"assumptions", "charset a = 1 - 2; charset b = a 4; exset * x = b;", "Excluded sites 1-2, 4", ""},
		{"assumptions", "wtset * w = 0: 1, 2.5: 2 3 1: remainder;", "Excluded sites 1; Sites of weight 2.5 2-3", ""},
		{"assumptions", "wtset * w vector = 1 1 3 1 1 1;", "Sites of weight 3 3", ""},
		{"assumptions", "options deftype=ord; typeset * t = unord: 1-4;", "Ordered characters 5-6", ""},
		{"assumptions", "typeset * t (vector) = ord unord unord unord unord Ord;", "Ordered characters 1, 6", ""},
		{"assumptions", "typeset * t = irrev: 1 2, ord: 3;", "Ordered characters 3", `type "irrev" to the characters 1-2`},
		{"assumptions", "usertype ring (stepmatrix) = 2 0 1 . 1 2 .; typeset * t = ring: 4;", "", `type "ring" to the characters 4`},
		{"assumptions", "typeset mine = ord: 1;", "", `no star, so they are not applied: TYPESET "mine"`},
		{"assumptions", "exset * x = 5-9;", "", "The EXSET on line 10 is not applied"},
		{"assumptions", "exset * x = all;", "", "excludes every site"},
		{"assumptions", "wtset * w = -1: 2;", "", `"-1" is not a weight`},
		{"assumptions", "options gapmode=newstate;", "", "--gaps-as-state"},
		{"mrbayes", "exclude 1-4; include 2; ctype ordered: all; ctype unordered: 1-5;", "Excluded sites 1, 3-4; Ordered characters 6", ""},
		{"mrbayes", "taxset two = 1 'b b'; delete two 4; restore aa; outgroup Aa; outgroup 3;", `Deleted taxa "B_b", "Dd"; Outgroup "Cc"`, ""},
		{"mrbayes", "excl 1 2; inc 2; del Cc; outg 4; ctyp o: 3 4; ctype un: 4;", `Excluded sites 1; Deleted taxa "Cc"; Ordered characters 3; Outgroup "Dd"`, ""},
		{"paup", "weight 2: 1; exe other.nex;", "Sites of weight 2 1", `another file, "other.nex"`},
		{"mrbayes", "delete Ee;", "", `no taxon called "Ee"`},
		{"mrbayes", "exclude 1; mcmc; exclude 2; mcmc;", "Excluded sites 1", "later commands are not applied"},
		{"mrbayes", "lset nst=6; constraint c = 1 2;", "", "MrBayes (lset, constraint) are not applied"},
		{"paup", "outgroup 1; outgroup Cc Dd/only; weights 4: 1; delete 2 /prune=yes;", `Deleted taxa "B_b"; Sites of weight 4 1; Outgroup "Cc", "Dd"`, ""},
		{"paup", "typeset mine = ord: 1; assume typeset=MINE;", "Ordered characters 1", ""},
		{"paup", "exclude uninf;", "", `PAUP*'s set "uninf"`},
		{"assupmtions", "ctype ord: 2;", "Ordered characters 2", ""},
		{"assumptions", "delete Cc; end; ctype ord: 3;", `Deleted taxa "Cc"; Ordered characters 3`, ""},
		{"notes", "exclude 1;", "", ""},
	} {
		t.Run(c.commands, func(t *testing.T) {
			f := readText(t, sixCharacters+"begin "+c.block+"; "+c.commands+" end;")
			if got := assumed(f); got != c.want || f.Alignment.Sites() != 6 || len(f.Alignment.Names) != 4 {
				t.Errorf("assumed %s, want %s", got, c.want)
			}
			wantWarning(t, f, c.warning)
		})
	}
	if got := assumed(readText(t, strings.Replace(sixCharacters, "matrix", "eliminate 2-3; matrix", 1))); got != "Excluded sites 2-3" {
		t.Errorf("ELIMINATE gave %s", got)
	}
}

func TestEachOfSeveralMatricesHasItsOwnAssumptions(t *testing.T) {
	f := readText(t, twoMatrices+`
begin assumptions; typeset * u (characters = wings) = ord: 1; typeset * u (characters = size) = squared: 1; end;
begin assumptions; link characters = coi; exset * u = 2; end;`)
	if got := assumed(f); got != "Excluded sites 2; Ordered characters 3" {
		t.Errorf("assumed %s", got)
	}
}

func TestSymbolsAndEquatesGiveTheStatesThatTheFileMeans(t *testing.T) {
	for _, c := range []struct{ format, rows, later, want, warning string }{
		{`symbols="012" equate="A=(0 1) b = {1,2}" equate="x=?"`, "0AB {A2}ax", "", "0{01}{12} {012}{01}?", ""},
		{`symbols="0 1 A" equate="a=(01)"`, "0Aa 1Aa", "", "0A{01} 1A{01}", ""},
		{`datatype=dna equate="Z=(AG) N={CT} R={AG}"`, "ZNR AnT", "", "RYR AYT", ""},
		{`datatype=standard respectcase symbols="aAb"`, "aAb bAa", "", "012 210", "aAb were renamed 012"},
		{`symbols="a b c"`, "abc (ab)CA", "", "012 {01}20", "ABC were renamed 012"},
		{`symbols="0~9 W X Y Z a b c"`, "019 910", "", "019 910", ""},
		{`symbols="01"`, "012 210", "", "012 210", "holds 2, which SYMBOLS does not list"},
		{`datatype=standard`, "01O 110", "", "01O 110", "holds O among its digits"},
		{`symbols="01"`, "0(0\n1)1 110", "", "0{01}1 110", ""},
		{`symbols="102"`, "010 222", "begin assumptions; typeset * t = ord: 1 2; end;", "100 222", "ordered characters 1-2 were renamed"},
	} {
		first, second, _ := strings.Cut(c.rows, " ")
		f := readText(t, "#NEXUS\nbegin data; dimensions ntax=2 nchar=3; format "+c.format+"; matrix\nx "+first+"\ny "+second+"\n; end;"+c.later)
		if got := string(withBraces(f.Alignment.Rows[0])) + " " + string(withBraces(f.Alignment.Rows[1])); got != c.want {
			t.Errorf("%s: read %s, want %s", c.format, got, c.want)
		}
		f.Warnings = slices.DeleteFunc(f.Warnings, func(w string) bool { return strings.Contains(w, "three taxa") })
		wantWarning(t, f, c.warning)
	}
	_, err := Read("test", strings.NewReader(strings.Replace(sixCharacters, "012101", "01(0O)101", 1)))
	wantError(t, err, `"B_b" has "O" at site 3`)
}

func TestLaterBlocksNeedNoNames(t *testing.T) {
	const matrix = "matrix\nRat ACGT\nseq_2 ACGA\nCat ACGG\n\nTTTT\nTTTA\nTTTG\n\nCC\nCA\nCG;\nend;"
	for _, text := range []string{
		"format datatype=dna;" + matrix, "format datatype=dna interleave;" + matrix,
		"format datatype=dna;" + strings.Replace(matrix, "seq_2", "Tat", 1),
		"format datatype=dna; matrix\nRat ACGT\nTT TT\nCC\nseq_2 ACGA\nTTTACA\nCat\nACGGTTTGCG;\nend;",
	} {
		a := readText(t, "#NEXUS\nbegin data; dimensions ntax=3 nchar=10;"+text).Alignment
		if got := string(bytes.Join(a.Rows, []byte(" "))); got != "ACGTTTTTCC ACGATTTACA ACGGTTTGCG" {
			t.Errorf("read %s from %s", got, text)
		}
	}
	_, err := Read("test", strings.NewReader(strings.Replace(sixCharacters, "012101", "01210", 1)))
	wantError(t, err, `"B_b" has 5 sites`)
}

func TestAssumptionsReadBackEqual(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		a := &seq.Alignment{Type: seq.Standard, Names: awkwardNames(t, 5), Rows: slices.Repeat([][]byte{[]byte("01201201")}, 5)}
		s := &a.Assumptions
		for site := 1; site < 8; site++ {
			if rapid.Bool().Draw(t, "excluded") {
				s.Excluded = append(s.Excluded, site)
			}
			if rapid.Bool().Draw(t, "ordered") {
				s.Ordered = append(s.Ordered, site)
			}
		}
		if rapid.Bool().Draw(t, "weighted") {
			s.Weights = append(rapid.SliceOfN(rapid.SampledFrom([]float64{1, 2, 1.0 / 3}), 7, 7).Draw(t, "weights"), 5)
		}
		s.Deleted = append(s.Deleted, a.Names[:rapid.IntRange(0, 2).Draw(t, "deleted")]...)
		s.Outgroup = append(s.Outgroup, a.Names[rapid.IntRange(3, 5).Draw(t, "ingroup"):]...)
		if back := roundTrip(t, &File{Alignment: a}, NEXUS).Alignment; !reflect.DeepEqual(back, a) {
			t.Fatalf("read back %+v, want %+v", back.Assumptions, a.Assumptions)
		}
	})
}

func TestMrBayesAndNCLTakeTheAssumptionsThatAreWritten(t *testing.T) {
	f, err := ReadFile("testdata/cases/more/assume.nex")
	if err != nil {
		t.Fatal(err)
	}
	f.Alignment.Assumptions.Outgroup = []string{"Cc"}
	folder := t.TempDir()
	open := func(program string, args ...string) string {
		var text bytes.Buffer
		if err := Write(&text, f, NEXUS); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, "ours.nex"), text.Bytes(), 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command(testkit.Program(t, program), args...)
		cmd.Dir, cmd.Stdin = folder, strings.NewReader("execute ours.nex\ncharstat\ntaxastat\nquit\n")
		out, err := cmd.CombinedOutput()
		if err != nil || bytes.Contains(out, []byte("Error")) {
			t.Fatalf("%s: %v\n%s\n%s", program, err, out, text.String())
		}
		return string(out)
	}
	open("NEXUSvalidator", "ours.nex")
	f.Alignment.Names[0] = "Homo-sapiens"
	told := open("mb")
	for _, want := range []string{`5 -- .* Excluded`, `6 -- .* Included .* Unord`, `8 -- .* Included .* Ord`, `Ee\) +-- Deleted`, `-> +3 \(Cc`, `Homo-sapiens`} {
		if !regexp.MustCompile(want).MatchString(told) {
			t.Errorf("MrBayes does not say %s:\n%s", want, told)
		}
	}
}

func FuzzNEXUSAssumptions(f *testing.F) {
	f.Add(`symbols="0~2" equate="A=(01)"`, "begin assumptions; charset a = 1; exset * x = a; wtset * w = 2: 1-3; typeset * t = ord: 2 horns;")
	f.Add(`respectcase symbols="2 1 0 a"`, "begin paup; taxset t = 1-2; delete t/only; outgroup Cc; ctype ord: all;")
	f.Fuzz(func(t *testing.T, format, block string) {
		file, err := Read("fuzz", strings.NewReader(strings.Replace(sixCharacters, `symbols="012"`, format, 1)+block))
		if err != nil || file.Alignment == nil {
			return
		}
		a, s := file.Alignment, file.Alignment.Assumptions
		if a, err = a.WithoutTaxa(s.Deleted); err == nil {
			_, err = a.WithoutSites(s.Excluded)
		}
		if err != nil || s.Weights != nil && len(s.Weights) != file.Alignment.Sites() {
			t.Fatalf("%+v do not fit their alignment: %v", s, err)
		}
	})
}
