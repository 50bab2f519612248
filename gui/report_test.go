package gui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/core/figure"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/gui/internal/panel"
	"ramify/internal/treeset"
)

// copied shows the report, presses one of its Copy buttons and returns the clipboard.
func (u *user) copied(what string) string {
	u.report.Tab.Show()
	u.until(func() bool { return u.report.Job.Over })
	test.Tap(u.report.Buttons[what])
	return u.app.Clipboard().Content()
}

func TestReportFollowsTheRootAndSuppliesDataThatNoFileHolds(t *testing.T) {
	u := newUser(t)
	if u.loadExample(); u.report.Tab.Handle.Visible() {
		t.Error("a report is offered before there is a tree")
	}
	u.buildNJ()
	if methods := u.copied("the methods"); !strings.Contains(methods, "neighbour joining (Saitou and Nei 1987)") || !strings.Contains(methods, "unrooted") {
		t.Error(methods)
	}
	panel.SetRoot(u, treeset.RootChoice{Outgroup: []string{"Pan"}})
	if command := u.copied("the command"); !strings.HasPrefix(command, "ramify infer primates-data.nex --method nj") || !strings.Contains(command, "--outgroup Pan") {
		t.Error(command)
	}
	u.answer = filepath.Join(t.TempDir(), "primates-data.nex")
	test.Tap(u.report.Buttons["primates-data.nex"])
	u.until(func() bool { return strings.HasPrefix(u.status.Message.String(), "Saved") })
	if f, err := format.ReadFile(u.answer); err != nil || f.Alignment.Sites() != 898 {
		t.Errorf("the data do not read back: %v", err)
	}
	u.answer = filepath.Join(t.TempDir(), "report")
	test.Tap(u.report.Export)
	u.until(func() bool { return strings.HasPrefix(u.status.Message.String(), "Exported") })
	if page, err := os.ReadFile(u.answer + ".html"); err != nil || !strings.Contains(string(page), "rooted on Pan") || !strings.Contains(string(page), "<svg") {
		t.Errorf("the page lacks its root or its figure: %v", err)
	}
}

func TestReportTellsOfEachResultsOwnData(t *testing.T) {
	u := newUser(t)
	u.load(u.write("my genes.fasta", fourSequences))
	u.buildNJ()
	whole := u.doc.Current
	rest, err := u.doc.Without(project.Omission{Ranges: "1-2"})
	if err != nil {
		t.Fatal(err)
	}
	panel.EditData(u, "Leave out", rest)
	u.buildNJ()
	if command := u.copied("the command"); !strings.HasPrefix(command, `ramify infer "my genes.fasta" --exclude-sites 1-2 `) {
		t.Error(command)
	}
	if u.doc.Current = whole; strings.Contains(u.copied("the methods"), "excluded") {
		t.Error("the earlier result is said to lack sites")
	}
}

func TestReportShowsTheFigureAsItIsStyled(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	u.buildNJ()
	shape := func() float64 {
		u.copied("the methods")
		u.until(func() bool { return !u.report.Preview.Busy })
		size := u.report.Preview.Picture.Image.Bounds().Size()
		return float64(size.X) / float64(size.Y)
	}
	before := shape()
	if u.tree.SetLayout(figure.Circular); shape() == before {
		t.Error("the figure has kept its shape")
	}
}
