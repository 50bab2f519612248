package format

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"ramify/core/tree"
)

// phyloXML is the state of a phyloXML file being read (Han and Zmasek 2009).
type phyloXML struct {
	*source
	trees []*tree.Tree

	path    []string // the open elements
	text    []byte   // inside the last of them
	builder tree.Builder
	taxa    roll
	rooted  string
	clades  []clade // the open ones

	property, confidence string // the name of the last property, and the type of the last confidence
	ofBranch             bool   // that property is the branch's
	otherSupport         bool   // some support is no posterior
}

type clade struct {
	node     tree.Node
	branch   tree.Branch
	children int
	// A tip is called by the first of these that it has.
	name, scientificName, otherName string
	annotations                     phyloXMLAnnotations
}

func readPhyloXML(src *source, f *File) error {
	p := &phyloXML{source: src}
	decoder := xml.NewDecoder(src.reader())
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = p.open(token)
		case xml.CharData:
			p.text = append(p.text, token...)
		case xml.EndElement:
			err = p.close()
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return faultf(syntax.Line, "the XML is broken: %s. Export the tree again", syntax.Msg)
		} else if err != nil {
			return err
		}
	}
	if f.Trees = p.trees; len(f.Trees) == 0 {
		return faultf(0, "the file holds no phylogeny. Export the tree again")
	}
	return nil
}

func (p *phyloXML) open(e xml.StartElement) error {
	p.path, p.text = append(p.path, e.Name.Local), p.text[:0]
	if len(p.path) > maxNodes {
		return p.tooManyNodes()
	}
	attribute := func(name string) string {
		for _, a := range e.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	switch e.Name.Local {
	case "phylogeny":
		p.rooted = attribute("rooted")
	case "clade":
		if len(p.clades) == 0 {
			p.builder, p.taxa, p.otherSupport = tree.Builder{}, roll{}, false
		}
		c := clade{node: p.builder.Add(tree.None, "", tree.Branch{})}
		if c.node >= maxNodes {
			return p.tooManyNodes()
		}
		length := strings.TrimSpace(attribute("branch_length"))
		if c.branch.Length, c.branch.HasLength = parseNumber([]byte(length)); !c.branch.HasLength && length != "" {
			return p.faultf("the branch length %s is not a number. Correct it", excerpt(length))
		}
		p.clades = append(p.clades, c)
	case "property":
		p.property, p.ofBranch = attribute("ref"), attribute("applies_to") == "parent_branch"
	case "confidence":
		p.confidence = attribute("type")
	}
	return nil
}

func (p *phyloXML) close() error {
	element, text := p.path[len(p.path)-1], strings.TrimSpace(string(p.text))
	p.path, p.text = p.path[:len(p.path)-1], p.text[:0]
	if element == "clade" {
		return p.closeClade()
	}
	if len(p.clades) == 0 {
		return nil
	}
	c := &p.clades[len(p.clades)-1]
	place := p.path[len(p.path)-1] + "/" + element
	c.annotations.note(place, text)
	switch place {
	case "clade/property":
		c.annotations.noteProperty(p.property, text, p.ofBranch)
	case "clade/name":
		c.name = text
	case "taxonomy/scientific_name":
		c.scientificName = text
	case "taxonomy/code", "taxonomy/common_name", "sequence/name", "sequence/accession":
		c.otherName = cmp.Or(c.otherName, text)
	case "clade/confidence":
		c.branch.Support = append(c.branch.Support, parseSupport(text)...)
		p.otherSupport = p.otherSupport || !strings.Contains(strings.ToLower(p.confidence), "posterior") && p.confidence != "probability"
	case "clade/branch_length":
		if c.branch.Length, c.branch.HasLength = parseNumber([]byte(text)); !c.branch.HasLength {
			return p.faultf("the branch length %s is not a number. Correct it", excerpt(text))
		}
	}
	return nil
}

func (p *phyloXML) closeClade() error {
	c := p.clades[len(p.clades)-1]
	p.clades = p.clades[:len(p.clades)-1]
	name := cmp.Or(c.name, c.scientificName, c.otherName)
	if c.children == 0 || len(p.clades) == 0 {
		c.branch.Support = nil // it makes no split
	}
	if c.children == 0 {
		if _, repeated := p.taxa[name]; repeated && c.name == "" { // a gene tree has several tips of one species
			name = fmt.Sprintf("%s_%d", name, len(p.taxa)+1)
			p.warnf("Tips of one species that have no names of their own were numbered by their place in the tree.")
		}
		if err := p.taxa.enter(name, p.line); err != nil {
			return err
		}
	}
	p.builder.SetName(c.node, name)
	onNode, onBranch := c.annotations.attributes(name)
	p.builder.SetAttributes(c.node, onNode, onBranch)
	if len(p.clades) > 0 {
		parent := &p.clades[len(p.clades)-1]
		parent.children++
		p.builder.Attach(c.node, parent.node, c.branch)
		return nil
	}
	rooting := map[string]tree.Rooting{"true": tree.Given, "false": tree.Arbitrary}[p.rooted]
	p.builder.SetByClade(c.children == 2 && p.confidence != "" && !p.otherSupport)
	p.trees = append(p.trees, p.builder.Tree(c.node, cmp.Or(rooting, rootingOf(c.children))))
	return nil
}
