package gui

import (
	"testing"

	"fyne.io/fyne/v2"

	"ramify/gui/internal/ui"
)

// unpainted is a driver that has not yet drawn any widget.
type unpainted struct{ fyne.Driver }

func (unpainted) CanvasForObject(fyne.CanvasObject) fyne.Canvas { return nil }

func TestDropDownTappedBeforeItIsPaintedFindsItsPlace(t *testing.T) {
	u, d := newUser(t), ui.NewDropDown(func() {})
	d.Tapped(&fyne.PointEvent{AbsolutePosition: fyne.NewPos(210, 245), Position: fyne.NewPos(10, 5)})
	if host, corner := d.Locate(unpainted{u.app.Driver()}); host == nil || corner != fyne.NewPos(200, 240) {
		t.Errorf("the menu would open on %v at %v", host, corner)
	}
}
