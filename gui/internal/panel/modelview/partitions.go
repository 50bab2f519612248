package modelview

import (
	"fmt"
	"slices"

	"ramify/core"
	"ramify/gui/internal/wording"
	"ramify/internal/catalog"
	"ramify/widgets"
)

// showPartitions lists the model of every partition, as a paper's table does.
func (t *View) showPartitions(*core.FittedModel) {
	parts := t.fit.Parts
	note := "The model of each partition. Its relative rate multiplies the tree's branch lengths. The other pages show one partition at a time."
	if m := t.merging(); m != nil {
		note = m.String() + ". A partition's relative rate multiplies the tree's branch lengths."
	}
	if slices.ContainsFunc(parts, func(m core.FittedModel) bool { return m.ChoiceStopped(catalog.Key{}) }) {
		note = "The choice of these models was cut short, so better ones may be missing. " + note
	}
	t.Note.Set(note)
	t.Cells = widgets.Cells{Columns: []string{"Model", "Sites", "Relative rate", "Gamma shape"}, Width: 130, At: func(i, j int) (string, float64) {
		m, shape := parts[i], "–"
		if m.GammaShape > 0 {
			shape = wording.Decimal(m.GammaShape, 3)
		}
		return []string{m.Name, fmt.Sprint(m.Sites), wording.Decimal(m.Rate, 3), shape}[j], 0
	}}
	for _, m := range parts {
		t.Cells.Rows = append(t.Cells.Rows, m.Partition)
	}
}
