package cli

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/project"
	"ramify/internal/report"
)

// packingFlags are the flags of infer whose work can be done on a packed alignment, which has no Rows.
var packingFlags = []string{
	"method", "model", "criterion", "search", "searches", "constraint", "seed", "threads", "checkpoint", "outgroup", "midpoint", "exclude-taxon", "repair",
	"ufboot", "bnni", "alrt", "bootstrap", "jackknife", "tbe", "autostop", "replicate-trees", "replicate-consensus",
	"output", "json", "polytomies", "layout", "size",
}

// mayPack reports whether the run is one of maximum likelihood that needs only the site patterns, and saves no sequences.
func (in *inference) mayPack(cmd *cobra.Command) bool {
	may := cmp.Or(in.settings.analysis().Method, core.ML) == core.ML && !slices.ContainsFunc(in.out.paths, func(path string) bool {
		return extension(path) == project.Extension || extension(path) == report.Extension
	})
	cmd.Flags().Visit(func(f *pflag.Flag) { may = may && slices.Contains(packingFlags, f.Name) })
	return may
}
