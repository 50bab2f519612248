package gui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/styleview"
)

func TestBranchesOfNoLengthAreDrawnAndWrittenAsTheUserChooses(t *testing.T) {
	u := newUser(t)
	u.load(u.write("t.nwk", "((A:1,B:1)83:0,C:1,(D:1,E:1)90:1);"))
	if nodes := u.tree.Scene.Shown().Len(); nodes != 7 {
		t.Errorf("%d nodes are drawn", nodes)
	}
	u.command(styleview.PolytomySwitch.Label)
	if nodes := u.tree.Scene.Shown().Len(); nodes != 8 {
		t.Errorf("%d nodes are drawn with the switch off", nodes)
	}
	for want, collapse := range map[string]bool{"(A:1,B:1)83:0": false, "(A:1,B:1,C:1,": true} {
		d, path := u.exporter.Show(panel.NewickKind), filepath.Join(t.TempDir(), "t.nwk")
		if collapse {
			test.Tap(d.Collapse)
		}
		u.exportAs(d.Save, path)
		u.expectInFile(path, want)
	}
}
