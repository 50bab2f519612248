package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// HostOf returns a control's canvas, which the driver does not know until it has painted the control.
func HostOf(control fyne.CanvasObject) fyne.Canvas {
	driver := fyne.CurrentApp().Driver()
	if host := driver.CanvasForObject(control); host != nil {
		return host
	}
	return driver.AllWindows()[0].Canvas()
}

// PassOn hands a control's window a key that the control has no use for. Fyne gives keys to the focus alone.
func PassOn(control fyne.CanvasObject, e *fyne.KeyEvent) {
	if typed := HostOf(control).OnTypedKey(); typed != nil {
		typed(e)
	}
}

// IsReturn reports whether a key is Return, or Enter on the keypad.
func IsReturn(e *fyne.KeyEvent) bool { return e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter }

// ScrollBy returns how far the content could go.
func ScrollBy(s *container.Scroll, by fyne.Position) fyne.Position {
	from, spare := s.Offset, s.Content.Size().Subtract(s.Size())
	if to := fyne.NewPos(max(0, min(from.X+by.X, spare.Width)), max(0, min(from.Y+by.Y, spare.Height))); to != from {
		s.ScrollToOffset(to)
	}
	return s.Offset.Subtract(from)
}

// RevealFocus scrolls the control that has the focus into sight.
func RevealFocus(host fyne.Canvas) {
	beyond := func(start, length, room float32) float32 {
		switch {
		case start < 0:
			return start - Gap
		case start+length > room:
			return min(start, start+length+Gap-room)
		}
		return 0
	}
	var at fyne.Position
	path := RoundFocus(host)
	for _, o := range path {
		if s, ok := o.(*container.Scroll); ok && !s.Size().IsZero() {
			size := path[0].Size()
			at = at.Subtract(ScrollBy(s, fyne.NewPos(beyond(at.X, size.Width, s.Size().Width), beyond(at.Y, size.Height, s.Size().Height))))
		}
		at = at.Add(o.Position())
	}
}

// RoundFocus returns the control that has the focus and all that holds it, from the inside out.
func RoundFocus(host fyne.Canvas) []fyne.CanvasObject {
	control, _ := host.Focused().(fyne.CanvasObject)
	if popUp, ok := host.Overlays().Top().(*widget.PopUp); ok {
		return pathFrom(control, popUp.Content)
	}
	return pathFrom(control, host.Content())
}

func pathFrom(control, to fyne.CanvasObject) []fyne.CanvasObject {
	if control == to {
		return []fyne.CanvasObject{control}
	}
	var parts []fyne.CanvasObject
	switch to := to.(type) {
	case *fyne.Container:
		parts = to.Objects
	case *container.Scroll:
		parts = []fyne.CanvasObject{to.Content}
	}
	for _, part := range parts {
		if path := pathFrom(control, part); path != nil {
			return append(path, to)
		}
	}
	return nil
}
