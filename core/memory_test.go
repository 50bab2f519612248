package core

import (
	"bytes"
	"strings"
	"testing"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/seq"
)

func TestARunTooLargeForThisComputerIsStillCheckedWholeForACluster(t *testing.T) {
	usual := analysis.MachineMemory
	analysis.MachineMemory = func() uint64 { return 1 }
	t.Cleanup(func() { analysis.MachineMemory = usual })
	data := Data{Alignment: &seq.Alignment{Type: seq.DNA, Names: strings.Fields("a b c d"), Rows: bytes.Fields([]byte("AA AA AC AC"))}}
	if a := (Analysis{Compare: CompareMethods}); a.Check(data) == nil || divided(data, a).Check() != nil {
		t.Errorf("here: %v; on a cluster: %v", a.Check(data), divided(data, a).Check())
	}
	if err := divided(data, Analysis{Compare: CompareGenes}).Check(); err == nil || !strings.Contains(err.Error(), "two or more partitions") {
		t.Errorf("genes without partitions: %v", err)
	}
}

func TestARunThatCannotFitIsRefusedAndReplicatesAreRationed(t *testing.T) {
	actual := analysis.MachineMemory
	defer func() { analysis.MachineMemory = actual }()
	data, a := Data{Alignment: mixedGenes()[1].Alignment}, Analysis{Model: "HKY+G4", Bootstrap: 10, Threads: 8}
	j := analysis.NewJob(ml.Method, data, a.settings(), nil)
	engine := uint64((5 + 50) * j.Patterns.Len() * 4 * 5 * 8)
	const trees = 10 * 5 * 150 // of the replicates
	for have, atOnce := range map[uint64]int{engine + trees: 1, 4 * engine: 3, 100 * engine: 8} {
		analysis.MachineMemory = func() uint64 { return have }
		if err := a.Check(data); err != nil || j.ReplicatesAtOnce() != atOnce {
			t.Errorf("with %d bytes: %v, %d at once", have, err, j.ReplicatesAtOnce())
		}
	}
	analysis.MachineMemory = func() uint64 { return engine - 1 }
	if err := a.Check(data); err == nil || !strings.Contains(err.Error(), "fewer rate categories") {
		t.Error(err)
	}
	analysis.MachineMemory = func() uint64 { return 200 }
	if err := (Analysis{Method: "nj"}).Check(data); err == nil || !strings.Contains(err.Error(), "Leave out some taxa") {
		t.Error(err)
	}
}
