package widgets

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

func TestAPressThatStraysALittleIsAClickAndALongerOnePans(t *testing.T) {
	c, _ := shown(t)
	stray := func(taxa string, steps int) (moved float32) {
		at := c.Locate(c.node(taxa))
		c.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}, Button: desktop.MouseButtonPrimary})
		for range steps {
			c.Dragged(&fyne.DragEvent{Dragged: fyne.NewDelta(0, 2)})
		}
		c.DragEnd()
		return c.Locate(c.node(taxa)).Y - at.Y
	}
	if moved := stray("B", 2); moved != 0 {
		t.Errorf("a click moved the tree by %g", moved)
	}
	expectSelected(t, c, "B")
	if moved := stray("E", 5); moved < 9.9 || moved > 10.1 {
		t.Errorf("a drag of 10 moved the tree by %g", moved)
	}
	expectSelected(t, c, "B")
}
