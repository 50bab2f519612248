package spread

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/slurm"
)

// watch reads the tasks' reports, asks the controller if it is time to, and
// settles the tasks that have ended.
func (s *submission) watch(ctx context.Context) error {
	tasks := s.with(submitted)
	if len(tasks) == 0 {
		return nil
	}
	if s.questions.due() {
		s.questions.putOff()
		if err := s.ask(ctx); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			if err := s.bearSilence(err); err != nil {
				return err
			}
		}
	}
	for _, t := range tasks {
		// A report is read after the queue, so a task that has left that has written it.
		ended := t.Report.Ended
		if s.readReport(t); t.Report.Ended && !t.Report.Done && !ended {
			s.questions.hurry()
		}
		s.settle(t)
	}
	if len(s.with(submitted)) < len(tasks) {
		s.offers.hurry()
		return s.save()
	}
	return nil
}

// ask looks the submitted tasks up in the queue.
func (s *submission) ask(ctx context.Context) error {
	queue, err := s.Slurm.Queue(ctx, s.jobs())
	if err != nil {
		return err
	}
	s.silentSince = time.Time{}
	for _, t := range s.with(submitted) {
		entry, listed := queue[t.place()]
		if listed {
			t.queued, t.Accepted, s.lost = entry, true, 0
		}
		if _, over := entry.Ending(); listed && !over {
			t.overAt = time.Time{}
		} else if t.overAt.IsZero() {
			t.overAt = time.Now()
		}
		if entry.State == "PENDING" && stuck().MatchString(entry.Reason) {
			s.noteOnce("Warning: The job %s may never start, for the reason %q. Ctrl-C cancels it, so that you can ask for less or for another partition.", t.Job, entry.Reason)
		}
	}
	return nil
}

// stuck matches the reasons for waiting that do not pass by themselves.
var stuck = lazy.Regexp(`(?i)^Partition|PerJob|Invalid|BadConstraints|NotAllowed|held`)

// bearSilence returns an error once the controller has failed for too long.
func (s *submission) bearSilence(err error) error {
	if errors.Is(err, slurm.ErrAbsent) {
		return err
	}
	if s.silentSince.IsZero() {
		s.silentSince = time.Now()
		s.notef("Slurm does not answer (%v). Ramify keeps trying.", err)
	}
	if time.Since(s.silentSince) < s.pace.outage {
		return nil
	}
	return fmt.Errorf("there has been no answer from Slurm for %v: %w. Any jobs are left to run, and the same command takes them up again", s.pace.outage, err)
}

// settle marks a task as done, or as broken if it can no longer be.
func (s *submission) settle(t *task) {
	how, _ := t.queued.Ending()
	wait := s.pace.files
	if how != "" {
		wait = s.pace.failure
	}
	switch {
	case t.Report.Done:
		t.Status = done
	case !t.overAt.IsZero() && (t.Report.Ended || time.Since(t.overAt) > wait && s.silentSince.IsZero()):
		t.Status = broken
		s.retry(t)
	}
}

// mostLost is the number of submissions in a row that may vanish.
const mostLost = 5

// retry plans another attempt at a broken task, unless it has had enough.
func (s *submission) retry(t *task) {
	again := &task{Work: t.Work, Follows: append(slices.Clone(t.Follows), t.number), Failures: t.Failures}
	r := t.Report
	again.Report.Finished = r.Finished
	switch {
	case !t.Accepted && s.lost < mostLost:
		if t.Index == 0 {
			s.lost++
		}
	case r.Unsuited && r.Kernel != "" && !s.begun() && os.Getenv("RAMIFY_KERNEL") == "":
		s.notef("The node %s lacks %s, so the run uses %s.", r.Node, s.Kernel, r.Kernel)
		s.Kernel = r.Kernel
	case r.Unsuited && r.Node != "" && !s.wasExcluded(t):
		if !slices.Contains(s.excluded, r.Node) {
			s.excluded = append(s.excluded, r.Node)
			s.notef("The node %s is left out from now on, because %s.", r.Node, strings.SplitN(r.Error, ". ", 2)[0])
		}
		s.unsuited = errors.New(r.Error)
	case t.Failures < s.Retries:
		again.Failures++
		cause, _ := s.cause(t)
		s.notef("Task %s did not finish: %s. It is submitted again (%d of %d), and keeps its finished work.", t.name(), cause, again.Failures, s.Retries)
	default:
		cause, remedy := s.cause(t)
		s.giveUp(fmt.Errorf("task %s did not finish in %s: %s. Its log is %s. %s",
			t.name(), phrase.Count(t.Failures+1, "attempt"), cause, s.logOf(t), remedy))
		return
	}
	s.add(again)
}

// wasExcluded reports whether the task ran on a node on which an earlier attempt did.
func (s *submission) wasExcluded(t *task) bool {
	return slices.ContainsFunc(t.Follows, func(n int) bool {
		return n >= 0 && n < t.number && s.Tasks[n].Report.Unsuited && s.Tasks[n].Report.Node == t.Report.Node
	})
}

// giveUp lets the submitted tasks run to their end, and then fails the run.
func (s *submission) giveUp(err error) {
	if s.failure != nil {
		return
	}
	if s.failure = err; s.unsuited != nil && !strings.Contains(err.Error(), s.unsuited.Error()) {
		s.failure = fmt.Errorf("%w. Some nodes were left out, because %w", err, s.unsuited)
	}
	if len(s.where(func(t *task) bool { return t.Status == submitted && t.overAt.IsZero() })) > 0 {
		s.notef("The run cannot be completed, because %v. The other tasks go on until they end, or until Ctrl-C.", s.failure)
	}
}

func (t *task) name() string { return fmt.Sprintf("%d of %s", t.Index, t.Job) }

func (s *submission) logOf(t *task) string { return s.at(logs, slurm.LogName(t.Job, t.Index)) }

// cause says why a task broke off, and what to do about it.
func (s *submission) cause(t *task) (cause, remedy string) {
	const goOn = "What is finished is kept, and the same command goes on from there"
	log, found := tail(s.logOf(t))
	how, _ := t.queued.Ending()
	switch state := t.queued.State; {
	case t.Report.Error != "":
		return strings.SplitN(t.Report.Error, "\n", 2)[0], goOn
	case state == "TIMEOUT" || strings.Contains(log, "DUE TO TIME LIMIT"):
		return "it reached its time limit", goOn + ". Give it a longer --cluster-time, or more --cluster-tasks"
	case state == "OUT_OF_MEMORY" || outOfMemory().MatchString(log):
		return "it ran out of memory", goOn + ". Give it more --cluster-memory"
	case strings.Contains(log, "error while loading shared libraries"):
		return "its node lacks the libraries of Ramify's window", "Submit the run with the command-line build of Ramify, which needs none"
	case strings.Contains(log, "DUE TO PREEMPTION"):
		return "it was pre-empted", goOn
	case strings.Contains(log, "CANCELLED AT") && (how == "" || state == "FAILED"):
		return "it was killed", goOn
	case !t.Accepted:
		return "it never reached the queue", "Check that sbatch works here"
	case !found && t.Report.Node == "" && (how == "" || state == "FAILED"):
		return "it left nothing in the run's folder", "Give a --cluster-folder that all nodes can write to"
	case log != "" && (how == "" || state == "FAILED"):
		return fmt.Sprintf("its log ends with %q", log[strings.LastIndexByte(log, '\n')+1:]), goOn
	}
	return cmp.Or(how, "it left the queue without a word"), goOn
}

var outOfMemory = lazy.Regexp(`(?i)oom[-_ ]kill|out of memory|exceeded.*memory limit`)

// tail returns the end of a file's text.
func tail(path string) (text string, found bool) {
	const most = 4096
	f, err := os.Open(path)
	if err != nil {
		return "", false
	}
	defer f.Close()
	end, _ := io.ReadAll(io.NewSectionReader(f, max(0, sizeOf(path)-most), most))
	return strings.TrimSpace(string(end)), true
}

// cancel tells Slurm to end the jobs, and settles the tasks that have.
func (s *submission) cancel(ctx context.Context, patience time.Duration) error {
	ctx, release := context.WithTimeout(ctx, max(patience, s.pace.failure))
	defer release()
	for _, job := range s.jobs() {
		// A job that was on its way to the queue may have missed an earlier cancel.
		if unheard := slices.ContainsFunc(s.with(submitted), func(t *task) bool {
			return t.Job == job && (!s.cancelled[job] || t.queued.State == "PENDING" || t.queued.State == "RUNNING")
		}); unheard {
			if err := s.Slurm.Cancel(ctx, job); err != nil {
				return err
			}
			s.cancelled[job] = true
		}
	}
	if err := s.ask(ctx); err != nil {
		return err
	}
	for _, t := range s.with(submitted) {
		s.readReport(t)
		switch {
		case t.overAt.IsZero():
		case t.Report.Done:
			t.Status = done
		case t.Report.Ended || t.Accepted && t.Report.Node == "" || time.Since(t.overAt) > s.pace.failure:
			t.Status = broken
		}
	}
	return nil
}
