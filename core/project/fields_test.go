package project

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/artwork"
	"ramify/internal/editing"
	"ramify/internal/note"
	"ramify/internal/processor"
	"ramify/internal/provenance"
	"ramify/internal/scheme"
)

// filler gives every field a value of its own. Lists get two items and strings two
// bytes, so that counts which must agree do.
type filler struct {
	t     *testing.T
	count int
}

var awkwardFloats = []float64{
	math.Inf(1), math.Inf(-1), math.NaN(), math.Float64frombits(0xfff0000000000abc), math.Copysign(0, -1),
	math.SmallestNonzeroFloat64, math.MaxFloat64, 0.1,
}

// testedElsewhere lists the hidden fields that are stored. TestEveryDeclaredSettingIsStored
// covers the first, package bayes the next two, data_sets_test.go the two after those, and traces_test.go the last.
var testedElsewhere = map[string]bool{"Analysis.more": true, "BayesFit.taxa": true, "BayesFit.runs": true, "Project.others": true, "Project.place": true, "DataSet.Traces": true}

// hidden gives the address of each hidden field that is filled.
var hidden = map[string]func(owner any) any{
	"Project.findings":  func(p any) any { return &p.(*Project).findings },
	"Project.listed":    func(p any) any { return &p.(*Project).listed },
	"Style.options":     func(s any) any { return s.(*figure.Style).Options(artwork.Key{}) },
	"File.edits":        func(f any) any { return f.(*format.File).Edits(editing.Key{}) },
	"File.notes":        func(f any) any { return f.(*format.File).Notes(note.Key{}) },
	"Result.processors": func(r any) any { return r.(*core.Result).Processors(processor.Key{}) },
	"Result.firstTitle": func(r any) any { return &r.(*Result).firstTitle },
	"Result.notes":      func(r any) any { return r.(interface{ Notes(note.Key) *[]note.Note }).Notes(note.Key{}) }, // of this package and of core

	"LikelihoodFit.merging": func(f any) any {
		return (**scheme.Merging)(reflect.ValueOf(f).Elem().FieldByName("merging").Addr().UnsafePointer())
	},
	"FittedModel.stopped": func(m any) any {
		return (*bool)(reflect.ValueOf(m).Elem().FieldByName("stopped").Addr().UnsafePointer())
	},
	"LikelihoodFit.nearIdentical": func(f any) any {
		return (*bool)(reflect.ValueOf(f).Elem().FieldByName("nearIdentical").Addr().UnsafePointer())
	},
}

func (f *filler) fill(v reflect.Value, place string) {
	f.count++
	if f.fillByHand(v.Addr().Interface(), place) {
		return
	}
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		f.fill(v.Elem(), place)
	case reflect.Struct:
		for field, value := range v.Fields() {
			switch name := v.Type().Name() + "." + field.Name; {
			case notStored[name] || testedElsewhere[name]:
			case hidden[name] != nil:
				f.fill(reflect.ValueOf(hidden[name](v.Addr().Interface())).Elem(), name)
			case name == "File.facts":
				f.fill(reflect.ValueOf(v.Addr().Interface().(*format.File).Facts(provenance.Key{})).Elem(), name)
			case field.IsExported():
				f.fill(value, name)
			default:
				f.t.Errorf("%s is hidden from a project. Store it, or list it in notStored", name)
			}
		}
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			f.fill(v.Index(i), place)
		}
	case reflect.Map:
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		f.fill(key, place)
		f.fill(value, place)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, value)
	case reflect.String:
		v.SetString(fmt.Sprintf("%c%c", ' '+f.count%95, ' '+f.count/95%95))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int:
		v.SetInt(int64(f.count))
	case reflect.Uint64:
		v.SetUint(math.MaxUint64 - uint64(f.count))
	case reflect.Float64:
		if v.SetFloat(math.Sqrt(float64(f.count))); f.count%3 == 0 {
			v.SetFloat(awkwardFloats[f.count/3%len(awkwardFloats)])
		}
	default:
		f.t.Errorf("%s is a %s, which this test cannot fill", place, v.Kind())
	}
}

// fillByHand fills the values that must follow rules.
func (f *filler) fillByHand(v any, place string) bool {
	fields := func(want int) {
		if kind := reflect.TypeOf(v).Elem(); kind.NumField() != want {
			f.t.Errorf("%s has a new field. Store it, and fill it here", kind)
		}
	}
	switch v := v.(type) {
	case *tree.Tree:
		fields(12)
		flat := parse("((a,b),(c,d));").Trees[0].Flat()
		flat.Rooting, flat.SoftRoot, flat.ByClade = tree.Outgroup, true, true
		flat.Attributes = tree.Attributes{{Name: tree.WeightAttribute, Value: tree.Number(math.Pi)}}
		flat.NodeAttributes = []tree.Attributes{nil, {{Name: "age", Value: tree.Interval{Low: 0.1, High: math.Inf(1)}}}}
		flat.BranchAttributes = []tree.Attributes{nil, nil, {{Name: "", Value: tree.List{tree.Text("a\n"), tree.List{tree.Number(-1)}}}}}
		f.fill(reflect.ValueOf(&flat.Kinds).Elem(), place)
		for n := range flat.Branches {
			f.fill(reflect.ValueOf(&flat.Branches[n]).Elem(), place)
		}
		*v = *must(flat.Tree())
	case *seq.Alignment:
		fields(6) // packed rows are only for runs that save no project
		*v = seq.Alignment{Type: seq.Mixed, Names: []string{"a\n", "'b'"}, Rows: [][]byte{[]byte("A\x83W"), []byte("-1L")}, Partitions: []seq.Partition{
			{Name: "gene", Model: "JC", Sites: []int{0}, Type: seq.DNA}, {Sites: []int{1}, Type: seq.Standard}, {Sites: []int{2}, Type: seq.Protein},
		}, Assumptions: seq.Assumptions{Excluded: []int{0}, Deleted: []string{"a\n"}, Weights: []float64{1, 2, 3}, Ordered: []int{1}, Outgroup: []string{"'b'"}}}
	case *seq.Matrix:
		fields(2)
		*v = *seq.NewMatrix([]string{"a", "b", "c"})
		v.Set(0, 2, math.Pi)
	case **core.Ancestors:
		if kind := reflect.TypeFor[core.Ancestors](); kind.NumField() != 5 {
			f.t.Errorf("%s has a new field. Store it, and test it in ancestors_test.go", kind)
		}
	case *any: // an outcome's own JSON, which is not stored
	case *core.Compared:
		fields(2)
		*v = core.Compared{Name: "gene", Result: &core.Result{Model: "JC", Tree: parse("(a,b,(c,d));").Trees[0]}}
	case *string:
		*v = "Saitou N, Nei M"
		return place == "Reference.Authors"
	case *float64:
		*v = math.Sqrt(float64(f.count))
		return strings.HasPrefix(place, "Options.") // a setting of -0 asks for the default, as one of 0 does
	case *seq.Type:
		*v = seq.Protein
	case *int:
		*v = 1
		return place == "Project.Selected" || place == "Result.Shown" || place == "Sampling.Slowest"
	default:
		return false
	}
	return true
}

// A field that is added to an Analysis, a Result, a Style or any part of them
// fails here until it has a key in a stored type.
func TestEveryFieldIsStoredBitForBit(t *testing.T) {
	var want Project
	(&filler{t: t}).fill(reflect.ValueOf(&want).Elem(), "")
	got, err := decode(encode(t, &want))
	if err != nil {
		t.Fatal(err)
	}
	wantEqual(t, got, &want)
}
