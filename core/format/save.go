package format

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"ramify/internal/atomicfile"
)

// Save writes a file by way of a temporary one beside it, so that a failure
// leaves the old file whole. It keeps the old file's permissions and follows
// symbolic links. A device or a pipe is written directly.
func Save(path string, write func(io.Writer) error) error {
	t, err := findTarget(path)
	if err != nil {
		return err
	}
	if t.stream {
		return saveStream(path, write)
	}
	temp, err := t.createTemporary()
	if err != nil {
		return unwritable(path, err)
	}
	defer atomicfile.Discard(temp)
	if err := write(temp); err != nil {
		return writeFailure(path, err)
	}
	if t.old != nil {
		_ = temp.Chmod(t.old.Mode().Perm()) // some file systems have no permissions
	}
	if err = temp.Sync(); err == nil {
		err = temp.Close()
	}
	if err == nil {
		err = atomicfile.Rename(temp.Name(), t.path)
	}
	if err != nil {
		return unwritable(path, err)
	}
	return nil
}

// CheckWritable returns the error that [Save] would give for path before writing
// anything, so that a long run is not started in vain. It changes no file.
func CheckWritable(path string) error {
	t, err := findTarget(path)
	if err != nil || t.stream {
		return err
	}
	temp, err := t.createTemporary()
	if err != nil {
		return unwritable(path, err)
	}
	atomicfile.Discard(temp)
	return nil
}

// target is where a save lands.
type target struct {
	path   string      // with links followed
	old    fs.FileInfo // nil for a new file
	stream bool        // it cannot be replaced, only written to
}

func findTarget(path string) (target, error) {
	old, err := os.Stat(path)
	switch {
	case path == "":
		return target{}, errors.New("the file to write has no name. Give it one")
	case errors.Is(err, fs.ErrNotExist):
		return target{path: atomicfile.FollowLinks(path)}, nil
	case err != nil:
		return target{}, unwritable(path, err)
	case old.IsDir():
		return target{}, fmt.Errorf("%s is a folder. Add a file name", path)
	case !old.Mode().IsRegular() || isStandardStream(old):
		return target{stream: true}, nil
	}
	// A rename would replace even a read-only file.
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return target{}, unwritable(path, err)
	}
	return target{path: atomicfile.FollowLinks(path), old: old}, f.Close()
}

// isStandardStream reports whether output is redirected to this file.
func isStandardStream(file fs.FileInfo) bool {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, file) {
			return true
		}
	}
	return false
}

func (t target) createTemporary() (*os.File, error) {
	mode := fs.FileMode(0o666)
	if t.old != nil {
		mode = t.old.Mode().Perm()
	}
	folder, _ := filepath.Split(t.path)
	return atomicfile.Create(folder+".ramify-"+rand.Text()+".tmp", os.O_EXCL, mode)
}

func saveStream(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return unwritable(path, err)
	}
	if err := errors.Join(write(f), f.Close()); err != nil {
		return writeFailure(path, err)
	}
	return nil
}

// writeFailure words an error from the disk, or one about the content.
func writeFailure(path string, err error) error {
	if _, fromDisk := errors.AsType[*fs.PathError](err); fromDisk {
		return unwritable(path, err)
	}
	return fmt.Errorf("%s was not written: %w", path, err)
}

func unwritable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s cannot be written: its folder does not exist. Create the folder, or choose another", path)
	}
	return fmt.Errorf("%s cannot be written: %w. Choose another name or folder", path, cause(err))
}
