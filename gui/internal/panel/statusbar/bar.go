// Package statusbar is the line at the foot of the window.
package statusbar

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/gui/internal/job"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
)

// Bar shows the progress of a run, or else what last happened.
type Bar struct {
	host     panel.Host
	Content  *fyne.Container
	Message  *ui.Text
	running  *fyne.Container
	stage    *ui.Text
	Bar      *widget.ProgressBar
	TimeLeft *ui.Text
	Stop     *ui.Button
	edits    int // made before the message
}

// New returns the bar, whose button calls stop.
func New(host panel.Host, stop func()) *Bar {
	s := &Bar{host: host, Message: ui.Hint("").Clipped(), stage: ui.Body("").Whole(), Bar: widget.NewProgressBar(), TimeLeft: ui.Hint("").Whole()}
	s.Bar.TextFormatter = func() string { return "" }
	s.Stop = ui.NewButton("Stop and keep", theme.MediaStopIcon(), stop)
	slim := fyne.NewSize(220, 8)
	s.running = ui.Row(ui.Wide, ui.Middle(s.stage.Container), ui.Middle(container.NewGridWrap(slim, s.Bar)), ui.AtLeast(104, 0, ui.Middle(s.TimeLeft.Container)), s.Stop)
	s.Content = ui.Column(0, widget.NewSeparator(),
		ui.Inset(ui.AtLeast(0, s.Stop.MinSize().Height, ui.Docked(nil, nil, nil, s.running, ui.Middle(s.Message.Container))), ui.Wide, ui.Tight))
	return s
}

// Say shows a message until the next edit.
func (s *Bar) Say(message string) {
	s.edits = s.editsMade()
	s.Message.Set(message)
	s.Content.Refresh()
}

func (s *Bar) editsMade() int {
	if s.host.Doc() == nil {
		return 0
	}
	return s.host.Doc().Made
}

// Refresh shows the progress of a run, which may be nil.
func (s *Bar) Refresh(r *job.Job) {
	if s.edits != s.editsMade() {
		s.Say("")
	}
	ui.ShowIf(r != nil, s.running)
	if r == nil {
		return
	}
	stage, left := r.Progress.Stage, ""
	if r.Stopping {
		stage = "Stopping…"
	} else if r.Progress.Remaining > 0 {
		left = "about " + wording.Duration(r.Progress.Remaining) + " left"
	}
	s.Stop.Text = "Stop"
	if r.Keeps {
		s.Stop.Text = "Stop and keep"
	}
	s.stage.Set(stage)
	s.TimeLeft.Set(left)
	s.Bar.SetValue(r.Progress.Fraction)
	ui.EnableIf(!r.Stopping, s.Stop)
	s.Content.Refresh()
}
