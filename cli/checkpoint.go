package cli

import "ramify/core"

// checkCheckpoint refuses a checkpoint that is no file.
func checkCheckpoint(path string) error {
	if path == standardStream {
		return usagef("a checkpoint is read as well as written, so it cannot be %s. Give --checkpoint a file", standardStream)
	}
	return nil
}

func (p *Program) announceResuming(data core.Data, a core.Analysis) {
	if a.Resumes(data) {
		p.say("Resuming from the checkpoint " + a.Checkpoint + ".")
	}
}
