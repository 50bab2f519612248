package format

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"

	"ramify/core/seq"
)

// maxNeXML bounds a NeXML file, each block of which is held in memory.
const maxNeXML = 1 << 30

// neXML is the state of a NeXML file being read (Vos and others 2012).
type neXML struct {
	*source
	file     *File
	start    int               // the line of the present block
	labels   map[string]string // of the taxa, by id
	matrices []seq.Gene
	taxaID   string // the block of taxa that the matrices belong to
	unread   bool   // a matrix was of a kind that Ramify does not read
}

// neXMLItem is what most elements have.
type neXMLItem struct {
	ID    string `xml:"id,attr"`
	Label string `xml:"label,attr"`
}

func (i neXMLItem) name() string { return cmp.Or(i.Label, i.ID) }

func readNeXML(src *source, f *File) error {
	n := &neXML{source: src, file: f, labels: map[string]string{}}
	decoder := xml.NewDecoder(io.LimitReader(src.reader(), maxNeXML))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := decoder.Token()
		if e, ok := token.(xml.StartElement); ok {
			n.start, _ = decoder.InputPos()
			err = n.element(decoder, &e)
		}
		syntax, broken := errors.AsType[*xml.SyntaxError](err)
		switch {
		case src.size > maxNeXML:
			return faultf(0, "a NeXML file may have %d GB, and this one has more. Export the data as NEXUS", maxNeXML>>30)
		case broken:
			return faultf(syntax.Line, "the XML is broken: %s. Export the file again", syntax.Msg)
		case errors.Is(err, io.EOF):
			return n.finish()
		case err != nil:
			return err
		}
	}
}

func (n *neXML) element(decoder *xml.Decoder, e *xml.StartElement) error {
	switch e.Name.Local {
	case "otu":
		var taxon neXMLItem
		err := decoder.DecodeElement(&taxon, e)
		n.labels[taxon.ID] = taxon.Label
		return err
	case "characters":
		var block neXMLCharacters
		if err := decoder.DecodeElement(&block, e); err != nil {
			return err
		}
		return n.characters(&block)
	case "tree":
		var t neXMLTree
		if err := decoder.DecodeElement(&t, e); err != nil {
			return err
		}
		return n.tree(&t)
	case "network":
		n.warnf("The network on line %d is not a tree, and was not read.", n.start)
		return decoder.Skip()
	case "meta":
		return decoder.Skip()
	}
	return nil
}

func (n *neXML) finish() error {
	switch {
	case len(n.matrices) == 1:
		n.file.Alignment = n.matrices[0].Alignment
	case len(n.matrices) > 1:
		a, warnings, err := seq.Join(n.matrices)
		if err != nil {
			return err
		}
		n.file.Alignment = a
		n.warnf("The file's %d matrices were joined, each as a partition. If some repeat the sites of others, leave them out.", len(n.matrices))
		for _, w := range warnings {
			n.warnf("%s", w)
		}
	case n.unaligned != nil || len(n.file.Trees) > 0:
	case n.unread:
		return faultf(0, "this NeXML file holds only continuous characters. Ramify reads DNA, protein and discrete morphology")
	default:
		return faultf(0, "this NeXML file holds no matrix or tree. Export it again")
	}
	return nil
}
