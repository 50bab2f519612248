package stored

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"

	"ramify/core/tree"
)

// A project is a set of named parts: the entries of a ZIP archive, or the files
// of a recovery folder. All but these two never change once they are written.
const (
	VersionPart = "ramify-project"
	IndexPart   = "project.json"
)

// version rises only if a stored key or part changes its meaning.
const version = 1

// Content writes a part. It may be called more than once.
type Content func(*bufio.Writer)

// Emit writes the part to w.
func (c Content) Emit(w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	c(out)
	return out.Flush()
}

func versionContent(out *bufio.Writer) { fmt.Fprintf(out, "version %d\n", version) }

// Writer puts projects into parts. It remembers what it has put, so that the next
// state of the same work costs only what is new.
type Writer struct {
	Put      func(name string, c Content) error
	Recovery bool // paths are kept
	Count    int  // the number in the name of the last part

	err    error
	values map[any]string // the part of each pointer that Shared has stored
	trees  map[*tree.Tree]treePlace
	needs  map[string]map[string]bool // for each part, those that it names
	naming map[string]bool            // those that the part being made names
}

// NewWriter returns a writer that has put the version part.
func NewWriter(put func(string, Content) error) *Writer {
	w := &Writer{Put: put, values: map[any]string{}, trees: map[*tree.Tree]treePlace{}, needs: map[string]map[string]bool{}}
	w.add(VersionPart, versionContent)
	return w
}

func (w *Writer) failf(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format, args...)
	}
}

// Write puts the new parts of a project, and then its index.
func Write[T any](w *Writer, c Coding[T], project *T) error {
	w.document(IndexPart, func() any { return c.write(w, project) })
	return w.err
}

// JSON returns what json.Marshal takes for a value that has no parts.
func JSON[T any](c Coding[T], v *T) any { return c.write(&Writer{}, v) }

// name returns that of a new part.
func (w *Writer) name(extension string) string {
	w.Count++
	return fmt.Sprintf("%d.%s", w.Count, extension)
}

func (w *Writer) add(name string, c Content) {
	if w.err == nil {
		w.err = w.Put(name, c)
	}
}

// binary puts a new part that names no other.
func (w *Writer) binary(extension string, c Content) (name string) {
	name = w.name(extension)
	w.add(name, c)
	w.naming[name] = true
	return name
}

func (w *Writer) document(name string, value func() any) {
	outer := w.naming
	w.naming = map[string]bool{}
	text, err := json.Marshal(value())
	w.needs[name], w.naming = w.naming, outer
	if err != nil || len(text) > MaxDocument {
		w.failf("a result or a list of partitions is too large to store")
	}
	w.add(name, func(out *bufio.Writer) { out.Write(text) })
}

// Prune forgets what the last project did not use, and returns the parts that it did.
func (w *Writer) Prune() map[string]bool {
	used := map[string]bool{VersionPart: true}
	var visit func(string)
	visit = func(name string) {
		used[name] = true
		for next := range w.needs[name] {
			visit(next)
		}
	}
	visit(IndexPart)
	maps.DeleteFunc(w.values, func(_ any, name string) bool { return !used[name] })
	maps.DeleteFunc(w.trees, func(_ *tree.Tree, place treePlace) bool { return !used[place.part] })
	maps.DeleteFunc(w.needs, func(name string, _ map[string]bool) bool { return !used[name] })
	return used
}

// Shared stores a value that never changes as a part of its own, once.
func Shared[T any](c Coding[T]) Coding[*T] {
	return Coding[*T]{
		write: func(w *Writer, v **T) any {
			name, ok := w.values[*v]
			if !ok {
				name = w.name("json")
				w.document(name, func() any { return c.write(w, *v) })
				w.values[*v] = name
			}
			w.naming[name] = true
			return name
		},
		read: func(r *Reader, raw json.RawMessage, v **T) {
			var name string
			r.parse(raw, &name)
			*v = once(r, name, func() *T {
				value := new(T)
				c.read(r, r.document(name), value)
				return value
			})
		},
	}
}
