package format

import (
	"bytes"
	"image/color"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ramify/core/tree"
	"ramify/internal/testkit"
)

// runOn runs a program on a file in a folder of its own, and returns the folder and all that the program printed.
func runOn(t *testing.T, program string, content []byte) (folder, printed string, err error) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, program), "in.nex")
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "in.nex"), content, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := cmd.CombinedOutput()
	return cmd.Dir, string(out), err
}

func wantTreesOpen(t *testing.T, content []byte, trees int) {
	t.Helper()
	if _, said, _ := runOn(t, "mb", content); strings.Count(said, "Successfully read tree") != trees || strings.Contains(strings.ToLower(said), "error") {
		t.Errorf("MrBayes fails on\n%s\n%s", content, said)
	}
	if _, said, err := runOn(t, "NEXUSvalidator", content); err != nil || strings.Contains(said, "Error") {
		t.Errorf("NCL fails on\n%s\n%s", content, said)
	}
}

func TestTreesInNEXUSOpenInMrBayesAndNCL(t *testing.T) {
	var trees []*tree.Tree
	for _, text := range awkwardTrees {
		one := readText(t, text).Trees[0]
		trees = append(trees, one)
		var styled bytes.Buffer
		look := FigTreeLook{Label: "1st", Branch: color.NRGBA{A: 255}, Name: color.NRGBA{A: 255}, Shade: color.NRGBA{A: 255}, Collapsed: true}
		if err := (FigTree{one, func(tree.Node) FigTreeLook { return look }, []string{`layout.layoutType="POLAR"`}}).Write(&styled); err != nil {
			t.Fatal(err)
		}
		wantTreesOpen(t, styled.Bytes(), 1)
		if got := NewickString(readText(t, styled.String()).Trees[0]); got != NewickString(one) {
			t.Errorf("%s comes back from FigTree's NEXUS as %s", text, got)
		}
	}
	var plain, sampled bytes.Buffer
	if err := Write(&plain, &File{Trees: trees}, NEXUS); err != nil {
		t.Fatal(err)
	}
	wantTreesOpen(t, plain.Bytes(), len(trees))
	if err := WriteSampledTrees(&sampled, trees[0].Taxa(tree.Root), slices.All(trees[:2])); err != nil {
		t.Fatal(err)
	}
	wantTreesOpen(t, sampled.Bytes(), 2)
}

// MrBayes's own consensus is the reference for the weights in its list of topologies, and for rooted clades.
func TestConsensusOfMrBayessWeightedTreesIsItsOwn(t *testing.T) {
	folder, said, _ := runOn(t, "mb", []byte(`#NEXUS
begin data; dimensions ntax=5 nchar=12; format datatype=dna; matrix
a AAAAAACCCCGT
b AAAAAACCCTGT
c AAGGAACCTCGA
d GGGGAATCTCGA
e GGGGATTCTCGT
; end;
begin mrbayes; set autoclose=yes seed=1 swapseed=1; prset brlenspr=clock:uniform;
mcmc ngen=4000 samplefreq=10 nruns=1 nchains=1; sumt; end;
`))
	read := func(name string) []*tree.Tree {
		f, err := ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err, said)
		}
		return f.Trees
	}
	supports := func(of *tree.Tree, scale float64) map[string]float64 {
		all := map[string]float64{}
		for n := tree.Node(1); int(n) < of.Len(); n++ {
			if !of.IsTip(n) {
				all[strings.Join(slices.Sorted(slices.Values(of.Taxa(n))), "")] = scale * of.Branch(n).Support[0]
			}
		}
		return all
	}
	theirs, weighted := read("in.nex.con.tre")[0], read("in.nex.trprobs")
	ours, err := tree.Consensus(weighted, tree.ConsensusOptions{Rooted: true})
	if err != nil || !weighted[0].ByClade() {
		t.Fatal(err, weighted[0].Flat())
	}
	// Frequencies are rounded to a tenth of a percent.
	if got, want := supports(ours, 1), supports(theirs, 100); len(want) < 2 || !maps.EqualFunc(got, want, func(x, y float64) bool { return max(x-y, y-x) < 0.051 }) {
		t.Errorf("the supports are %v, and MrBayes's %v", got, want)
	}
	if _, ok := theirs.NodeAttributes(tree.Root).Get("height_95%HPD").(tree.Interval); !ok || theirs.BranchAttributes(1).Get("length_mean") == nil {
		t.Errorf("MrBayes's consensus is read as %+v", theirs.Flat())
	}
}
