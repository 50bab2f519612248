package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/format"
)

type mappingJSON struct {
	Quartets       int          `json:"quartets"`
	Resolved       float64      `json:"resolved"`
	PartlyResolved float64      `json:"partly_resolved"`
	Unresolved     float64      `json:"unresolved"`
	Regions        [7]float64   `json:"regions"`
	Points         [][3]float64 `json:"points"`
}

func mappingOf(m *core.LikelihoodMap) *mappingJSON {
	if m == nil {
		return nil
	}
	resolved, partly, unresolved := m.Shares()
	return &mappingJSON{m.Quartets, resolved, partly, unresolved, m.Regions, m.Points}
}

// triangleFiles is where the likelihood map is drawn.
type triangleFiles []string

func (files *triangleFiles) addFlag(cmd *cobra.Command) {
	addGroup(cmd, "Quartet puzzling", func(flags *pflag.FlagSet) {
		flags.StringArrayVar((*[]string)(files), "likelihood-map", nil, "draw the likelihood-mapping triangle in `FILE`: .svg, .pdf, .png or .tiff")
	})
	onlyFor(cmd, "likelihood-map", string(core.Puzzle))
}

func (files triangleFiles) check(main *output, inputs []string) error {
	for _, path := range files {
		if _, ok := figure.ByExtension(path); !ok {
			return usagef("%s is not the name of a figure. End it in .svg, .pdf, .png or .tiff", path)
		}
		if err := main.checkBeside(path, inputs); err != nil {
			return err
		}
	}
	return nil
}

func (p *Program) saveTriangles(files triangleFiles, r *core.Result) (err error) {
	for _, path := range files {
		if r.Mapping == nil {
			p.warn("Not every quartet was fitted, so the likelihood map is not drawn.")
			break
		}
		as, _ := figure.ByExtension(path)
		triangle := figure.Triangle{Points: r.Mapping.Points, Regions: r.Mapping.Regions, Caption: "Likelihood map. " + r.Mapping.String()}
		err = errors.Join(err, format.Save(path, func(w io.Writer) error { return triangle.Write(w, as) }))
	}
	return err
}
