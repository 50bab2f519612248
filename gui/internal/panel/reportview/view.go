// Package reportview is the Report tab.
package reportview

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/gui/internal/document"
	"ramify/gui/internal/job"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/report"
)

// View shows the report on the current result. It makes that only while it is on show.
type View struct {
	host             panel.Host
	Tab              *ui.Tab
	Scroll           *container.Scroll
	page             *fyne.Container
	subtitle         *ui.Text
	Export, copyText *ui.Button
	Buttons          map[string]*ui.Button // on the page, by what they copy or save

	version string
	Preview *panel.FigurePreview

	style    figure.Style // of the preview
	basis    reportBasis
	tests    []*document.Test
	findings []*document.Finding
	Job      *job.Job
	report   *report.Report // nil until it is made
}

// reportBasis is what a report changes with, besides the tests and the findings. It is zero if there is no tree.
type reportBasis struct {
	result    *document.Result
	outcome   *core.Result
	tree      *tree.Tree
	ancestors *document.Reconstruction
}

// New returns the view. The report names the version of the program.
func New(host panel.Host, version string) *View {
	t := &View{host: host, version: version, page: ui.Column(ui.Gap), subtitle: ui.Hint(" ").Clipped(), Preview: panel.NewFigurePreview(host, 560, 400)}
	t.Export = ui.NewButton("Export HTML…", theme.UploadIcon(), t.exportPage).Primary()
	t.copyText = ui.NewButton("Copy all", theme.ContentCopyIcon(), func() { t.copy("the report as text", t.report.Text()) })
	t.Scroll = container.NewVScroll(ui.Inset(t.page, ui.Wide+ui.Tight, ui.Gap))
	bar := ui.Inset(ui.Docked(nil, nil, nil, ui.Row(ui.Gap, t.copyText, t.Export), ui.Middle(t.subtitle.Container)), ui.Wide+ui.Tight, ui.Gap)
	t.Tab = &ui.Tab{Name: "Report", Page: t.Scroll, Refresh: t.refresh, Content: ui.Docked(ui.Column(0, bar, widget.NewSeparator()), nil, nil, nil, t.Scroll),
		Offered: func() bool {
			doc := host.Doc()
			if doc.Tree() == nil {
				return len(doc.Findings) > 0
			}
			return doc.Current.Pending == nil && !doc.Current.Running
		}}
	return t
}

func (t *View) refresh() {
	doc := t.host.Doc()
	r := doc.Current
	var basis reportBasis
	if doc.Tree() != nil {
		basis = reportBasis{r, r.Outcome, doc.Tree(), r.CurrentAncestors()}
	}
	if basis == t.basis && slices.Equal(t.tests, doc.Tests) && slices.Equal(t.findings, doc.Findings) {
		if basis.tree != nil && !r.Style().Equal(t.style) {
			t.draw()
		}
		return
	}
	t.Job.Abandon()
	t.basis, t.tests, t.report = basis, slices.Clone(doc.Tests), nil
	t.findings = slices.Clone(doc.Findings)
	t.show("Writing the report…")
	t.draw()
	work, version := doc.Project(), t.version
	var made *report.Report
	t.Job = &job.Job{
		Work: func(context.Context, func(core.Progress)) (err error) {
			made, err = report.New(work, version)
			return err
		},
		Done: func(err error) {
			t.report = made
			if err != nil {
				t.show(wording.Sentence(err))
			} else {
				t.show(made.Subtitle)
			}
		},
	}
	t.host.Start(t.Job)
}

// draw shows the figure that the exported report has.
func (t *View) draw() {
	if t.basis.tree == nil {
		return
	}
	t.style = t.basis.result.Style()
	t.Preview.Draw(t.basis.tree, t.style)
}

// The most that the tab shows of a long text and of the sections. Copies and exports are whole.
const (
	mostReportText     = 1500
	mostReportSections = 25
)

func (t *View) show(subtitle string) {
	r := t.report
	t.subtitle.Set(subtitle)
	ui.EnableIf(r != nil, t.Export, t.copyText)
	t.page.Objects, t.Buttons = nil, map[string]*ui.Button{}
	if r != nil {
		t.addMethods(r)
		t.addCommand(r)
		t.addResults(r)
	}
	t.page.Refresh()
	t.Scroll.Refresh()
	t.Scroll.ScrollToTop()
}

func (t *View) add(objects ...fyne.CanvasObject) {
	t.page.Objects = append(t.page.Objects, objects...)
}

// addHeading gives a part its heading, with a button that copies it.
func (t *View) addHeading(name, what string, content func() string) {
	b := t.newButton(what, "Copy", theme.ContentCopyIcon(), func() { t.copy(what, content()) })
	t.add(ui.Docked(nil, nil, nil, b, ui.Middle(ui.Heading(name))))
}

func (t *View) newButton(what, label string, icon fyne.Resource, tapped func()) *ui.Button {
	t.Buttons[what] = ui.NewButton(label, icon, tapped).Flat()
	return t.Buttons[what]
}

func (t *View) copy(what, content string) {
	t.host.App().Clipboard().SetContent(content)
	t.host.Say("Copied " + what + ".")
}

func (t *View) addMethods(r *report.Report) {
	t.addHeading("Methods", "the methods", func() string { return r.Methods })
	t.add(ui.Body(r.Methods).Container)
	if len(r.Warnings) > 0 {
		notes := ui.NewNotices(t.host, 300)
		notes.Set(r.Warnings)
		t.add(notes.Container)
	}
	if len(r.References) > 0 {
		t.addHeading("References", "the references", r.ReferenceList)
	}
	for _, reference := range r.References {
		t.add(ui.Hint(reference.String()).Container)
	}
}

func (t *View) addCommand(r *report.Report) {
	c := r.Command
	if c == nil {
		t.add(ui.Inset(ui.Heading("To repeat the run"), 0, ui.Gap), ui.Body(strings.Join(r.Repeating, " ")).Container)
		return
	}
	t.addHeading("To repeat the run", "the command", c.String)
	t.add(code(c.String(), fyne.TextWrapWord), ui.Hint(strings.Join(r.Repeating, " ")).Container)
	for _, f := range c.Files {
		b := t.newButton(f.Name, "Save…", theme.DocumentSaveIcon(), func() { t.saveFile(f) })
		t.add(ui.Docked(nil, nil, nil, b, ui.Middle(ui.Body(f.Name+" holds "+f.Holds+".").Clipped().Container)))
	}
}

func (t *View) addResults(r *report.Report) {
	t.addHeading("Results", "the results", r.ResultsText)
	if r.Tree != nil {
		t.add(t.Preview.Content)
	}
	for _, s := range r.Results[:min(len(r.Results), mostReportSections)] {
		t.add(ui.Strong(s.Title).Container)
		if len(s.Text) > 0 {
			t.add(ui.Body(strings.Join(s.Text, "\n")).Container)
		}
		if s.Table != nil {
			t.add(ui.Table(s.Table, "the report"))
		}
	}
	if hidden := len(r.Results) - mostReportSections; hidden > 0 {
		t.add(ui.Hint(fmt.Sprintf("Copy or export the report for its other %d parts.", hidden)).Container)
	}
	if r.Tree == nil {
		return
	}
	t.addHeading("The tree in Newick format", "the tree", func() string { return r.Newick })
	t.add(code(r.Newick, fyne.TextWrapBreak))
}

// saveFile suggests the name that the command uses.
func (t *View) saveFile(f report.File) {
	host, kind := t.host, panel.FileKind{Name: "text", Extension: strings.TrimPrefix(filepath.Ext(f.Name), ".")}
	host.ChooseTarget(f.Name, kind, func(path string) bool { return filepath.Ext(path) != "" }, func(path string) {
		host.Background(func() error { return format.Save(path, f.Write) }, func(err error) {
			if err != nil {
				host.Tell("Cannot save "+filepath.Base(path), wording.Sentence(err, path))
				return
			}
			host.Say("Saved " + path)
		})
	})
}

func (t *View) exportPage() {
	r, of, style := t.report, t.basis.result, t.style
	panel.SaveAs(t.host, "report", panel.FileKind{Name: "HTML", Extension: "html"}, func(path string) bool { return strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".htm") },
		func(path string) ([]string, error) {
			var scene *figure.Scene
			if r.Tree != nil {
				scene = figure.New(r.Tree, style)
			}
			return nil, format.Save(path, func(out io.Writer) error { return r.WriteHTML(out, scene) })
		}, func() {
			if of != nil {
				of.Exported = true
			}
		})
}
