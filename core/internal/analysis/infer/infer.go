// Package infer builds a tree by any method, with the comparison that the settings may ask for.
package infer

import (
	"context"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/compare"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/checkpoint"
	"ramify/internal/catalog"
)

// Run is [analysis.Run], after the alignment's assumptions and with any comparison.
func Run(ctx context.Context, m *analysis.Method, data catalog.Data, a analysis.Settings, progress func(analysis.Progress)) (_ *analysis.Result, err error) {
	defer catalog.RecoverAs(&err)
	if data, a, err = analysis.Assumed(data, a); err != nil {
		return nil, err
	}
	if err := Check(m, data, a); err != nil {
		return nil, err
	}
	if compare.Of(a) != "" {
		return compare.Run(ctx, data, a, progress)
	}
	return analysis.Run(ctx, m, data, a, progress)
}

// Check returns the reason why Run would refuse the settings for the data, or nil. It is quick.
func Check(m *analysis.Method, data catalog.Data, a analysis.Settings) error {
	if err := CheckOnAnyComputer(m, data, a); err != nil {
		return err
	}
	if err := compare.MainRun(a, data).CheckMemory(data, m.Memory); err != nil {
		return err
	}
	return compare.CheckMemory(data, a)
}

// CheckOnAnyComputer is Check, but for the memory that the run needs.
func CheckOnAnyComputer(m *analysis.Method, data catalog.Data, a analysis.Settings) error {
	if compare.Of(a) != "" {
		return compare.Check(m, data, a)
	}
	if err := a.Check(); err != nil {
		return err
	}
	if m.CheckData(data) == nil {
		if err := ml.CheckUnused(m, a); err != nil {
			return err
		}
	}
	return m.CheckOnAnyComputer(data, a)
}

// Resumes reports whether Run would go on from work in the settings' checkpoint.
func Resumes(m *analysis.Method, data catalog.Data, a analysis.Settings) bool {
	data, a, err := analysis.Assumed(data, a)
	return err == nil && a.Checkpoint != "" && Check(m, data, a) == nil &&
		checkpoint.HasWork(a.Checkpoint, m.CheckpointIdentity(data, compare.MainRun(a, data)))
}
