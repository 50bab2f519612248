package project

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ramify/core/format"
	"ramify/core/internal/stored"
)

// No part is written packed to less than 1/maxPacking of its size. So an archive
// that unpacks to much more is not ours, and can be refused unread.
const (
	maxPacking   = 40
	spareBytes   = 4 << 20
	spareObjects = 10_000
)

// Save writes the project to path. A failure leaves the old file whole.
func (p *Project) Save(path string) error { return format.Save(path, p.Write) }

// Write writes the project as [Read] reads it. The same project gives the same bytes.
func (p *Project) Write(w io.Writer) error {
	archive := zip.NewWriter(w)
	packer, _ := flate.NewWriter(nil, flate.BestSpeed) // only a bad level fails
	parts := stored.NewWriter(func(name string, c stored.Content) error { return pack(archive, packer, name, c) })
	if err := stored.Write(parts, storedProject, p); err != nil {
		return err
	}
	return archive.Close()
}

// tally counts and sums what is written to it.
type tally struct {
	size uint64
	sum  uint32
}

func (t *tally) Write(b []byte) (int, error) {
	t.size, t.sum = t.size+uint64(len(b)), crc32.Update(t.sum, crc32.IEEETable, b)
	return len(b), nil
}

func pack(archive *zip.Writer, packer *flate.Writer, name string, c stored.Content) error {
	var packed bytes.Buffer
	var plain tally
	packer.Reset(&packed)
	if err := errors.Join(c.Emit(io.MultiWriter(packer, &plain)), packer.Close()); err != nil {
		return err
	}
	if plain.size > maxPacking*uint64(packed.Len()) {
		packed.Reset()
		loose, _ := flate.NewWriter(&packed, flate.HuffmanOnly) // at least a bit for each byte
		if err := errors.Join(c.Emit(loose), loose.Close()); err != nil {
			return err
		}
	}
	const firstDate, zipVersion = 1<<5 | 1, 20 // 1 January 1980, and 2.0
	entry, err := archive.CreateRaw(&zip.FileHeader{
		Name: name, Method: zip.Deflate, CreatorVersion: zipVersion, ReaderVersion: zipVersion,
		ModifiedDate: firstDate, //nolint:staticcheck // CreateRaw does not read Modified
		CRC32:        plain.sum, CompressedSize64: uint64(packed.Len()), UncompressedSize64: plain.size,
	})
	if err == nil {
		_, err = packed.WriteTo(entry)
	}
	return err
}

// HeadSize is how many of a file's first bytes [Is] needs.
const HeadSize = 64

const zipMagic = "PK\x03\x04"

// Is reports whether a file that starts with head is a project, whole or not.
func Is(head []byte) bool {
	const nameAt = 30 // in a ZIP entry's header
	return bytes.HasPrefix(head, []byte(zipMagic)) && len(head) > nameAt && bytes.HasPrefix(head[nameAt:], []byte(stored.VersionPart))
}

// IsFile reports whether the file at path is one for [ReadFile]: a project under
// any name, or any archive that is named as one.
func IsFile(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // a look into a pipe would use it up
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	head, _ := io.ReadAll(io.LimitReader(f, HeadSize))
	return Is(head) || bytes.HasPrefix(head, []byte(zipMagic)) && strings.EqualFold(filepath.Ext(path), Extension)
}

// ReadFile reads the project at path.
func ReadFile(path string) (*Project, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be opened: %w. Check its name, and that you are allowed to read it", path, errors.Unwrap(err))
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	p, err := Read(path, f, info.Size())
	if err == nil {
		p.Path = path
	}
	return p, err
}

// Read reads a project of the given size. name is what messages call it. It gives
// the whole project or an error, never a part.
func Read(name string, in io.ReaderAt, size int64) (*Project, error) {
	archive, err := zip.NewReader(in, size)
	if err != nil {
		return nil, explain(name, errors.New("it is cut short, or is no project"))
	}
	entries := map[string]*zip.File{}
	for _, f := range archive.File {
		entries[f.Name] = f
	}
	r := stored.Reader{Bytes: spareBytes + maxPacking*size, Objects: spareObjects + 4*size}
	r.Open = func(name string) (io.ReadCloser, int64, error) {
		f := entries[name]
		if f == nil {
			return nil, 0, fs.ErrNotExist
		}
		content, err := f.Open()
		return content, int64(f.UncompressedSize64), err
	}
	p, err := stored.Read(&r, storedProject)
	return p, explain(name, err)
}

func explain(name string, err error) error {
	_, newer := errors.AsType[stored.NewerError](err)
	switch {
	case err == nil:
		return nil
	case newer:
		return fmt.Errorf("%s was saved by a newer Ramify (%w), and is left as it is. Update Ramify to open it", name, err)
	case errors.Is(err, stored.ErrNoRoom):
		return fmt.Errorf("%s cannot be opened: %w. Open it on a larger one", name, err)
	}
	return fmt.Errorf("%s is damaged: %w. Copy or download it again, or open an earlier copy", name, err)
}
