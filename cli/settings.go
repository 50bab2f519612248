package cli

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// analyses is the list of all that can be asked for.
var analyses = core.Catalog(catalog.Key{})

// settingFlag is the flag of a declared setting.
type settingFlag struct {
	*catalog.Setting
	flag  *pflag.Flag
	value catalog.Value
	// A setting that is read from a file has its path, or if it may repeat, its paths.
	path  string
	paths []string
}

// define adds the flag to a set.
func (f *settingFlag) define(flags *pflag.FlagSet) {
	x, name, initial := &f.value, f.Flag, f.Default
	switch f.Type {
	case catalog.Switch:
		flags.BoolVar(&x.On, name, initial.On, f.Usage)
	case catalog.Whole:
		flags.IntVar(&x.Whole, name, initial.Whole, f.Usage)
	case catalog.Real:
		flags.Float64Var(&x.Real, name, initial.Real, f.Usage)
	case catalog.Seed:
		flags.Uint64Var(&x.Seed, name, initial.Seed, f.Usage)
	case catalog.Word:
		flags.Var(keywordOf(&x.Text, initial.Text), name, f.Usage)
	case catalog.Text:
		flags.StringVar(&x.Text, name, initial.Text, f.Usage)
	case catalog.Names:
		flags.StringArrayVar(&x.Names, name, nil, f.Usage)
	case catalog.OneTree, catalog.Partitions, catalog.Costs, catalog.Sheet:
		flags.StringVar(&f.path, name, "", f.Usage)
	case catalog.Trees:
		flags.StringArrayVar(&f.paths, name, nil, f.Usage)
	}
	if f.flag = flags.Lookup(name); f.Heading != "" {
		f.flag.Annotations = map[string][]string{headingKey: {f.Heading}}
	}
}

// files lists those that the flag names.
func (f *settingFlag) files() []string {
	if f.path != "" {
		return []string{f.path}
	}
	return f.paths
}

// settings is those of a command's flags that come from declared settings.
type settings struct {
	cmd   *cobra.Command
	flags []*settingFlag
	// checkpoint is the one field of an Analysis that is no setting.
	checkpoint string
	// ignoresPartitionModels is true if the partitions lose the models that their file gives them.
	ignoresPartitionModels bool

	// narrow, if set, keeps those parts of the analysis that the command uses.
	narrow func(core.Analysis) core.Analysis
	// usesMarks is true if the analysis reads its trees' marks, and itself names their other annotations.
	usesMarks bool
	// takeTrees, if set, picks and checks the trees of one file of a flag that may repeat.
	takeTrees func(*format.File) ([]*tree.Tree, error)
}

// settingsOf returns those of a command.
func (p *Program) settingsOf(cmd *cobra.Command) *settings {
	if p.settings == nil {
		p.settings = map[*cobra.Command]*settings{}
	}
	if p.settings[cmd] == nil {
		p.settings[cmd] = &settings{cmd: cmd}
	}
	return p.settings[cmd]
}

// declare gives a command a flag for each setting, unless it has one of that name.
func (p *Program) declare(cmd *cobra.Command, declared ...*catalog.Setting) *settings {
	s := p.settingsOf(cmd)
	for _, setting := range declared {
		if cmd.Flags().Lookup(setting.Flag) == nil {
			f := &settingFlag{Setting: setting}
			f.define(cmd.Flags())
			s.flags = append(s.flags, f)
			if setting.Type == catalog.Partitions {
				addGroup(cmd, setting.Heading, func(flags *pflag.FlagSet) {
					flags.BoolVar(&s.ignoresPartitionModels, ignorePartitionModels, false, "take only the sites from --partitions, so that --model holds for them all")
				})
			}
		}
	}
	return s
}

// sharedSetting returns the setting of an Analysis that has a key.
func sharedSetting(key string) *catalog.Setting {
	all := analyses.Settings()
	return all[slices.IndexFunc(all, func(s *catalog.Setting) bool { return s.Key == key })]
}

// acceptUnused adds a hidden flag, so that a script can give every analysis the same seed and threads.
func (p *Program) acceptUnused(cmd *cobra.Command, key string) {
	if setting := sharedSetting(key); cmd.Flags().Lookup(setting.Flag) == nil {
		p.declare(cmd, setting).named(setting.Flag).flag.Hidden = true
	}
}

// named returns the flag of that name, or nil.
func (s *settings) named(name string) *settingFlag {
	if i := slices.IndexFunc(s.flags, func(f *settingFlag) bool { return f.Flag == name }); i >= 0 {
		return s.flags[i]
	}
	return nil
}

// reword replaces the help of a flag that means something narrower in this command.
func (s *settings) reword(name, usage string) { s.named(name).flag.Usage = usage }

// fix gives a value to a setting whose flag the command reads itself.
func (s *settings) fix(setting *catalog.Setting, x catalog.Value) {
	s.flags = append(s.flags, &settingFlag{Setting: setting, flag: s.cmd.Flags().Lookup(setting.Flag), value: x})
}

// given lists the flags of one type that name a file.
func (s *settings) given(t catalog.Type) []*settingFlag {
	return slices.DeleteFunc(slices.Clone(s.flags), func(f *settingFlag) bool { return f.Type != t || f.files() == nil })
}

// inputs adds the settings' files to some others.
func (s *settings) inputs(others ...string) []string {
	all := slices.Clone(others)
	for _, f := range s.flags {
		all = append(all, f.files()...)
	}
	return all
}

// hashedDefaults are the settings whose defaults release 0.1 put in the Analysis of every
// method, and so in the identity of its checkpoints. Any other stays zero unless it is given.
var hashedDefaults = []string{
	"method", "model", "search", "seed", "likelihood.criterion", "parsimony.swap", "parsimony.max_trees",
	"puzzle.steps", "bayes.chains", "bayes.min_ess", "bayes.max_cycles",
}

// values returns what the flags ask for. Files count once they have been read.
func (s *settings) values() (v catalog.Values) {
	ofAnalysis := analyses.Settings()
	for _, f := range s.flags {
		staysZero := !f.Default.IsZero() && f.Type != catalog.Seed && slices.Contains(ofAnalysis, f.Setting) && !slices.Contains(hashedDefaults, f.Key)
		if f.flag.Changed || !staysZero {
			v = v.With(f.Setting, f.value)
		}
	}
	for _, f := range s.flags {
		for _, other := range s.flags {
			if x := f.Implies.Get(other.Setting); !x.IsZero() && !f.value.IsZero() && !other.flag.Changed {
				v = v.With(other.Setting, x)
			}
		}
	}
	return v
}

// analysis returns the part of the values that an Analysis holds.
func (s *settings) analysis() core.Analysis {
	a := analyses.Analysis(s.values().Only(analyses.Settings()))
	if a.Checkpoint = s.checkpoint; s.narrow != nil {
		return s.narrow(a)
	}
	return a
}

// restrict makes checkMethod refuse each flag with the methods that do not use it.
// A flag that none of them uses is the command's own, and goes with all.
func (s *settings) restrict(methods []string, kindOf func(method string) *catalog.Kind) {
	kinds := map[string]*catalog.Kind{}
	for _, m := range methods {
		kinds[m] = kindOf(m)
	}
	for _, f := range s.flags {
		onlyFor(s.cmd, f.Flag, slices.DeleteFunc(slices.Clone(methods), func(m string) bool { return !kinds[m].Uses(f.Setting) })...)
	}
}

// keysOf lists the keys of some kinds.
func keysOf(kinds []*catalog.Kind) (keys []string) {
	for _, k := range kinds {
		keys = append(keys, k.Key)
	}
	return keys
}
