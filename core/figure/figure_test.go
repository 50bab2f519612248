package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/tree"
	"ramify/internal/testkit"
)

var awkwardNames = []string{"Homo sapiens", "Pan_troglodytes", `O'Brien's "frog"`, "clone (A) [x]", "a<b & c>d", "Müller's café", "Волк серый", "β-globin", "大熊猫", "𠮷 rare"}

// randomTree joins the taxa at random, with lengths over three orders of magnitude.
func randomTree(names []string) *tree.Tree {
	rng := rand.New(rand.NewPCG(1, 2))
	var b tree.Builder
	var loose []tree.Node
	for _, name := range names {
		loose = append(loose, b.Add(tree.None, name, tree.Branch{}))
	}
	for len(loose) > 1 {
		parent := b.Add(tree.None, "", tree.Branch{})
		for range 2 {
			i, last := rng.IntN(len(loose)), len(loose)-1
			b.Attach(loose[i], parent, tree.Length(0.2*math.Pow(rng.Float64(), 2)))
			loose[i], loose = loose[last], loose[:last]
		}
		loose = append(loose, parent)
	}
	return b.Tree(loose[0], tree.Outgroup).Ladderised().WithSupport(tree.Bootstrap, func(tree.Node) float64 { return float64(40 + rng.IntN(61)) })
}

func numbered(count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = fmt.Sprintf("Species_%d", i)
	}
	return names
}

func written(t *testing.T, s *Scene, f Format) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	if err := s.Write(&file, f); err != nil {
		t.Fatal(err)
	}
	return &file
}

func svgTexts(t *testing.T, s *Scene) (texts []string) {
	t.Helper()
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.NewDecoder(written(t, s, SVG)).Decode(&svg); err != nil {
		t.Fatal(err)
	}
	return svg.Texts
}

func TestSVGHoldsEveryNameAsText(t *testing.T) {
	for _, layout := range Layouts() {
		texts := svgTexts(t, New(randomTree(awkwardNames), Style{Layout: layout}))
		for _, name := range awkwardNames {
			if !slices.Contains(texts, name) {
				t.Errorf("%s: %q is not among %q", layout, name, texts)
			}
		}
	}
}

func TestPDFGivesEveryNameBack(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, "pdftotext"), "-enc", "UTF-8", "-", "-")
	cmd.Stdin = written(t, New(randomTree(awkwardNames), Style{}), PDF)
	out, err := cmd.CombinedOutput()
	if err != nil || bytes.Contains(out, []byte("Error")) {
		t.Fatalf("pdftotext: %v\n%s", err, out)
	}
	for _, name := range awkwardNames {
		if !strings.Contains(string(out), name) {
			t.Errorf("%q is not in\n%s", name, out)
		}
	}
}

func TestCharacterInNoFontIsReported(t *testing.T) {
	s := New(randomTree([]string{"a", "b", "c\U000EFFF0"}), Style{})
	if w := s.Warnings(PDF); len(w) != 1 || !strings.Contains(w[0], "boxes") {
		t.Errorf("warnings: %q", w)
	}
	s = New(randomTree([]string{"a", "b", "ذئب"}), Style{})
	if w := strings.Join(s.Warnings(PNG), " "); !strings.Contains(w, "not joined") || s.Warnings(SVG) != nil {
		t.Errorf("warnings: %q", w)
	}
}

func star(branches ...tree.Branch) *tree.Tree {
	var b tree.Builder
	root := b.Add(tree.None, "", tree.Branch{})
	for i, branch := range branches {
		b.Add(root, fmt.Sprint("t", i), branch)
	}
	return b.Tree(root, tree.Arbitrary)
}

func TestCaptionSaysWhatTheFigureShows(t *testing.T) {
	twoKinds := randomTree(numbered(5)).WithSupport(tree.Jackknife, func(tree.Node) float64 { return 66.6 })
	for want, tr := range map[string]*tree.Tree{
		"NJ. Numbers are bootstrap/jackknife support (%). Rooted on the outgroup.": twoKinds,
		"/67":             twoKinds,
		"have no meaning": star(tree.Branch{}, tree.Branch{}, tree.Branch{}, tree.Branch{}),
		"drawn as zero":   star(tree.Length(-1), tree.Length(0), tree.Length(2)),
		"is unrooted":     star(tree.Length(1), tree.Length(1), tree.Length(2)),
	} {
		if got := strings.Join(svgTexts(t, New(tr, Style{Caption: "NJ"})), " "); !strings.Contains(got, want) {
			t.Errorf("%q is not in %q", want, got)
		}
	}
}

func TestDegenerateTreesAreDrawn(t *testing.T) {
	for _, tr := range []*tree.Tree{star(), star(tree.Length(1)), star(tree.Length(0), tree.Length(0)), star(tree.Length(math.Inf(1)), tree.Length(math.NaN()))} {
		for _, layout := range Layouts() {
			s := New(tr, Style{Layout: layout})
			if svg := written(t, s, SVG).String(); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
				t.Errorf("%s of %d nodes:\n%s", layout, tr.Len(), svg)
			}
			if inkedChannels(frame(s.View(), Marks{})) == 0 {
				t.Errorf("%s of %d nodes is blank", layout, tr.Len())
			}
		}
	}
}

func TestAnyStyleOfAnyTreeIsDrawn(t *testing.T) {
	odd := []*tree.Tree{star(), star(tree.Length(1)), star(tree.Length(0), tree.Length(0), tree.Length(0)), star(tree.Length(1e-200), tree.Length(1e200)),
		parsed(t, "(((((a:1)x:1,b:0)90:0):2,(c,d)0.5):1);"), parsed(t, "((a:1e-9,b:1e-9)1/2/3:1e-9,'"+strings.Repeat("long ", 200)+"':0);")}
	testkit.Check(t, func(t *rapid.T) {
		tr := drawTree(t, 20)
		if i := rapid.IntRange(0, 2*len(odd)).Draw(t, "odd"); i < len(odd) {
			tr = odd[i]
		}
		flag := func(name string) bool { return rapid.Bool().Draw(t, name) }
		some := func(name string) []string { return tr.Taxa(tree.Node(rapid.IntRange(0, tr.Len()-1).Draw(t, name))) }
		style := decorated(tr, rapid.SampledFrom(Layouts()).Draw(t, "layout"))
		if flag("no table") {
			style.Table = Table{}
		}
		style.Cladogram, style.HideNames, style.BranchLengths, style.HideCaption = flag("cladogram"), flag("no names"), flag("lengths"), flag("no caption")
		style.Scale, style.Order = rapid.SampledFrom(Scales()).Draw(t, "scale"), rapid.SampledFrom(Orders()).Draw(t, "order")
		style.Support = Support{rapid.SampledFrom(SupportMarks()).Draw(t, "marks"), []SupportValue{{flag("hidden"), 50, float64(rapid.IntRange(0, 101).Draw(t, "weak"))}}}
		style.FontSize, style.LineWidth = rapid.SampledFrom([]float64{0, 2, 72}).Draw(t, "font"), rapid.SampledFrom([]float64{0, 0.1, 10}).Draw(t, "line")
		style.Page = rapid.SampledFrom([]Page{{}, {Width: 30, Height: 30}, {Width: 5000}, {Height: 80}}).Draw(t, "page")
		if flag("pruned") {
			style.Only, style.Pruned = some("only"), some("gone")
		}
		for range 3 {
			style.Groups = append(style.Groups, Group{append(some("group"), some("more")...), "A label", "#009e73", "#56b4e9", flag("bracket"), true, flag("collapsed"), true})
		}
		s := New(tr, style)
		var svg strings.Builder
		if err := s.Write(&svg, SVG); err != nil {
			t.Fatal(err)
		}
		if marks, _, _ := strings.Cut(svg.String(), "<style>"); strings.Contains(marks, "NaN") || strings.Contains(marks, "Inf") {
			t.Fatal(marks)
		}
		s.Preview(60, 60)
		v, img := s.View(), image.NewRGBA(image.Rect(0, 0, 300, 200))
		v.Resize(300, 200)
		for n := tree.Node(tr.Len() - 1); n >= 0; n -= 12 {
			v.Draw(img, light, Marks{n, map[tree.Node]bool{n / 2: true}})
			if picked := v.Pick(v.Locate(n)); picked != tree.None && s.Find(picked) == tree.None {
				t.Fatalf("node %d was picked but is not shown", picked)
			}
			v.Reveal(n)
			v.Zoom(30, 150, 80)
		}
	})
}
