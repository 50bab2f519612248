package core_test

import (
	"context"
	"strings"
	"testing"

	"ramify/core"
)

func TestAStopDuringRefinementIsGivenAsTheCauseOfNoSupport(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	a := refined(core.Analysis{Model: "JC", Search: core.Fast, Threads: 1, Likelihood: core.LikelihoodOptions{UFBoot: 10_000}})
	r, err := core.Run(ctx, primateData(t), a, func(p core.Progress) {
		if strings.HasPrefix(p.Stage, "Refining") {
			stop()
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	if len(r.Samples) > 0 || !warnsOf(r.Warnings, "refined (bnni)", "no support values") || warnsOf(r.Warnings, "before any support") {
		t.Errorf("%d samples, with %q", len(r.Samples), r.Warnings)
	}
}
