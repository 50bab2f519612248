package gui

import (
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2/test"
)

func TestBranchesOfNoLengthAreDrawnAndWrittenAsTheUserChooses(t *testing.T) {
	u := newUser(t)
	u.load(u.write("t.nwk", "((A:1,B:1)83:0,C:1,(D:1,E:1)90:1);"))
	if nodes := u.tree.scene.Shown().Len(); nodes != 7 {
		t.Errorf("%d nodes are drawn", nodes)
	}
	u.command(polytomySwitch.label)
	if nodes := u.tree.scene.Shown().Len(); nodes != 8 {
		t.Errorf("%d nodes are drawn with the switch off", nodes)
	}
	for want, collapse := range map[string]bool{"(A:1,B:1)83:0": false, "(A:1,B:1,C:1,": true} {
		d, path := u.showExport(newickKind), filepath.Join(t.TempDir(), "t.nwk")
		if collapse {
			test.Tap(d.collapse)
		}
		u.exportAs(d.save, path)
		u.expectInFile(path, want)
	}
}
