package stored

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"ramify/core/internal/machine"
)

// MaxDocument is the most bytes of one JSON part.
const MaxDocument = 1 << 30

// Reader takes a project from its parts. After its first error it does nothing more.
type Reader struct {
	Open     func(name string) (in io.ReadCloser, size int64, err error)
	Recovery bool // paths are kept

	// What a file of this size may still yield, so that a small one cannot fill the memory.
	Bytes, Objects int64

	err    error
	values map[string]any
}

// NewerError says how it shows that a project is from a later release.
type NewerError struct{ sign string }

func (e NewerError) Error() string { return e.sign }

// ErrNoRoom is the error for a part that is larger than the memory.
var ErrNoRoom = errors.New("it needs more memory than this computer has")

func (r *Reader) failf(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

// spendObject counts one more record or tree, and reports whether to go on.
func (r *Reader) spendObject() bool {
	if r.Objects--; r.Objects < 0 {
		r.failf("it lists more entries than a file of its size can hold")
	}
	return r.err == nil
}

// Read returns a whole project, or an error.
func Read[T any](r *Reader, c Coding[T]) (*T, error) {
	r.values = map[string]any{}
	var found int
	if _, err := fmt.Sscanf(string(r.document(VersionPart)), "version %d", &found); err != nil || found < 1 {
		r.failf("it does not say which version it is")
	} else if found > version {
		return nil, NewerError{fmt.Sprintf("its format is version %d", found)}
	}
	project := new(T)
	if c.read(r, r.document(IndexPart), project); r.err != nil {
		return nil, r.err
	}
	return project, nil
}

// Parse reads the JSON of a value that has no parts.
func Parse[T any](c Coding[T], text []byte, v *T) error {
	r := &Reader{Objects: int64(len(text))}
	c.read(r, text, v)
	return r.err
}

// stream hands a part to use, which must read all of it.
func (r *Reader) stream(name string, use func(in io.Reader, size int64) error) {
	if r.err != nil {
		return
	}
	in, size, err := r.Open(name)
	if err != nil {
		r.failf("its part %.40q cannot be opened: %w", name, err)
		return
	}
	defer in.Close()
	if r.Bytes -= size; size < 0 || r.Bytes < 0 {
		r.failf("its part %.40q claims to be far larger than the file can hold", name)
		return
	}
	if memory := machine.Memory(); memory > 0 && float64(size) > float64(memory) {
		r.err = ErrNoRoom
		return
	}
	if err = use(in, size); err == nil {
		_, err = io.Copy(io.Discard, in) // the checksum is tested at the end
	}
	if err != nil {
		r.failf("in its part %.40q: %w", name, err)
	}
}

// whole returns a part of at most the given size.
func (r *Reader) whole(name string, most int64) (all []byte) {
	r.stream(name, func(in io.Reader, size int64) error {
		if size > most {
			return errors.New("it is too large")
		}
		all = make([]byte, size)
		_, err := io.ReadFull(in, all)
		return err
	})
	if r.err != nil {
		return nil
	}
	return all
}

func (r *Reader) document(name string) []byte { return r.whole(name, MaxDocument) }

func (r *Reader) parse(raw json.RawMessage, into any) (ok bool) {
	if r.err == nil {
		if err := json.Unmarshal(raw, into); err != nil {
			r.failf("%.40q is not the JSON that belongs there", raw)
		}
	}
	return r.err == nil
}

// once returns what load makes of a part, without loading it twice.
func once[T any](r *Reader, name string, load func() T) T {
	if _, ok := r.values[name]; !ok {
		r.values[name] = nil // so a part that holds itself is refused
		r.values[name] = load()
	}
	value, ok := r.values[name].(T)
	if !ok {
		r.failf("its part %.40q is used for two different things", name)
	}
	return value
}
