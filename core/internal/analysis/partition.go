package analysis

import (
	"fmt"
	"strconv"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/internal/note"
	"ramify/internal/phrase"
	"ramify/internal/scheme"
)

// SitesByPattern lists the sites of the alignment that show each pattern of a part.
func (j *Job) SitesByPattern(part int) [][]int {
	data := j.Patterns.Split()[part]
	sites := make([][]int, data.Len())
	for site, pattern := range data.Site {
		if j.Partitions != nil {
			site = j.Partitions[part].Sites[site]
		}
		sites[pattern] = append(sites[pattern], site)
	}
	return sites
}

// Agreeing returns the word that agrees with a count.
func Agreeing(count int, one, several string) string {
	if count == 1 {
		return one
	}
	return several
}

// SiteList words sites, counted from 0, as "sites 3, 7 and 12". Sites that were
// excluded beforehand have no number, so it says how many the numbers run over.
func (j *Job) SiteList(sites []int) string {
	const mostNamed = 200
	var numbers []string
	for _, site := range sites[:min(len(sites), mostNamed)] {
		numbers = append(numbers, strconv.Itoa(site+1))
	}
	if more := len(sites) - mostNamed; more > 0 {
		numbers = append(numbers, strconv.Itoa(more)+" more")
	}
	return fmt.Sprintf("%s %s (numbered among the %d in use)", Agreeing(len(sites), "site", "sites"), phrase.Series(numbers), j.Data.Alignment.Sites())
}

// WarnOfPart gives a warning, which starts in lower case, unless it is empty.
func (j *Job) WarnOfPart(part int, text string, remedies ...note.Remedy) {
	switch {
	case text == "":
	case j.Partitions == nil:
		j.Warnf("%s", phrase.Capitalised(text)).Offer(remedies...)
	default:
		j.Warnf("In the partition %q, %s", j.Partitions[part].Name, text).Offer(remedies...)
	}
}

// CheckPartitions refuses partitions that are empty, out of range or overlapping.
func CheckPartitions(partitions []seq.Partition, sites int) error {
	owner := make([]*seq.Partition, sites)
	for i := range partitions {
		p := &partitions[i]
		if len(p.Sites) == 0 {
			return note.Refusal(fmt.Errorf("the partition %q has no sites. Remove it", p.Name), note.Do(note.EditPartitions))
		}
		for _, site := range p.Sites {
			if site < 0 || site >= sites {
				return note.Refusal(fmt.Errorf("the partition %q has site %d, and the alignment has %s", p.Name, site+1, phrase.Count(sites, "site")),
					note.Do(note.EditPartitions))
			}
			if other := owner[site]; other != nil {
				return note.Refusal(fmt.Errorf("site %d is in both %q and %q. Give each site to one partition", site+1, other.Name, p.Name), note.Do(note.EditPartitions))
			}
			owner[site] = p
		}
	}
	return nil
}

// compress makes the job's patterns, by partition if the analysis has any.
func (j *Job) compress() {
	alignment, given := j.Data.Alignment, j.Settings.PartitionsOf(j.Data.Alignment)
	j.warnOfModels(given)
	if len(given) == 0 {
		j.warnIfPartitionsUnused()
		j.Patterns = pattern.New(alignment, nil)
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
	j.Partitions = append(j.Partitions, given...)
	if len(rest.Sites) > 0 {
		j.Warnf("The partitions leave out %s, from site %d on. They are analysed as one more partition, %q.",
			phrase.Count(len(rest.Sites), "site"), rest.Sites[0]+1, rest.Name).
			Offer(note.Do(note.EditPartitions))
		j.Partitions = append(j.Partitions, rest)
	}
	var parts []*pattern.Table
	for _, p := range j.Partitions {
		if alignment.Type == seq.Mixed {
			parts = append(parts, pattern.New(alignment.Part(p), nil))
		} else {
			parts = append(parts, pattern.New(alignment, p.Sites))
		}
	}
	j.Patterns = pattern.Join(parts)
}

// warnIfPartitionsUnused mentions the alignment's own partitions to a method that could have used them.
func (j *Job) warnIfPartitionsUnused() {
	var names []string
	for _, p := range j.Data.Alignment.Partitions {
		if len(p.Sites) < j.Data.Alignment.Sites() {
			names = append(names, p.Name)
		}
	}
	if len(names) > 0 && j.Method.Uses(PartitionsField.Setting) {
		j.Warnf("The alignment's own partitions (%s) were not used, so one model covers all sites. "+
			"To use them, name its file after --partitions too, or in the window choose them under Partitions.", phrase.Names(names)).
			Offer(note.Do(note.OwnPartitions))
	}
}

// warnOfModels says how the models' spellings were read, and which partitions overrule the analysis's model.
func (j *Job) warnOfModels(partitions []seq.Partition) {
	asked := j.Settings.Model
	names := []string{asked}
	for _, p := range partitions {
		names = append(names, p.Model)
	}
	for _, name := range names {
		_, notes := model.Respell(name, model.DialectOf(name))
		for _, note := range notes {
			j.Warnf("%s", note)
		}
	}
	if own := scheme.Overruling(partitions, asked); own != nil {
		j.Warnf("The model %s was not used for %s, because a partition's own model comes first. "+
			"To use it, clear the partitions' models, as --ignore-partition-models does for those of --partitions.", asked, phrase.Names(own)).
			Offer(note.Do(note.ClearPartitionModels), note.Do(note.EditPartitions))
	}
}
