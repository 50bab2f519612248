package format

import (
	"image/color"
	"strings"
	"testing"

	"ramify/core/tree"
)

// FigTree 1.4.4 draws these attributes as they are meant: figtree -graphic PNG tree.nex tree.png.
func TestFigTreeNEXUSHoldsTheStyleAndReadsBackAsTheTree(t *testing.T) {
	const original = "(('A''s':1,B:3)95/80:1,(C:1,D:1.5)70/60:1,E:1);"
	looks := map[tree.Node]FigTreeLook{
		1: {Shade: color.NRGBA{255, 238, 170, 255}, Branch: color.NRGBA{0, 0, 255, 255}},
		2: {Label: `a "b" [c`, Name: color.NRGBA{255, 0, 0, 255}},
		3: {Label: "123"},
		4: {Label: "Cats", Collapsed: true, Shade: color.NRGBA{A: 255}},
	}
	var file strings.Builder
	err := FigTree{readText(t, original).Trees[0], func(n tree.Node) FigTreeLook { return looks[n] }, []string{"trees.transform=true"}}.Write(&file)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`'A''s'[&!name="a ”b” (c",!color=#ff0000`, "B[&!name=\"\u00a0123\"\n]", "set trees.transform=true;",
		`:1[&support="95/80",!color=#0000ff,!hilight={2,0.0000000000,#ffeeaa}]`, `:1[&support="70/60",!name="Cats",!collapse={"collapsed",1.5000000000},!hilight={1,1.5000000000,#000000}]`,
	} {
		if !strings.Contains(file.String(), want) {
			t.Errorf("%s is missing from\n%s", want, &file)
		}
	}
	if back := NewickString(readText(t, file.String()).Trees[0]); back != original {
		t.Errorf("read back %s", back)
	}
}
