package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const declarations = `
type Kind int
const First Kind = 1
type Options struct { Kind Kind; Seed int; private string }
func (Options) Check() error { return nil }
`

const run = "\nfunc Run(o *Options) []Kind { return nil }\n"

// aliases gives the same interface as the declarations, once those are internal.
const aliases = `
import "toy/internal/engine"
type Kind = engine.Kind
type Options = engine.Options
const First = engine.First
`

func toyModule(t *testing.T, public, internal string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range map[string]string{
		"go.mod": "module toy\ngo 1.26\n", "face/face.go": "package face\n" + public, "internal/engine/engine.go": "package engine\n" + internal,
	} {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestBreaksAreFoundAlsoBehindAliases(t *testing.T) {
	released := filepath.Join(t.TempDir(), "api.zip")
	if err := record(toyModule(t, declarations+run, ""), released); err != nil {
		t.Fatal(err)
	}
	with := func(old, changed string) string { return strings.Replace(declarations, old, changed, 1) }
	for _, c := range []struct {
		name, public, internal, says string
		breaks                       bool
	}{
		{"no change", declarations + run, "", "", false},
		{"aliases", aliases + run, declarations, "", false},
		{"a function with a key", aliases + run + "func All(engine.Key) {}", declarations + "type Key struct{}", "", false},
		{"an added method", aliases + run, declarations + "func (Kind) Name() {}", "Kind.Name: added", false},
		{"a leak", aliases + run + "var V engine.Inner", declarations + "type Inner int", "can reach toy/internal/engine.Inner", false},
		{"a removed function", declarations, "", "Run: removed", true},
		{"a new parameter", declarations + strings.Replace(run, "o *Options", "o *Options, n int", 1), "", "Run: changed", true},
		{"a renamed field", aliases + run, with("Seed", "Start"), "Options.Seed: removed", true},
		{"a field's type", aliases + run, with("Seed int", "Seed uint"), "Options.Seed: changed", true},
		{"a constant's value", aliases + run, with("= 1", "= 2"), "First: value changed", true},
		{"a pointer receiver", aliases + run, with("(Options)", "(*Options)"), "Options.Check: removed", true},
		{"a private slice", aliases + run, with("private string", "private []string"), "old is comparable, new is not", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			var said strings.Builder
			err := check(&said, toyModule(t, c.public, c.internal), released)
			if (err != nil) != c.breaks || c.breaks && !errors.Is(err, errBroken) {
				t.Errorf("the error is %v", err)
			}
			if !strings.Contains(said.String(), c.says) || c.says == "" && said.Len() > 0 {
				t.Errorf("the report is %q, want %q", &said, c.says)
			}
		})
	}
}
