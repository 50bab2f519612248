package cli

import (
	"cmp"
	"strings"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/treeset"
)

// load reads the data and the settings' files, and checks the analysis against them.
func (p *Program) load(path string, s *settings) (core.Data, error) {
	if err := s.analysis().Check(core.Data{}); isSettingError(err) {
		return core.Data{}, err
	}
	if err := s.checkMethod(); err != nil {
		return core.Data{}, err
	}
	return p.loadChecking(path, s, func(data core.Data) error {
		a := s.analysis()
		if a.Likelihood.Partitions == nil && len(s.given(catalog.Partitions)) > 0 {
			a.Compare = "" // it is checked once the partitions are read
		}
		return p.check(a, data)
	})
}

// loadChecking reads the data, and then each file of the settings. It checks
// after each, so that a refusal names the file that is at fault.
func (p *Program) loadChecking(path string, s *settings, check func(core.Data) error) (data core.Data, err error) {
	if err := s.readCosts(); err != nil {
		return data, err
	}
	if err := check(data); isSettingError(err) {
		return data, err
	}
	data, f, err := p.readUnchecked(path)
	if err != nil {
		return data, err
	}
	taxa := catalog.Taxa(data)
	if err := p.data.checkOutgroupKept(s.analysis().Outgroup, taxa); err != nil {
		return data, blame(f.Name, err)
	}
	p.matchNames(s, taxa)
	s.assumeOutgroup(data)
	if err := check(data); err != nil {
		return data, blame(f.Name, err) // without the warnings, one of which may say the same
	}
	p.warnOf(f)
	if err := s.refuseOnMatrix(data); err != nil {
		return data, err
	}
	if err := p.takePartitions(s, data, check); err != nil {
		return data, err
	}
	if err := p.readTreeSettings(s, taxa, func() error { return check(data) }); err != nil {
		return data, err
	}
	s.warnOfIdle(data)
	return data, nil
}

func (s *settings) readCosts() (err error) {
	for _, f := range s.given(catalog.Costs) {
		if f.value.Costs, err = format.ReadCosts(f.path); err != nil {
			return err
		}
	}
	return nil
}

// matchNames spells the names that the flags give as the taxa do.
func (p *Program) matchNames(s *settings, taxa []string) {
	for _, f := range s.flags {
		if f.Type == catalog.Names {
			f.value.Names = p.matchTaxa(f.value.Names, taxa, "--"+f.Flag)
		}
	}
}

// assumeOutgroup takes the file's own, unless the flags put the root.
func (s *settings) assumeOutgroup(data core.Data) {
	if f, a := s.named("outgroup"), s.analysis(); f != nil && data.Alignment != nil && len(a.Outgroup) == 0 && !a.Midpoint {
		f.value.Names = data.Alignment.Assumptions.Outgroup
	}
}

// takePartitions puts among the values those that were read with the data.
func (p *Program) takePartitions(s *settings, data core.Data, check func(core.Data) error) error {
	given := s.given(catalog.Partitions)
	if len(given) == 0 || data.Alignment == nil {
		if model := s.analysis().Model; !strings.EqualFold(cmp.Or(model, "auto"), "auto") {
			return refuseFlags(s.cmd, "when --model names the model", "criterion")
		}
		return nil
	}
	f := given[0]
	f.value.Partitions = p.usedPartitions()
	if namesEveryModel(f.value.Partitions, data.Alignment.Sites()) {
		warnIfGiven(s.cmd, "when every partition names its own model", "criterion")
	}
	return blame(f.path, check(data))
}

// readTreeSettings reads the settings that are trees, with their tips spelled as the taxa are, if there are any.
func (p *Program) readTreeSettings(s *settings, taxa []string, check func() error) error {
	for _, f := range s.given(catalog.OneTree) {
		spelling := taxa
		if f.OtherTaxa {
			spelling = nil
		}
		t, err := p.readTreeFor(f.path, spelling)
		if err != nil {
			return err
		}
		f.value.Trees = []*tree.Tree{t}
		if err := check(); err != nil {
			return blame(f.path, err)
		}
	}
	for _, f := range s.given(catalog.Trees) {
		for _, path := range f.paths {
			file, err := p.readTreesFor(path, taxa, "the alignment")
			if err != nil {
				return err
			}
			if !s.usesMarks {
				p.warn(treeset.UnusedAnnotations(file.Name, file.Trees...)...)
			}
			trees := file.Trees
			if s.takeTrees != nil {
				if trees, err = s.takeTrees(file); err != nil {
					return err
				}
			}
			f.value.Trees = append(f.value.Trees, trees...)
		}
	}
	return nil
}

// refuseOnMatrix refuses the flags that need an alignment, with any others that are named, if the data are distances.
func (s *settings) refuseOnMatrix(data core.Data, others ...string) error {
	if data.Alignment != nil {
		return nil
	}
	var names []string
	for _, f := range s.flags {
		if f.NeedsAlignment {
			names = append(names, f.Flag)
		}
	}
	return refuseFlags(s.cmd, "on a matrix, whose distances are measured already", append(names, others...)...)
}

// warnOfIdle names each flag that the data or the other settings leave without effect.
func (s *settings) warnOfIdle(data core.Data) {
	v := s.values()
	for _, f := range s.flags {
		if !f.value.IsZero() && f.IsIdle(data, v) {
			warnIfGiven(s.cmd, cmp.Or(f.Idle, "with these data and settings"), f.Flag)
		}
	}
}

// foresee passes on what a kind has to say before its run.
func (p *Program) foresee(k *catalog.Kind, s *settings, data core.Data, v catalog.Values) {
	if k.Ignores != nil {
		for _, setting := range k.Settings {
			if reason := k.Ignores(data, setting); reason != "" {
				warnIfGiven(s.cmd, reason, setting.Flag)
			}
		}
	}
	if k.Forecast == nil {
		return
	}
	if sentence, isWarning := k.Forecast(data, v); isWarning {
		p.warn(sentence)
	} else if sentence != "" {
		p.say(sentence)
	}
}
