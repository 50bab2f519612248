package panel

import (
	"fyne.io/fyne/v2/theme"

	"ramify/gui/internal/job"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
)

// Preview works out, in the background, the data that a dialog's choices would give.
type Preview struct {
	W       Host
	Verdict *ui.Text
	Apply   *ui.Button
	Data    *dataset.Snapshot // valid while apply is enabled
	Shown   func()            // called when data has changed

	job.Latest
}

// Update asks for new data.
func (p *Preview) Update(work func() (*dataset.Snapshot, error)) {
	p.Apply.Disable()
	var data *dataset.Snapshot
	p.Request(p.W, func() (err error) {
		if data, err = work(); err == nil {
			err = data.CheckUsable()
		}
		return err
	}, func(err error) {
		p.Data, p.Verdict.Segment.Style.ColorName = data, theme.ColorNameForeground
		if err != nil {
			p.Data, p.Verdict.Segment.Style.ColorName = nil, theme.ColorNameError
			p.Verdict.Set(wording.Shortened(wording.Sentence(err), 190))
		}
		ui.EnableIf(err == nil, p.Apply)
		p.Shown()
		p.Verdict.Refresh()
	})
}
