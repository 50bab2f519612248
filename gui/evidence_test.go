package gui

import (
	"slices"
	"strings"
	"testing"

	"ramify/core/project"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func (u *user) weigh(taxa ...string) *finding {
	u.t.Helper()
	u.click(taxa...)
	u.until(func() bool { return u.tree.evidence.job.over })
	return u.tree.evidence.found
}

func (u *user) showAlignment() *alignmentTab {
	u.t.Helper()
	u.command("Alignment")
	u.until(func() bool { return u.alignment.profile != nil })
	return u.alignment
}

func (u *user) expectMentions(t *text, parts ...string) {
	u.t.Helper()
	for _, part := range parts {
		if !strings.Contains(t.String(), part) {
			u.t.Errorf("%q does not mention %q", t, part)
		}
	}
}

func TestBranchLeadsToItsRivalsAndItsSites(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	u.buildNJ()
	p := u.tree.evidence
	test.Tap(p.toggle)
	size := u.tree.canvas.Size()
	f := u.weigh("Homo_sapiens", "Pan")
	if support := f.tree.Branch(f.node).Support[0]; f.share(f.Groupings[0].Trees) != support || u.tree.canvas.Size() != size {
		t.Errorf("%+v for a support of %g; the tree went from %v to %v", f.Groupings[0], support, size, u.tree.canvas.Size())
	}
	u.expectMentions(p.summary, "44% of decisive sites", "Pan moves out")
	u.expectMentions(p.table.support, "Bootstrap", "resampled")

	test.Tap(p.table.groupings[1])
	if got := slices.Sorted(slices.Values(u.tree.selectedTaxa())); !slices.Equal(got, []string{"Gorilla", "Pan"}) || p.found != f {
		t.Fatalf("the rival selects %q, and the pane says %q", got, p.summary)
	}
	test.Tap(p.table.sites[1])
	a := u.alignment
	site, ok := a.view.Site()
	at := func(name string) byte { return a.data.file.Alignment.Rows[a.taxon[name]][site] }
	if u.tabs.current != a.tab || !ok || at("Pan") != at("Gorilla") || at("Pan") == at("Homo_sapiens") || len(a.view.Selected()) != 2 {
		t.Errorf("site %d does not favour the rival: %q", site+1, a.readout)
	}
	u.expectMentions(a.readout, "· 0% of quartets for")
	a.view.TypedRune(']')
	u.expectMentions(a.marks.place, "2 of ")

	u.command("Tree")
	u.tree.selectTaxa([]string{"Pan"})
	u.until(func() bool { return p.job.over })
	u.expectMentions(p.summary, "Pan has a state of its own")
	if test.Tap(p.close); p.content.Visible() || p.found != nil {
		t.Error("the pane is not dismissed")
	}
}

func TestEvidenceFollowsTheLastClickInAFileOfTrees(t *testing.T) {
	u := newUser(t)
	u.load(u.write("three.nwk", sixTaxa+sixTaxa+"(A,(B,C),(E,(D,F)));"))
	u.click("B", "C")
	u.weigh("E", "F")
	u.expectMentions(u.tree.evidence.summary, "In 67% of trees", "rival, 33%: F moves out")
	if got := u.tree.evidence.table.groupings[1].label; got != "F moves out, to join D" {
		t.Errorf("the rival is %q", got)
	}
}

func TestAlignmentSharesTheTreesOrderAndSelection(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	a := u.showAlignment()
	if !slices.IsSorted(a.order()) {
		t.Errorf("without a tree the order is %v", a.order())
	}
	u.buildNJ()
	u.command("Tree")
	u.click("Gorilla", "Homo_sapiens", "Pan")
	u.showAlignment()
	if !slices.Equal(a.order(), a.taxa(u.tree.tipOrder())) || !slices.Equal(a.view.Selected(), a.taxa(u.tree.selectedTaxa())) || len(a.view.Selected()) != 3 {
		t.Errorf("the order is %v, and the selection %v", a.order(), a.view.Selected())
	}
	for _, key := range []fyne.KeyName{fyne.KeyEscape, fyne.KeyPageUp, fyne.KeyDown, fyne.KeySpace} {
		a.view.TypedKey(&fyne.KeyEvent{Name: key})
	}
	if got := u.tree.selectedTaxa(); !slices.Equal(got, u.tree.tipOrder()[1:2]) {
		t.Errorf("the tree's selection is %q", got)
	}
}

func TestFindTaxonWorksInTheAlignmentWithoutATree(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	a := u.showAlignment()
	u.command("Find taxon")
	u.toolbar.find.SetText("m_")
	all := a.view.Selected()
	u.toolbar.find.OnSubmitted("m_")
	if !a.onShow() || len(all) < 3 || !slices.Equal(a.view.Selected(), all[:1]) {
		t.Errorf("%v match, and Return selects %v", all, a.view.Selected())
	}
}

func TestAlignmentKeepsTheNumbersOfSites(t *testing.T) {
	u := newUser(t)
	u.load(u.write("four.fasta", ">a\nAAAACRA\n>b\nAAAACAA\n>c\nACAAAAG\n>d\nACATAAG\n"))
	rest, err := u.doc.without(project.Omission{Ranges: "2-3"})
	if err != nil {
		t.Fatal(err)
	}
	u.doc.use("Leave out", rest)
	u.refresh()
	a := u.showAlignment()
	for typed, want := range map[string]string{"4": "Site 4 · variable", "2": "left out", "8": "from 1 to 7", "x": "from 1 to 7"} {
		a.site.SetText(typed)
		u.expectMentions(a.readout, want)
	}
	for _, want := range []string{"Site 5", "Site 7", "Site 5"} {
		test.Tap(a.next)
		u.expectMentions(a.readout, want, "informative, 2 states")
	}
	a.point(0, 3)
	u.expectMentions(a.readout, "Site 6 · constant · R (A or G) in a")
}

func TestANewFileOpensWithTheEvidenceFolded(t *testing.T) {
	u := newUser(t)
	u.load(u.write("first.nwk", sixTaxa))
	if test.Tap(u.tree.evidence.toggle); !u.tree.evidence.details.Visible() {
		t.Fatal("the table did not open")
	}
	if u.load(u.write("second.nwk", sixTaxa)); u.tree.evidence.details.Visible() {
		t.Error("an empty table takes the room of the tree")
	}
}
