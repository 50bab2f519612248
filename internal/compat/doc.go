// Package compat tests that what each release printed and stored still holds: its JSON
// keys remain, its projects open whole, and its checkpoints resume with their work.
//
// testdata has a folder for each release, which scripts/record-release made with that
// release's own program. scripts/apicheck checks its api.zip, and package cli its flags.txt.
// Styles, cluster folders, the window's projects and the checkpoints of runs that were
// broken off have their samples beside the code that reads them.
package compat
