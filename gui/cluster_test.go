package gui

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"ramify/core"
	"ramify/core/project"
	"ramify/internal/spread"
	"ramify/internal/treeset"
)

// exportRun exports the panel's analysis, and returns the folder.
func (u *user) exportRun(settings ...string) string {
	u.t.Helper()
	u.answer = filepath.Join(u.t.TempDir(), "it's 100%.cluster")
	u.ask("Export run for a cluster…", settings...)
	u.awaitMessage()
	u.reply("sh submit.sh", "OK")
	return u.answer
}

// finishElsewhere leaves in the folder what a cluster would.
func finishElsewhere(t *testing.T, folder string) string {
	t.Helper()
	f, err := spread.Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	r, err := core.Run(t.Context(), core.Data{Alignment: f.Data.Alignment}, f.Analysis, nil)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder, "result.ramify")
	if err := project.Of(f.Data.Name, f.Data, r).Save(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnExportedRunHasThePanelsSettingsAndComesBackAsAResult(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	u.buildNJ()
	outgroup := []string{u.doc.Summary.Names[0]}
	if err := u.doc.SetRoot(treeset.RootChoice{Outgroup: outgroup}); err != nil {
		t.Fatal(err)
	}
	folder := u.exportRun("Partition", "short", "Time", "4:00:00")
	u.expectInFile(filepath.Join(folder, "submit.sh"), "--cluster-time=4:00:00")
	if f, err := spread.Open(folder); err != nil || f.Analysis.Method != "nj" || !slices.Equal(f.Analysis.Outgroup, outgroup) {
		t.Fatalf("the folder holds %+v, %v", f, err)
	}

	u.answer = filepath.Join(folder, "README.txt")
	u.command("Open result from a cluster…")
	u.awaitMessage()
	u.reply("no tree yet", "OK")

	// The result alone joins the work that it came from.
	doc, alone := u.doc, filepath.Join(t.TempDir(), "result.ramify")
	content, _ := os.ReadFile(finishElsewhere(t, folder))
	if err := os.WriteFile(alone, content, 0o600); err != nil {
		t.Fatal(err)
	}
	u.answer = alone
	u.command("Open result from a cluster…")
	u.until(func() bool { return len(doc.Results) == 2 })
	if u.doc != doc || doc.Current.Outcome.Analysis.Method != "nj" || doc.ShowsOtherData() {
		t.Errorf("the result is %+v", doc.Current)
	}
	u.expectOutgroup(outgroup...)

	// The folder opens by itself, and saving does not write into it.
	other := newUser(t)
	other.load(folder)
	if other.doc.Path != "" || other.doc.Tree() == nil {
		t.Errorf("the folder opened as %q, with the tree %v", other.doc.Path, other.doc.Tree())
	}
}

func TestTheClusterDialogRefusesWhatSlurmWouldAndRemembersTheRest(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	u.command("Export run for a cluster…")
	u.set("Time", "4 hours")
	u.expectRefusal("4:00:00")
	u.Dismiss(u.TopModal())
	u.exportRun("Account", "lab")
	u.expectInFile(filepath.Join(u.exportRun(), "submit.sh"), "--cluster-account=lab")

	u.answer = filepath.Dir(u.write("notes.txt", "mine"))
	u.ask("Export run for a cluster…")
	u.awaitMessage()
	u.reply("holds other files", "OK")

	u.answer = u.write("tree.nwk", "(a,b,c);")
	u.command("Open result from a cluster…")
	u.awaitMessage()
	u.reply("does not hold the result", "OK")
}
