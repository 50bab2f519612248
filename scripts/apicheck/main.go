// Apicheck compares the module's exported Go interface with a release's record, by
// the rules of golang.org/x/exp/apidiff. It lists what was added, and fails on a break.
//
//	go run ./scripts/apicheck RECORD
//	go run ./scripts/apicheck -write -module FOLDER RECORD
//
// The apidiff command reports a type as changed once it is an alias of a type in an
// internal package, and does not look inside it. So both sides are first put as
// another module sees them: see [outsideView].
package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"fmt"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/gcexportdata"
	"golang.org/x/tools/go/packages"
)

func main() {
	write := flag.Bool("write", false, "write the record instead of comparing with it")
	folder := flag.String("module", ".", "the `FOLDER` of the module")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: apicheck [-write] [-module FOLDER] RECORD")
		os.Exit(2)
	}
	var err error
	if *write {
		err = record(*folder, flag.Arg(0))
	} else {
		err = check(os.Stdout, *folder, flag.Arg(0))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
}

// record writes a module's interface as a zip file of Go's export data, with an
// entry for each package.
func record(folder, path string) error {
	v, err := load(folder)
	if err != nil {
		return err
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, p := range v.public {
		entry, err := archive.Create(p.Path())
		if err != nil {
			return err
		}
		if err := gcexportdata.Write(entry, token.NewFileSet(), p); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(path, data.Bytes(), 0o666)
}

func readRecord(path string) (public []*types.Package, err error) {
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil, err
	}
	defer archive.Close()
	files, imports := token.NewFileSet(), map[string]*types.Package{}
	for _, entry := range archive.File {
		data, err := fs.ReadFile(archive, entry.Name)
		if err != nil {
			return nil, err
		}
		p, err := gcexportdata.Read(bytes.NewReader(data), files, imports, entry.Name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		public = append(public, p)
	}
	return public, nil
}

var errBroken = errors.New("programs written for the release would no longer compile")

func check(w io.Writer, folder, path string) error {
	released, err := readRecord(path)
	if err != nil {
		return err
	}
	v, err := load(folder)
	if err != nil {
		return err
	}
	report := apidiff.ModuleChanges(&apidiff.Module{Path: v.module, Packages: released}, &apidiff.Module{Path: v.module, Packages: v.public})
	if err := report.Text(w); err != nil {
		return err
	}
	for _, name := range v.leaked {
		fmt.Fprintf(w, "Other modules can reach %s, which has no public name.\n", name)
	}
	for _, change := range report.Changes {
		if !change.Compatible {
			return errBroken
		}
	}
	return nil
}

func load(folder string) (*outsideView, error) {
	const mode = packages.NeedName | packages.NeedModule | packages.NeedTypes | packages.NeedImports | packages.NeedDeps
	loaded, err := packages.Load(&packages.Config{Mode: mode, Dir: folder}, "./...")
	if err != nil {
		return nil, err
	}
	var public []*types.Package
	for _, p := range loaded {
		if p.Name == "main" || isInternal(p.PkgPath) {
			continue
		}
		if p.IllTyped {
			packages.PrintErrors([]*packages.Package{p})
			return nil, fmt.Errorf("%s does not compile", p.PkgPath)
		}
		public = append(public, p.Types)
	}
	if len(public) == 0 {
		return nil, fmt.Errorf("%s has no package that others can import", folder)
	}
	return viewOf(loaded[0].Module.Path, public)
}
