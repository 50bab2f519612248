package gene

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ramify/internal/flatfile"
	"ramify/internal/lazy"
)

// namer gives each feature the name of its gene.
type namer struct {
	*Table
	// symbolOf gives, by a folded product, the one gene that any record says makes it, or "" if several do.
	symbolOf map[string]string
	coding   map[spelling]string // what codingName has answered
}

type spelling struct {
	name string
	in   genome
}

// named is a copy with its gene.
type named struct {
	copyOf
	name string
	kind Kind
}

func newNamer(t *Table) *namer {
	n := &namer{Table: t, symbolOf: map[string]string{}, coding: map[spelling]string{}}
	for _, r := range t.Records {
		in := genomeOf(r)
		for i := range r.Features {
			f := &r.Features[i]
			product, symbol := fold(f.Get("product")), f.Get("gene")
			if f.Key != "CDS" || product == "" || symbol == "" {
				continue
			}
			symbol = cmp.Or(n.usualCoding(symbol, in), symbol)
			if earlier, seen := n.symbolOf[product]; seen && fold(earlier) != fold(symbol) {
				symbol = ""
			}
			n.symbolOf[product] = symbol
		}
	}
	return n
}

func (n *namer) usualCoding(name string, in genome) string {
	known, ok := n.coding[spelling{name, in}]
	if !ok {
		known = codingName(name, in)
		n.coding[spelling{name, in}] = known
	}
	return known
}

// genesOf names the features of a record. A gene feature counts only if no other has its name, since it includes the introns.
func (n *namer) genesOf(at int) (found []named) {
	r := n.Records[at]
	in := genomeOf(r)
	var bare []named
	covered := map[string]bool{}
	var gene *flatfile.Feature // the last, which usually stands just before its product
	for i := range r.Features {
		f := &r.Features[i]
		if f.Key == "gene" {
			gene = f
		} else if gene != nil && !f.Has("gene") && (gene.Location == f.Location || f.Has("locus_tag") && f.Get("locus_tag") == gene.Get("locus_tag")) {
			f = &flatfile.Feature{Key: f.Key, Location: f.Location, Qualifiers: append(slices.Clip(f.Qualifiers), flatfile.Qualifier{Name: "gene", Value: gene.Get("gene")})}
		}
		if r.Protein && f.Key == "CDS" && len(r.Sequence) > 0 && !f.Has("product") {
			f = withProductOf(r, f)
		}
		switch one := n.name(copyOf{record: at, feature: f}, in); {
		case fold(one.name) == "":
		case f.Key == "gene":
			bare = append(bare, one)
		default:
			found = append(found, one)
			covered[fold(one.name)], covered[fold(f.Get("gene"))], covered[f.Location] = true, true, true
		}
	}
	for _, one := range bare {
		if !covered[fold(one.name)] && !covered[fold(one.feature.Get("gene"))] && !covered[one.feature.Location] {
			found = append(found, one)
		}
	}
	return append(found, wholeITS(found)...)
}

// withProductOf gives the CDS of a protein's record the product that its Protein feature names.
func withProductOf(r *flatfile.Record, cds *flatfile.Feature) *flatfile.Feature {
	for i := range r.Features {
		if r.Features[i].Key == "Protein" {
			product := flatfile.Qualifier{Name: "product", Value: r.Features[i].Get("product")}
			return &flatfile.Feature{Key: cds.Key, Location: cds.Location, Qualifiers: append(slices.Clip(cds.Qualifiers), product)}
		}
	}
	return cds
}

// vague products are shared by genes that have nothing else in common.
var vague = lazy.Regexp(`^(?:conserved|putative|predicted)?(?:hypothetical|unknown|unnamed|uncharacteri[sz]ed|)(?:protein)?(?:product)?$`)

func (n *namer) name(c copyOf, in genome) named {
	f := c.feature
	symbol, product, note := f.Get("gene"), f.Get("product"), f.Get("note")
	if vague().MatchString(fold(product)) {
		product = ""
	}
	switch f.Key {
	case "CDS":
		if symbol == "" {
			return named{c, cmp.Or(n.usualCoding(product, in), n.symbolOf[fold(product)], product, f.Get("locus_tag"), f.Get("protein_id")), Coding}
		}
		name := n.usualCoding(symbol, in)
		if name == "" && in == mitochondrial {
			name = n.usualCoding(product, in)
		}
		return named{c, cmp.Or(name, symbol), Coding}
	case "rRNA":
		return named{c, cmp.Or(ribosomalName(product, in), ribosomalName(symbol, in), ribosomalName(note, in), symbol, product), Ribosomal}
	case "tRNA":
		bases, _, _ := n.extract(n.Records[c.record], f) // without them, the annotation must serve
		var name string
		name, c.fromBases = transferName(f, in, bases)
		return named{c, cmp.Or(name, symbol, product), Transfer}
	case "D-loop":
		return named{c, "D-loop", Region}
	case "misc_feature", "misc_RNA":
		return named{c, cmp.Or(regionName(product), regionName(note), regionName(f.Get("standard_name")), regionName(symbol)), Region}
	case "ncRNA", "tmRNA":
		return named{c, cmp.Or(symbol, product), Region}
	case "mat_peptide":
		return named{c, product, Region}
	case "gene":
		if name := ribosomalName(symbol, in); name != "" && strings.ContainsAny(symbol, "0123456789") {
			return named{c, name, Ribosomal}
		}
		return named{c, cmp.Or(n.usualCoding(symbol, in), regionName(symbol), symbol), Region}
	}
	return named{}
}

// wholeITS adds the region from ITS1 to ITS2, for a record that annotates them apart.
func wholeITS(found []named) []named {
	var ends flatfile.Location
	var at int
	for _, one := range found {
		if one.name == "ITS" {
			return nil
		}
		if location, _ := flatfile.ParseLocation(one.feature.Location); len(location) == 1 && (one.name == "ITS1" || one.name == "ITS2") {
			ends, at = append(ends, location[0]), one.record
		}
	}
	if len(ends) != 2 || ends[0].Record+ends[1].Record != "" {
		return nil
	}
	location := fmt.Sprintf("%d..%d", min(ends[0].From, ends[1].From), max(ends[0].To, ends[1].To))
	if ends[0].Reverse {
		location = "complement(" + location + ")"
	}
	f := &flatfile.Feature{Key: "misc_RNA", Location: location, Qualifiers: []flatfile.Qualifier{{Name: "product", Value: "ITS1, 5.8S and ITS2"}}}
	return []named{{copyOf{record: at, feature: f}, "ITS", Region}}
}
