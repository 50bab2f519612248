package core

import (
	"context"
	"fmt"
	"math"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

func (r *likelihoodRun) score(ctx context.Context, t *tree.Tree, fixedLengths bool) error {
	parts, err := r.bind()
	if err != nil {
		return err
	}
	if err := checkLengths(t); err != nil && fixedLengths {
		return err
	}
	e := likelihood.New(simd.Best(), r.analysis.threads())
	r.engine = e
	defer r.release()
	top := likelihood.NewTopology(t, r.patterns.Names)
	e.Load(parts, top)
	top.MapLengths(func(length float64) float64 {
		switch {
		case fixedLengths:
			return max(length, 0)
		case length <= 0 || length > 1: // absent, or not in substitutions per site
			return 0.05
		}
		return length
	})
	e.SetTree(top)

	const tolerance = 0.001
	fit := e.Fit
	if fixedLengths {
		fit = e.FitModelsToLengths
	}
	logLikelihood := fit(ctx, tolerance)
	if r.chooses() {
		// Every tree is judged by the models chosen on the first.
		r.choose(ctx)
		if fixedLengths {
			e.Load(e.Parts(), top)
		}
		logLikelihood = fit(ctx, tolerance)
	}
	if !fixedLengths {
		t = e.Tree().Tree(r.patterns.Names).Centred()
	}
	r.record(t, logLikelihood)
	return ctx.Err()
}

// checkLengths refuses a tree whose lengths cannot be used as they are.
func checkLengths(t *tree.Tree) error {
	if taxa := withoutLength(t); taxa != nil {
		return fmt.Errorf("the branch to %s has no length, or a negative one, so the lengths cannot be kept fixed. Let them be fitted", phrase.Names(taxa))
	}
	return nil
}

// withoutLength returns the taxa below the first branch that has no finite length of zero or more, or nil.
func withoutLength(t *tree.Tree) []string {
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		if b := t.Branch(n); !b.HasLength || !(b.Length >= 0) || math.IsInf(b.Length, 0) {
			return t.Taxa(n)
		}
	}
	return nil
}
