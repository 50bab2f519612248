package modelview

import (
	"fmt"
	"io"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/core/seq"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
	"ramify/internal/report"
	"ramify/internal/scheme"
	"ramify/widgets"
)

func (t *View) merging() *scheme.Merging { return t.fit.Merging(catalog.Key{}) }

// newSchemeButtons returns the commands on a merged scheme.
func (t *View) newSchemeButtons() *fyne.Container {
	t.UseScheme = ui.NewButton("Use these partitions", theme.ConfirmIcon(), t.useScheme).Flat()
	t.ExportScheme = ui.NewButton("Export partitions", theme.DocumentSaveIcon(), func() {
		text := report.SchemeFile(t.merging().Partitions, t.host.Doc().Current.Data.Omitted.Sites)
		panel.ExportText(t.host, "merged", panel.FileKind{Name: "Partitions", Extension: "part"}, func(out io.Writer) error {
			_, err := io.WriteString(out, text)
			return err
		})
	}).Flat()
	return ui.Row(0, t.UseScheme, t.ExportScheme)
}

// useScheme makes the merged partitions, with their models, those of the data set.
func (t *View) useScheme() {
	doc := t.host.Doc()
	var partitions []seq.Partition
	for _, p := range t.merging().Partitions {
		partitions = append(partitions, report.AmongAllSites(p, doc.Omitted.Sites))
	}
	doc.UsePartitioned("Partitions", doc.Snapshot, partitions)
	t.host.Say("The data set now has " + phrase.Count(len(partitions), phrase.If(t.merging().Merged(), "merged partition", "partition")) +
		phrase.If(t.merging().Stopped, ", with their models as they were at the stop.", ", with their models."))
	t.host.Refresh()
}

// showMerging lists the user's partitions in their subsets, of which every other one is shaded.
func (t *View) showMerging(*core.FittedModel) {
	m := t.merging()
	t.Note.Set(m.String() + ". Partitions in one subset share its model and its rate.")
	var subsets []int
	t.Cells = widgets.Cells{Columns: []string{"Subset", "Model", "Sites in the subset", "Relative rate"}, Width: 130, At: func(i, j int) (string, float64) {
		k := subsets[i]
		part := t.fit.Parts[k]
		return []string{fmt.Sprint(k + 1), part.Name, fmt.Sprint(part.Sites), wording.Decimal(part.Rate, 3)}[j], 0.15 * float64(1-k%2)
	}}
	for k, members := range m.Members {
		for _, name := range members {
			t.Cells.Rows, subsets = append(t.Cells.Rows, name), append(subsets, k)
		}
	}
}
