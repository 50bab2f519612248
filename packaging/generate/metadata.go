package main

import (
	"io"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/BurntSushi/toml"

	"ramify/core/project"
)

// fileType is a kind of file that Ramify offers to open.
type fileType struct {
	Key, Name, MIME string
	Extensions      []string
}

// Own reports whether this is Ramify's own format. Only there may it replace another default program.
func (t fileType) Own() bool { return t.Key == "Project" }

var fileTypes = []fileType{
	{"Project", "Ramify project", "application/x-ramify-project", []string{strings.TrimPrefix(project.Extension, ".")}},
	{"FASTA", "FASTA sequences", "text/x-fasta", []string{"fasta", "fas", "fa", "fna", "faa", "afa"}},
	{"PHYLIP", "PHYLIP data", "text/x-phylip", []string{"phy", "phylip"}},
	{"NEXUS", "NEXUS data", "text/x-nexus", []string{"nex", "nexus", "nxs"}},
	{"Clustal", "Clustal alignment", "text/x-clustalw", []string{"aln"}},
	{"MEGA", "MEGA data", "text/x-mega", []string{"meg"}},
	{"Stockholm", "Stockholm alignment", "text/x-stockholm", []string{"sto"}},
	{"PIR", "PIR alignment", "text/x-pir", []string{"pir"}},
	{"TNT", "TNT data", "text/x-tnt", []string{"tnt"}},
	{"NeXML", "NeXML data", "application/x-nexml", []string{"nexml"}},
	{"Newick", "Newick tree", "text/x-nh", []string{"nwk", "newick", "tre", "tree", "treefile"}},
}

// metadata is what templates are filled in from.
type metadata struct {
	Details struct {
		Name, ID, Version string
		Build             int
	}
	LinuxAndBSD struct {
		GenericName, Comment string
		Categories, Keywords []string
	}
	FileTypes []fileType `toml:"-"`
}

func readMetadata() (metadata, error) {
	m := metadata{FileTypes: fileTypes}
	_, err := toml.DecodeFile("FyneApp.toml", &m)
	return m, err
}

func fill(out io.Writer, path string) error {
	m, err := readMetadata()
	if err != nil {
		return err
	}
	t, err := template.New(filepath.Base(path)).Funcs(template.FuncMap{"replace": strings.ReplaceAll}).ParseFiles(path)
	if err != nil {
		return err
	}
	return t.Execute(out, m)
}
