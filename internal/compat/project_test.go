package compat

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"testing"

	"ramify/core/format"
	"ramify/core/project"
)

// storedValues follows a project's entries from project.json, and returns each value
// by its path of keys. So the numbers that the entries have in their names do not count.
func storedValues(t *testing.T, file []byte) map[string]string {
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	values := map[string]string{}
	var add func(at string, value any)
	add = func(at string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, member := range value {
				add(at+"."+key, member)
			}
		case []any:
			for i, item := range value {
				add(fmt.Sprintf("%s[%d]", at, i), item)
			}
		default:
			values[at] = fmt.Sprint(value)
			name, part, _ := strings.Cut(values[at], "#")
			entry, err := fs.ReadFile(archive, name)
			if err == nil && path.Ext(name) == ".json" {
				delete(values, at)
				add(at, decode(t, entry))
			} else if err == nil {
				values[at] = part + string(entry)
			}
		}
	}
	add("", "project.json")
	return values
}

func TestReleasedProjectsOpenAndAreSavedAgainWhole(t *testing.T) {
	eachRun(t, hasCheckpoint, func(t *testing.T, r run) {
		p, err := project.ReadFile(r.project())
		must(t, err)
		if got, want := format.NewickString(p.Results[0].Outcome.Tree), r.printed.(map[string]any)["tree"]; got != want {
			t.Errorf("the tree is %s, want %s", got, want)
		}
		var saved bytes.Buffer
		must(t, p.Write(&saved))
		kept := storedValues(t, saved.Bytes())
		for at, value := range storedValues(t, read(t, r.project())) {
			if kept[at] != value {
				t.Errorf("%s was %.60q, and is now %.60q", at, value, kept[at])
			}
		}
		if report, _ := ramify(t, "report", r.project()); !strings.Contains(report, "ramify infer") {
			t.Errorf("the report lacks the command that repeats the run:\n%s", report)
		}
	})
}
