package manual

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
)

var repository = os.DirFS("../../..")

func open(t *testing.T, files fs.FS) *Viewer {
	t.Helper()
	v, err := New(test.NewTempApp(t), files)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestHelpShowsTheWholeGuideAndNothingElse(t *testing.T) {
	var shown []string
	for _, p := range open(t, repository).book.pages {
		shown = append(shown, p.path)
	}
	slices.Sort(shown)
	if files, _ := fs.Glob(repository, guideFolder+"/*.md"); !slices.Equal(shown, files) {
		t.Errorf("the tables of %s list %v, but the folder holds %v", frontPage, shown, files)
	}
}

func TestTheReadmeListsEveryPageAndEveryLinkLeadsSomewhere(t *testing.T) {
	b := &book{files: repository}
	files, _ := fs.Glob(repository, "docs/*/*.md")
	for _, file := range append([]string{"README.md"}, files...) {
		if err := b.add(file); err != nil {
			t.Fatal(err)
		}
	}
	for _, file := range files {
		if !slices.Contains(links(b.pages[0].root), file) {
			t.Errorf("the README lacks a link to %s", file)
		}
	}
	for _, p := range b.pages {
		for _, target := range links(p.root) {
			file, anchor := p.resolve(target)
			if _, err := fs.Stat(repository, file); file != "" && err != nil {
				t.Errorf("%s: %v", p.path, err)
			} else if to := b.page(file); to != nil && !slices.ContainsFunc(to.sections(), func(s section) bool { return s.anchor == anchor }) {
				t.Errorf("%s: no heading for %s", p.path, target)
			} else if path.Dir(file) == "docs/images" && path.Ext(file) != ".png" {
				t.Errorf("%s: Help cannot show %s", p.path, target)
			}
		}
	}
}

// shown returns the text of the page on show, and its links by their text.
func shown(v *Viewer) (text string, all map[string]*link) {
	all = map[string]*link{}
	for _, o := range v.scroll.Content.(*fyne.Container).Objects {
		switch o := o.(type) {
		case *canvas.Text:
			text += o.Text
		case *link:
			text, all[o.text.Text] = text+o.text.Text, o
		}
	}
	return text, all
}

func TestNoPageRunsOverItsRightEdge(t *testing.T) {
	v := open(t, repository)
	for _, p := range v.book.pages {
		v.Show(p.path)
		for _, o := range v.scroll.Content.(*fyne.Container).Objects {
			if right := o.Position().X + o.Size().Width; right > textWidth+2*margin {
				t.Errorf("%s reaches %g", p.path, right)
				break
			}
		}
	}
}

var sample = fstest.MapFS{
	"docs/guide/README.md": {Data: []byte("# Front\n\n| Page |\n|---|\n| [Roots](roots.md#the-midpoint) |\n| [Licence](../../LICENSE) |\n")},
	"docs/guide/roots.md":  {Data: []byte("# Roots\n\n" + strings.Repeat("Use an *outgroup*, as in\n`a\\|b` \\<here\\>.\n\n", 60) + "## The midpoint\n\n" + strings.Repeat("Equal rates.\n\n", 40))},
}

func TestALinkLeadsToItsHeadingAndBackReturns(t *testing.T) {
	v := open(t, sample)
	v.Show("")
	_, found := shown(v)
	if len(found) != 1 {
		t.Fatalf("only a page that is held can be a link: %v", found)
	}
	test.Tap(found["Roots"])
	if text, _ := shown(v); !strings.HasPrefix(text, `RootsUse an outgroup, as in a\|b <here>.`) || v.scroll.Offset.Y < 60*textSize*lineHeight {
		t.Errorf("at %g in %.60q", v.scroll.Offset.Y, text)
	}
	test.Tap(v.back)
	if text, _ := shown(v); !strings.HasPrefix(text, "Front") || !v.back.Disabled() {
		t.Errorf("back at %.60q", text)
	}
}

func TestSearchFindsTheSectionsWithEveryWord(t *testing.T) {
	v := open(t, sample)
	v.Show("")
	test.Type(v.search, "RATES equal")
	if len(v.listed) != 1 || v.listed[0].label != "The midpoint · Roots" || v.nothing.Visible() {
		t.Errorf("found %v", v.listed)
	}
	test.Type(v.search, " outgroup")
	if len(v.listed) != 0 || !v.nothing.Visible() {
		t.Errorf("found %v", v.listed)
	}
}

func TestSearchIsWorkedByKeys(t *testing.T) {
	v := open(t, sample)
	v.Show("")
	host := v.window.Canvas()
	if host.(fyne.Shortcutable).TypedShortcut(findShortcut); host.Focused() != v.search {
		t.Fatalf("the focus is on %T", host.Focused())
	}
	test.Type(v.search, "equal")
	v.search.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	if text, _ := shown(v); !strings.HasPrefix(text, "Roots") || host.Focused() != v.contents {
		t.Errorf("Down leads to %.20q, with the focus on %T", text, host.Focused())
	}
	if v.search.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape}); len(v.listed) != len(v.book.pages) {
		t.Errorf("after Escape the list has %v", v.listed)
	}
}
