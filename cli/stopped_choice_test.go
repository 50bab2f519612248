package cli

import (
	"context"
	"strings"
	"sync/atomic"
	"testing"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/internal/catalog"
)

// countdown is a context that ends once it has been asked so many times whether it has.
type countdown struct {
	context.Context
	cancel func()
	left   atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

// toldOfStop returns what the report of a saved and reopened run says, or "" if the stop left no tree.
func toldOfStop(t *testing.T, f *format.File, a core.Analysis, checks int) (r *core.Result, told string) {
	t.Helper()
	ctx := &countdown{}
	ctx.Context, ctx.cancel = context.WithCancel(t.Context())
	defer ctx.cancel()
	ctx.left.Store(int64(checks))
	r, err := core.Run(ctx, core.Data{Alignment: f.Alignment}, a, nil)
	if err != nil {
		return nil, ""
	}
	path := scratchFile(t, "run.ramify", "")
	if err := format.Save(path, project.Of("run", f, r).Write); err != nil {
		t.Fatal(err)
	}
	return r, strings.Join(strings.Fields(run("", "report", path).stdout), " ")
}

func TestARunThatIsStoppedInItsChoiceOfModelsSaysWhatWasDone(t *testing.T) {
	f, err := format.ReadFile("testdata/manual/genes.fasta")
	if err != nil {
		t.Fatal(err)
	}
	plain := core.Analysis{Search: core.Fast, Threads: 1}
	parted := plain
	parted.Likelihood.Partitions = seq.CodonPositions(f.Alignment.Sites())
	v := analyses.Values(parted)
	v["likelihood.merge_partitions"] = catalog.Value{On: true}
	for name, a := range map[string]core.Analysis{"plain": plain, "partitioned": parted, "merged": analyses.Analysis(v)} {
		var before, during, after bool
		for checks := 1; !after; checks += 1 + checks/2 {
			r, told := toldOfStop(t, f, a, checks)
			if r == nil {
				continue
			}
			stopped, compared := 0, 0
			for _, part := range r.Likelihood.Parts {
				if compared = max(compared, len(part.Ranking)); part.ChoiceStopped(catalog.Key{}) {
					stopped++
				}
			}
			m := mergingIn(r.Likelihood)
			unmerged := m != nil && m.Stopped
			if after = stopped == 0 && !unmerged; after {
				wantParts(t, told, "was chosen by the Bayesian", "The tree search")
				continue
			}
			wantParts(t, told, "The main tree search was not begun")
			untrue := []string{"The tree search", "No merging"}
			if stopped > 0 {
				untrue = append(untrue, "It was chosen", "Each model was chosen")
				wantParts(t, strings.Join(r.Warnings, " "), " compared")
			}
			if compared == 1 {
				before, untrue = true, append(untrue, "chosen by", "Best models", "Merging of partitions")
				wantParts(t, told, "The run was stopped before any models were compared, so", "Stopped before any models were compared")
			}
			if unmerged {
				wantParts(t, told, "Stopped before the merging of partitions was finished")
			}
			during = during || strings.Contains(told, "while models were being compared")
			for _, words := range untrue {
				if strings.Contains(told, words) {
					t.Errorf("%s, after %d checks, says %q: %s", name, checks, words, told)
				}
			}
		}
		if !before || !during {
			t.Errorf("%s was stopped before the comparison: %t, and during it: %t", name, before, during)
		}
	}
}

func TestTheSampleOfAStoppedChoiceStillSaysSo(t *testing.T) {
	told := strings.Join(strings.Fields(run("", "report", "../core/project/testdata/version1-stopped-choice.ramify").stdout), " ")
	wantParts(t, told, "The run was stopped before any models were compared", "stopped before any were merged")
}

func TestAnUnfinishedSchemeIsWrittenWithAWarning(t *testing.T) {
	saved, err := project.ReadFile("../core/project/testdata/version1-stopped-choice.ramify")
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	path := scratchFile(t, "early.part", "")
	if err := (&Program{Stderr: &stderr}).saveScheme(schemeFiles{[]string{path}}, saved.Results[0].Outcome, nil); err != nil {
		t.Fatal(err)
	}
	wantParts(t, stderr.String(), "early.part: This scheme is unfinished")
	wantParts(t, contentOf(t, path), "GTR+F+G4, ")
}
