package core

import (
	"fmt"
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// checkPartitions refuses partitions that are empty, out of range or overlapping.
func checkPartitions(partitions []seq.Partition, sites int) error {
	owner := make([]*seq.Partition, sites)
	for i := range partitions {
		p := &partitions[i]
		if len(p.Sites) == 0 {
			return fmt.Errorf("the partition %q has no sites. Remove it", p.Name)
		}
		for _, site := range p.Sites {
			if site < 0 || site >= sites {
				return fmt.Errorf("the partition %q has site %d, and the alignment has %s", p.Name, site+1, phrase.Count(sites, "site"))
			}
			if other := owner[site]; other != nil {
				return fmt.Errorf("site %d is in both %q and %q. Give each site to one partition", site+1, other.Name, p.Name)
			}
			owner[site] = p
		}
	}
	return nil
}

// compress makes the job's patterns, by partition if the analysis has any.
func (j *job) compress() {
	alignment, given := j.data.Alignment, j.analysis.partitions(j.data.Alignment)
	j.warnOfModels(given)
	if len(given) == 0 {
		j.warnIfPartitionsUnused()
		j.patterns = pattern.New(alignment, nil)
		return
	}
	covered := make([]bool, alignment.Sites())
	for _, p := range given {
		for _, site := range p.Sites {
			covered[site] = true
		}
	}
	rest := seq.Partition{Name: "other sites"}
	for site, ok := range covered {
		if !ok {
			rest.Sites = append(rest.Sites, site)
		}
	}
	j.partitions = append(j.partitions, given...)
	if len(rest.Sites) > 0 {
		j.warnf("The partitions leave out %s, from site %d on. They are analysed as one more partition, %q.",
			phrase.Count(len(rest.Sites), "site"), rest.Sites[0]+1, rest.Name)
		j.partitions = append(j.partitions, rest)
	}
	var parts []*pattern.Table
	for _, p := range j.partitions {
		if alignment.Type == seq.Mixed {
			parts = append(parts, pattern.New(alignment.Part(p), nil))
		} else {
			parts = append(parts, pattern.New(alignment, p.Sites))
		}
	}
	j.patterns = pattern.Join(parts)
}

// warnIfPartitionsUnused mentions the alignment's own partitions to a method that could have used them.
func (j *job) warnIfPartitionsUnused() {
	var names []string
	for _, p := range j.data.Alignment.Partitions {
		if len(p.Sites) < j.data.Alignment.Sites() {
			names = append(names, p.Name)
		}
	}
	if m, err := j.analysis.Method.find(); err == nil && len(names) > 0 && (m.Method == ML || m.takesPartitions) {
		j.warnf("The alignment's own partitions (%s) were not used, so one model covers all sites. "+
			"To use them, name its file after --partitions too, or in the window set Partitions under More options.", phrase.Names(names))
	}
}

// warnOfModels says how the models' spellings were read, and which partitions overrule the analysis's model.
func (j *job) warnOfModels(partitions []seq.Partition) {
	asked, own := j.analysis.Model, []string(nil)
	names := []string{asked}
	for _, p := range partitions {
		if names = append(names, p.Model); !isAutomatic(p.Model) && !strings.EqualFold(p.Model, asked) {
			own = append(own, p.Name)
		}
	}
	for _, name := range names {
		_, notes := model.Respell(name, model.DialectOf(name))
		for _, note := range notes {
			j.warnf("%s", note)
		}
	}
	if len(own) > 0 && !isAutomatic(asked) {
		j.warnf("The model %s was not used for %s, because a partition's own model comes first.", asked, phrase.Names(own))
	}
}
