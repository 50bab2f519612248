package ui

import (
	"fyne.io/fyne/v2"

	"ramify/core"
)

// FormDialog asks for some settings, and refuses bad ones as they are typed.
type FormDialog struct {
	*Form
	Fault     *Notices
	Proceed   *Button
	onChanged func()
}

func NewFormDialog(teller Teller) *FormDialog {
	d := &FormDialog{Fault: NewNotices(teller, 330), onChanged: func() {}}
	d.Form = NewForm(teller, func() { d.onChanged() })
	return d
}

// Open shows the dialog. check and start get the base, as the settings amend it.
func (d *FormDialog) Open(heading, purpose, verb string, base func() core.Analysis, check func(core.Analysis) error, start func(core.Analysis)) {
	var a core.Analysis
	d.Proceed = NewButton(verb, nil, func() { start(a) }).Primary()
	content := Column(Wide, Body(purpose).Container, d.Content, d.Fault.Container)
	m := d.teller.ShowModal(heading, content, NewButton("Cancel", nil, nil), d.Proceed)
	m.Asking = d
	d.onChanged = func() {
		a = base()
		err := d.Fill(&a)
		if err == nil {
			err = check(a)
		}
		d.Fault.setFault(err)
		EnableIf(err == nil, d.Proceed)
		for range 2 { // text has its height only once it has its width
			content.Resize(fyne.NewSize(ModalWidth, content.MinSize().Height))
			content.Refresh()
		}
		m.PopUp.Resize(m.PopUp.MinSize())
	}
	d.onChanged()
	if !d.Proceed.Disabled() {
		d.teller.Canvas().Focus(d.Proceed)
	}
}
