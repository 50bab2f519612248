package format

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ramify/core/tree"
)

func TestLabelsOfOtherProgramsAreReadForWhatTheyAre(t *testing.T) {
	for _, c := range []struct{ what, text, want, warning string }{
		{"decimal commas", "((a:0,1,b:1,5e-2)0,95:0,5,c:2,d:0,25);", "((a:0.1,b:0.015)0.95:0.5,c:2,d:0.25);", "decimal commas"},
		{"decimal commas, numbered tips", "(1:0,5,2:1,25,3:2);", "(1:0.5,2:1.25,3:2);", "decimal commas"},
		{"whole lengths, numbered tips", "((1:1,2:1)95,3:1,4);", "((1:1,2:1)95,3:1,4);", ""},
		{"translated tips without lengths", "#NEXUS begin trees; translate 1 a, 2 b, 3 c; tree t = (1:0,2,3); end;", "(a:0,b,c);", ""},
		{"IQ-TREE", "((a,b)Node3/80.5/97,c,(d,e)/70);", "((a,b)Node3[&support=80.5/97],c,(d,e)70);", "a slash"},
		{"a strain", "((a,b)H5N1/2004,c,d);", "((a,b)H5N1/2004,c,d);", ""},
		{"GTDB", "((a,b)'95.0:g__A; s__B',c,d);", "((a,b)'g__A; s__B'[&support=95],c,d);", "a colon"},
		{"ASTRAL", "((a,b)'[q1=0.6;pp1=0.99]':1,c,d);", "((a,b)0.99:1[&q1=0.6,pp1=0.99],c,d);", ""},
		{"Geneious", `((a,b)[&"Consensus support(%)"=93.0]:1,c,d);`, "((a,b)93:1,c,d);", ""},
		{"percent", "((a,b)93%,c,d);", "((a,b)93,c,d);", ""},
		{"RAxML's IC", "((a,b):1[0.9,0.8],c,d);", "((a,b)0.9/0.8:1,c,d);", ""},
		{"NHX", "((a:1[&&NHX:S=human],b):1[&&NHX:D=Y:B=90],c,d);", `((a[&S="human"]:1,b)90[&D="Y"]:1,c,d);`, ""},
		{"BEAST", `((a[&rate=2,state="x,y"]:1,b:[&r=3]1)[&height_95%_HPD={1,2},posterior=0.5]:1,c,d);`,
			`((a[&state="x,y"]:1[&rate=2],b:1[&r=3])0.5[&height_95%_HPD={1,2}]:1,c,d);`, ""},
		{"MrBayes's samples", "(a:1[&B Igr 0.5],b,c);", "(a:1[&Igr=0.5],b,c);", ""},
		{"FigTree", `((a,b)[&label="Apes",!color=#ff0000,!rotate]:1,c,d);`, "((a,b)Apes[&!rotate=true]:1[&!color=#ff0000],c,d);", ""},
		{"PAML", "((a #2,(b,c)#3)$1,d#1,e:1 #4);", "((a[&mark=2],(b[&mark=1],c[&mark=1])[&mark=3])[&mark=1],d[&mark=1],e:1[&mark=4]);", "a mark on its branch"},
		{"HyPhy", "((a{Test},'b c'{Test})N1{Ref}:1,c,d);", `((a[&mark="Test"],'b c'[&mark="Test"])N1:1[&mark="Ref"],c,d);`, "a mark on its branch"},
		{"lanes", "(6259_5#12,6259_5#1,c,d,'e #1');", "('6259_5#12','6259_5#1',c,d,'e #1');", ""},
		{"fraction", "[&W 1/4] (a,b,c);", "[&W 0.25] (a,b,c);", ""},
		{"PHYLIP's ties", "(a,b,c)[0.5000];", "[&W 0.5] (a,b,c);", ""},
		{"basal posteriors", "((a,b)[&posterior=1],(c,d)[&posterior=1]);", "((a,b)1,(c,d)1);", ""},
		{"one split's bootstrap", "((a,b)90,(c,d)90);", "((a,b)90,(c,d));", ""},
		{"translation", "#NEXUS begin trees; translate 1 Homo sapiens, 2 b; tree t = (1,2,3); end;", "('Homo sapiens',b,3);", `the tips "3"`},
	} {
		f := readText(t, c.text)
		got, said := KeepAll.Newick(f.Trees[0]), strings.Join(f.Warnings, " ")
		if got != c.want || !strings.Contains(said, c.warning) || c.warning == "" && said != "" {
			t.Errorf("%s: read as %s, with %q", c.what, got, said)
		}
		if again := KeepAll.Newick(readText(t, got).Trees[0]); again != got {
			t.Errorf("%s: %s reads back as %s", c.what, got, again)
		}
	}
}

func TestASampleCutAnywhereInItsLastTreeGivesTheOthers(t *testing.T) {
	const whole, last = "#NEXUS\nbegin trees;\ntranslate 1 a, 2 b, 12 c;\ntree STATE_0 = (1,2,12);\n",
		`tree STATE_1 [&lnP=-1] = [&R] (1[&s="x"]:1e-2,(2:1,12:1):1);`
	for cut := len("tree "); cut < len(last)-1; cut++ {
		f, err := Read("t", strings.NewReader(whole+last[:cut]))
		if err != nil || len(f.Trees) != 1 || len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], "middle of tree 2") {
			t.Fatalf("cut after %s: %v, %+v", last[:cut], err, f)
		}
	}
	for _, faulty := range []string{"(a,b", "(a,b,c);\n(a,b[,c);\n(a,b,c);", "(a,b,c);\n(a,(b,c);", "[&W -1] (a,b,c);", "[&W 1/0] (a,b,c);", "(1:1,5,2:0,3,3:1);"} {
		if _, err := Read("t", strings.NewReader(faulty)); err == nil {
			t.Errorf("%s was read", faulty)
		}
	}
}

func TestRepeatedTipsAreNumberedAsARepair(t *testing.T) {
	_, err := Read("t", strings.NewReader("((a,a),(a_2,a),b);"))
	faulty, ok := errors.AsType[*RepairableError](err)
	if !ok || !slices.Equal(faulty.Repaired.Trees[0].Taxa(tree.Root), []string{"a", "a_3", "a_2", "a_4", "b"}) {
		t.Fatal(err)
	}
}

func TestMarksAreWrittenAsPAMLAndHyPhyReadThem(t *testing.T) {
	f := readText(t, "((a:1,b:1)$1:1,c{Test}:1,(d:1,e:1)95:1);")
	if got := KeepMarks.Newick(f.Trees[0]); got != "((a #1:1,b #1:1) #1:1,c{Test}:1,(d:1,e:1):1);" {
		t.Errorf("written as %s", got)
	}
	if said := strings.Join(KeepNone.Losses(f.Trees), " "); !strings.Contains(said, `leaves out the annotations "mark"`) {
		t.Errorf("plain Newick says %q", said)
	}
}

// awkwardTrees have all that NEXUS must keep in comments.
var awkwardTrees = []string{
	"((a:1,b:1)96.4/94.7:1,c:1,(d:1,e:1)100/100:1);",
	"((a,b)95,c,(d,e)1);",
	"((a:1,b:1)[&posterior=1]:1,(c:1,(d:0.5,e:0.5)[&posterior=1]:0.5)[&posterior=1]:1)[&height=2]:0.5;",
	`[&lnP=-3] [&W 0.5] ((a[&!color=#ff0000]:1,b[&R=1,"x y"="it's; é"]:1)'an "odd" [name]':1,c #1:1,(d:1,e:1)'12 a'[&B=7,set={{1,2},"x"}]:1[&own=2]);`,
}

func TestNEXUSGivesBackTheVeryTree(t *testing.T) {
	withKinds := readText(t, "((a:1,b:1):1,c:1,(d:1,e:1):1);").Trees[0].
		WithSupport(tree.Bootstrap, func(tree.Node) float64 { return 90 }).WithSupport(tree.Posterior, func(tree.Node) float64 { return 1 })
	trees := []*tree.Tree{withKinds}
	for _, text := range awkwardTrees {
		trees = append(trees, readText(t, text).Trees[0])
	}
	for _, want := range trees {
		var file strings.Builder
		if err := Write(&file, &File{Trees: []*tree.Tree{want}}, NEXUS); err != nil {
			t.Fatal(err)
		}
		if got := readText(t, file.String()).Trees[0]; !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives\n%+v, not\n%+v", &file, got.Flat(), want.Flat())
		}
	}
}

func TestATipsProbabilityDoesNotBecomeTheIngroupsSupport(t *testing.T) {
	rooted, _, _ := readText(t, "(a[&prob=1]:1,b[&prob=1]:1,(c[&prob=1]:1,d[&prob=1]:1)[&prob=0.6]:1);").Trees[0].RootOnOutgroup([]string{"a"})
	var file strings.Builder
	if err := Write(&file, &File{Trees: []*tree.Tree{rooted}}, NEXUS); err != nil {
		t.Fatal(err)
	}
	if got := NewickString(readText(t, file.String()).Trees[0]); got != "(a:0.5,(b:1,(c:1,d:1)0.6:1):0.5);" {
		t.Errorf("read back as %s", got)
	}
}

func TestPhyloXMLKeepsDatesColoursAndProperties(t *testing.T) {
	f := readText(t, `<phyloxml><phylogeny rooted="true"><clade>
<clade><name>a</name><color><red>255</red><green>0</green><blue>16</blue></color><property ref="x:rate" applies_to="parent_branch">2</property></clade>
<clade><name>b</name><property ref="x:host" applies_to="node">duck</property></clade>
<date><value>5</value><minimum>4</minimum><maximum>7</maximum></date></clade></phylogeny></phyloxml>`)
	if got := KeepAll.Newick(f.Trees[0]); got != `(a[&x:rate=2,!color=#ff0010],b[&x:host="duck"])[&date=5,date_range={4,7}];` {
		t.Errorf("read as %s", got)
	}
}
