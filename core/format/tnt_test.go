package format

import (
	"reflect"
	"testing"

	"ramify/core/seq"
)

const codedTNT = `mxram 100; nstates 8;
xread 'two lines;
of title' 6 4
Aus_a 0[01]12?-
Bus_b 110
      201
Cus_c 2 1 1 0 0 0
Dus_d 001100;
cnames {0 Smith's_organ absent present; ;
xgroup =0 (skull) 0.1 =1 4.;
cc -[/1 . +/3 0 2 * ] 3 *; ccode /0 5 * + {1};
taxcode - 2 dus + Dus_d; outgroup Bus_b;
tread 'best' (1 (0 (2 3 )))*(1 (2 (0 3 )));
proc/;
`

const blocksTNT = `nstates cont; xread 9 3
&[cont]
a 1.5 2.0-2.5
b ? 3
c 0.1 4
&[num]
a 010
c 1[12]0
&[dna nogaps]
c AC-T
b A[AG]GT
a ACGT
;
ccode + 3 * ] 8;
`

func TestTNTCommandsBecomeAssumptions(t *testing.T) {
	f := readText(t, codedTNT)
	want := seq.Assumptions{Excluded: []int{3, 5}, Deleted: []string{"Cus_c"}, Weights: []float64{3, 1, 3, 1, 1, 1}, Ordered: []int{0, 2, 4, 5}, Outgroup: []string{"Bus_b"}}
	if !reflect.DeepEqual(f.Alignment.Assumptions, want) {
		t.Errorf("assumed %+v, want %+v", f.Alignment.Assumptions, want)
	}
	if sets := []seq.Partition{{Name: "skull", Sites: []int{0, 1}}, {Name: "group1", Sites: []int{4, 5}}}; !reflect.DeepEqual(f.Alignment.Partitions, sets) {
		t.Errorf("the groups are %v", f.Alignment.Partitions)
	}
	checkRead(t, codedTNT, "Aus_a=0{01}12?- Bus_b=110201 Cus_c=211000 Dus_d=001100 given (Bus_b,(Aus_a,(Cus_c,Dus_d))); given (Bus_b,(Cus_c,(Aus_a,Dus_d)));")
}

func TestTNTNamesThatLookLikeStatesStartRows(t *testing.T) {
	checkRead(t, "xread 8 3\n&[dna]\nA ACGT\nC ACGA\nT AC\n  CA\n&[num]\nA 0101\nC 1101\nT 0000\n;", "A=ACGT0101 C=ACGA1101 T=ACCA0000")
	checkRead(t, "xread 4 3\n&[num]\n1 01\n2 11\n10 00\n&[num]\n1 00\n2 01\n10 11\n;", "1=0100 2=1101 10=0011")
}

func TestTNTBlocksKeepTheirTypesAndNumbering(t *testing.T) {
	f := checkRead(t, blocksTNT, "a=010ACGT b=???ARGT c=1{12}0AC-T", "first 2 were left out", `"b" is not in every block`)
	types := []seq.Type{seq.Standard, seq.Standard, seq.Standard, seq.DNA, seq.DNA, seq.DNA, seq.DNA}
	if a := f.Alignment; !reflect.DeepEqual(a.SiteTypes(), types) || !reflect.DeepEqual(a.Assumptions, seq.Assumptions{Ordered: []int{1}, Excluded: []int{6}}) {
		t.Errorf("the types are %v, and the assumptions %+v", a.SiteTypes(), a.Assumptions)
	}
}

func TestTNTSaysWhatItDoesNotApply(t *testing.T) {
	const matrix, rows = "xread 2 3 a 01\nb 10\nc 11;\n", "a=01 b=10 c=11"
	for commands, warning := range map[string]string{
		"piwe=3;": "implied weights", "ccode ( 0;": "Sankoff", "costs 0 = 0>1 2;": "costs", "force + [a b];": "constraints",
		"proc more.run;": "more.run", "proc/; ccode + 0;": "ccode comes after", "outgroup z;": `"z"`, matrix: "second matrix",
	} {
		checkRead(t, matrix+commands, rows, warning)
	}
	checkRead(t, "nstates dna; xread 2 3 a A-\nb AC\nc GT;", "a=A- b=AC c=GT", "gap")
}

func TestTNTTreesAreRead(t *testing.T) {
	checkRead(t, "tread (a (b (c d )=87 )=[5] );", "given (a,(b,(c,d)87)-5);", "as support")
	checkRead(t, "tread (a =1 (b =2 c =0 )=3 );", "given (a:1,(b:2,c:0):3);", "as lengths")
	checkRead(t, "tread 'from TNT'\n(0 (1 2 ))*;\nproc-;", "given (0,(1,2));", "taxname=")
}

func TestFaultyTNTIsRefused(t *testing.T) {
	checkRefused(t, map[string][]string{
		"xread 3 2\na 01\nBus_b 011\n;":               {"line 2", `"a" has 2 characters`},
		"xread 2 3\na 01\nb 01\n;":                    {"promises 3 taxa", "holds 2"},
		"xread 4 2\n&[num]\na 01\nb 01\n;":            {"promises 4 characters", "holds 2"},
		"xread 2 2\na 0[1\nb 01\n;":                   {"line 2", "never closes"},
		"xread 2 2\na 01\nb 01\n;\nccode + 2;":        {"line 5", "0 to 1"},
		"xread 2 2\na 01\nb 01\n;\ntaxcode - z;":      {"line 5", `"z"`},
		"xread 2 2\na 01\nb 01\n;\ntread (0 (1 2 ));": {"line 5", "0 to 1"},
		"nstates cont; xread 1 2\na 0.5\nb 1.5\n;":    {"only continuous"},
		"tread (a (b c );":                            {"still open"},
		"xread 2000000000 1000\na 01\n;":              {"the most"},
	})
}

func FuzzTNT(f *testing.F) {
	fuzzReader(f, TNT, readTNT, codedTNT, blocksTNT, "tread (a =1 ('b c' =2 c )=3 )*(0 (1 2 ));")
}
