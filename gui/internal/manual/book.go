// Package manual shows the user's guide in a window, so that Help
// needs neither a network nor a browser.
package manual

import (
	"fmt"
	"io/fs"
	"iter"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

const (
	guideFolder = "docs/guide"
	frontPage   = guideFolder + "/README.md"
)

// book is the front page, then the other pages of the guide in the order of its tables.
type book struct {
	files fs.FS
	pages []*page
}

type page struct {
	path   string
	source []byte
	root   ast.Node
}

// place is a page, or a heading on it.
type place struct {
	page   *page
	anchor string // empty for the top
	label  string
}

func readBook(files fs.FS) (*book, error) {
	b := &book{files: files}
	if err := b.add(frontPage); err != nil {
		return nil, err
	}
	front := b.pages[0]
	for table := range children(front.root) {
		if !isTable(table) {
			continue
		}
		for _, target := range links(table) {
			if file, _ := front.resolve(target); path.Dir(file) == guideFolder && b.page(file) == nil {
				if err := b.add(file); err != nil {
					return nil, err
				}
			}
		}
	}
	return b, nil
}

func (b *book) add(file string) error {
	source, err := fs.ReadFile(b.files, file)
	if err != nil {
		return fmt.Errorf("the manual lacks a page: %w", err)
	}
	parser := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser()
	b.pages = append(b.pages, &page{file, source, parser.Parse(text.NewReader(source))})
	return nil
}

// page returns the page that is kept in file, or nil.
func (b *book) page(file string) *page {
	if i := slices.IndexFunc(b.pages, func(p *page) bool { return p.path == file }); i >= 0 {
		return b.pages[i]
	}
	return nil
}

// find returns the sections that hold every word of query, those that have them
// in their heading first. For an empty query it returns every page.
func (b *book) find(query string) []place {
	words := strings.Fields(strings.ToLower(query))
	holds := func(text string) bool {
		text = strings.ToLower(text)
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) })
	}
	var named, others []place
	for _, p := range b.pages {
		for _, s := range p.sections() {
			if len(words) == 0 && s.anchor != "" {
				break
			}
			if holds(s.label) {
				named = append(named, s.place)
			} else if holds(s.label + s.text) {
				others = append(others, s.place)
			}
		}
	}
	return append(named, others...)
}

type section struct {
	place
	text string
}

// sections divides a page, which starts with its title, at each heading.
func (p *page) sections() []section {
	title := p.plain(p.root.FirstChild())
	all := []section{{place: place{page: p, label: title}}}
	for block := range children(p.root) {
		if heading, is := block.(*ast.Heading); is && heading.Level > 1 {
			name := p.plain(heading)
			all = append(all, section{place: place{p, anchorOf(name), name + " · " + title}})
		} else {
			all[len(all)-1].text += " " + p.plain(block)
		}
	}
	return all
}

// resolve returns the file and the anchor that a link on the page leads to. The
// file is empty for an address on the web.
func (p *page) resolve(target string) (file, anchor string) {
	address, err := url.Parse(target)
	switch {
	case err != nil || address.IsAbs():
		return "", ""
	case address.Path == "":
		return p.path, address.Fragment
	}
	return path.Join(path.Dir(p.path), address.Path), address.Fragment
}

// plain returns a node's text without its markup.
func (p *page) plain(n ast.Node) string {
	var all strings.Builder
	switch n := n.(type) {
	case *ast.Text:
		if all.Write(n.Segment.Value(p.source)); !n.IsRaw() {
			return string(util.UnescapePunctuations([]byte(all.String()))) + lineEnd(n)
		}
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		all.Write(n.Lines().Value(p.source))
	default:
		for child := range children(n) {
			if all.WriteString(p.plain(child)); child.Type() == ast.TypeBlock {
				all.WriteByte(' ')
			}
		}
	}
	return all.String()
}

func lineEnd(t *ast.Text) string {
	if t.SoftLineBreak() || t.HardLineBreak() {
		return " "
	}
	return ""
}

// anchorOf spells a heading as GitHub does in links.
func anchorOf(heading string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

func children(parent ast.Node) iter.Seq[ast.Node] {
	return func(yield func(ast.Node) bool) {
		for n := parent.FirstChild(); n != nil && yield(n); {
			n = n.NextSibling()
		}
	}
}

func isTable(n ast.Node) bool { return n.Kind() == tables.KindTable }

// links returns the target of each link and image under n.
func links(n ast.Node) (targets []string) {
	switch n := n.(type) {
	case *ast.Link:
		targets = append(targets, string(n.Destination))
	case *ast.Image:
		targets = append(targets, string(n.Destination))
	}
	for child := range children(n) {
		targets = append(targets, links(child)...)
	}
	return targets
}
