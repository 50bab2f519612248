package gui

import (
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/core/format"
	"ramify/core/project"
)

const assumingNEXUS = `#NEXUS
begin data; dimensions ntax=5 nchar=6; format symbols="012"; matrix
a 000120
b 012101
c 120012
d 211200
e 211201
; end;
begin mrbayes; exclude 1-2; ctype ordered: 6; delete e; outgroup d; end;`

func TestAssumptionsApplyOnOpeningAndCanBeSwitchedOff(t *testing.T) {
	u := newUser(t)
	u.load(u.write("wings.nex", assumingNEXUS))
	box := u.data.assumptions
	want := func(size string, ordered, outgroup int) {
		t.Helper()
		if u.doc.size() != size || len(u.doc.file.Alignment.Assumptions.Ordered) != ordered || len(u.doc.root().outgroup) != outgroup || box.apply.Checked != (ordered > 0) {
			t.Fatalf("%s with %+v, rooted on %q", u.doc.size(), u.doc.file.Alignment.Assumptions, u.doc.root().outgroup)
		}
	}
	want("4 taxa and 4 sites", 1, 1)
	if got := box.effects.String(); !box.Visible() || got != `2 sites excluded; "e" deleted; 1 character ordered; the outgroup "d".` {
		t.Errorf("Data says %q", got)
	}

	u.answer = filepath.Join(t.TempDir(), "out.nex")
	u.command("Export alignment as NEXUS…")
	var back *format.File
	u.until(func() bool { back, _ = format.ReadFile(u.answer); return back != nil })
	if back.Alignment.Sites() != 6 || !slices.Equal(back.Alignment.Assumptions.Deleted, []string{"e"}) {
		t.Errorf("exported %+v", back.Alignment)
	}

	before := u.doc.dataset
	test.Tap(box.apply)
	u.until(func() bool { return u.doc.dataset != before })
	want("5 taxa and 6 sites", 0, 0)
	path := filepath.Join(t.TempDir(), "work.ramify")
	if err := format.Save(path, u.doc.project().Write); err != nil {
		t.Fatal(err)
	}
	stored, err := project.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if d := documentOf(stored); !d.omitted.IgnoresAssumptions || len(d.whole().assumed().Excluded) != 2 {
		t.Errorf("the project holds %+v", d.omitted)
	}
	u.doc.undo()
	u.refresh()
	want("4 taxa and 4 sites", 1, 1)
}
