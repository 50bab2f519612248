package format

import "testing"

const threeDistances = "a[] b[0.1] c[0.2 0.3]"

var pairLists = map[string]string{
	"a\ta\t0\na\tb\t0.1\na\tc\t0.2\nb\ta\t0.1\nb\tc\t0.3\n":                      "",
	"a b 0.1\na c 0.2\nb c 0.3\n":                                                "",
	"Barcodes\nfrom;to;d\na;b;0,1\nc;a;0,2\nc;b;0,3\n":                           "",
	"a\tb\t0.1\t1e-30\t90/1000\na\tc\t0.2\t0\t9/1000\nb\tc\t0.3\t0\t1/1000\n":    "column 3",
	"\"\",one,two,sites,distance\n1,a,b,900,0.1\n2,a,c,800,0.2\n3,b,c,700,0.3\n": `"distance"`,
}

func TestListsOfPairsGiveTheMatrix(t *testing.T) {
	for text, warning := range pairLists {
		checkRead(t, text, threeDistances, warning)
	}
	checkRead(t, "7,8,1\n7,9,2\n8,9,3\n", "7[] 8[1] 9[2 3]")
	checkRefused(t, map[string][]string{
		"a,b,1\na,c,2\nb,c,3\nc,d,1\n":     {"2 pairs", `"a" and "d"`},
		"a,b,1\na,c,2\nb,c,3\nb,a,4\n":     {"line 4", "earlier line"},
		"a,a,100\na,b,97\nb,b,100\n":       {"line 1", "similarities"},
		"x,y,ANI\na,b,97\na,c,9\nb,c,80\n": {"similarities"},
		"a,b,1\na,c,2\nb,c,far\n":          {"line 3", `"far"`},
	})
}

func TestDoubtfulMatricesAreRefused(t *testing.T) {
	checkRefused(t, map[string][]string{
		"0 12 15\n12 0 18\n15 18 0\n":                   {"no names"},
		"0.1\n0.2\t0.3\n0.4\t0.5\t0.6\n":                {"no names"},
		"3\n0 0.1 0.2\n0.1 0 0.3\n0.2 0.3 0\n":          {},
		"\tA\tB\tC\nA\t0\nB\t1,234\t0\nC\t950\t12\t0\n": {"line 3", "1234 or 1.234"},
		"3\nA\nB 1,234\nC 950 12\n":                     {"line 3", "1234 or 1.234"},
		"a\tb\t1,234\na\tc\t950\nb\tc\t12\n":            {"line 1", "1234 or 1.234"},
		",a,b,c,d\na,0,1,2,3\nb,1,0,4,5\nc,2,4,0,6\n":   {"stops after 3"},
		",B.b,A.a,C\na a,0,1,2\nb b,1,0,3\nc,2,3,0\n":   {"same order"},
		",a,b,c\na,0,1,far\nb,1,0,far\nc,far,far,0\n":   {`"far"`},
	})
}

func TestWhatIsGuessedOrLeftOutOfAMatrixIsSaid(t *testing.T) {
	checkRead(t, ",a,b,c,Remarks\na,0,0.1,0.2,\nb,0.1,0,0.3,checked\nc,0.2,0.3,0,3\n", threeDistances, `"Remarks"`)
	checkRead(t, ", A, B, C, Remarks\na, 0.0, 0.1, 0.2, old\nb, 0.1, 0.0, 0.3, old\nc, 0.2, 0.3, 0.0, new\n", threeDistances, `"Remarks"`)
	checkRead(t, "taxon,home,a,b,c\na,Peru,0\nb,Chad,0.1,0\nc,Fiji,0.2,0.3,0\n", threeDistances, `"home"`)
	checkRead(t, ",x,y,z\na,0,0.1,0.2\nb,0.1,0,0.3\nc,0.2,0.3,0\n", threeDistances, "not named as the rows")
	checkRead(t, ";a;b\na;0;1,250\nb;1,250;0\n", "a[] b[1.25]", "decimal marks")
	checkRead(t, ";a;b;c\na;0\nb;1.250;0\nc;950;12;0\n", "a[] b[1.25] c[950 12]", "decimal marks")
	checkRead(t, ";a;b;c\na;0\nb;1,250;0\nc;0,5;2;0\n", "a[] b[1.25] c[0.5 2]")
	checkRead(t, "5,0,1\n6,1,0\n", "5[] 6[1]", "taken for the taxa's names")
}

func FuzzPairs(f *testing.F) {
	var seeds []string
	for text := range pairLists {
		seeds = append(seeds, text)
	}
	fuzzReader(f, "pairs", readCSV, seeds...)
}
