package slurm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/internal/lazy"
)

// Resources is what each task asks for. An empty value leaves the choice to the cluster.
type Resources struct {
	Partition, Account string
	Time, Memory       string // in Slurm's spelling
	Threads            int    // 0 means 1
	// Extra holds more options of sbatch, such as --qos=long.
	Extra []string
}

var (
	timeLimit = lazy.Regexp(`^(\d+-)?\d+(:\d+){0,2}$`)
	size      = lazy.Regexp(`^(?i)\d+([KMGT]B?)?$`)
	word      = lazy.Regexp(`^[^\s\pC]+$`)
	longFlag  = lazy.Regexp(`^--([a-z][a-z-]*)(=|$)`)
)

// reserved lists the options of sbatch on which the finding and counting of tasks depend.
var reserved = []string{
	"array", "chdir", "clusters", "error", "job-name", "nodes", "ntasks", "output", "requeue", "test-only", "wait", "wrap",
}

// Check refuses what no cluster would take.
func (r Resources) Check() error {
	switch {
	case r.Partition != "" && !word().MatchString(r.Partition):
		return fmt.Errorf("%q cannot be the name of a partition. On the cluster, sinfo lists them", r.Partition)
	case r.Account != "" && !word().MatchString(r.Account):
		return fmt.Errorf("%q cannot be the name of an account. Give one word", r.Account)
	case r.Time != "" && !timeLimit().MatchString(r.Time):
		return fmt.Errorf("%q is not a time that Slurm can read. Write 90 for minutes, 4:00:00 for hours or 2-0 for days", r.Time)
	case r.Memory != "" && !size().MatchString(r.Memory):
		return fmt.Errorf("%q is not an amount of memory that Slurm can read. Write a whole number with its unit, such as 500M or 8G", r.Memory)
	}
	for _, option := range r.Extra {
		name := longFlag().FindStringSubmatch(option)
		if name == nil {
			return fmt.Errorf("%q is not a long option of sbatch. Write it in one word, such as --qos=long", option)
		}
		if slices.Contains(reserved, name[1]) {
			return fmt.Errorf("the option --%s of sbatch would keep Ramify from following its tasks. Leave it out", name[1])
		}
	}
	return nil
}

func (r Resources) options() []string {
	all := []string{"--partition=" + r.Partition, "--account=" + r.Account, "--time=" + r.Time, "--mem=" + r.Memory,
		"--cpus-per-task=" + strconv.Itoa(max(1, r.Threads))}
	return append(slices.DeleteFunc(all, func(option string) bool { return strings.HasSuffix(option, "=") }), r.Extra...)
}
