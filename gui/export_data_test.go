package gui

import (
	"path/filepath"
	"testing"
)

func TestExportOffersSafeNamesAndKeepsAnOlderTable(t *testing.T) {
	u := newUser(t)
	u.loadExample()
	older := u.write("out-names.csv", "precious")
	folder := filepath.Dir(older)
	u.answer = filepath.Join(folder, "out.phy")
	u.command("Export alignment as PHYLIP…")
	u.reply("Tarsius_syrichta", "Use safe names")
	u.untilExported()
	u.reply("out-names-2.csv", "OK")
	u.expectInFile(u.answer, "\nHomo_sapie  ")
	u.expectInFile(filepath.Join(folder, "out-names-2.csv"), "Homo_sapiens,Homo_sapie\n")
	u.expectInFile(older, "precious")

	u.answer = filepath.Join(folder, "whole.phy")
	u.status.Say("")
	u.command("Export alignment as PHYLIP…")
	u.reply("Tarsius_syrichta", "Keep the names")
	u.untilExported()
	u.expectInFile(u.answer, "\nHomo_sapiens  ")
}
