package format

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"ramify/core/seq"
)

// checkRead wants text to give the content, with a warning that holds each of the phrases.
func checkRead(t *testing.T, text, want string, phrases ...string) *File {
	t.Helper()
	f := readText(t, text)
	if got := content(f); got != want {
		t.Errorf("read %s, want %s", got, want)
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(f.Warnings, "\n"), phrase) {
			t.Errorf("%q gave no warning of %q, but %q", text, phrase, f.Warnings)
		}
	}
	return f
}

func checkRefused(t *testing.T, cases map[string][]string) {
	t.Helper()
	for text, parts := range cases {
		_, err := Read("bad.txt", strings.NewReader(text))
		wantError(t, err, append(parts, "bad.txt")...)
	}
}

func TestDigitsAreCharactersUnlessTheyCountTheSites(t *testing.T) {
	f := checkRead(t, ">a\nACGT 01\n>b\nACGA 1-\n>c\nACTT NN\n", "a=ACGT01 b=ACGA1- c=ACTT??", "sites 5-6")
	if want := []seq.Type{seq.DNA, seq.DNA, seq.DNA, seq.DNA, seq.Standard, seq.Standard}; !slices.Equal(f.Alignment.SiteTypes(), want) {
		t.Errorf("the types are %v", f.Alignment.SiteTypes())
	}
	checkRead(t, "2 23\na ACGTACGTAC0101010101012\nb ACGTACGTAA11010101010A0\n", "a=ACGTACGTAC0101010101012 b=ACGTACGTAA11010101010A0", "sites 11-23")
	for _, text := range []string{
		">a\n1 ACG 3\n4 T 4\n>b\n1 A-G 3\n4 T 4\n>c\n1 ACG 3\n4 A 4\n",
		">a\nACGT 4\n>b\nA-GT 3\n>c\nACGA 4\n",
		">a\n101 ACGT 104\n>b\n201 A-GT 203\n>c\n301 ACGA 304\n",
	} {
		if f := checkRead(t, text, "a=ACGT b=A-GT c=ACGA"); len(f.Warnings) > 0 {
			t.Errorf("%q gave %q", text, f.Warnings)
		}
	}
	checkRead(t, ">a\nACGT 01\n>b\nACGA 110\n", "a=ACGT b=ACGA", "digits among the residues were left out")
}

func TestGivenTypesOverruleTheComposition(t *testing.T) {
	types := []seq.Type{seq.DNA, seq.DNA, "", ""}
	f, err := readTyped("test", strings.NewReader("2 4\na AULF\nb ACEF\n"), func(int) []seq.Type { return types })
	if err != nil {
		t.Fatal(err)
	}
	if got := f.Alignment.SiteTypes(); content(f) != "a=ATLF b=ACEF" || !slices.Equal(got, []seq.Type{seq.DNA, seq.DNA, seq.Protein, seq.Protein}) {
		t.Errorf("read %s as %v", content(f), got)
	}
}

func TestWhatIsGuessedOrLeftOutOfAnAlignmentIsSaid(t *testing.T) {
	joined := strings.Repeat("ACGT", 8) + strings.Repeat("MEFLPQ", 6)
	for _, c := range []struct{ text, want, warning string }{
		{">a\nABBAB\n>b\nBBBAD\n", "a=ABBAB b=BBBAD", "read as protein"},
		{">a\n" + joined + "\n", "a=" + joined, "Sites 1-32 look like DNA"},
		{">a\nME*FL\n>b\nMEFL*\n", "a=ME*FL b=MEFL*", `inside "a".`},
		{">a\nACGT\n# a\x00note\n", "a=ACGT", "Line 3 holds a null"},
		{"CLUSTAL W\n\na AC\nb AT\n\nCLUSTAL W\n\na GG\nb GG\n", "a=AC b=AT", "before line 6"},
		{"# STOCKHOLM 1.0\na AC\nb AT\n", "a=AC b=AT", "does not end with //"},
		{" MSF: 4\nName: a Len: 4\nName: b Len: 4\n//\na AC\nb AT\n", "a=AC b=AT", "promises 4 sites"},
		{"#mega\n!Format NSites=4;\n#a AC\n#b AT\n", "a=AC b=AT", "promises 4 sites"},
		{"2 2 G\nG 2 1 1\na  AC\nb  AT\n", "a=AC b=AT", "option G"},
	} {
		checkRead(t, c.text, c.want, c.warning)
	}
	checkRefused(t, map[string][]string{
		"2 2 P\na  AC\nb  AT\n5 7\n":               {"site patterns"},
		">a\nAC\x00T\n>b\nACGT\n":                  {"line 2", "site 3"},
		">a\nACGT\n" + strings.Repeat("\x00", 512): {"not text"},
	})
}

func TestMEGAGenesBecomePartitions(t *testing.T) {
	f := checkRead(t, "#mega\n!Gene=cox 1 Property=Coding;\n#a_{x} ACG\n#b ACT\n!Domain=spacer;\n#a TT\n#b TA\n", "a_{x}=ACGTT b=ACTTA")
	if want := []seq.Partition{{Name: "cox 1", Sites: []int{0, 1, 2}}, {Name: "spacer", Sites: []int{3, 4}}}; !reflect.DeepEqual(f.Alignment.Partitions, want) {
		t.Errorf("the partitions are %v", f.Alignment.Partitions)
	}
}

const (
	modellerPIR = "C; a remark\n>P1;a\nstructureX:a:1:A::::::\nMEF/L\nK*\n\n>P1;b\n\nMEF-LR\n*\n"
	twoRunTrace = "Iteration\tPosterior\tpsi\tspecies\n10\t-5\t(a[&index=1]:1,b:2,c:3):0;\t(x,y,z);\n0\t-4\t(a:2,b:2,c:3):0;\t(x,y,z);\n10\t-3\t(a:1,(b"
)

func TestPIRIsToldFromFASTA(t *testing.T) {
	checkRead(t, modellerPIR, "a=MEF-LK b=MEF-LR", "Breaks between chains")
	checkRead(t, ">DL;a\nACGT*\n>DL;b\nACGA*\n", "a=ACGT b=ACGA", "no line of description")
	checkRead(t, ">P1;a\nkinase\nMEFL*\n>P1;b\nkinase\nMEFI\n", "a=MEFL b=MEFI", "does not end with *")
	checkRead(t, ">P1;size=2\nAC\nGT\n>P1;size=3\nAC\nGA\n", "P1;size=2=ACGT P1;size=3=ACGA")
}

func TestTreeAfterFASTAIsATree(t *testing.T) {
	checkRead(t, ">a\nAC\n>b\nAT\n>c\nGT\n\n((a:1,\nb:1),c)", "a=AC b=AT c=GT given ((a:1,b:1),c);")
}

func TestRevBayesTraceSaysWhatItLeavesOut(t *testing.T) {
	checkRead(t, twoRunTrace, "arbitrary (a:1,b:2,c:3):0; arbitrary (a:2,b:2,c:3):0;", `"species" were not`, "several runs", "line 4, is cut short")
	checkRefused(t, map[string][]string{
		"Iteration\tPosterior\talpha\n0\t-5\t1.2\n":                   {"no column of trees"},
		"Iteration\tPosterior\tpsi\n0\t-5\t(a,(b;\n1\t-5\t(a,b,c);\n": {"line 2", "still open"},
	})
}

func FuzzPIR(f *testing.F)      { fuzzReader(f, PIR, readPIR, modellerPIR) }
func FuzzRevBayes(f *testing.F) { fuzzReader(f, RevBayes, readRevBayes, twoRunTrace) }
