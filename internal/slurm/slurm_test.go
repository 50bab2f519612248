package slurm

import (
	"context"
	"errors"
	"maps"
	"slices"
	"testing"
)

func answering(text string, heard *[]string) Command {
	return func(_ context.Context, _ string, args ...string) (string, error) {
		*heard = args
		return text, nil
	}
}

func TestOnlyTheIndexIsAPatternInALogsPath(t *testing.T) {
	var args []string
	id, err := answering("12;north\n", &args).Submit(t.Context(), Job{Name: "j", Tasks: 2, Folder: "/50%j a", Logs: "logs"})
	if id != "12" || err != nil || !slices.Contains(args, "--output=/50%%j a/logs/j-%a.log") || !slices.Contains(args, "--chdir=/50%j a") {
		t.Errorf("job %q, %v, from %q", id, err, args)
	}
}

func TestTheQueueIsReadWithPlainJobsAndRanges(t *testing.T) {
	const text = "CLUSTER: north\na|N/A|RUNNING|None\nb|0|TIMEOUT|TimeLimit\nb|2,4-5%2|PENDING|ReqNodeNotAvail, Reserved\n"
	waiting := Entry{"PENDING", "ReqNodeNotAvail, Reserved"}
	want := map[Place]Entry{{"a", 0}: {"RUNNING", "None"}, {"b", 0}: {"TIMEOUT", "TimeLimit"}, {"b", 2}: waiting, {"b", 4}: waiting, {"b", 5}: waiting}
	if got, err := answering(text, new([]string)).Queue(t.Context(), []string{"a", "b"}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %v and %v", got, err)
	}
}

func TestSlurmsComplaintsAreToldApart(t *testing.T) {
	for text, want := range map[string]Trouble{
		"Batch job submission failed: Unable to contact slurm controller (connect failure)":       NoContact,
		"Batch job submission failed: Unable to contact slurm controller (receive failure)":       NoAnswer,
		"Batch job submission failed: Socket timed out on send/recv operation":                    NoAnswer,
		"AssocGrpSubmitJobsLimit; Job violates accounting/QOS policy (job submit limit, user's)":  QueueLimit,
		"QOSMaxWallDurationPerJobLimit; Job violates accounting/QOS policy (job submit limit, or": Refused,
		"Batch job submission failed: Invalid account or account/partition combination specified": Refused,
		"sbatch: error: Slurm job queue full, sleeping and retrying":                              QueueLimit,
		"Batch job submission failed: MaxJobCount limit reached":                                  QueueLimit,
		"Batch job submission failed: Rate limit exceeded":                                        NoContact,
		"slurm_load_jobs error: RPC rate limit exceeded":                                          NoContact,
	} {
		if got := TroubleOf(errors.New(text)); got != want {
			t.Errorf("%q is trouble %d, want %d", text, got, want)
		}
	}
}

func TestResourcesAreCheckedBySlurmsSpelling(t *testing.T) {
	for _, r := range []Resources{{}, {Time: "90"}, {Time: "2-0"}, {Time: "1-04:00:00", Memory: "8gb", Partition: "a,b", Extra: []string{"--exclusive"}}} {
		if err := r.Check(); err != nil {
			t.Error(err)
		}
	}
	for _, r := range []Resources{{Time: "4h"}, {Memory: "1.5G"}, {Account: "a\nb"}, {Extra: []string{"-p x"}}, {Extra: []string{"--array=1-9"}}} {
		if r.Check() == nil {
			t.Errorf("%+v is let through", r)
		}
	}
}
