// Package slurm submits, watches and cancels jobs with Slurm's own commands.
// They get their arguments directly, and never by way of a shell.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ramify/internal/lazy"
)

// Command runs one of Slurm's programs, and returns what it printed. The error
// of one that failed holds what it complained of.
type Command func(ctx context.Context, program string, args ...string) (string, error)

// Trouble is why a command failed, as far as that decides what to do next.
type Trouble int

// The troubles.
const (
	Refused    Trouble = iota // it would be again
	NoContact                 // the controller never had the request
	NoAnswer                  // the controller may have carried it out
	QueueLimit                // the user, or the cluster, has too many jobs for now
)

// troubles finds the trouble in Slurm's messages, which are never translated. The first match counts.
var troubles = []struct {
	Trouble
	message func() *regexp.Regexp
}{
	{QueueLimit, lazy.Regexp(`(?i)(Max|Grp)SubmitJob|temporarily unable to accept job|temporarily unavailable|job queue full|MaxJobCount|Unable to create job record`)},
	{NoContact, lazy.Regexp(`(?i)rate limit exceeded|too many (pending )?RPCs`)}, // it turned the request away unread
	{NoContact, lazy.Regexp(`connect failure|Connection refused|standby mode|Protocol authentication error`)},
	{NoAnswer, lazy.Regexp(`Unable to contact slurm controller|timed out|Zero Bytes|Transport endpoint|Connection reset|Unexpected message|Communication \w+ failure|signal: `)},
}

// TroubleOf tells what kind of failure an error of a [Command] is.
func TroubleOf(err error) Trouble {
	for _, t := range troubles {
		if t.message().MatchString(err.Error()) {
			return t.Trouble
		}
	}
	return Refused
}

// Installed is the Command that runs the programs on the PATH.
func Installed(ctx context.Context, program string, args ...string) (string, error) {
	const patience = 5 * time.Minute // sbatch itself waits for two when the queue is full
	ctx, release := context.WithTimeout(ctx, patience)
	defer release()
	var out, complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &out, &complaint, time.Second
	cmd.Env = slices.DeleteFunc(os.Environ(), misleading().MatchString)
	err := cmd.Run()
	if errors.Is(err, exec.ErrNotFound) {
		return "", absent(program)
	}
	if text := strings.TrimSpace(complaint.String()); err != nil && text != "" && cmd.ProcessState.ExitCode() > 0 {
		return "", errors.New(strings.ReplaceAll(text, "\n", "; "))
	} else if err != nil {
		return "", fmt.Errorf("%s: %w", program, err)
	}
	return out.String(), nil
}

// Find returns an error unless Slurm's programs are on the PATH.
func Find() error {
	for _, program := range []string{"sbatch", "squeue", "scancel"} {
		if _, err := exec.LookPath(program); err != nil {
			return absent(program)
		}
	}
	return nil
}

// ErrAbsent is part of the error for a program that is not on the PATH.
var ErrAbsent = errors.New("this computer has no Slurm")

func absent(program string) error {
	return fmt.Errorf("%w: %s is not found. Give the command on the login node of a cluster, "+
		"after loading Slurm's module if it has one, or export the run from the window", ErrAbsent, program)
}

// misleading matches the variables that would hide jobs from squeue and scancel,
// make sbatch wait, or pass the place of a job that submits on to its own.
var misleading = lazy.Regexp(`^(SQUEUE_|SCANCEL_|SBATCH_(WAIT|ARRAY_INX)=|SLURM_(ARRAY_|MEM_PER_))`)

var arrayLimits = lazy.Regexp(`(?i)\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)`)

// LargestArray returns the most tasks that an array may have if they count from
// 0. It is 0 if the cluster has no arrays.
func (run Command) LargestArray(ctx context.Context) (int, error) {
	config, err := run(ctx, "scontrol", "show", "config")
	var limits []int
	for _, match := range arrayLimits().FindAllStringSubmatch(config, -1) {
		if n, err := strconv.Atoi(match[1]); err == nil {
			limits = append(limits, n)
		}
	}
	if limits == nil {
		const usual = 1001
		return usual, err
	}
	return slices.Min(limits), err
}

// Job is a request for an array of tasks, or for one.
type Job struct {
	// Name is how it is found again, so no other job should have it.
	Name string
	// Tasks is the size of the array, or 0 for a plain job, whose index is 0.
	Tasks int
	// Folder is where its tasks start, and Logs the folder below it for their output.
	Folder, Logs string
	Script       string // the path of a shell script
	Arguments    []string
	Resources
	// Exclude lists nodes that it must not run on.
	Exclude []string
}

// LogName returns the name of a task's log.
func LogName(job string, index int) string { return fmt.Sprintf("%s-%d.log", job, index) }

// Submit returns the number of the job. Slurm is told not to requeue it, so that
// the caller can count the attempts.
func (run Command) Submit(ctx context.Context, j Job) (id string, err error) {
	args := append(j.options(), "--parsable", "--no-requeue", "--nodes=1", "--ntasks=1", "--job-name="+j.Name, "--chdir="+j.Folder)
	index := "0"
	if j.Tasks > 0 {
		index, args = "%a", append(args, fmt.Sprintf("--array=0-%d", j.Tasks-1))
	}
	// Slurm expands % in the whole path of a log, unless it is doubled.
	log := strings.ReplaceAll(j.Folder+"/"+j.Logs+"/"+j.Name, "%", "%%") + "-" + index + ".log"
	args = append(args, "--output="+log, "--error="+log)
	if len(j.Exclude) > 0 {
		args = append(args, "--exclude="+strings.Join(j.Exclude, ","))
	}
	out, err := run(ctx, "sbatch", slices.Concat(args, []string{j.Script}, j.Arguments)...)
	if found := jobNumber().FindStringSubmatch(out); found != nil {
		id = found[1]
	}
	return id, err
}

// jobNumber finds the answer of sbatch among any lines that a site adds.
var jobNumber = lazy.Regexp(`(?m)^(\d+)(;.*)?$`)

// Place is a task in its job.
type Place struct {
	Job   string // its name
	Index int
}

// Entry is what the queue says of a task.
type Entry struct {
	State  string // such as PENDING or TIMEOUT
	Reason string // why it waits, such as Priority
}

// endings says, for each state that is final, what became of the task.
var endings = map[string]string{
	"COMPLETED": "", "FAILED": "it failed or was killed", "CANCELLED": "it was cancelled", "PREEMPTED": "it was pre-empted",
	"TIMEOUT": "it reached its time limit", "DEADLINE": "it missed its deadline", "OUT_OF_MEMORY": "it ran out of memory",
	"NODE_FAIL": "its node failed", "BOOT_FAIL": "its node did not start",
}

// Ending reports whether the task is over and, unless it ended well, says how.
func (e Entry) Ending() (how string, over bool) {
	how, over = endings[e.State]
	return how, over
}

// Queue returns the tasks of the user's jobs with these names. Those that have
// ended stay for a few minutes, so no accounting is needed.
func (run Command) Queue(ctx context.Context, jobs []string) (map[Place]Entry, error) {
	out, err := run(ctx, "squeue", "--noheader", "--all", "--array", "--states=all", "--user="+strconv.Itoa(os.Getuid()),
		"--name="+strings.Join(jobs, ","), "--format=%j|%K|%T|%r")
	queue := map[Place]Entry{}
	for line := range strings.Lines(out) {
		if fields := strings.SplitN(strings.TrimSpace(line), "|", 4); len(fields) == 4 {
			for _, index := range indices(fields[1]) {
				queue[Place{fields[0], index}] = Entry{fields[2], fields[3]}
			}
		}
	}
	return queue, err
}

// indices reads a list such as 3 or 0,4-7%2. A plain job has N/A.
func indices(list string) (all []int) {
	const largest = 4_000_001 // that MaxArraySize can be
	list, _, _ = strings.Cut(list, "%")
	for part := range strings.SplitSeq(list, ",") {
		from, to, _ := strings.Cut(part, "-")
		first, _ := strconv.Atoi(from)
		last, _ := strconv.Atoi(cmp.Or(to, from))
		for i := first; i <= min(last, largest); i++ {
			all = append(all, i)
		}
	}
	return all
}

// Cancel ends all tasks of the user's job with this name.
func (run Command) Cancel(ctx context.Context, job string) error {
	_, err := run(ctx, "scancel", "--user="+strconv.Itoa(os.Getuid()), "--name="+job)
	return err
}
