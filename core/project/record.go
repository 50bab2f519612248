package project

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

// A coding says how a T is stored as JSON. write returns what json.Marshal takes.
type coding[T any] struct {
	write func(w *writer, v *T) any
	read  func(r *reader, raw json.RawMessage, v *T)
}

// A record is a JSON object that is being either written or read. A stored type is
// a function that lists a record's keys, so one list serves both directions.
type record struct {
	writer  *writer
	written map[string]any
	reader  *reader
	unread  map[string]json.RawMessage
}

// field stores *v under the key, unless it is zero or empty.
func field[T any](rec *record, key string, v *T, c coding[T]) {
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

// require refuses a record that later code could not rely on. It does so in
// writing too, so that no file is made which would not open.
func (rec *record) require(holds bool, fault string) {
	switch {
	case holds:
	case rec.reader != nil:
		rec.reader.failf("%s", fault)
	default:
		rec.writer.failf("%s", fault)
	}
}

// object is the coding of the stored type that keys lists.
func object[T any](keys func(*record, *T)) coding[T] {
	return coding[T]{
		write: func(w *writer, v *T) any {
			rec := &record{writer: w, written: map[string]any{}}
			keys(rec, v)
			return rec.written
		},
		read: func(r *reader, raw json.RawMessage, v *T) {
			rec := &record{reader: r}
			if !r.spendObject() || !r.parse(raw, &rec.unread) {
				return
			}
			if keys(rec, v); len(rec.unread) > 0 && r.err == nil {
				// To go on would lose it at the next save.
				r.err = newerError{fmt.Sprintf("it holds %.40q", slices.Min(slices.Collect(maps.Keys(rec.unread))))}
			}
		},
	}
}

func listOf[T any](c coding[T]) coding[[]T] {
	return coding[[]T]{
		write: func(w *writer, v *[]T) any {
			items := make([]any, len(*v))
			for i := range items {
				items[i] = c.write(w, &(*v)[i])
			}
			return items
		},
		read: func(r *reader, raw json.RawMessage, v *[]T) {
			var items []json.RawMessage
			r.parse(raw, &items)
			*v = slices.Grow(*v, int(max(0, min(int64(len(items)), r.objects))))
			for i := 0; i < len(items) && r.err == nil; i++ {
				*v = append(*v, *new(T))
				c.read(r, items[i], &(*v)[i])
			}
		},
	}
}

// mapOf is an object whose keys are data. They are visited in order, so that parts are numbered the same each time.
func mapOf[M ~map[string]T, T any](c coding[T]) coding[M] {
	return coding[M]{
		write: func(w *writer, v *M) any {
			items := map[string]any{}
			for _, key := range slices.Sorted(maps.Keys(*v)) {
				items[key] = c.write(w, new((*v)[key]))
			}
			return items
		},
		read: func(r *reader, raw json.RawMessage, v *M) {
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

func pointerTo[T any](c coding[T]) coding[*T] {
	return coding[*T]{
		write: func(w *writer, v **T) any { return c.write(w, *v) },
		read: func(r *reader, raw json.RawMessage, v **T) {
			*v = new(T)
			c.read(r, raw, *v)
		},
	}
}

// plain stores a value that JSON holds exactly as it is.
func plain[T ~string | bool | int | uint64 | []string | [][]string | []int | map[string]string](rec *record, key string, v *T) {
	field(rec, key, v, coding[T]{
		write: func(_ *writer, v *T) any { return *v },
		read:  func(r *reader, raw json.RawMessage, v *T) { r.parse(raw, v) },
	})
}

// number is a float, bit for bit: the shortest decimal that reads back the same,
// or for an infinity or a NaN, a string of its bits in hexadecimal.
var number = coding[float64]{
	write: func(_ *writer, x *float64) any {
		if math.IsInf(*x, 0) || math.IsNaN(*x) {
			return fmt.Sprintf("0x%016x", math.Float64bits(*x))
		}
		return *x
	},
	read: func(r *reader, raw json.RawMessage, x *float64) {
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

var numbers = listOf(number)

// tuple is an array of numbers, which all gives as a slice.
func tuple[T any](all func(*T) []float64) coding[T] {
	return coding[T]{
		write: func(w *writer, v *T) any { return numbers.write(w, new(all(v))) },
		read: func(r *reader, raw json.RawMessage, v *T) {
			var found []float64
			if numbers.read(r, raw, &found); len(found) != len(all(v)) {
				r.failf("a list has %d numbers and should have %d", len(found), len(all(v)))
			}
			copy(all(v), found)
		},
	}
}

// hasShape reports whether a table has so many rows and columns.
func hasShape[T any](table [][]T, rows, columns int) bool {
	return len(table) == rows && !slices.ContainsFunc(table, func(row []T) bool { return len(row) != columns })
}
