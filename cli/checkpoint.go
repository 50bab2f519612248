package cli

import (
	"fmt"

	"ramify/core"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/internal/dataset"
)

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

// withHintToResume adds to the refusal of a checkpoint that it would resume without the
// file's assumptions, as one of release 0.1 does, so that nobody deletes finished work.
func (p *Program) withHintToResume(err error, a core.Analysis) error {
	whole := p.data.whole
	if a.Checkpoint == "" || whole.Alignment == nil || whole.Alignment.Assumptions.IsZero() || p.data.ignoreAssumptions {
		return err
	}
	var choice project.Omission
	if p.data.omitted != nil {
		choice = *p.data.omitted
	}
	choice.IgnoresAssumptions = true
	plain, omitted, failed := dataset.Prepare(&whole, choice)
	if failed != nil {
		return err
	}
	if a.Likelihood.Partitions != nil {
		a.Likelihood.Partitions = seq.PartitionsWithout(p.data.partitions, omitted.Sites)
	}
	if !a.Resumes(core.Data{Alignment: plain.Alignment}) {
		return err
	}
	return fmt.Errorf("%s is the checkpoint of a run that did not apply the file's assumptions. "+
		"To go on with it, add --ignore-assumptions. To start afresh with them, give another file for the checkpoint", a.Checkpoint)
}
