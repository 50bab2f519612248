package core

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"time"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/core/tree"
)

// checkpointInterval is how often a loop's state is taken and how often the file
// is written, so the file is at most twice this, and one step, behind the run.
var checkpointInterval = 3 * time.Second

// openCheckpoint opens the analysis's checkpoint, if it has one. A failure to
// write it later does not end the run: closing then adds a warning.
func (j *job) openCheckpoint() (closeIt func(), err error) {
	if j.analysis.Checkpoint == "" {
		return func() {}, nil
	}
	book, err := checkpoint.Open(j.analysis.Checkpoint, checkpointIdentity(j.data, j.analysis), checkpointInterval)
	if err != nil {
		return nil, err
	}
	j.page = book.Page()
	return func() {
		if err := book.Close(); err != nil {
			j.warnf("The run could not be resumed from its end, because %v.", err)
		}
	}, nil
}

// Resumes reports whether Run would go on from work in the analysis's Checkpoint.
func (a Analysis) Resumes(data Data) bool {
	m, err := a.Method.find()
	if err != nil || a.Checkpoint == "" || a.Check(data) != nil {
		return false
	}
	a.Method = m.Method
	return checkpoint.HasWork(a.Checkpoint, checkpointIdentity(data, a.mainRun(data)))
}

func identity(data Data, a Analysis) checkpoint.Identity {
	return checkpoint.Identity{Data: data.digest(), Settings: a.digest()}
}

func digest(write func(io.Writer)) string {
	hash := sha256.New()
	write(hash)
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// digest identifies the data, in any order of the rows.
func (d Data) digest() string {
	names := d.names()
	order := pattern.Order(names)
	return digest(func(w io.Writer) {
		for k, i := range order {
			fmt.Fprintf(w, "%q", names[i])
			if d.Alignment != nil {
				fmt.Fprintf(w, "%s %s", d.Alignment.Type, d.Alignment.Rows[i])
				continue
			}
			row := make([]float64, k)
			for c := range row {
				row[c] = d.Distances.At(i, order[c])
			}
			_ = binary.Write(w, binary.LittleEndian, row) // a hash takes anything
		}
		if a := d.Alignment; a != nil && a.Type == seq.Mixed { // its own partitions count
			fmt.Fprint(w, settingsOf("", reflect.ValueOf(a.Partitions)))
		}
		if a := d.Alignment; a != nil && len(a.Assumptions.Weights)+len(a.Assumptions.Ordered) > 0 {
			fmt.Fprint(w, a.Assumptions.Weights, a.Assumptions.Ordered)
		}
	})
}

// digest identifies the settings that the unrooted result depends on.
func (a Analysis) digest() string {
	a.Threads, a.Checkpoint, a.Outgroup, a.Midpoint = 0, "", nil, false
	if a.Model = strings.ToUpper(a.Model); isAutomatic(a.Model) {
		a.Model = ""
	}
	if a.Likelihood.Searches == 1 {
		a.Likelihood.Searches = 0
	}
	if a.Search == Standard {
		a.Search = ""
	}
	return digest(func(w io.Writer) { io.WriteString(w, strings.Join(settingsOf("", reflect.ValueOf(a)), "\n")) }) //nolint:errcheck // a hash takes anything
}

// settingsOf lists, sorted, the values under v that are not zero, each with its
// path. So a setting that a later version adds leaves the list as it was.
func settingsOf(path string, v reflect.Value) (settings []string) {
	if t, ok := reflect.TypeAssert[*tree.Tree](v); ok && t != nil {
		return settingsOf(path, reflect.ValueOf(checkpoint.FromTree(t.Centred())))
	}
	switch {
	case v.IsZero():
	case v.Kind() == reflect.Pointer:
		return settingsOf(path, v.Elem())
	case v.Kind() == reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				settings = append(settings, settingsOf(path+"."+field.Name, value)...)
			}
		}
		slices.Sort(settings)
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			settings = append(settings, settingsOf(fmt.Sprintf("%s[%d]", path, i), v.Index(i))...)
		}
	default:
		settings = []string{fmt.Sprintf("%s=%q", path, fmt.Sprint(v))}
	}
	return settings
}
