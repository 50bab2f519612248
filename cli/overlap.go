package cli

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/internal/atomicfile"
	"ramify/internal/spread"
)

// place is the file that a path leads to, which need not exist yet.
type place struct {
	path string
	flag string // that names it, or "" for an argument

	file, folder fs.FileInfo // nil if they do not exist
	name         string      // in the folder
}

func placeAt(path, flag string) place {
	folder, name := filepath.Split(atomicfile.FollowLinks(path))
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		name = strings.ToLower(name)
	}
	at := place{path: path, flag: flag, name: name}
	at.file, _ = os.Stat(path)
	at.folder, _ = os.Stat(cmp.Or(folder, "."))
	return at
}

// placeOfStream returns the file that a standard stream is redirected to, if any.
func placeOfStream[Stream any](stream Stream, called string) place {
	at := place{path: called}
	if f, ok := any(stream).(*os.File); ok {
		at.file, _ = f.Stat()
	}
	return at
}

// is reports whether writing to one would change the other. Devices and pipes can be shared.
func (a place) is(b place) bool {
	if a.file != nil || b.file != nil {
		return os.SameFile(a.file, b.file) && a.file.Mode().IsRegular()
	}
	return os.SameFile(a.folder, b.folder) && a.name == b.name
}

// isWritten tells the flags that name a file to write from those that name one to read.
func isWritten(f *pflag.Flag) bool {
	return strings.Contains(f.Usage, "write ") || f.Name == "likelihood-map" || f.Name == "checkpoint"
}

// filesOf lists what a command reads and writes: its arguments, and the values of
// every flag whose help calls its value a FILE, a TABLE or a PREFIX.
func filesOf(cmd *cobra.Command, args []string) (inputs, outputs []place) {
	for _, path := range args {
		inputs = append(inputs, placeAt(path, ""))
		if spread.IsFolder(path) {
			inputs = append(inputs, placeAt(spread.RunFile(path), ""))
		}
	}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		paths := []string{f.Value.String()}
		if several, ok := f.Value.(pflag.SliceValue); ok {
			paths = several.GetSlice()
		}
		switch {
		case f.Name == "cluster-folder":
			inputs, paths = append(inputs, placeAt(spread.RunFile(paths[0]), f.Name)), nil
		case placeholder(f) == "PREFIX":
			paths = sampleFiles{prefix: paths[0]}.paths()
		case placeholder(f) != "FILE" && placeholder(f) != "TABLE":
			return
		}
		for _, path := range paths {
			if path != "" && !isWritten(f) {
				inputs = append(inputs, placeAt(path, f.Name))
			} else if path != "" && path != standardStream {
				outputs = append(outputs, placeAt(path, f.Name))
			}
		}
	})
	return inputs, outputs
}

// checkOverlaps refuses a command that would write over one of its own files.
func (p *Program) checkOverlaps(cmd *cobra.Command, args []string) error {
	inputs, outputs := filesOf(cmd, args)
	stdout, stderr := placeOfStream(p.Stdout, "standard output"), placeOfStream(p.Stderr, "standard error")
	streamed := 0
	for i, in := range inputs {
		if in.path == standardStream {
			inputs[i] = placeOfStream(p.Stdin, standardInput)
			streamed++
		}
		if inputs[i].is(stdout) {
			return usagef("%s is the input, and standard output goes into it too. Send the output to another file", inputs[i].path)
		}
	}
	if streamed > 1 {
		return usagef("standard input can be read only once, and - is given for %d files. Name the others", streamed)
	}
	for i, out := range outputs {
		if slices.ContainsFunc(inputs, out.is) {
			return overInput(out)
		}
		for _, other := range outputs[:i] {
			if out.is(other) && (out.flag != other.flag || extension(out.path) != extension(other.path)) {
				return usagef("%s (--%s) and %s (--%s) are one file, which would get two different results. Give each a file of its own",
					other.path, other.flag, out.path, out.flag)
			}
		}
		asJSON, _ := cmd.Flags().GetBool("json")
		switch isDevice := strings.HasPrefix(out.path, "/dev/"); {
		case out.is(stderr) && !isDevice:
			return sharedWith(out, stderr)
		case out.is(stdout) && (out.flag != "output" || asJSON && extension(out.path) != ".json" && !isDevice):
			return sharedWith(out, stdout)
		case out.is(stdout):
			p.savesToStdout = true
			p.warn("Standard output goes to " + out.path + " too, so the result is saved there and not printed.")
		}
	}
	return nil
}

func overInput(out place) error {
	if out.flag == "checkpoint" {
		return usagef("%s is an input of this command. Give --checkpoint a file of its own", out.path)
	}
	return usagef("%s is the input, and writing to it would destroy it. Choose another name", out.path)
}

func sharedWith(out, stream place) error {
	return usagef("%s goes to %s, which --%s writes too, so it would get two different results. Give each a file of its own", stream.path, out.path, out.flag)
}
