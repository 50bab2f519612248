package panel

import (
	"cmp"
	"slices"

	"ramify/core"
	"ramify/core/seq"
	"ramify/internal/catalog"
)

// Analyses is the list of all that a user can ask for.
var Analyses = core.Catalog(catalog.Key{})

// PlainModels are the models to start from, by the type of the data.
var PlainModels = map[seq.Type]string{seq.DNA: "HKY", seq.Protein: "LG", seq.Standard: "MK"}

// MethodKind returns the description of a method. The empty one means maximum likelihood.
func MethodKind(m core.Method) *catalog.Kind { return Analyses.Kind(string(cmp.Or(m, core.ML))) }

// UsesDistances reports whether a method builds its tree from a matrix.
func UsesDistances(m core.Method) bool {
	k := MethodKind(m)
	return k != nil && k.Takes&catalog.Distances != 0
}

// Setting returns the declaration of one of an analysis's settings. The key must be among them.
func Setting(key string) *catalog.Setting {
	all := Analyses.Settings()
	return all[slices.IndexFunc(all, func(s *catalog.Setting) bool { return s.Key == key })]
}

// Acts reports whether a form should show a setting.
func Acts(s *catalog.Setting, data core.Data, v catalog.Values) bool {
	return s.Applies(data, v) && !s.IsIdle(data, v)
}

// Forecast says what a run is up against, if its method can tell. isWarning is true if it may never finish.
func Forecast(a core.Analysis, data core.Data) (sentence string, isWarning bool) {
	if k := MethodKind(a.Method); k.Forecast != nil {
		return k.Forecast(data, Analyses.Values(a))
	}
	return "", false
}
