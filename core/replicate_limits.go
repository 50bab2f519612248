package core

// mostReplicates is a hundred times what any published analysis uses. Its sampling
// error, at most 0.05 percentage points, is below the last digit of a support value.
const mostReplicates = 1_000_000

// checkReplicateCounts refuses numbers that can only be slips. With AutoStop, a
// number that is merely an upper limit may be as large as the user likes.
func (a Analysis) checkReplicateCounts() error {
	most := max(a.Likelihood.UFBoot, a.Likelihood.ALRT)
	if !a.AutoStop {
		most = max(most, a.Bootstrap, a.Jackknife, a.Parametric)
	}
	return checkReplicateCount(most)
}

func checkReplicateCount(n int) error {
	if n > mostReplicates {
		return settingErrorf("%d replicates are more than can be kept. Ask for at most %d; 1000 is usual", n, mostReplicates)
	}
	return nil
}

// replicateTreeMemory is the bytes of the replicates' trees, all of which the result keeps.
func (a Analysis) replicateTreeMemory(taxa int) float64 {
	const bytesPerTaxon = 150 // for a tip and an inner node
	if a.AutoStop {
		return 0
	}
	return float64(a.replicates()) * float64(taxa) * bytesPerTaxon
}
