package gui

import (
	"strings"
	"testing"

	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
)

func TestNumberFieldsReadWhatTheCommandLineReads(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	u.setting("Seed").Control.(*ui.TextBox).SetText("010")
	u.setting("Replicates").Control.(*ui.TextBox).SetText("2,000")
	if a, err := u.analysis.Settings(); err != nil || a.Seed != 10 || a.Likelihood.UFBoot != 2000 {
		t.Errorf("%+v, %v", a, err)
	}
	if x, err := ui.Positive("Gamma", "5e–1"); err != nil || x != 0.5 {
		t.Errorf("%v, %v", x, err)
	}
	if _, err := ui.Positive("Weight", "1,500"); err == nil || !strings.Contains(err.Error(), "1500 or 1.5") {
		t.Errorf("an ambiguous number gives %v", err)
	}
	if x, err := panel.TypedNumber("72,5 %"); err != nil || x != 72.5 {
		t.Errorf("%v, %v", x, err)
	}
}
