package work

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// sums runs a relay in which each task adds its number to the total of lag tasks before.
func sums(ctx context.Context, workers, lag, planned, wanted int) (totals []int) {
	team := NewTeam(workers)
	defer team.Close()
	Relay[int]{
		Lag: lag,
		Prepare: func(number int) func(context.Context, int) int {
			if number >= planned {
				return nil
			}
			earlier := 0
			if number >= lag {
				earlier = totals[number-lag]
			}
			return func(context.Context, int) int { return earlier + number }
		},
		Take: func(_, total int) bool {
			totals = append(totals, total)
			return len(totals) < wanted
		},
	}.Run(ctx, team, 0)
	return totals
}

func TestARelayGivesTheSameResultsWithAnyNumberOfWorkers(t *testing.T) {
	for _, workers := range []int{1, 2, 3, 8} {
		if got, want := sums(t.Context(), workers, 3, 100, 8), []int{0, 1, 2, 3, 5, 7, 9, 12}; !slices.Equal(got, want) {
			t.Errorf("%d workers gave %v, want %v", workers, got, want)
		}
		if got := sums(t.Context(), workers, 3, 5, 100); len(got) != 5 {
			t.Errorf("%d workers did %d of 5 tasks", workers, len(got))
		}
	}
}

func TestAPanicInARelayReachesTheCaller(t *testing.T) {
	defer func() {
		if failure := fmt.Sprint(recover()); !strings.Contains(failure, "broken") {
			t.Errorf("recovered %s", failure)
		}
	}()
	team := NewTeam(2)
	defer team.Close()
	Relay[int]{Lag: 2, Prepare: func(int) func(context.Context, int) int {
		return func(context.Context, int) int { panic("broken") }
	}}.Run(t.Context(), team, 0)
}

func TestATeamOfOneDoesOnlyTheTasksThatAreAskedFor(t *testing.T) {
	team, done := NewTeam(1), 0
	defer team.Close()
	count := func(int) int { done++; return done }
	Begin(t.Context(), team, count)
	second := Begin(t.Context(), team, count)
	if first, again := second.Wait(), second.Wait(); first != 1 || again != 1 || done != 1 {
		t.Errorf("got %d and %d from %d tasks", first, again, done)
	}
}

// relayOfTwelve is a timeline of tasks of length 10, each of whose results keeps the caller busy for a time.
func relayOfTwelve(lag int, take time.Duration) *Timeline {
	var tasks [12]timedTask
	line, busy := &Timeline{}, time.Duration(0)
	add := func(task *timedTask, waits bool) {
		line.events, busy = append(line.events, event{busy, task, waits}), 0
	}
	for i := range lag {
		add(&tasks[i], false)
	}
	for i := range tasks {
		tasks[i].length = 10
		add(&tasks[i], true)
		if busy = take; i+lag < len(tasks) {
			add(&tasks[i+lag], false)
		}
	}
	add(nil, false)
	return line
}

func TestAReplayKeepsToTheCoresAndTheLag(t *testing.T) {
	for _, c := range []struct {
		name       string
		lag, cores int
		take, want time.Duration
	}{
		{"one core", 12, 1, 1, 132},
		{"four cores", 12, 4, 0, 30},
		{"five cores", 12, 5, 0, 30},
		{"a lag of two", 2, 8, 0, 60},
		{"a slow caller", 12, 16, 5, 70},
	} {
		if got := relayOfTwelve(c.lag, c.take).length(c.cores); got != c.want {
			t.Errorf("%s: it takes %d, want %d", c.name, got, c.want)
		}
	}
}
