package compat

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"

	"ramify/internal/testkit"
)

// addKeys notes the path and the type of each value, as in ".support[].kind string".
func addKeys(keys map[string]bool, path string, value any) {
	if value == nil {
		return
	}
	keys[fmt.Sprintf("%s %T", path, value)] = true
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			addKeys(keys, path+"."+key, member)
		}
	case []any:
		for _, item := range value {
			if _, isText := item.(string); !isText { // a list of warnings may come to be empty
				addKeys(keys, path+"[]", item)
			}
		}
	}
}

func TestEveryReleasedJSONKeyRemainsWithItsType(t *testing.T) {
	eachRun(t, func(run) bool { return true }, func(t *testing.T, r run) {
		if slices.Contains(r.args, "mafft") {
			testkit.Program(t, "mafft")
		}
		if hasCheckpoint(r) {
			must(t, os.Remove(r.checkpoint()))
		}
		stdout, _ := ramify(t, r.args...)
		released, present := map[string]bool{}, map[string]bool{}
		addKeys(released, "", r.printed)
		addKeys(present, "", decode(t, []byte(stdout)))
		for _, key := range slices.Sorted(maps.Keys(released)) {
			if !present[key] {
				t.Errorf("%s no longer prints %s", r.args, key)
			}
		}
	})
}
