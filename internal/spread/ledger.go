package spread

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"ramify/internal/share"
	"ramify/internal/slurm"
)

// ledger is the submitter's record of a run. It is saved before each submission,
// so it names every job that may be in the queue.
type ledger struct {
	// Name begins the names of the run's jobs, which Jobs counts.
	Name string `json:"name"`
	Jobs int    `json:"jobs"`
	// Release and Kernel are what every task must compute with, or a kernel that rounds alike.
	Release string `json:"release"`
	Kernel  string `json:"kernel"`
	// Tasks are numbered by their places here.
	Tasks []*task `json:"tasks"`
}

// status is how far a task has come.
type status string

const (
	planned   status = "planned"
	submitted status = "submitted"
	done      status = "done"
	broken    status = "broken" // ended, or was given up, before its work did
)

// task is one attempt at some work.
type task struct {
	share.Work
	Status status `json:"status"`
	Job    string `json:"job,omitempty"`
	Index  int    `json:"index,omitempty"`
	// Accepted is true once Slurm is known to have had the job.
	Accepted bool `json:"accepted,omitempty"`
	// Follows lists the earlier attempts, and Failures counts those that failed.
	Follows  []int `json:"follows,omitempty"`
	Failures int   `json:"failures,omitempty"`
	// Report is the last that was read.
	Report report `json:"report,omitzero"`

	number int
	queued slurm.Entry // zero if the queue lacked it when last asked
	overAt time.Time   // when the queue first had it as ended, or lacked it
}

func (t *task) place() slurm.Place { return slurm.Place{Job: t.Job, Index: t.Index} }

// order is what the tasks of one job are to do, by their indices.
type order struct {
	Release string       `json:"release"`
	Kernel  string       `json:"kernel"`
	Threads int          `json:"threads"`
	Tasks   []assignment `json:"tasks"`
}

type assignment struct {
	share.Work
	Number int     `json:"number"`
	Reads  []input `json:"reads,omitempty"`
}

// input is the journal of an earlier task, and the bytes that it has at least.
type input struct {
	Task  int   `json:"task"`
	Bytes int64 `json:"bytes"`
}

// report is what a task says of itself, now and then and at its end.
type report struct {
	Node     string  `json:"node,omitempty"`
	Doing    string  `json:"doing,omitempty"`
	Fraction float64 `json:"fraction,omitempty"`
	Finished int     `json:"finished,omitempty"` // pieces

	Ended bool `json:"ended,omitempty"`
	Done  bool `json:"done,omitempty"`
	// Error is empty if the task is done, or was told to end.
	Error string `json:"error,omitempty"`
	// Unsuited is true if the node cannot compute as the order asks. Kernel is then its best.
	Unsuited bool   `json:"unsuited,omitempty"`
	Kernel   string `json:"kernel,omitempty"`
	// Bytes is the size of its journal, and Seconds its time multiplied by its threads.
	Bytes   int64   `json:"bytes,omitempty"`
	Seconds float64 `json:"seconds,omitempty"`
	// A search or a comparison may leave a Tree. A search may need Starts to go on.
	Tree   bool  `json:"tree,omitempty"`
	Starts []int `json:"starts,omitempty"`
}

func (f *Folder) orderOf(job string) string { return f.at(work, job+".json") }
func (f *Folder) reportOf(task int) string  { return f.at(work, fmt.Sprintf("%d.json", task)) }
func (f *Folder) journalOf(task int) string { return f.at(work, fmt.Sprintf("%d.checkpoint", task)) }
func (f *Folder) resultOf(task int) string  { return f.at(work, fmt.Sprintf("%d.ramify", task)) }

// sizeOf returns 0 for a file that is not there.
func sizeOf(path string) int64 {
	f, err := os.Open(path) // on NFS, only opening a file brings its size up to date
	if err != nil {
		return 0
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return 0
	}
	return info.Size()
}

// readLedger returns the folder's ledger, or a new one.
func (f *Folder) readLedger() (*ledger, error) {
	l, path := &ledger{}, f.at(work, ledgerFile)
	if err := readJSON(path, l); errors.Is(err, fs.ErrNotExist) {
		return &ledger{Name: "ramify-" + strings.ToLower(rand.Text()[:8])}, nil
	} else if err != nil {
		return nil, err
	}
	if !jobName().MatchString(l.Name) {
		return nil, damaged(path, errors.New("it does not name its jobs"))
	}
	for i, t := range l.Tasks {
		if t == nil || t.Status == submitted && !jobName().MatchString(t.Job) {
			return nil, damaged(path, fmt.Errorf("task %d has no job", i))
		}
		t.number = i
	}
	return l, nil
}

func (l *ledger) add(t *task) {
	t.Status, t.number = planned, len(l.Tasks)
	l.Tasks = append(l.Tasks, t)
}

func (l *ledger) where(test func(*task) bool) []*task {
	return slices.DeleteFunc(slices.Clone(l.Tasks), func(t *task) bool { return !test(t) })
}

func (l *ledger) with(s status) []*task { return l.where(func(t *task) bool { return t.Status == s }) }

func (l *ledger) submittedAny() bool {
	return slices.ContainsFunc(l.Tasks, func(t *task) bool { return t.Job != "" })
}

// jobs names those that may be in the queue.
func (l *ledger) jobs() (names []string) {
	for _, t := range l.with(submitted) {
		names = append(names, t.Job)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func isDone(t *task) bool { return t.Status == done }

// last returns the last task of a stage that passes a test, or nil.
func (l *ledger) last(stage share.Stage, test func(*task) bool) *task {
	for _, t := range slices.Backward(l.Tasks) {
		if t.Stage == stage && test(t) {
			return t
		}
	}
	return nil
}
