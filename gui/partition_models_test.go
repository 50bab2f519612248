package gui

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/core/seq"
)

func TestThePanelSaysBeforeARunThatPartitionsOverruleItsModel(t *testing.T) {
	u := newUser(t)
	u.load(u.write("a.fasta", dnaGene))
	parts := seq.CodonPositions(u.doc.Summary.Sites)
	for i := range parts {
		parts[i].Model = "JC"
	}
	u.doc.UsePartitioned("Partitions", u.doc.Snapshot, parts)
	fault := u.analysis.Fault
	if u.Refresh(); len(fault.All) > 0 {
		t.Errorf("with no model named, the panel says %q", fault.All)
	}
	u.analysis.Model.TakeNamed("K80")
	if u.Refresh(); !strings.Contains(strings.Join(fault.All, " "), "This model will not be used") {
		t.Fatalf("the panel says %q", fault.All)
	}
	test.Tap(fault.Remedy)
	if u.buildTree(); len(fault.All) > 0 || u.doc.Current.Outcome.Model != "K80+G4" || len(u.doc.Current.Fit().Parts) != 3 {
		t.Errorf("the model was %s, and the panel says %q", u.doc.Current.Outcome.Model, fault.All)
	}
}
