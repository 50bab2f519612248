package checkpoint

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

var run = Identity{Data: "data", Settings: "settings"}

const header = "ramify checkpoint 1\ndata settings\n"

// Two records, /a = 7 and /b/2 = "hi", put together by hand from the package's comment
// and gob's specification. The sums are those of Python's zlib.crc32.
const (
	recordA = "\x02\x00\x00\x00" + "\x04\x00\x00\x00" + "\x88\x62\x6e\x11" + "/a" + "\x03\x04\x00\x0e"
	recordB = "\x04\x00\x00\x00" + "\x06\x00\x00\x00" + "\x07\xcd\x10\x3f" + "/b/2" + "\x05\x0c\x00\x02hi"
)

func fileOf(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "run")
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

// open returns a book that is written only when the test asks, or when it is closed.
func open(t *testing.T, path string, earlier ...string) *Book {
	t.Helper()
	b, err := Open(path, run, time.Hour, earlier...)
	must(t, err)
	return b
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save[T any](p Page, value T) { Save(context.Background(), p, func() T { return value }) }

func want[T comparable](t *testing.T, p Page, value T) {
	t.Helper()
	if got, ok := Load[T](p); !ok || got != value {
		t.Errorf("%s holds %v (%v), want %v", p.key, got, ok, value)
	}
}

func TestTheFileHasTheDocumentedBytes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run")
	b := open(t, path)
	save(b.Page().Sub("b").Nth(2), "hi")
	save(b.Page().Sub("a"), 7)
	must(t, b.Close())
	if got := contentOf(t, path); got != header+recordA+recordB {
		t.Errorf("the file is %q", got)
	}
	if id, ok := IdentityOf(path); !ok || id != run {
		t.Errorf("its identity is %v", id)
	}
}

func TestAJournalCutAtAnyByteKeepsItsWholeRecordsAndGoesOn(t *testing.T) {
	const whole = header + recordA + recordB
	for size := len(header); size <= len(whole); size++ {
		path := fileOf(t, whole[:size])
		hasA, hasB := size >= len(header+recordA), size == len(whole)
		if HasWork(path, run) != hasA {
			t.Errorf("at %d bytes, HasWork is %v", size, !hasA)
		}
		b := open(t, path)
		save(b.Page().Sub("later"), true)
		must(t, b.Close())
		p, err := Read(run, []string{path})
		must(t, err)
		if p.Sub("a").Filled() != hasA || p.Sub("b").Nth(2).Filled() != hasB || !p.Sub("later").Filled() {
			t.Errorf("%d bytes lead to %q", size, contentOf(t, path))
		}
	}
}

func TestARecordWithAnyByteChangedIsNotTaken(t *testing.T) {
	for i := range len(recordB) {
		damaged := []byte(recordB)
		damaged[i] ^= 0x10
		p, err := Read(run, []string{fileOf(t, header+recordA+string(damaged))})
		must(t, err)
		if want(t, p.Sub("a"), 7); len(p.book.values) != 1 {
			t.Errorf("a change of byte %d gives %q", i, p.book.values)
		}
	}
}

func TestAnotherFileIsRefusedWithItsCauseAndLeftAsItIs(t *testing.T) {
	for content, cause := range map[string]string{
		"ramify checkpoint 1\nother settings\n" + recordA: "other data",
		"ramify checkpoint 1\ndata other\n" + recordA:     "other settings",
		"ramify checkpoint 2\nanything":                   "newer Ramify",
		">Pan\nACGT\n":                                    "not a Ramify checkpoint",
	} {
		path := fileOf(t, content)
		if _, err := Open(path, run, time.Hour); err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), path) {
			t.Errorf("%q gives %v, want %q", content, err, cause)
		}
		if HasWork(path, run) || contentOf(t, path) != content {
			t.Errorf("%q is taken up or changed", content)
		}
	}
}

func TestTheLastValueCountsAndTheFileStaysSmall(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run")
	b := open(t, path)
	for i := range 20 {
		save(b.Page().Sub("a"), i)
		must(t, b.write())
		p, err := Read(run, []string{path})
		must(t, err)
		want(t, p.Sub("a"), i)
		if size := len(contentOf(t, path)); size > 3*len(header+recordA)+len(recordA) {
			t.Fatalf("%d values of one page take %d bytes", i+1, size)
		}
	}
	must(t, b.Close())
}

func TestEarlierFilesAreReadButNeitherCopiedNorChanged(t *testing.T) {
	earlier, path := fileOf(t, header+recordA+recordB), filepath.Join(t.TempDir(), "run")
	b := open(t, path, earlier, filepath.Join(t.TempDir(), "missing"))
	want(t, b.Page().Sub("b").Nth(2), "hi")
	save(b.Page().Sub("a"), 8)
	want(t, b.Page().Sub("a"), 8)
	must(t, b.Close())
	if contentOf(t, earlier) != header+recordA+recordB || strings.Contains(contentOf(t, path), "/b/2") {
		t.Errorf("the files are %q and %q", contentOf(t, earlier), contentOf(t, path))
	}
	both, err := Read(run, []string{earlier, path})
	must(t, err)
	want(t, both.Sub("a"), 8)
}

func TestAFailedWriteIsReportedAndALaterOneLosesNothing(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "disk")
	must(t, os.Mkdir(folder, 0o700))
	path := filepath.Join(folder, "run")
	b := open(t, path)
	save(b.Page().Sub("a"), 7)
	must(t, os.RemoveAll(folder))
	if err := b.write(); !errors.Is(err, os.ErrNotExist) || !strings.Contains(err.Error(), path) {
		t.Errorf("a lost folder gives %v", err)
	}
	must(t, os.Mkdir(folder, 0o700))
	must(t, b.Close())
	if got := contentOf(t, path); got != header+recordA {
		t.Errorf("the file is %q", got)
	}
}

func TestGoroutinesSaveWhileTheBookIsWritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run")
	b, err := Open(path, run, 0)
	must(t, err)
	var workers sync.WaitGroup
	for w := range 4 {
		workers.Go(func() {
			for i := range 200 {
				save(b.Page().Nth(w), bytes.Repeat([]byte{byte(i)}, 1000))
			}
		})
	}
	workers.Wait()
	must(t, b.Close())
	p, err := Read(run, []string{path})
	must(t, err)
	for w := range 4 {
		if got, _ := Load[[]byte](p.Nth(w)); !bytes.Equal(got, bytes.Repeat([]byte{199}, 1000)) {
			t.Errorf("worker %d's last value is not kept", w)
		}
	}
}
