// Package spread carries a run out as jobs on a Slurm cluster. The submitter and
// its tasks share nothing but a folder, which docs/develop/cluster-folder.md specifies.
package spread

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ramify/core/format"
)

const formatVersion = 1

// The files and folders of a run folder.
const (
	markFile   = "ramify-cluster"
	runFile    = "run.ramify"
	resultFile = "result.ramify"
	readmeFile = "README.txt"
	submitFile = "submit.sh"
	logs       = "logs"
	work       = "work"

	// These are in work.
	ledgerFile  = "ledger.json"
	mergedFile  = "merged.ramify"
	lockFile    = "lock"
	programFile = "ramify"
	taskScript  = "task.sh"
)

// Extension ends the usual name of a run folder.
const Extension = ".cluster"

// RunFile returns the path of the file that holds the data and settings of a run folder.
func RunFile(folder string) string { return filepath.Join(folder, runFile) }

// Folder is a run folder.
type Folder struct {
	Path string
	Run
}

func (f *Folder) at(names ...string) string {
	return filepath.Join(append([]string{f.Path}, names...)...)
}

// IsFolder reports whether path is a run folder, of any version.
func IsFolder(path string) bool {
	info, err := os.Stat(filepath.Join(path, markFile))
	return err == nil && info.Mode().IsRegular()
}

// FolderOf returns the run folder that path is, or is the result of.
func FolderOf(path string) (folder string, ok bool) {
	if filepath.Base(path) == resultFile {
		path = filepath.Dir(path)
	}
	return path, IsFolder(path)
}

// Open reads the data and settings of a run folder.
func Open(path string) (f *Folder, err error) {
	f = &Folder{Path: path}
	if err := f.checkVersion(); err != nil {
		return nil, err
	}
	if f.Run, err = readRun(f.at(runFile)); err != nil {
		return nil, err
	}
	return f, nil
}

func (f *Folder) checkVersion() error {
	mark, err := os.ReadFile(f.at(markFile))
	if err != nil {
		return fmt.Errorf("%s is not the folder of a run on a cluster, as it has no readable file %s", f.Path, markFile)
	}
	var version int
	if _, err := fmt.Sscanf(strings.TrimSpace(string(mark)), "version %d", &version); err != nil || version < 1 {
		return damaged(f.at(markFile), errors.New("it gives no version"))
	}
	if version > formatVersion {
		return fmt.Errorf("%s was made by a newer Ramify, and is left as it is. Update Ramify to use it", f.Path)
	}
	return nil
}

// Create makes a folder for the run, to be submitted with the options. It takes
// up one that is there for the same run, and refuses any other that is not empty.
func Create(path string, r Run, o Options) (*Folder, error) {
	f := &Folder{path, r}
	if IsFolder(path) {
		if err := f.checkVersion(); err != nil {
			return nil, err
		}
		return f, f.checkSameRun()
	}
	// The mark is written last, so a folder may hold the rest of an attempt that was cut short.
	entries, err := os.ReadDir(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = os.Mkdir(path, 0o777)
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot be used as a folder: %w. Choose another place", path, errors.Unwrap(err))
	}
	if len(entries) > 0 && (slices.ContainsFunc(entries, isForeign) || f.checkSameRun() != nil) {
		return nil, fmt.Errorf("%s holds other files, and is left as it is. Name a new or an empty folder for the run", path)
	}
	return f, f.write(o)
}

// Export is Create, but a folder that is there gets the present root and options.
func Export(path string, r Run, o Options) error {
	existed := IsFolder(path)
	f, err := Create(path, r, o)
	if err != nil || !existed {
		return err
	}
	return f.write(o)
}

func (f *Folder) write(o Options) error {
	if err := f.Project(nil).Save(f.at(runFile)); err != nil {
		return err
	}
	if err := f.writeInstructions(o); err != nil {
		return err
	}
	return saveText(f.at(markFile), fmt.Sprintf("version %d\n", formatVersion))
}

func isForeign(e fs.DirEntry) bool {
	return !slices.Contains([]string{runFile, readmeFile, submitFile}, e.Name())
}

// checkSameRun refuses a folder whose run file holds another run.
func (f *Folder) checkSameRun() error {
	found, err := readRun(f.at(runFile))
	if err != nil {
		return err
	}
	const remedy = "and is left as it is. Name another folder, or delete this one to start afresh"
	data, settings := f.divided().Identity()
	switch foundData, foundSettings := found.divided().Identity(); {
	case foundData != data:
		return fmt.Errorf("%s is the folder of a run on other data, %s", f.Path, remedy)
	case foundSettings != settings:
		return fmt.Errorf("%s is the folder of a run with other settings or another seed, %s", f.Path, remedy)
	}
	return nil
}

func damaged(path string, cause error) error {
	return fmt.Errorf("%s is damaged: %w. Copy the folder again, or start afresh in another", path, cause)
}

// saveText and saveJSON replace a file in one step, so that no reader sees a part.
func saveText(path, text string) error {
	return format.Save(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func saveJSON[T ledger | order | report](path string, value *T) error {
	return format.Save(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(value) })
}

func readJSON[T ledger | order | report](path string, value *T) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(content, value); err != nil {
		return damaged(path, err)
	}
	return nil
}
