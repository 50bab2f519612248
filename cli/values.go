package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/internal/typed"
)

// mostClusterTasks is the ceiling of --cluster-tasks.
const mostClusterTasks = 100_000

// zeroIsDefault lists the flags without a declared setting that take 0 for their
// default, though a user may well mean none.
var zeroIsDefault = []string{"dpi", "width", "height", "font-size", "line-width", "cluster-tasks"}

// placeholder returns the word that stands for a flag's value in its help, such as FILE.
func placeholder(f *pflag.Flag) string {
	word, _ := pflag.UnquoteUsage(f)
	return word
}

// parseFlags makes every flag of a command read its value by the same rules.
func (p *Program) parseFlags(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if _, repeats := f.Value.(pflag.SliceValue); !repeats && !isFormed(f.Value) {
			v := &checkedValue{Value: f.Value, flag: f, program: p, zeroIsDefault: slices.Contains(zeroIsDefault, f.Name)}
			if s := p.settingsOf(cmd).named(f.Name); s != nil {
				v.ceiling, v.zeroIsDefault = s.Ceiling, !s.TakesZero()
			} else if f.Name == "cluster-tasks" {
				v.ceiling = mostClusterTasks
			}
			f.Value = v
		}
	})
}

// checkedValue stands before the value of a flag that is given once. It reads
// numbers as package typed does, and warns of whatever is not taken as it was given.
type checkedValue struct {
	pflag.Value
	flag    *pflag.Flag
	program *Program
	// ceiling is the highest useful value of a whole number, or 0.
	ceiling       int
	zeroIsDefault bool
}

func (v *checkedValue) warnf(format string, args ...any) {
	v.program.warn("--" + v.flag.Name + " " + fmt.Sprintf(format, args...))
}

func (v *checkedValue) Set(text string) error {
	plain, err := v.spelled(text)
	if err != nil {
		return err
	}
	before := v.String()
	if err := v.Value.Set(plain); err != nil {
		return err
	}
	// A run folder's script is meant to have these overridden, and they change no result.
	overridable := v.flag.Name == "threads" || strings.HasPrefix(v.flag.Name, "cluster-")
	switch now := v.String(); {
	case v.flag.Changed && now != before && !overridable:
		v.warnf("is given more than once. The later value, %q, replaces %q.", now, before)
	case now == "0" && v.zeroIsDefault:
		v.warnf("cannot be 0, so its default is used.")
	case text == "" && placeholder(v.flag) != "TEXT":
		v.warnf("is given an empty value, so it is passed over.")
	}
	return nil
}

// spelled returns a value as the flag's own parser takes it.
func (v *checkedValue) spelled(text string) (string, error) {
	switch kind, word := v.Type(), placeholder(v.flag); {
	case word == "PERCENT":
		percent, note, err := typed.Percentage(text)
		if note != "" {
			v.warnf("%s", note)
		}
		if kind == "float64" {
			return fmt.Sprint(percent), err
		}
		return fmt.Sprint(percent, "%"), err
	case kind == "float64":
		x, err := typed.Decimal(text)
		return fmt.Sprint(x), err
	case kind == "uint64":
		n, err := typed.Seed(text)
		return strconv.FormatUint(n, 10), err
	case kind == "int":
		n, err := typed.Whole(text)
		if most := v.ceiling; most > 0 && n > most {
			v.warnf("is lowered from %d to %d, which is the most that Ramify uses.", n, most)
			n = most
		}
		return strconv.Itoa(n), err
	case word == "CODE" || word == "TIME":
		return typed.Hyphens(text), nil
	}
	return text, nil
}
