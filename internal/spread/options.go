package spread

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"ramify/internal/lazy"
	"ramify/internal/slurm"
)

// Options say how a run is spread. None changes its result.
type Options struct {
	slurm.Resources
	// MostTasks bounds the tasks of a stage. With 0, the time of the search decides.
	MostTasks int
	// Retries is how often a task that fails is submitted again.
	Retries int
}

// DefaultRetries is the usual [Options.Retries].
const DefaultRetries = 3

// Check refuses what no cluster would take.
func (o Options) Check() error {
	if o.MostTasks < 0 || o.Retries < 0 {
		return errors.New("the numbers of tasks and of retries cannot be negative")
	}
	return o.Resources.Check()
}

// flags returns the options as the command line takes them.
func (o Options) flags() (flags []string) {
	add := func(name, value, byDefault string) {
		if value != byDefault {
			flags = append(flags, "--"+name+"="+quoted(value))
		}
	}
	add("cluster-partition", o.Partition, "")
	add("cluster-account", o.Account, "")
	add("cluster-time", o.Time, "")
	add("cluster-memory", o.Memory, "")
	add("threads", strconv.Itoa(o.Threads), "0")
	add("cluster-tasks", strconv.Itoa(o.MostTasks), "0")
	add("cluster-retries", strconv.Itoa(o.Retries), strconv.Itoa(DefaultRetries))
	for _, option := range o.Extra {
		add("cluster-option", option, "")
	}
	return flags
}

var plainWord = lazy.Regexp(`^[\w.,:=/-]+$`)

// quoted returns text as one word of the shell's.
func quoted(text string) string {
	if plainWord().MatchString(text) {
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

const submitScript = `#!/bin/sh
# Submits the run in this folder, or takes it up again, and waits for its end.
# Options that are given to this script override those below.
here=$(dirname -- "$0")
if [ -f "$here/` + markFile + `" ]; then cd -- "$here" || exit; fi
exec "${RAMIFY:-ramify}" %s . --cluster slurm -o result.nwk \
%s  "$@"
`

const readme = `This folder is a run of Ramify for a Slurm cluster. %s holds its data and settings.

1. Copy the whole folder to the cluster, to a place that all its nodes can write to.

2. Put Ramify's command-line program for Linux there too. It is one file, and needs nothing
   else. If it is not on your PATH as ramify, first say where it is:

       export RAMIFY=$HOME/ramify

3. On the login node, in this folder:

       sh ` + submitFile + `

   It submits the jobs and shows their progress. Ctrl-C cancels them and keeps what is
   finished. After that, or if you are logged out, the same command goes on with the run.
   To leave it going while you are away:

       nohup sh ` + submitFile + ` > submit.log 2>&1 &

   The partition, account, time and memory can be changed in ` + submitFile + `, or given to it:

       sh ` + submitFile + ` --cluster-time 12:00:00 --cluster-memory 8G

4. Copy ` + resultFile + ` back. In Ramify, choose File > Open result from a cluster.
   The tree is also in result.nwk, and the output of each task is in ` + logs + `.
`

// writeInstructions writes the folder's README, and the script that submits it by a command with some flags. data is what holds the data.
func (f *Folder) writeInstructions(command, data string, flags []string) error {
	var lines strings.Builder
	for _, flag := range flags {
		fmt.Fprintf(&lines, "  %s \\\n", flag)
	}
	if err := saveText(f.at(submitFile), fmt.Sprintf(submitScript, command, lines.String())); err != nil {
		return err
	}
	_ = os.Chmod(f.at(submitFile), 0o755) // some file systems have no permissions
	return saveText(f.at(readmeFile), fmt.Sprintf(readme, data))
}
