package cli

import (
	"strings"
	"testing"
)

const fourTrees = "((a,c),b,(d,e));((a,b),c,(d,e));((a,b),c,(d,e));((a,b),c,(d,e));"

func TestPastedOptionsMeanWhatTypedOnesDo(t *testing.T) {
	want := succeed(t, "", "infer", primates, "--method", "nj", "--bootstrap", "10", "--seed", "10", "--negative-lengths", "zero", "--json")
	for _, pasted := range []string{
		"–method nj —bootstrap 10 ––seed=010 --negative–lengths zero -–json",
		"−method=nj --bootstrap 010 --seed 0xA —negative-lengths zero –json",
	} {
		if got := succeed(t, "", append([]string{"infer", primates}, strings.Fields(pasted)...)...); got != want {
			t.Errorf("%s gives %s, want %s", pasted, got, want)
		}
	}
	figure := t.TempDir() + "/tree.svg"
	succeed(t, fiveTaxa, "draw", "–", "–o", figure, "--caption", "–json", "--font-size", "7,5")
	wantParts(t, contentOf(t, figure), "–json", `"7.5"`)
}

func TestAFractionIsReadAsThePercentageThatWasMeant(t *testing.T) {
	const gappy = ">a\nACG\n>b\nA--\n>c\nAC-\n>d\nAC-\n"
	figure := t.TempDir() + "/tree.nex"
	for _, c := range []struct{ stdin, command, fraction, percent string }{
		{fourTrees, "consensus - --discard", "0.25", "25"},
		{fourTrees, "consensus - --threshold", "0,8", "80"},
		{gappy, "convert - --to fasta --max-gaps", "0.5", "50"},
		{fiveTaxa, "draw - -o " + figure + " --collapse-below", "0.85", "85"},
	} {
		result := func(value string) (text, warnings string) {
			o := run(c.stdin, append(strings.Fields(c.command), value)...)
			if strings.HasPrefix(c.command, "draw") {
				o.stdout = contentOf(t, figure)
			}
			return o.stdout, o.stderr
		}
		got, warnings := result(c.fraction)
		want, _ := result(c.percent)
		if literal, _ := result(c.fraction + "%"); got != want || got == literal || !strings.Contains(warnings, "that is "+c.percent+"%") {
			t.Errorf("%s %s gives %s with %q, want %s", c.command, c.fraction, got, warnings, want)
		}
	}
}

func TestAPercentageIsPutOnTheScaleOfProbabilities(t *testing.T) {
	figure := t.TempDir() + "/tree.svg"
	succeed(t, "((a,b)0.99,(c,d)0.61,e);", "draw", "-", "-o", figure, "--threshold", "95%")
	if svg := contentOf(t, figure); !strings.Contains(svg, ">0.99<") || strings.Contains(svg, ">0.61<") {
		t.Error(svg)
	}
}

func TestSlipsInOptionsAreRefused(t *testing.T) {
	for options, want := range map[string]string{
		"--bootstrap 1000000000":                       "at most 1000000",
		"--jackknife 1000000000":                       "at most 1000000",
		"--parametric 1000000000":                      "at most 1000000",
		"--ufboot 1000000000":                          "at most 1000000",
		"--alrt 1000000000":                            "at most 1000000",
		"--compare methods --bootstrap 1000000000":     "at most 1000000",
		"--bootstrap 1.000":                            "1000 or 1",
		"--method parsimony --transversion-cost 2,500": "2500 or 2.5",
		"--method parsimony -ordered":                  "Did you mean --ordered?",
		"–bootstrp 10":                                 "Did you mean --bootstrap?",
	} {
		if o := run(quartet, strings.Fields("infer - "+options)...); o.status != badUsage || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: %+v, want %q", options, o, want)
		}
	}
}

func TestWhatIsNotTakenAsGivenGetsAWarning(t *testing.T) {
	t.Chdir(t.TempDir())
	trees := scratchFile(t, "trees.nwk", fourTrees)
	for command, want := range map[string]string{
		"infer - --method nj --seed 2 --seed 3":                    `"3", replaces "2"`,
		"infer - --method upgma --method nj":                       "--method is given more than once",
		"infer - --method nj --partitions=":                        "--partitions is given an empty value",
		"infer - --method nj --swap tbr":                           "--swap has no effect on the method nj",
		"infer - --method nj --layout circular":                    "--layout has no effect",
		"infer - --method nj --aligner mafft":                      "--aligner has no effect",
		"infer - --method nj --threads 1000000000":                 "--threads is lowered",
		"infer - --method nj --tied-trees 1000000000":              "--tied-trees is lowered",
		"infer - --method parsimony --max-trees 0":                 "--max-trees cannot be 0",
		"distance - --to phylip --json":                            "--to has no effect",
		"consensus TREES --rule strict --threshold 70":             "--threshold has no effect",
		"consensus TREES TREES":                                    "counts each time",
		"draw TREES -o t.svg --dpi 600":                            "--dpi has no effect",
		"draw TREES -o t.svg --branch-lengths":                     "without branch lengths",
		"draw TREES -o t.svg --hide-names --italics":               "--italics has no effect",
		"draw TREES -o t.svg --subtree a,c --subtree d,e":          "Only the last",
		"draw TREES -o t.svg --colour a,c=red --colour c,a=blue":   `replaces "red"`,
		"draw TREES -o t.svg --colour A=red":                       `"A" is taken for the taxon "a"`,
		"draw TREES -o t.svg --size column --width 90 --height 90": "--size has no effect",
	} {
		if o := run(quartet, strings.Fields(strings.ReplaceAll(command, "TREES", trees))...); o.status != done || !strings.Contains(o.stderr, want) {
			t.Errorf("%s: %+v, want %q", command, o, want)
		}
	}
}
