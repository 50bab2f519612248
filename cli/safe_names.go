package cli

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ramify/core/format"
)

// safeNames is the path that --safe-names gives for the table of old and new names, or "".
type safeNames string

func (s *safeNames) addFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar((*string)(s), "safe-names", "", "write names that PHYLIP, MrBayes and others read, and the old and new names to `TABLE`")
}

// applySafeNames returns the file with safe names, if they were asked for. Otherwise it warns
// of names that other programs cannot read in the printed format or those of -o.
func (p *Program) applySafeNames(table safeNames, f *format.File, printed format.Format, out *output) (*format.File, error) {
	formats := []format.Format{printed}
	for _, path := range out.paths {
		if as, ok := format.ByExtension(path); ok && !slices.Contains(formats, as) {
			formats = append(formats, as)
		}
	}
	if table == "" {
		for _, as := range formats {
			p.warnOfNames(f, as, "add --safe-names names.csv")
		}
		return f, nil
	}
	strictest := printed
	if slices.Contains(formats, format.PHYLIP) {
		strictest = format.PHYLIP
	}
	renamed, names := f.WithSafeNames(strictest)
	path := string(table)
	return renamed, format.Save(path, func(w io.Writer) error { return names.Write(w, extension(path) == ".tsv") })
}

// warnOfNames says, once, which names other programs cannot read in a format.
func (p *Program) warnOfNames(f *format.File, as format.Format, remedy string) {
	warning := f.NameWarning(as)
	if warning != "" && !slices.ContainsFunc(p.warnings, func(given string) bool { return strings.HasPrefix(given, warning) }) {
		p.warn(warning + " For names that every program reads, " + remedy + ".")
	}
}
