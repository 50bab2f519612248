package cli

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ramify/internal/typed"
)

// withHyphens undoes what a word processor does to options, so that –bootstrap and
// —bootstrap are --bootstrap. Values, and the names of files that exist, stay as they are.
func withHyphens(cmd *cobra.Command, args []string) ([]string, error) {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		given, value, joined := strings.Cut(args[i], "=")
		plain := typed.Hyphens(given)
		name := strings.TrimLeft(plain, "-")
		if name == plain {
			continue
		}
		flag, option := cmd.Flags().Lookup(name), "--"+name
		if len(name) <= 1 {
			flag, option = cmd.Flags().ShorthandLookup(name), "-"+name
		}
		switch isShort := strings.HasPrefix(given, "-") && !strings.HasPrefix(plain, "--"); {
		case isShort && flag != nil && len(name) > 1 && name[0] == 'o': // -ordered would be -o rdered
			return nil, usagef("%s has no option %s. Did you mean %s?", nameOf(cmd), given, option)
		case isShort && len(name) > 1:
			continue
		case plain != given && !exists(args[i]):
			if args[i] = option; joined {
				args[i] += "=" + value
			}
		}
		if flag != nil && flag.NoOptDefVal == "" && !joined {
			i++
		}
	}
	return args, nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
