package analysis

import (
	"ramify/internal/catalog"
)

// MostReplicates is a hundred times what any published analysis uses. Its sampling
// error, at most 0.05 percentage points, is below the last digit of a support value.
const MostReplicates = 1_000_000

// CheckReplicateCount refuses a number that can only be a slip.
func CheckReplicateCount(n int) error {
	if n > MostReplicates {
		return catalog.SettingErrorf("%d replicates are more than can be kept. Ask for at most %d; 1000 is usual", n, MostReplicates)
	}
	return nil
}

// replicateTreeMemory is the bytes of the replicates' trees, all of which the result keeps.
func (a Settings) replicateTreeMemory(taxa int) float64 {
	const bytesPerTaxon = 150 // for a tip and an inner node
	if a.AutoStop {
		return 0
	}
	return float64(a.ReplicateCount()) * float64(taxa) * bytesPerTaxon
}
