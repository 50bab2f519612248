// Package lazy puts off the work of package variables until they are needed, so that the program starts sooner.
package lazy

import (
	"regexp"
	"sync"
	"testing"
)

// Regexp returns a function that compiles a regular expression on its first call. Tests compile
// each at once, so that a mistake in one that they do not use still fails them.
func Regexp(expression string) func() *regexp.Regexp {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
	if testing.Testing() {
		compiled()
	}
	return compiled
}
