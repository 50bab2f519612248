package analysis

import (
	"context"

	"ramify/core/internal/checkpoint"
)

// laterRelease is the page that marks a checkpoint as not begun by release 0.1.
const laterRelease = "characters"

// MarkCheckpoint records that release 0.1 did not begin the checkpoint.
func (j *Job) MarkCheckpoint() {
	checkpoint.Save(context.Background(), j.Page.Sub(laterRelease), func() bool { return true })
}

// ResumesFirstRelease is for a run whose model is not what release 0.1 gave the same settings. It
// reports whether that release began the checkpoint, and otherwise marks it as a later one.
func (j *Job) ResumesFirstRelease() bool {
	if j.Page.Sub(laterRelease).Filled() || j.Page.BookIsEmpty() {
		j.MarkCheckpoint()
		return false
	}
	j.Warnf("Ramify 0.1 began this checkpoint, so the run goes on with that release's model, which may count states that do not occur " +
		"and takes +ASC only where no site could be constant. For today's model, run again without the checkpoint.")
	return true
}
