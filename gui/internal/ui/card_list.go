package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
)

// CardList is a scrolling column of cards, with a line under each.
type CardList struct {
	Scroll *container.Scroll
	column *fyne.Container
}

// NewCardList returns a list without cards.
func NewCardList() *CardList {
	column := Column(Wide)
	return &CardList{container.NewVScroll(Inset(column, Wide+Tight, Gap)), column}
}

// Set replaces the cards and scrolls to the first.
func (l *CardList) Set(cards []fyne.CanvasObject) {
	l.column.Objects = nil
	for _, card := range cards {
		l.column.Objects = append(l.column.Objects, card, widget.NewSeparator())
	}
	l.column.Refresh()
	l.Scroll.ScrollToTop()
}
