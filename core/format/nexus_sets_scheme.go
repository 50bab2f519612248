package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/scheme"
)

// settleSets gives each matrix its sets, and joins the matrices if there are several.
func (n *nexus) settleSets() (err error) {
	for i, matrix := range n.matrices {
		a := matrix.Alignment
		r := &partitioner{src: n.source, sites: a.Sites(), excluded: a.Assumptions.Excluded}
		parts, err := r.fromSets(n.setsOf(i))
		if err != nil {
			n.warnf("The character sets were left out: %v.", locate(n.file.Name, err))
		}
		sets := r.partitions(parts)
		if a.Type == seq.Mixed || len(n.matrices) > 1 {
			sets = r.withoutOverlap(sets)
		}
		if a.Type == seq.Mixed || len(n.matrices) > 1 && len(sets) > 0 {
			if sets = a.Divide(sets); a.Type != seq.Mixed {
				sets = untyped(sets)
			}
		}
		a.Partitions = sets
	}
	if n.file.Alignment = n.matrices[0].Alignment; len(n.matrices) > 1 {
		n.file.Alignment, _, err = seq.Join(n.matrices)
	}
	return err
}

func untyped(partitions []seq.Partition) []seq.Partition {
	for i := range partitions {
		partitions[i].Type = ""
	}
	return partitions
}

// setsOf returns the sets and schemes of the i-th matrix.
func (n *nexus) setsOf(i int) charsets {
	title := n.matrices[i].Name
	untitled := len(n.matrices) == 1 && title == "matrix1"
	foreign := func(s scope) bool {
		if s.matrix == "" || untitled || sameLabel(s.matrix, title) {
			return s.matrix == "" && i > 0
		}
		if !slices.ContainsFunc(n.matrices, func(g seq.Gene) bool { return sameLabel(s.matrix, g.Name) }) {
			n.warnf("The character sets of the matrix %q were left out, because no such matrix was read.", s.matrix)
		}
		return true
	}
	c := n.sets
	c.sets = slices.DeleteFunc(slices.Clone(c.sets), func(set charset) bool { return foreign(set.scope) })
	c.schemes = slices.DeleteFunc(slices.Clone(c.schemes), func(d division) bool { return foreign(d.scope) })
	return c
}

// fromSets returns the parts of the chosen scheme, or of the first, or else every set.
func (r *partitioner) fromSets(c charsets) ([]part, error) {
	list := siteList{sites: r.sites, named: map[string][]int{}}
	named := map[string]part{}
	var all, outsideMrBayes []part
	for _, set := range c.sets {
		if set.file != c.sets[0].file {
			return nil, faultf(set.line, "%q takes its sites from another alignment than %q does. Join the alignments, which makes a partition of each", set.name, c.sets[0].name)
		}
		if set.file != "" {
			r.src.warnf("The sets name the alignment %q. Their sites were taken from the alignment in use.", set.file)
		}
		sites, err := list.expand(set)
		if err != nil {
			return nil, err
		}
		p, key := part{name: set.name, kind: set.model, line: set.line, sites: sites}, strings.ToLower(set.name)
		if !slices.Equal(list.named[key], sites) { // a file may say the same to several programs
			all = append(all, p)
		}
		list.named[key], named[key] = sites, p
		if !set.mrbayes {
			outsideMrBayes = append(outsideMrBayes, p)
		}
	}
	if i := slices.IndexFunc(c.schemes, func(d division) bool { return d.mrbayes && d.name == restatedScheme }); i >= 0 && len(outsideMrBayes) > 0 {
		restated, err := r.fromScheme(c.schemes[i], &list, named)
		if err != nil {
			return nil, err
		}
		if r.restates(restated, outsideMrBayes) {
			all, c.schemes = outsideMrBayes, slices.Delete(slices.Clone(c.schemes), i, i+1)
		}
	}
	if len(c.schemes) == 0 {
		return all, nil
	}
	r.schemed = true
	return r.fromScheme(r.chooseScheme(c), &list, named)
}

// restates reports whether a MRBAYES block's parts are what Ramify writes for these sets.
func (r *partitioner) restates(restated, sets []part) bool {
	var partitions, read []seq.Partition
	for _, p := range restated {
		read = append(read, seq.Partition{Sites: p.sites})
	}
	for _, set := range sets {
		partitions = append(partitions, seq.Partition{Sites: set.sites})
	}
	return slices.EqualFunc(seq.PartitionsWithout(read, r.excluded), seq.PartitionsWithout(covering(partitions, r.sites), r.excluded),
		func(a, b seq.Partition) bool { return slices.Equal(a.Sites, b.Sites) })
}

// chooseScheme returns the scheme that the file chooses, or else the first, and says which if there are others.
func (r *partitioner) chooseScheme(c charsets) division {
	var names []string
	taken, number := -1, 1 // MrBayes's first scheme is its default
	for i, d := range c.schemes {
		wanted := cmp.Or(c.chosen[strings.ToLower(d.matrix)], c.chosen[""])
		if d.numbered {
			number++
		}
		if taken < 0 && (strings.EqualFold(d.name, wanted) || d.numbered && wanted == strconv.Itoa(number)) {
			taken = i
		}
		names = append(names, d.name)
	}
	why := "which the file chooses"
	if taken < 0 {
		taken, why = 0, "which comes first"
	}
	d := c.schemes[taken]
	if others := slices.Delete(names, taken, taken+1); len(others) > 0 {
		r.src.warnf("The partitions are those of the scheme %q, %s, and not those of %s.", d.name, why, phrase.Names(others))
	}
	return d
}

// treeLength matches the length of its tree that IQ-TREE writes after a set's name.
var treeLength = lazy.Regexp(`\{[-+.\deE]+\}$`)

func (r *partitioner) fromScheme(d division, list *siteList, named map[string]part) ([]part, error) {
	var sets []charset
	for _, set := range d.parts {
		set.words = slices.Clone(set.words)
		for i, word := range set.words {
			if _, ok := named[strings.ToLower(word)]; !ok && treeLength().MatchString(word) {
				set.words[i] = treeLength().ReplaceAllString(word, "")
				r.src.warnf("The tree lengths in braces after the sets' names are not used: each partition's rate is fitted again.")
			}
		}
		set.words = slices.DeleteFunc(set.words, func(word string) bool { return word == "" })
		switch last := len(sets) - 1; {
		case set.name == "" && len(set.words) == 0: // a comma too many
		case set.name == "" && !d.numbered && last >= 0 && sets[last].name != "" && soleSet(set, named).name == "":
			sets[last].words = append(sets[last].words, set.words...) // commas between ranges
		default:
			sets = append(sets, set)
		}
	}
	r.tellModelsFromLabels(sets, named)
	var parts []part
	covered := make([]bool, r.sites)
	for i, set := range sets {
		sole := soleSet(set, named)
		if set.name != "" && strings.Trim(set.name, digits) == "" { // in NEXUS a number is a site
			set.name = cmp.Or(sole.name, "part"+set.name)
		}
		p := part{name: cmp.Or(set.name, sole.name, "part"+strconv.Itoa(i+1)), model: set.model, kind: sole.kind, line: set.line}
		var err error
		if set.name = p.name; sole.name == "" && len(set.words) == 1 && strings.EqualFold(set.words[0], "remainder") {
			p.sites = uncovered(covered)
		} else if p.sites, err = list.expand(set); err != nil {
			return nil, err
		}
		for _, site := range p.sites {
			covered[site] = true
		}
		if len(p.sites) > 0 {
			parts = append(parts, p)
		}
	}
	return parts, nil
}

// soleSet returns the set whose name is all that a part lists, if there is one.
func soleSet(set charset, named map[string]part) part {
	if len(set.words) != 1 {
		return part{}
	}
	return named[strings.ToLower(set.words[0])]
}

var (
	// geneOrModel matches the models that have the names of genes or of everyday labels.
	geneOrModel = lazy.Regexp(`(?i)^(?:rev|tim\d?|tpm\d|pam|sym|flu|vt|mk|k2|wag|den|jones|bin|binary|multi|multistate|ordered|mix|test|auto|` +
		`mg|gy|ex\d|ul\d|c\d0|cf4|gt\d+|\d+|\d+\.\d+[abc])$`)
	// modelSearch matches IQ-TREE's and Ramify's words for choosing the model.
	modelSearch = lazy.Regexp(`(?i)^(?:auto|MFP?|TEST(?:NEW)?(?:ONLY)?)$`)
)

// tellModelsFromLabels moves to each part's model the label that is one. IQ-TREE
// labels named sets with their models, where NEXUS labels parts with their names.
// One sure model makes the scheme IQ-TREE's, so that even an unknown one is refused.
func (r *partitioner) tellModelsFromLabels(sets []charset, named map[string]part) {
	isLabelled := func(set charset) bool {
		return set.name != "" && !strings.EqualFold(set.name, soleSet(set, named).name)
	}
	mayBeModel := func(set charset) bool { return model.IsNamed(set.name) || modelSearch().MatchString(set.name) }
	isSure := func(set charset) bool {
		return isLabelled(set) && mayBeModel(set) && !geneOrModel().MatchString(set.name)
	}
	ofModels := slices.ContainsFunc(sets, isSure) ||
		!slices.ContainsFunc(sets, func(set charset) bool { return isLabelled(set) && (!mayBeModel(set) || soleSet(set, named).name == "") })
	for i, set := range sets {
		switch {
		case !isLabelled(set):
		case ofModels && (mayBeModel(set) || soleSet(set, named).name != ""):
			sets[i].model, sets[i].name = set.name, ""
		case model.TypeOf(set.name) != "":
			r.src.warnf("%q was taken as the name of a partition, not as its model, because the scheme's other labels are no models or it lists ranges. "+
				"To give models, label each named set with one, as in HKY+G: gene1.", set.name)
		}
	}
}

// withoutOverlap chooses among sets that overlap, and says so.
func (r *partitioner) withoutOverlap(sets []seq.Partition) []seq.Partition {
	chosen, note := scheme.Choose(sets, r.sites)
	if note != "" {
		r.src.warnf("%s", note)
	}
	return chosen
}

func uncovered(covered []bool) (sites []int) {
	for site, ok := range covered {
		if !ok {
			sites = append(sites, site)
		}
	}
	return sites
}
