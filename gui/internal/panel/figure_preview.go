package panel

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/gui/internal/job"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
)

// FigurePreview shows a picture, or some text, that is made in the background.
type FigurePreview struct {
	host    Host
	Content *fyne.Container
	size    fyne.Size
	Picture *canvas.Image
	words   *ui.Text
	job.Latest
}

// NewFigurePreview returns an empty preview of a fixed size.
func NewFigurePreview(host Host, width, height float32) *FigurePreview {
	p := &FigurePreview{host: host, size: fyne.NewSize(width-2*ui.Gap, height-2*ui.Gap), Picture: &canvas.Image{}, words: ui.Hint("")}
	p.words.Rich.Wrapping = fyne.TextWrapBreak
	p.words.Set("Drawing…")
	p.Content = ui.OnSurface(theme.ColorNameButton, "", ui.Sizes[theme.SizeNameInputRadius],
		ui.AtLeast(width, height, ui.Inset(ui.Stack(container.New(inProportion{p.Picture}, p.Picture), container.NewVScroll(p.words.Container)), ui.Gap, ui.Gap)))
	return p
}

// Pixels returns the room for the picture, twice over so that small text stays smooth.
func (p *FigurePreview) Pixels() (width, height int) {
	return p.host.Canvas().PixelCoordinateForPosition(fyne.NewPos(2*p.size.Width, 2*p.size.Height))
}

// Draw shows the figure of a tree, once it is ready.
func (p *FigurePreview) Draw(t *tree.Tree, style figure.Style) {
	width, height := p.Pixels()
	p.Update(func() func() {
		picture := figure.New(t, style).Preview(width, height)
		return func() { p.Show(picture, "") }
	})
}

// Update runs work in the background, and then what it returns.
func (p *FigurePreview) Update(work func() (show func())) {
	var show func()
	p.Request(p.host, func() error {
		show = work()
		return nil
	}, func(err error) {
		if err != nil {
			p.Show(nil, wording.Sentence(err))
		} else {
			show()
		}
	})
}

// Show takes a picture or words.
func (p *FigurePreview) Show(picture image.Image, words string) {
	p.Picture.Image = picture
	ui.ShowIf(picture != nil, p.Picture)
	p.words.Set(words)
	p.Content.Refresh()
}

// inProportion centres a picture, as large as fits. Fyne's ImageFillContain
// leaves some of the shrinking to the graphics card, which drops thin lines.
type inProportion struct{ picture *canvas.Image }

func (inProportion) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l inProportion) Layout(_ []fyne.CanvasObject, room fyne.Size) {
	if l.picture.Image == nil {
		return
	}
	pixels := l.picture.Image.Bounds().Size()
	scale := min(room.Width/float32(pixels.X), room.Height/float32(pixels.Y))
	size := fyne.NewSize(scale*float32(pixels.X), scale*float32(pixels.Y))
	l.picture.Resize(size)
	l.picture.Move(fyne.NewPos((room.Width-size.Width)/2, (room.Height-size.Height)/2))
}
