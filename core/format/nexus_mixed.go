package format

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/seq"
)

// nexusTypes are the values of DATATYPE that Ramify reads.
var nexusTypes = map[string]seq.Type{
	"dna": seq.DNA, "rna": seq.DNA, "nucleotide": seq.DNA, "protein": seq.Protein,
	"standard": seq.Standard, "restriction": seq.Standard, "binary": seq.Standard,
}

// declareMixed takes up MrBayes's "mixed(dna:1-100,standard:101-130)". The ranges
// are expanded only once the matrix has shown that it has so many sites.
func (d *draft) declareMixed(datatype string, line int) {
	list := strings.Trim(strings.TrimPrefix(datatype, "mixed"), "() ")
	d.kind = seq.Mixed
	d.mixture = schemeParts(strings.Fields(strings.NewReplacer(",", " , ", ":", " : ").Replace(list)), line)
	for i := 1; i < len(d.mixture); i++ {
		if d.mixture[i].name == "" {
			d.mixture[i].name = d.mixture[i-1].name
		}
	}
}

// settleTypes gives a mixed alignment a partition for each of its declared ranges.
func (d *draft) settleTypes(a *seq.Alignment) error {
	if d.kind != seq.Mixed {
		return nil
	}
	line := d.mixture[0].line
	if d.sites == 0 {
		return faultf(line, "the mixed matrix has no NCHAR. Give the number of sites under DIMENSIONS")
	}
	list := siteList{sites: d.sites}
	d.types = make([]seq.Type, d.sites)
	for _, part := range d.mixture {
		kind, ok := nexusTypes[part.name]
		if !ok {
			return faultf(line, "the mixed matrix holds data of the type %s. Ramify reads DNA, protein and standard data, so export those alone", excerpt(part.name))
		}
		sites, err := list.expand(part)
		if err != nil {
			return err
		}
		for _, site := range sites {
			if d.types[site] != "" {
				return faultf(line, "DATATYPE lists site %d twice. Correct the ranges", site+1)
			}
			d.types[site] = kind
		}
		a.Partitions = append(a.Partitions, seq.Partition{Type: kind, Sites: sites})
	}
	if site := slices.Index(d.types, ""); site >= 0 {
		return faultf(line, "DATATYPE gives no type to site %d. Correct the ranges", site+1)
	}
	if !slices.ContainsFunc(d.types, func(t seq.Type) bool { return t != d.types[0] }) {
		d.kind, d.types = d.types[0], nil
		a.Type, a.Partitions = d.kind, nil
	}
	return nil
}

func (d *draft) kindAt(site int) seq.Type {
	if site < len(d.types) {
		return d.types[site]
	}
	return d.kind
}

// mixedDatatype spells the types of mixed data as MrBayes does. The symbols are
// for programs that take any type they do not know as standard.
func mixedDatatype(a *seq.Alignment) string {
	var runs []string
	types := a.SiteTypes()
	for first, last := 0, 1; last <= len(types); last++ {
		if last == len(types) || types[last] != types[first] {
			runs = append(runs, fmt.Sprintf("%s:%d-%d", strings.ToUpper(string(types[first])), first+1, last))
			first = last
		}
	}
	symbols := digits + "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	if countResidues(a.Rows)['*'] > 0 {
		symbols += "*"
	}
	return fmt.Sprintf(`MIXED(%s) SYMBOLS="%s"`, strings.Join(runs, ","), symbols)
}
