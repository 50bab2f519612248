package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
	"ramify/internal/report"
	"ramify/internal/scheme"
)

type mergingJSON struct {
	Criterion string       `json:"criterion"`
	Before    standingJSON `json:"before"`
	After     standingJSON `json:"after"`
	Subsets   []subsetJSON `json:"subsets"`
}

type standingJSON struct {
	Partitions    int     `json:"partitions"`
	Parameters    int     `json:"parameters"`
	LogLikelihood float64 `json:"log_likelihood"`
	Score         float64 `json:"score"`
}

type subsetJSON struct {
	Name    string   `json:"name"`
	Members []string `json:"members"`
	Model   string   `json:"model"`
}

// mergingIn returns how a result's partitions were merged, or nil.
func mergingIn(l *core.LikelihoodFit) *scheme.Merging {
	if l == nil {
		return nil
	}
	return l.Merging(catalog.Key{})
}

func mergingOf(l *core.LikelihoodFit) *mergingJSON {
	m := mergingIn(l)
	if m == nil {
		return nil
	}
	object := &mergingJSON{Criterion: strings.ToLower(m.Criterion), Before: standingJSON(m.Before), After: standingJSON(m.After)}
	for k, p := range m.Partitions {
		object.Subsets = append(object.Subsets, subsetJSON{p.Name, m.Members[k], p.Model})
	}
	return object
}

// schemeText lists the merged partitions under the sentence that sums them up.
func schemeText(m *scheme.Merging) string {
	text := m.String() + ":\n"
	for k, p := range m.Partitions {
		text += fmt.Sprintf("  %-20s %s\n", p.Model, phrase.Visible(strings.Join(m.Members[k], ", ")))
	}
	return text
}

// schemeFiles are where the merged partitions are written.
type schemeFiles struct{ paths []string }

func (f *schemeFiles) addFlag(cmd *cobra.Command) {
	addGroup(cmd, "Likelihood", func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.paths, "scheme-file", nil, "write the merged partitions and their models to `FILE`, for --partitions")
	})
}

func (f *schemeFiles) check(a core.Analysis, out *output, inputs []string) error {
	if len(f.paths) > 0 && !analyses.Values(a)["likelihood.merge_partitions"].On {
		return usagef("--scheme-file needs --merge-partitions")
	}
	for _, path := range f.paths {
		if err := out.checkBeside(path, inputs); err != nil {
			return err
		}
	}
	return nil
}

// saveScheme writes the scheme of a result, for data that lack the sites of an omission, which may be nil.
func (p *Program) saveScheme(f schemeFiles, r *core.Result, omission *project.Omission) error {
	m := mergingIn(r.Likelihood)
	if m == nil {
		if len(f.paths) > 0 {
			p.warn("No partitions were compared for merging, so no scheme is written.")
		}
		return nil
	}
	var leftOut []int
	if omission != nil {
		leftOut = omission.Sites
	}
	var errs []error
	for _, path := range f.paths {
		if m.Stopped {
			p.warn(path + ": This scheme is unfinished, because the run was stopped. Let a run finish before you use its partitions or their models.")
		}
		errs = append(errs, format.Save(path, plainText(report.SchemeFile(m.Partitions, leftOut))))
	}
	return errors.Join(errs...)
}
