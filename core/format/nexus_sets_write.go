package format

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/scheme"
)

// restatedScheme names the partition in which a MRBAYES block says again what the SETS block has said.
const restatedScheme = "ramify_sets"

// writePartitions writes a SETS block, which NCL and IQ-TREE read, and the same
// in a MRBAYES block, since MrBayes reads no other.
func writePartitions(out *bufio.Writer, a *seq.Alignment) {
	if len(a.Partitions) == 0 {
		return
	}
	out.WriteString("\nBEGIN SETS;\n")
	var models []string
	for _, p := range a.Partitions {
		name := quote(p.Name, nexusPunctuation)
		if strings.Trim(name, digits) == "" { // in NEXUS a number is a site
			name = "part" + name
		}
		fmt.Fprintf(out, "  CHARSET %s = %s;\n", name, siteRanges(p.Sites))
		label := "''" // IQ-TREE then takes the model of its command line
		if p.Model != "" {
			label, _ = model.Respell(p.Model, model.DialectOf(p.Model))
			label = quote(label, nexusPunctuation+"{}")
		}
		models = append(models, label+": "+name)
	}
	if slices.ContainsFunc(a.Partitions, func(p seq.Partition) bool { return p.Model != "" }) {
		fmt.Fprintf(out, "  CHARPARTITION models = %s;\n", strings.Join(models, ", "))
	}
	out.WriteString("END;\n\nBEGIN MRBAYES;\n")
	taken := map[string]bool{}
	for _, p := range a.Partitions {
		taken[strings.ToLower(p.Name)] = true
	}
	parts := covering(a.Partitions, a.Sites())
	var names []string
	for _, p := range parts {
		name := mrbayesSetName(p.Name, taken)
		fmt.Fprintf(out, "  charset %s = %s;\n", name, siteRanges(p.Sites))
		names = append(names, name)
	}
	names = withExcludedFolded(names, parts, a.Assumptions.Excluded)
	fmt.Fprintf(out, "  partition %s = %d: %s;\n  set partition = %[1]s;\nEND;\n", restatedScheme, len(names), strings.Join(names, ", "))
}

// withExcludedFolded moves the name of each part whose sites are all excluded,
// which MrBayes refuses, into another part of its type.
func withExcludedFolded(names []string, parts []seq.Partition, excluded []int) []string {
	isUsed := func(p seq.Partition) bool {
		return slices.ContainsFunc(p.Sites, func(site int) bool {
			_, out := slices.BinarySearch(excluded, site)
			return !out
		})
	}
	for i, p := range parts {
		if isUsed(p) {
			continue
		}
		if host := slices.IndexFunc(parts, func(other seq.Partition) bool { return other.Type == p.Type && isUsed(other) }); host >= 0 {
			names[host], names[i] = names[host]+" "+names[i], ""
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

// covering returns partitions that hold each site once, as MrBayes demands. The
// last has no name if it is made of the sites that were in none.
func covering(sets []seq.Partition, sites int) []seq.Partition {
	chosen, _ := scheme.Choose(sets, sites)
	covered := make([]bool, sites)
	for _, p := range chosen {
		for _, site := range p.Sites {
			covered[site] = true
		}
	}
	if rest := uncovered(covered); len(rest) > 0 {
		return append(slices.Clip(chosen), seq.Partition{Sites: rest})
	}
	return chosen
}

var notInSetName = lazy.Regexp(`[^A-Za-z0-9_]+`)

// mrbayesSetName returns a name that MrBayes accepts. One that had to change is none of those taken.
func mrbayesSetName(name string, taken map[string]bool) string {
	const longest = 90 // MrBayes stops at 99 characters
	safe := notInSetName().ReplaceAllString(name, "_")
	safe = safe[:min(len(safe), longest)]
	switch {
	case name == "":
		safe = "other_sites"
	case strings.Trim(safe, digits+"eE") == "": // it could pass for a number
		safe = "set_" + safe
	case safe == name:
		return name
	}
	free := safe
	for n := 2; taken[strings.ToLower(free)]; n++ {
		free = fmt.Sprintf("%s_%d", safe, n)
	}
	taken[strings.ToLower(free)] = true
	return free
}

// stopsMrBayes matches what MrBayes cannot pass over, even between quotes in a block that it skips.
var stopsMrBayes = lazy.Regexp(`(?i)[^ -~]|[\[\]]|\bend(?:block)?\b`)

// partitionLosses says how MrBayes will see partitions that it cannot take as they are.
func (f *File) partitionLosses(as Format) (losses []string) {
	if f.Alignment == nil || as != NEXUS {
		return nil
	}
	var names []string
	for _, p := range f.Alignment.Partitions {
		if stopsMrBayes().MatchString(p.Name) {
			names = append(names, p.Name)
		}
	}
	if len(names) > 0 {
		losses = append(losses, fmt.Sprintf(`MrBayes stops at accents, square brackets or the word "end" in the name of a set, as in %s. `+
			"For MrBayes, delete the SETS block: the MRBAYES block has the same partitions under plain names.", phrase.Names(names)))
	}
	if _, note := scheme.Choose(f.Alignment.Partitions, f.Alignment.Sites()); note != "" {
		losses = append(losses, "Every character set is written, but MrBayes takes one scheme. "+note)
	}
	return losses
}
