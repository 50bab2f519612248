package format

import (
	"strconv"
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/internal/lazy"
)

// partitionLine matches "model, name = sites". The model, whose values may hold commas, may be left out.
var partitionLine = lazy.Regexp(`^(?:((?:[^,{}=]|\{[^{}]*\})*),)?([^=]+)=([^#]*)`)

// readLines reads the lines of RAxML, RAxML-NG, ModelTest-NG, IQ-TREE's .best_scheme and AMAS.
func (r *partitioner) readLines() ([]part, error) {
	list := siteList{sites: r.sites, named: map[string][]int{}}
	var parts []part
	var models []string
	for r.src.scanFilled() {
		if isNote(r.src.text) {
			continue
		}
		p, err := r.readLine(&list)
		if err != nil {
			return nil, err
		}
		parts, models = append(parts, p), append(models, p.model)
	}
	r.dialect = model.DialectOf(models...)
	return parts, nil
}

func (r *partitioner) readLine(list *siteList) (p part, err error) {
	m := partitionLine().FindStringSubmatch(string(r.src.text))
	if m == nil || strings.TrimSpace(m[2]) == "" {
		return p, r.src.faultf(`%s is not a partition. Write it like "DNA, gene1 = 1-500"`, excerpt(r.src.text))
	}
	p = part{name: strings.TrimSpace(m[2]), model: strings.TrimSpace(m[1]), line: r.src.line}
	if first, rest, _ := strings.Cut(strings.Join(strings.Fields(p.name), " "), " "); p.model == "" && rest != "" &&
		(raxmlType().MatchString(first) || model.IsNamed(first) && !geneOrModel().MatchString(first)) {
		p.model, p.name = first, rest // the comma is missing
	} else if p.model == "" && model.HasTerms(p.name) {
		return p, r.src.faultf(`%s is a model, and the partition has no name. Write it like "GTR+G, gene1 = 1-500"`, excerpt(p.name))
	}
	if raxmlType().MatchString(p.model) {
		p.kind, p.model = p.model, ""
	}
	set := charset{name: p.name, line: p.line, words: strings.Fields(m[3])}
	if p.sites, err = list.expand(set); err == nil {
		list.named[strings.ToLower(p.name)] = p.sites
	}
	return p, err
}

// readDataBlocks reads the [data_blocks] of PartitionFinder's settings.
func (r *partitioner) readDataBlocks() ([]part, error) {
	list := siteList{sites: r.sites, named: map[string][]int{}}
	var parts []part
	for inside := false; r.src.scanFilled(); {
		switch text := strings.ToLower(strings.TrimSpace(string(r.src.text))); {
		case strings.HasPrefix(text, "["):
			inside = strings.HasPrefix(text, "[data_blocks]")
		case inside && !isNote(r.src.text):
			r.src.text = charsetWord().ReplaceAll(r.src.text, nil)
			p, err := r.readLine(&list)
			if err != nil {
				return nil, err
			}
			parts = append(parts, p)
		}
	}
	r.src.warnf("Each of PartitionFinder's data blocks is a partition. Its other settings, such as its models and schemes, are not used.")
	return parts, nil
}

var (
	charsetWord = lazy.Regexp(`(?i)^\s*charset\s+`)
	subsetRow   = lazy.Regexp(`^\s*(\d+)\s*\|([^|]*)\|([^|]*)\|([^|]*)\|`)
	subsetSites = lazy.Regexp(`^\s*(?:charset |[^\s,]+, *)Subset(\d+) *=([^;]*)`)
	unlinked    = lazy.Regexp(`^branchlengths\s*:\s*unlinked`)
)

// readBestScheme reads PartitionFinder's best_scheme.txt. Its table has the
// models. Version 1 has the sites there too, and version 2 further down.
func (r *partitioner) readBestScheme() ([]part, error) {
	var sets []charset
	sitesInTable := false
	for r.src.scanFilled() {
		text := string(r.src.text)
		if bestScheme().MatchString(text) {
			sitesInTable = strings.Contains(text, "Subset Sites")
		} else if unlinked().MatchString(text) {
			r.src.warnf("The scheme was chosen for unlinked branch lengths. In Ramify the partitions share proportional ones.")
		} else if m := subsetRow().FindStringSubmatch(text); m != nil {
			set := charset{name: "Subset" + m[1], model: strings.TrimSpace(m[2]), line: r.src.line}
			if sitesInTable {
				set.words = strings.Fields(m[4])
			}
			sets = append(sets, set)
		} else if m := subsetSites().FindStringSubmatch(text); m != nil {
			if i, _ := strconv.Atoi(m[1]); i >= 1 && i <= len(sets) && sets[i-1].words == nil {
				sets[i-1].words = strings.Fields(m[2])
			}
		}
	}
	list := siteList{sites: r.sites}
	var parts []part
	for _, set := range sets {
		sites, err := list.expand(set)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part{name: set.name, model: set.model, line: set.line, sites: sites})
	}
	return parts, nil
}
