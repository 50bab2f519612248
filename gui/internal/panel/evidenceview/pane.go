// Package evidenceview is the pane under the tree that weighs the selected branch.
package evidenceview

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/core/tree"
	"ramify/gui/internal/document"
	"ramify/gui/internal/job"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/treeview"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/evidence"
)

// Pane lies under the tree, and weighs the selected branch. It is one line,
// or a table of fixed height: no click on the tree changes its size.
type Pane struct {
	tree          *treeview.View
	host          panel.Host
	Content       *fyne.Container
	Summary       *ui.Text
	Toggle, Close *ui.Button
	Details       *container.Scroll
	Table         *evidenceTable

	subject subject
	Job     *job.Job
	Found   *Finding // nil until the job has ended
	// aside is a selection that was made from the evidence, and so leaves the subject as it is.
	aside     []string
	selecting bool
	Open      bool // the table is unfolded

	// OnFound gets each finding, and showSites some of its sites that the user wants to see.
	OnFound   func(*Finding)
	ShowSites func(*evidence.Sites)
}

// subject is a branch of a result's tree. The zero value is none.
type subject struct {
	result  *document.Result
	outcome *core.Result
	Tree    *tree.Tree
	Node    tree.Node
	partial bool // the figure leaves out some of the taxa that count
}

const evidenceHiddenKey = "evidenceHidden" // in the preferences

// New puts the pane under a tree.
func New(host panel.Host, view *treeview.View) *Pane {
	p := &Pane{host: host, tree: view, Summary: ui.Hint("").Clipped()}
	p.Toggle = ui.NewButton("Evidence", theme.MenuDropUpIcon(), func() {
		p.Open = !p.Open
		host.Refresh()
	}).Flat()
	p.Toggle.IconPlacement = widget.ButtonIconTrailingText
	p.Close = ui.NewButton("", theme.CancelIcon(), p.showOrHide).Flat()
	p.Table = newEvidenceTable(p)
	p.Details = container.NewVScroll(ui.Inset(p.Table.content, ui.Wide, 2))
	p.Content = ui.Column(0, widget.NewSeparator(),
		ui.Docked(nil, nil, nil, ui.Inset(ui.Row(0, p.Toggle, p.Close), ui.Tight, 0), ui.Inset(ui.Middle(p.Summary.Container), ui.Wide, 0)), p.Details)
	view.AddPane(p.Content, p.refresh)
	return p
}

func (p *Pane) hidden() bool { return p.host.App().Preferences().Bool(evidenceHiddenKey) }

func (p *Pane) showOrHide() {
	p.host.App().Preferences().SetBool(evidenceHiddenKey, !p.hidden())
	p.host.Refresh()
	p.host.Say("")
	if p.hidden() {
		p.host.Say("The evidence is hidden. View > Branch evidence brings it back.")
	}
}

// MenuItem shows and hides the pane.
func (p *Pane) MenuItem(m *panel.Menus) *fyne.MenuItem {
	return m.Option("Branch evidence", panel.Always, func() bool { return !p.hidden() }, p.showOrHide)
}

func (p *Pane) refresh() {
	const tall, short = 164, 72 // without and with the ancestors
	r, t := p.host.Doc().Current, p.host.Doc().Tree()
	offered := t != nil && !p.hidden() && (r.Data.File.Alignment != nil || len(r.Trees) > 1 || len(t.SupportKinds()) > 0)
	ui.ShowIf(offered, p.Content)
	if open := p.Open; open != p.Details.Visible() || open != (p.Toggle.Icon == theme.MenuDropDownIcon()) {
		p.Toggle.SetIcon(map[bool]fyne.Resource{true: theme.MenuDropDownIcon(), false: theme.MenuDropUpIcon()}[open])
		ui.ShowIf(open, p.Details)
	}
	p.Details.SetMinSize(fyne.NewSize(0, tall))
	if offered && r.Ancestors != nil {
		p.Details.SetMinSize(fyne.NewSize(0, short))
	}
	if p.selecting {
		return
	}
	var next subject
	if n, ok := p.tree.SelectedBranch(); offered && ok {
		next = subject{r, r.Outcome, t, n, p.tree.Partial.Content.Visible()}
	}
	if offered && t == p.subject.Tree && len(p.aside) > 0 && slices.Equal(p.aside, p.tree.SelectedTaxa()) {
		return
	}
	p.aside = nil
	if next != p.subject || p.Summary.String() == "" {
		p.examine(next)
	}
}

// SelectAside selects taxa on the tree, and keeps the evidence for an inner branch on show.
func (p *Pane) SelectAside(names []string) {
	p.selecting = true
	if !p.tree.Tab.OnShow() {
		p.tree.SelectTaxa(names)
	} else { // the tree is in sight, and keeps still
		p.tree.Canvas.Select(p.tree.TipsNamed(names)...)
		p.tree.Selected()
	}
	p.selecting, p.aside = false, nil
	if s := p.subject; s.Tree != nil && !s.Tree.IsTip(s.Node) {
		p.aside = p.tree.SelectedTaxa()
	}
	p.refresh()
}

func (p *Pane) examine(s subject) {
	p.Job.Abandon()
	p.subject, p.Found = s, nil
	p.Table.show(nil)
	p.Details.ScrollToTop()
	if s.Tree == nil {
		p.Summary.Set("Click a branch to see its support, its rivals and its sites.")
		return
	}
	p.Summary.Set("Weighing the evidence…")
	f, a := &Finding{subject: s}, s.result.Data.File.Alignment
	trees, noun := s.result.Witnesses()
	p.Job = &job.Job{
		Work: func(ctx context.Context, _ func(core.Progress)) (err error) {
			f.Branch, err = evidence.Examine(ctx, s.Tree, s.Node, trees, a)
			return err
		},
		Done: func(err error) {
			if err != nil {
				p.Summary.Set(wording.Sentence(err))
				return
			}
			p.Found, f.noun = f, noun
			p.Summary.Set(f.summary() + f.shortCaveat())
			p.Table.show(f)
			p.OnFound(f)
		},
	}
	p.host.Start(p.Job)
}
