package cli

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"

	"ramify/core/format"
	"ramify/core/project"
	"ramify/internal/dataset"
	"ramify/internal/packed"
)

// openAsItIs reads a file of any format. A project stands for its data and the
// trees of its selected result.
func (p *Program) openAsItIs(path string) (*format.File, error) {
	packs := p.data.packs
	switch p.data.packs = false; {
	case path == standardStream:
		return p.openStream()
	case project.IsFile(path):
	case packs:
		return format.ReadPacked(packed.Key{}, path)
	default:
		return format.ReadFile(path)
	}
	work, err := project.ReadFile(path)
	return p.unwrap(path, work, err)
}

func (p *Program) openStream() (*format.File, error) {
	in := bufio.NewReader(p.Stdin)
	if head, _ := in.Peek(project.HeadSize); !project.Is(head) {
		return format.Read(standardInput, in)
	}
	work, err := readStreamedProject(in)
	return p.unwrap(standardInput, work, err)
}

func readStreamedProject(in io.Reader) (*project.Project, error) {
	content, err := io.ReadAll(in)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read: %w", standardInput, err)
	}
	return project.Read(standardInput, bytes.NewReader(content), int64(len(content)))
}

func (p *Program) unwrap(name string, work *project.Project, err error) (f *format.File, _ error) {
	if err == nil {
		work, err = p.chooseDataSet(name, work)
	}
	if err != nil {
		return nil, err
	}
	f, p.style = work.File(name)
	f, o := dataset.Unassumed(f, work.Omission)
	if o != nil {
		f.Origin.File = ""
		f.Origin.LeftOutTaxa, f.Origin.LeftOutSites = slices.Concat(f.Origin.LeftOutTaxa, o.Taxa), f.Origin.LeftOutSites+len(o.Sites)
	}
	return f, nil
}
