// Ramify builds, roots and draws evolutionary trees, in a window or on the
// command line.
package main

import (
	"context"
	_ "embed" // for go:embed
	"os"
	"strings"

	"ramify/cli"
	"ramify/internal/atomicfile"
	"ramify/internal/headroom"
	"ramify/internal/startup"
)

//go:embed FyneApp.toml
var metadata string

func main() {
	startup.Restore()
	headroom.Begin()
	status := cli.Main(context.Background(), os.Args[1:], cli.Program{
		Version: version(),
		Stdin:   os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		OpenWindow: func(path string) error {
			if path == "" {
				return openWindow(nil)
			}
			return openWindow([]string{path})
		},
		OpenWindowOn: openWindow,
	})
	atomicfile.Abandon() // the window may have been closed during a save
	os.Exit(status)
}

// version returns the Version of FyneApp.toml, which packages are built from too.
func version() string {
	for line := range strings.Lines(metadata) {
		if key, value, _ := strings.Cut(line, "="); strings.TrimSpace(key) == "Version" {
			return strings.Trim(value, "\" \t\r\n")
		}
	}
	return "unknown"
}
