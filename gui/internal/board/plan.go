package board

import (
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core/tree"
	"ramify/internal/steps"
)

// A board is measured in ems: multiples of the size of its type.
const (
	boardMargin   = 0.7
	boardGap      = 0.9
	boardLine     = 1.36 // of a table, a taxon or the arithmetic
	sentenceScale = 1.15
	badgeMargin   = 0.35
	longestName   = 18
)

// boardPlan is where the parts of a board go.
type boardPlan struct {
	room fyne.Size // that it was made for, in points
	em   float32
	// prose is the size of the arithmetic, which stays legible when the tables must be small.
	prose float32

	sentence, arithmetic float32   // heights
	tables               fyne.Size // round those of any step
	sideBySide           bool      // the first table stands beside the others
	cellWidths           map[string]float32
	tipBadge, name       float32 // widths
	rootBadge            float32

	runes map[rune]float32
}

// withDashes writes minus signs as dashes, since Fyne's own font has none.
func withDashes(text string) string { return strings.ReplaceAll(text, "−", "–") }

// width measures single characters, which is quick and near enough.
func (p *boardPlan) width(text string) (width float32) {
	const large = 100
	for _, r := range withDashes(text) {
		if _, ok := p.runes[r]; !ok {
			p.runes[r] = fyne.MeasureText(string(r), large, fyne.TextStyle{}).Width / large
		}
		width += p.runes[r]
	}
	return width
}

func (p *boardPlan) widest(texts []string) (width float32) {
	for _, text := range texts {
		width = max(width, p.width(text))
	}
	return width
}

func (p *boardPlan) badgeWidth(text string) float32 { return max(p.width(text)+2*badgeMargin, 1.3) }

// pieces returns the words, with any that is wider than the room, such as a fitted model, cut after its commas.
func (p *boardPlan) pieces(room float32, paragraph string) (pieces []string) {
	for word := range strings.SplitAfterSeq(paragraph, " ") {
		if p.width(word) > room {
			pieces = append(pieces, strings.SplitAfter(word, ",")...)
		} else {
			pieces = append(pieces, word)
		}
	}
	return pieces
}

// wrap breaks paragraphs into lines.
func (p *boardPlan) wrap(room float32, paragraphs ...string) (lines []string) {
	for _, paragraph := range paragraphs {
		line, used := "", float32(0)
		for _, word := range p.pieces(room, paragraph) {
			used += p.width(word)
			if used > room && line != "" {
				lines, line, used = append(lines, line), "", p.width(word)
			}
			line += word
		}
		lines = append(lines, line)
	}
	return lines
}

// planBoard finds the largest type in which every step fits.
func planBoard(all []steps.Step, room fyne.Size) *boardPlan {
	const largest, smallest = 34, 6
	p := &boardPlan{room: room, cellWidths: map[string]float32{}, runes: map[rune]float32{}}
	tree := p.measureTree(all)
	for _, s := range all {
		for _, t := range s.Tables {
			width := max(p.cellWidths[t.Title], p.widest(t.Columns), 1.2)
			for _, row := range t.Cells {
				for _, c := range row {
					width = max(width, p.width(c.Text))
				}
			}
			p.cellWidths[t.Title] = width
		}
	}
	var blocks [2]fyne.Size
	for i := range blocks {
		p.sideBySide = i == 1
		for _, s := range all {
			_, size := p.placeTables(s.Tables)
			blocks[i] = blocks[i].Max(size)
		}
	}
	for p.em = largest; ; p.em-- {
		inner := fyne.NewSize(room.Width/p.em-2*boardMargin, room.Height/p.em-2*boardMargin)
		p.sentence, p.arithmetic, p.prose = 0, 0, max(1, min(room.Width/50, room.Height/36)/p.em)
		for _, s := range all {
			p.sentence = max(p.sentence, float32(len(p.wrap(inner.Width/p.prose/sentenceScale, s.Sentence)))*boardLine*p.prose*sentenceScale)
			p.arithmetic = max(p.arithmetic, float32(len(p.wrap(inner.Width/p.prose, s.Arithmetic...)))*boardLine*p.prose)
		}
		for i, block := range blocks {
			p.tables, p.sideBySide = block, i == 1
			fits := tree.Width+boardGap+block.Width <= inner.Width && p.sentence+max(tree.Height, block.Height)+p.arithmetic+2*boardGap <= inner.Height
			if fits || p.em <= smallest {
				return p
			}
		}
	}
}

// measureTree returns the least room for the tree.
func (p *boardPlan) measureTree(all []steps.Step) fyne.Size {
	t, innerBadge := all[0].Tree, float32(0)
	for _, s := range all {
		for n, node := range s.Nodes {
			if t.IsTip(tree.Node(n)) {
				p.tipBadge, p.name = max(p.tipBadge, p.badgeWidth(node.Badge)), min(max(p.name, p.width(t.Name(tree.Node(n)))), longestName)
			} else {
				innerBadge = max(innerBadge, p.badgeWidth(node.Badge))
			}
		}
	}
	_, levels := treeDepths(t, false)
	branches := max(levels*0.8*innerBadge, 8)
	p.rootBadge = innerBadge / 2
	if all[0].ToScale {
		p.rootBadge, branches = innerBadge, 6
	}
	return fyne.NewSize(p.rootBadge+branches+p.tipBadge+p.name+2*badgeMargin, float32(t.TipCount(tree.Root))*boardLine+0.5)
}

// treeDepths returns how far right each node stands, and the furthest. Unless it
// is to scale, a node is one step to the left of its deepest child.
func treeDepths(t *tree.Tree, toScale bool) (depths []float32, furthest float32) {
	depths = make([]float32, t.Len())
	if toScale {
		for n := tree.Root + 1; int(n) < t.Len(); n++ {
			depths[n] = depths[t.Parent(n)] + float32(max(t.Branch(n).Length, 0))
			furthest = max(furthest, depths[n])
		}
		if furthest > 0 {
			return depths, furthest
		}
	}
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		depths[t.Parent(n)] = max(depths[t.Parent(n)], depths[n]+1)
	}
	furthest = depths[tree.Root]
	for n := range depths {
		depths[n] = furthest - depths[n]
	}
	return depths, furthest
}

func (p *boardPlan) columnWidths(t steps.Table) (heading, cell float32) {
	return p.widest(t.Rows) + 2*badgeMargin, p.cellWidths[t.Title] + 1.6*badgeMargin
}

// placeTables returns the top left corner of each table, and the room that they take together.
func (p *boardPlan) placeTables(tables []steps.Table) (corners []fyne.Position, all fyne.Size) {
	var at fyne.Position
	for i, t := range tables {
		heading, cell := p.columnWidths(t)
		size := fyne.NewSize(max(heading+cell*float32(len(t.Columns)), p.width(t.Title)), float32(len(t.Rows)+2)*boardLine)
		corners, all = append(corners, at), all.Max(size.Add(at))
		if i == 0 && p.sideBySide {
			at.X += size.Width + boardGap
		} else {
			at.Y += size.Height + boardGap/2
		}
	}
	return corners, all
}
