package report

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// input names the user's own file, with the flags that repair and trim it. Data
// that no file holds are supplied as they were analysed.
func (c *commandLine) input() {
	origin := c.data.Origin
	if origin.File == "" {
		data := &format.File{Alignment: c.data.Alignment}
		var size int
		if a := data.Alignment; a != nil {
			size = len(a.Names) * a.Sites()
		} else {
			data.Distances = c.data.Distances
			size = 10 * len(data.Distances.Names) * len(data.Distances.Names)
		}
		c.Args = append(c.Args, c.file("data.nex", "the data as they were analysed", size, func(w io.Writer) error { return format.Write(w, data, format.NEXUS) }))
		return
	}
	c.Args = append(c.Args, phrase.If(strings.HasPrefix(origin.File, "-"), "./", "")+origin.File)
	c.needed = append(c.needed, "your file "+origin.File)
	c.tick("repair", len(origin.Repairs) > 0)
	if o := c.omission; o != nil {
		for _, name := range o.Taxa {
			c.word("exclude-taxon", name)
		}
		c.word("exclude-sites", o.Ranges)
		c.tick("ignore-assumptions", o.IgnoresAssumptions)
		if o.Gappy {
			c.word("max-gaps", phrase.Rounded(100*o.MaxGaps, 14)+"%")
		}
	}
}

// file adds one to the command's, and returns its name.
func (c *commandLine) file(suffix, holds string, size int, write func(io.Writer) error) string {
	stem := strings.TrimSuffix(c.name, ".gz")
	stem = strings.Trim(tame(strings.TrimSuffix(stem, filepath.Ext(stem))), "_")
	name := cmp.Or(stem, "run") + "-" + suffix
	c.Files = append(c.Files, File{name, holds, size, write})
	return name
}

func (c *commandLine) textFile(suffix, holds, text string) string {
	return c.file(suffix, holds, len(text), func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// tame puts an underscore for each character that a file's or a partition's name may not hold.
func tame(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
}

// leavesChoice reports whether a model's name leaves the choice to the run.
func leavesChoice(model string) bool {
	return strings.EqualFold(cmp.Or(strings.TrimSpace(model), "auto"), "auto")
}

// spelledOut deals with a partition that asks for "auto" beside a named model,
// which a partition file cannot say. The other partitions then name that model.
func spelledOut(model string, partitions []seq.Partition, a *seq.Alignment) (string, []seq.Partition) {
	if leavesChoice(model) {
		return "auto", partitions
	}
	if !slices.ContainsFunc(partitions, func(p seq.Partition) bool { return p.Model != "" && leavesChoice(p.Model) }) {
		return model, partitions
	}
	rest, covered := seq.Partition{Name: "other sites"}, make([]bool, a.Sites())
	for _, p := range partitions {
		for _, site := range p.Sites {
			covered[site] = true
		}
	}
	for site := range covered {
		if !covered[site] {
			rest.Sites = append(rest.Sites, site)
		}
	}
	if partitions = slices.Clone(partitions); a.Type == seq.Mixed {
		partitions = a.Divide(partitions)
	} else if rest.Sites != nil {
		partitions = append(partitions, rest)
	}
	for i, p := range partitions {
		if p.Model == "" && (a.Type != seq.Mixed || (core.Analysis{Model: model}).Check(core.Data{Alignment: a.Part(p)}) == nil) {
			partitions[i].Model = model
		}
	}
	return "auto", partitions
}

// partitionsText writes RAxML's lines. Sites are numbered as in the file that the command reads.
func (c *commandLine) partitionsText(partitions []seq.Partition) string {
	var leftOut, inFile []int
	if c.omission != nil && c.data.Origin.File != "" {
		leftOut = c.omission.Sites
	}
	for site := range c.data.Alignment.Sites() + len(leftOut) {
		if _, out := slices.BinarySearch(leftOut, site); !out {
			inFile = append(inFile, site)
		}
	}
	kinds := map[seq.Type]string{seq.DNA: "DNA", seq.Protein: "AA", seq.Standard: "MULTI"}
	var b strings.Builder
	for _, p := range partitions {
		sites := make([]int, len(p.Sites))
		for i, site := range p.Sites {
			sites[i] = inFile[site]
		}
		model := cmp.Or(kinds[cmp.Or(p.Type, c.data.Alignment.Type)], "AUTO")
		if !leavesChoice(p.Model) {
			model = p.Model
		}
		// With a space before "=", a name that ends in "charset" would pass for NEXUS.
		fmt.Fprintf(&b, "%s, %s=%s\n", model, tame(p.Name), spellSites(sites))
	}
	return b.String()
}

// spellSites lists each codon position apart if that is shorter, as it is for the first and second together.
func spellSites(sites []int) string {
	var positions [3][]int
	for _, site := range sites {
		positions[site%3] = append(positions[site%3], site)
	}
	apart := strings.Join(slices.DeleteFunc(phrase.Each(positions[:], format.SpellSites), func(s string) bool { return s == "" }), ", ")
	together := format.SpellSites(sites)
	return phrase.If(len(apart) < len(together), apart, together)
}

func costsText(m *seq.CostMatrix) string {
	lines := []string{"\t" + strings.Join(strings.Split(m.States, ""), "\t")}
	for i, costs := range m.Costs {
		lines = append(lines, m.States[i:i+1]+"\t"+strings.Join(phrase.Each(costs, phrase.Exact), "\t"))
	}
	return strings.Join(lines, "\n") + "\n"
}
