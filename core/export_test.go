package core

import (
	"testing"

	"ramify/core/internal/analysis"
)

// CheckpointEveryStep makes the test's runs keep the state after each step.
func CheckpointEveryStep(t *testing.T) {
	usual := analysis.CheckpointInterval
	analysis.CheckpointInterval = 0
	t.Cleanup(func() { analysis.CheckpointInterval = usual })
}
