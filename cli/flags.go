package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/internal/typed"
)

// The annotations of a flag: its heading in --help, and the methods that use it.
const (
	headingKey = "heading"
	methodsKey = "methods"
)

// addGroup lists the flags that add defines under a heading of their own.
func addGroup(cmd *cobra.Command, heading string, add func(*pflag.FlagSet)) {
	group := pflag.NewFlagSet(heading, pflag.ContinueOnError)
	group.SortFlags = false
	add(group)
	group.VisitAll(func(f *pflag.Flag) {
		f.Annotations = map[string][]string{headingKey: {heading}}
		cmd.Flags().AddFlag(f)
	})
}

// onlyFor makes checkMethod refuse a flag with any method but these.
func onlyFor(cmd *cobra.Command, flag string, methods ...string) {
	_ = cmd.Flags().SetAnnotation(flag, methodsKey, methods) // fails only for a flag that the command lacks
}

// checkMethod refuses a flag that the command's method would ignore.
func (s *settings) checkMethod() (err error) {
	method := s.named("method")
	if method == nil {
		return nil
	}
	name := method.In(s.values()).Text
	s.cmd.Flags().Visit(func(f *pflag.Flag) {
		users := f.Annotations[methodsKey]
		if err == nil && len(users) > 0 && !slices.Contains(users, name) {
			err = idleFlag(s.cmd, f, "on the method "+name, "Leave it out, or choose --method "+list(users))
		}
	})
	return err
}

// refuseFlags refuses those of the flags that were set, for the reason given.
func refuseFlags(cmd *cobra.Command, reason string, names ...string) error {
	for _, name := range names {
		if f := cmd.Flags().Lookup(name); f != nil && f.Changed {
			if err := idleFlag(cmd, f, reason, "Leave it out"); err != nil {
				return err
			}
		}
	}
	return nil
}

// warnIfGiven is refuseFlags for flags that do no harm.
func warnIfGiven(cmd *cobra.Command, reason string, names ...string) {
	for _, name := range names {
		if cmd.Flags().Changed(name) {
			warnThrough(cmd, "--%s has no effect %s.", name, reason)
		}
	}
}

// idleFlag refuses a flag that has no effect. --model and --search get a warning
// instead, so that a script can give every method the same ones, and so does any
// flag that is given its default value, unless that asks for nothing.
func idleFlag(cmd *cobra.Command, f *pflag.Flag, reason, remedy string) error {
	isDefault := f.Value.String() == f.DefValue
	if isDefault && slices.Contains([]string{"", "0", "false", "auto"}, f.DefValue) {
		return nil
	}
	if !isDefault && f.Name != "model" && f.Name != "search" {
		return usagef("--%s has no effect %s. %s", f.Name, reason, remedy)
	}
	warnThrough(cmd, "--%s has no effect %s.", f.Name, reason)
	if f.Name == "search" {
		return nil // its value is still checked
	}
	f.Changed = false // so that this is no second use
	return f.Value.Set(f.DefValue)
}

// groupedFlags words a command's flags for --help, under their headings.
func groupedFlags(cmd *cobra.Command) string {
	const general, width = "Options", 100
	headings, groups := []string{general}, map[string]*pflag.FlagSet{}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		heading := general
		if h := f.Annotations[headingKey]; h != nil {
			heading = h[0]
		}
		if groups[heading] == nil {
			groups[heading] = &pflag.FlagSet{}
			if heading != general {
				headings = append(headings, heading)
			}
		}
		groups[heading].AddFlag(f)
	})
	var sections []string
	for _, heading := range headings {
		if group := groups[heading]; group != nil {
			sections = append(sections, fmt.Sprintf("%s:\n%s", heading, strings.TrimRight(group.FlagUsagesWrapped(width), "\n")))
		}
	}
	return strings.Join(sections, "\n\n")
}

// useGroupedFlags makes the help of root and all its commands use groupedFlags.
func useGroupedFlags(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	const plain = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), plain, "{{groupedFlags .}}", 1))
}

// keyword is the value of a flag that takes one of a few words, in any letter case.
type keyword[T ~string] struct{ value *T }

func keywordOf[T ~string](value *T, initial T) keyword[T] {
	*value = initial
	return keyword[T]{value}
}

func (k keyword[T]) String() string { return string(*k.value) }
func (k keyword[T]) Type() string   { return "string" }

func (k keyword[T]) Set(word string) error {
	*k.value = T(strings.ToLower(typed.Hyphens(word)))
	return nil
}
