package gui

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/internal/catalog"
)

func TestMergedPartitionsAreShownKeptExportedAndAdopted(t *testing.T) {
	u := newUser(t)
	// The three positions of every codon are alike.
	u.load(u.write("a.fasta", strings.NewReplacer("A", "AAA", "C", "CCC", "G", "GGG", "T", "TTT").Replace(
		">a\nACGTACGTAC\n>b\nACGTACGTTC\n>c\nACCTAGGTTC\n>d\nGCCTAGGTTA\n")))
	if u.shownSetting("Merge similar partitions") != nil {
		t.Error("merging is offered without partitions")
	}
	u.command("By codon position")
	given := u.doc.Partitions
	u.set("Merge similar partitions", "")
	u.buildTree()
	u.models.Tab.Show()
	u.models.Merging.Show()
	u.expectMentions(u.models.Note, "Merged 3 partitions into 1", "BIC")
	u.expectCell(u.models.Cells, given[2].Name, "Subset", "1")

	m := u.reopened().Current.Fit().Merging(catalog.Key{})
	if m == nil || len(m.Members[0]) != 3 || m.After.Score >= m.Before.Score {
		t.Fatalf("the project holds %+v", m)
	}
	path := filepath.Join(t.TempDir(), "merged.part")
	u.exportAs(u.models.ExportScheme, path)
	u.expectInFile(path, m.Partitions[0].Model+", ")

	if test.Tap(u.models.UseScheme); len(u.doc.Partitions) != 1 || len(u.doc.Partitions[0].Sites) != u.doc.Summary.Sites {
		t.Errorf("the data set has the partitions %v", u.doc.Partitions)
	}
	if u.command("Undo"); len(u.doc.Partitions) != 3 {
		t.Errorf("after Undo it has %v", u.doc.Partitions)
	}
}

func TestTheModelsTabTellsOfAChoiceThatWasStopped(t *testing.T) {
	u := newUser(t)
	u.load("../core/project/testdata/version1-stopped-choice.ramify")
	u.models.Tab.Show()
	u.expectMentions(u.models.Note, "The choice of these models was cut short", "Stopped before any of the 3 partitions were merged")
}
