package board

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"ramify/core/tree"
	"ramify/internal/steps"
)

// boardRenderer draws in ems.
type boardRenderer struct {
	board *Board
	*boardPlan
	objects []fyne.CanvasObject
}

func (r *boardRenderer) Destroy()                     {}
func (r *boardRenderer) MinSize() fyne.Size           { return fyne.NewSize(280, 200) }
func (r *boardRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *boardRenderer) Layout(size fyne.Size) {
	if r.boardPlan == nil || size != r.room {
		r.Refresh()
	}
}

func (r *boardRenderer) Refresh() {
	b := r.board
	defer canvas.Refresh(b)
	r.objects = nil
	if len(b.steps) == 0 || b.Size().Width <= 0 {
		return
	}
	if b.plan == nil || b.plan.room != b.Size() {
		b.plan = planBoard(b.steps, b.Size())
	}
	r.boardPlan = b.plan
	s := b.steps[b.index]
	width, height := r.room.Width/r.em, r.room.Height/r.em
	if b.focused {
		frame := r.box(0.1, 0.1, width-0.2, height-0.2, color.Transparent)
		frame.StrokeColor, frame.StrokeWidth = theme.Color(theme.ColorNameFocus), 1
	}
	inner := width - 2*boardMargin
	write := func(y, scale float32, paragraphs ...string) {
		for i, line := range r.wrap(inner/scale, paragraphs...) {
			r.text(line, boardMargin, y+(float32(i)+0.5)*boardLine*scale, scale, fyne.TextAlignLeading, theme.ColorNameForeground)
		}
	}
	write(boardMargin, r.prose*sentenceScale, s.Sentence)
	top, bottom := boardMargin+r.sentence+boardGap, height-boardMargin-r.arithmetic
	if len(s.Arithmetic) > 0 {
		r.box(boardMargin/2, bottom-0.3, width-boardMargin, r.arithmetic+0.6, tinted(theme.ColorNameForeground, 0.05))
	}
	write(bottom, r.prose, s.Arithmetic...)
	treeWidth := inner
	if s.Tables != nil {
		treeWidth -= r.tables.Width + boardGap
	}
	r.tree(s, fyne.NewPos(boardMargin, top), fyne.NewSize(treeWidth, bottom-boardGap-top))
	corners, _ := r.placeTables(s.Tables)
	for i, t := range s.Tables {
		stretch := min(max((bottom-boardGap-top)/r.tables.Height, 1), 1.5) // into any spare height
		r.table(t, fyne.NewPos(width-boardMargin-r.tables.Width+corners[i].X, top+stretch*corners[i].Y), stretch*boardLine)
	}
}

func tinted(name fyne.ThemeColorName, share float32) color.Color {
	c, _ := color.NRGBAModel.Convert(theme.Color(name)).(color.NRGBA)
	c.A = uint8(255 * share)
	return c
}

func (r *boardRenderer) box(x, y, width, height float32, fill color.Color) *canvas.Rectangle {
	box := &canvas.Rectangle{FillColor: fill, CornerRadius: min(0.25, width/2, height/2) * r.em}
	box.Move(fyne.NewPos(x*r.em, y*r.em))
	box.Resize(fyne.NewSize(width*r.em, height*r.em))
	r.objects = append(r.objects, box)
	return box
}

// text writes a line whose middle is at the height y.
func (r *boardRenderer) text(text string, x, y, scale float32, align fyne.TextAlign, ink fyne.ThemeColorName) {
	// Fyne spaces letters as for the next whole size, so a fraction would make the text too wide.
	t := &canvas.Text{Text: withDashes(text), TextSize: float32(int(scale*r.em + 0.01)), Color: theme.Color(ink)}
	size := t.MinSize()
	t.Resize(size)
	t.Move(fyne.NewPos(x*r.em-size.Width*float32(align)/2, y*r.em-size.Height/2)) // the alignments are 0, 1 and 2
	r.objects = append(r.objects, t)
}

// marked fills a cell or a badge, and returns the colour of its text.
func (r *boardRenderer) marked(x, y, width, height float32, mark steps.Mark) fyne.ThemeColorName {
	r.box(x, y, width, height, map[steps.Mark]color.Color{
		steps.Plain: tinted(theme.ColorNameForeground, 0.07), steps.Derived: tinted(theme.ColorNameWarning, 0.2),
		steps.Used: tinted(theme.ColorNamePrimary, 0.3), steps.Found: theme.Color(theme.ColorNamePrimary),
	}[mark])
	if mark == steps.Found {
		return theme.ColorNameForegroundOnPrimary
	}
	return theme.ColorNameForeground
}

func (r *boardRenderer) table(t steps.Table, at fyne.Position, pitch float32) {
	const seam = 0.08
	heading, cell := r.columnWidths(t)
	r.text(t.Title, at.X, at.Y+pitch/2, 1, fyne.TextAlignLeading, theme.ColorNamePlaceHolder)
	for k, name := range t.Columns {
		r.text(name, at.X+heading+(float32(k)+0.5)*cell, at.Y+1.5*pitch, 1, fyne.TextAlignCenter, theme.ColorNamePrimary)
	}
	for i, row := range t.Cells {
		y := at.Y + float32(i+2)*pitch
		r.text(t.Rows[i], at.X+heading-badgeMargin, y+pitch/2, 1, fyne.TextAlignTrailing, theme.ColorNamePrimary)
		for k, c := range row {
			if x := at.X + heading + float32(k)*cell; c.Text != "" {
				r.text(c.Text, x+cell/2, y+pitch/2, 1, fyne.TextAlignCenter, r.marked(x, y, cell-seam, pitch-seam, c.Mark))
			}
		}
	}
}

func (r *boardRenderer) tree(s steps.Step, corner fyne.Position, room fyne.Size) {
	const tallestRow, noteScale = 3.5, 0.85
	t, tips := s.Tree, float32(s.Tree.TipCount(tree.Root))
	left, right := corner.X+r.rootBadge, corner.X+room.Width-r.tipBadge-r.name-2*badgeMargin
	pitch := min((room.Height-0.5)/tips, tallestRow)
	depths, furthest := treeDepths(t, s.ToScale)
	at := make([]fyne.Position, t.Len())
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		at[n].X = left + depths[n]/furthest*(right-left)
		if t.IsTip(n) {
			tips--
			at[n].Y = corner.Y + 0.5 + (tips+0.5)*pitch
		}
		for child := range t.Children(n) {
			at[n].Y = (at[n+1].Y + at[child].Y) / 2
		}
	}
	for _, bold := range []bool{false, true} {
		half, ink := float32(0.05), theme.Color(theme.ColorNameForeground)
		if bold {
			half, ink = 0.11, theme.Color(theme.ColorNamePrimary)
		}
		half = max(half, 0.6/r.em)
		for n := tree.Root + 1; int(n) < t.Len(); n++ {
			if from, to := at[t.Parent(n)], at[n]; s.Nodes[n].Joined && s.Nodes[n].Bold == bold {
				r.box(from.X-half, min(from.Y, to.Y)-half, 2*half, max(from.Y, to.Y)-min(from.Y, to.Y)+2*half, ink)
				r.box(from.X-half, to.Y-half, to.X-from.X+2*half, 2*half, ink)
			}
		}
	}
	for n := range tree.Node(t.Len()) {
		node, p := s.Nodes[n], at[n]
		width, end := r.badgeWidth(node.Badge), p.X
		switch {
		case t.IsTip(n):
			if node.Joined && right-p.X > 0.5 {
				r.box(p.X+0.3, p.Y-0.5/r.em, right-p.X-0.3, 1/r.em, tinted(theme.ColorNameForeground, 0.15))
			}
			r.badge(node, right+badgeMargin/2, p.Y, r.tipBadge)
			if t.Name(n) != node.Badge || !s.ToScale {
				r.text(r.shortened(t.Name(n)), right+r.tipBadge+1.5*badgeMargin, p.Y, 1, fyne.TextAlignLeading, theme.ColorNameForeground)
			}
		case node.Badge == "":
		case s.ToScale: // where its branch will be
			r.badge(node, p.X-width-0.15, p.Y, width)
		default:
			r.badge(node, p.X-width/2, p.Y, width)
			end -= width / 2
		}
		if n != tree.Root && node.Note != "" && end-at[t.Parent(n)].X > noteScale*r.width(node.Note)+0.3 {
			r.text(node.Note, (at[t.Parent(n)].X+end)/2, p.Y-0.6, noteScale, fyne.TextAlignCenter, theme.ColorNamePlaceHolder)
		}
	}
}

func (r *boardRenderer) badge(node steps.Node, x, y, width float32) {
	const height = boardLine - 0.1
	r.box(x, y-height/2, width, height, theme.Color(theme.ColorNameInputBackground))
	r.text(node.Badge, x+width/2, y, 1, fyne.TextAlignCenter, r.marked(x, y-height/2, width, height, node.Mark))
}

// shortened cuts a very long name in the middle, as its end often tells it from others.
func (r *boardRenderer) shortened(name string) string {
	for chars := []rune(name); r.width(name) > longestName; {
		chars = append(chars[:len(chars)/2], chars[len(chars)/2+1:]...)
		name = string(chars[:len(chars)/2]) + "…" + string(chars[len(chars)/2:])
	}
	return name
}
