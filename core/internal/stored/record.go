// Package stored is how values are kept in a project: as JSON records with explicit
// keys, and binary parts for what is large. Each analysis lists the keys of its own
// result with it, in its stored.go, and package project puts those lists together.
//
// The keys are the file format. A key may be added. None may be renamed, removed or
// given another meaning, whatever becomes of the field behind it.
package stored

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// A Coding says how a T is stored as JSON. write returns what json.Marshal takes.
type Coding[T any] struct {
	write func(w *Writer, v *T) any
	read  func(r *Reader, raw json.RawMessage, v *T)
}

// A Record is a JSON object that is being either written or read. A stored type is
// a function that lists a record's keys, so one list serves both directions.
type Record struct {
	writer  *Writer
	written map[string]any
	reader  *Reader
	unread  map[string]json.RawMessage
}

// Field stores *v under the key, unless it is zero or empty.
func Field[T any](rec *Record, key string, v *T, c Coding[T]) {
	if rec.reader != nil {
		if raw, ok := rec.unread[key]; ok && rec.reader.err == nil {
			delete(rec.unread, key)
			c.read(rec.reader, raw, v)
		}
	} else if !isEmpty(reflect.ValueOf(v).Elem()) {
		rec.written[key] = c.write(rec.writer, v)
	}
}

func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Float64:
		return math.Float64bits(v.Float()) == 0 // -0 is not
	case reflect.Slice, reflect.Map:
		return v.Len() == 0
	case reflect.Struct:
		for _, member := range v.Fields() {
			if !isEmpty(member) {
				return false
			}
		}
		return true
	}
	return v.IsZero()
}

// Reading reports whether the record is being read, and not written.
func (rec *Record) Reading() bool { return rec.reader != nil }

// Failed reports whether a fault has been met, after which values may be incomplete.
func (rec *Record) Failed() bool {
	return rec.reader != nil && rec.reader.err != nil || rec.writer != nil && rec.writer.err != nil
}

// InRecovery reports whether the record is in a recovery folder, which keeps paths too.
func (rec *Record) InRecovery() bool {
	return rec.reader != nil && rec.reader.Recovery || rec.writer != nil && rec.writer.Recovery
}

// Require refuses a record that later code could not rely on. It does so in
// writing too, so that no file is made which would not open.
func (rec *Record) Require(holds bool, fault string) {
	switch {
	case holds:
	case rec.reader != nil:
		rec.reader.failf("%s", fault)
	default:
		rec.writer.failf("%s", fault)
	}
}

// Object is the coding of the stored type that keys lists.
func Object[T any](keys func(*Record, *T)) Coding[T] {
	return Coding[T]{
		write: func(w *Writer, v *T) any {
			rec := &Record{writer: w, written: map[string]any{}}
			keys(rec, v)
			return rec.written
		},
		read: func(r *Reader, raw json.RawMessage, v *T) {
			rec := &Record{reader: r}
			if !r.spendObject() || !r.parse(raw, &rec.unread) {
				return
			}
			if keys(rec, v); len(rec.unread) > 0 && r.err == nil {
				// To go on would lose it at the next save.
				r.err = NewerError{fmt.Sprintf("it holds %.40q", slices.Min(slices.Collect(maps.Keys(rec.unread))))}
			}
		},
	}
}

// ListOf is a JSON array.
func ListOf[T any](c Coding[T]) Coding[[]T] {
	return Coding[[]T]{
		write: func(w *Writer, v *[]T) any {
			items := make([]any, len(*v))
			for i := range items {
				items[i] = c.write(w, &(*v)[i])
			}
			return items
		},
		read: func(r *Reader, raw json.RawMessage, v *[]T) {
			var items []json.RawMessage
			r.parse(raw, &items)
			*v = slices.Grow(*v, int(max(0, min(int64(len(items)), r.Objects))))
			for i := 0; i < len(items) && r.err == nil; i++ {
				*v = append(*v, *new(T))
				c.read(r, items[i], &(*v)[i])
			}
		},
	}
}

// mapOf is an object whose keys are data. They are visited in order, so that parts are numbered the same each time.
func mapOf[M ~map[string]T, T any](c Coding[T]) Coding[M] {
	return Coding[M]{
		write: func(w *Writer, v *M) any {
			items := map[string]any{}
			for _, key := range slices.Sorted(maps.Keys(*v)) {
				items[key] = c.write(w, new((*v)[key]))
			}
			return items
		},
		read: func(r *Reader, raw json.RawMessage, v *M) {
			var items map[string]json.RawMessage
			r.parse(raw, &items)
			*v = M{}
			for _, key := range slices.Sorted(maps.Keys(items)) {
				var item T
				if c.read(r, items[key], &item); r.err != nil {
					return
				}
				(*v)[key] = item
			}
		},
	}
}

// PointerTo stores what a pointer points to, in its place.
func PointerTo[T any](c Coding[T]) Coding[*T] {
	return Coding[*T]{
		write: func(w *Writer, v **T) any { return c.write(w, *v) },
		read: func(r *Reader, raw json.RawMessage, v **T) {
			*v = new(T)
			c.read(r, raw, *v)
		},
	}
}

// Plain stores a value that JSON holds exactly as it is.
func Plain[T ~string | bool | int | uint64 | []string | [][]string | []int | map[string]string](rec *Record, key string, v *T) {
	Field(rec, key, v, Coding[T]{
		write: func(_ *Writer, v *T) any { return *v },
		read:  func(r *Reader, raw json.RawMessage, v *T) { r.parse(raw, v) },
	})
}

// Number is a float, bit for bit: the shortest decimal that reads back the same,
// or for an infinity or a NaN, a string of its bits in hexadecimal.
var Number = Coding[float64]{
	write: func(_ *Writer, x *float64) any {
		if math.IsInf(*x, 0) || math.IsNaN(*x) {
			return fmt.Sprintf("0x%016x", math.Float64bits(*x))
		}
		return *x
	},
	read: func(r *Reader, raw json.RawMessage, x *float64) {
		var err error
		if digits, ok := strings.CutPrefix(string(raw), `"0x`); ok {
			var bits uint64
			bits, err = strconv.ParseUint(strings.TrimSuffix(digits, `"`), 16, 64)
			*x = math.Float64frombits(bits)
		} else {
			*x, err = strconv.ParseFloat(string(raw), 64)
		}
		if err != nil {
			r.failf("%.40q is not a number", raw)
		}
	},
}

// Numbers is a list of floats.
var Numbers = ListOf(Number)

// Tuple is an array of numbers, which all gives as a slice.
func Tuple[T any](all func(*T) []float64) Coding[T] {
	return Coding[T]{
		write: func(w *Writer, v *T) any { return Numbers.write(w, new(all(v))) },
		read: func(r *Reader, raw json.RawMessage, v *T) {
			var found []float64
			if Numbers.read(r, raw, &found); len(found) != len(all(v)) {
				r.failf("a list has %d numbers and should have %d", len(found), len(all(v)))
			}
			copy(all(v), found)
		},
	}
}

// HasShape reports whether a table has so many rows and columns.
func HasShape[T any](table [][]T, rows, columns int) bool {
	return len(table) == rows && !slices.ContainsFunc(table, func(row []T) bool { return len(row) != columns })
}
