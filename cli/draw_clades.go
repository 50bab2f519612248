package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/internal/styling"
	"ramify/internal/taxon"
)

// cladeFlags holds the uses of each of the cladeEdits.
type cladeFlags [][]string

// cladeEdit is a flag that takes a clade, and perhaps a value after an equals sign.
type cladeEdit struct {
	flag, form, usage string
	apply             func(s *figure.Style, taxa []string, value string) error
}

var cladeEdits = []cladeEdit{
	{"colour", "CLADE=COLOUR", "colour branches and names, in #rrggbb or a colour such as blue", onGroup(func(g *figure.Group, value string) (err error) {
		g.Colour, err = figure.ParseColour(value)
		return err
	})},
	{"shade", "CLADE=COLOUR", "put a pale colour behind a clade", onGroup(func(g *figure.Group, value string) (err error) {
		g.Shade, err = figure.ParseColour(value)
		return err
	})},
	{"bracket", "CLADE[=TEXT]", "put a bracket beside a clade", labelled(func(g *figure.Group) { g.Bracket = true })},
	{"collapse", "CLADE[=TEXT]", "draw a clade as a triangle", labelled(func(g *figure.Group) { g.Collapsed = true })},
	{"bold", "CLADE", "set names in bold", labelled(func(g *figure.Group) { g.Bold = true })},
	{"rotate", "CLADE", "reverse the branches at a clade's first fork, or at the one above a taxon", labelled(func(g *figure.Group) { g.Rotated = !g.Rotated })},
	{"rename", "TAXON=TEXT", "give a taxon another name", func(s *figure.Style, taxa []string, value string) error {
		if len(taxa) > 1 {
			return fmt.Errorf("this is a clade of %d taxa. Name a clade with --bracket", len(taxa))
		}
		names := map[string]string{}
		maps.Copy(names, s.Names)
		names[taxa[0]], s.Names = value, names
		return nil
	}},
	{"prune", "CLADE", "leave a taxon or a clade out", func(s *figure.Style, taxa []string, _ string) error {
		s.Pruned = slices.Concat(s.Pruned, taxa)
		return nil
	}},
	{"subtree", "CLADE", "draw only this clade", func(s *figure.Style, taxa []string, _ string) error {
		s.Only = taxa
		return nil
	}},
}

func onGroup(change func(*figure.Group, string) error) func(*figure.Style, []string, string) error {
	return func(s *figure.Style, taxa []string, value string) error {
		g := s.Group(taxa)
		err := change(&g, value)
		*s = s.WithGroup(g)
		return err
	}
}

func labelled(change func(*figure.Group)) func(*figure.Style, []string, string) error {
	return onGroup(func(g *figure.Group, label string) error {
		if change(g); label != "" {
			g.Label = label
		}
		return nil
	})
}

func (f *cladeFlags) addFlags(set *pflag.FlagSet) {
	*f = make(cladeFlags, len(cladeEdits))
	for i, e := range cladeEdits {
		set.StringArrayVar(&(*f)[i], e.flag, nil, e.usage)
		flag := set.Lookup(e.flag)
		flag.Value, flag.DefValue = formed{flag.Value, e.form}, ""
	}
}

// formed shows a flag's form in --help, in place of its type.
type formed struct {
	pflag.Value
	form string
}

func (f formed) Type() string { return f.form }

func isFormed(v pflag.Value) bool {
	_, ok := v.(formed)
	return ok
}

func (f cladeFlags) apply(s *figure.Style, t *tree.Tree) (warnings []string, err error) {
	tips := newTipFinder(t)
	for i, e := range cladeEdits {
		if uses := len(f[i]); e.flag == "subtree" && uses > 1 {
			warnings = append(warnings, fmt.Sprintf("--subtree is given more than once. Only the last, %s, is drawn.", f[i][uses-1]))
		}
		values := map[tree.Node]string{}
		for _, use := range f[i] {
			clade, named, value, err := parseClade(t, tips, use)
			if err != nil {
				return nil, fmt.Errorf("--%s %s: %w", e.flag, use, err)
			}
			if value == "" && strings.Contains(e.form, "=") && !strings.Contains(e.form, "[") || value != "" && !strings.Contains(e.form, "=") {
				return nil, usagef("--%s takes %s, and was given %q", e.flag, e.form, use)
			}
			switch taxa := t.TipCount(clade); {
			case e.flag == "rotate" && taxa == 1 && clade != tree.Root:
				clade = t.Parent(clade)
			case e.flag == "collapse" && taxa == 1:
				return nil, usagef("--collapse %s: one taxon makes no triangle. Name two that span the clade, with a comma between them", use)
			case e.flag == "prune" && taxa > named:
				warnings = append(warnings, fmt.Sprintf("--prune %s leaves out their whole clade, of %d taxa. To leave out single taxa, give each its own --prune.", use, taxa))
			}
			if earlier := values[clade]; earlier != "" && value != "" && earlier != value {
				warnings = append(warnings, fmt.Sprintf("--%s %s replaces %q, which was given for the same taxa.", e.flag, use, earlier))
			}
			values[clade] = value
			if err := e.apply(s, t.Taxa(clade), value); err != nil {
				return nil, usagef("--%s %s: %w", e.flag, use, err)
			}
		}
	}
	warnings = append(warnings, tips.warnings...)
	if left := styling.Remaining(*s, t.Taxa(tree.Root)); len(left) < min(2, len(tips.nodes)) {
		return warnings, fmt.Errorf("a figure needs two taxa, and this one would have %d. Prune fewer, or choose a larger subtree", len(left))
	}
	return warnings, nil
}

// parseClade reads taxa with commas between them, and the value after them, if
// any. A name may itself hold commas and equals signs.
func parseClade(t *tree.Tree, tips *tipFinder, text string) (clade tree.Node, named int, value string, err error) {
	clade = tree.None
	for {
		end, tip, loose := -1, tree.None, false
		for i, c := range text + "," {
			if c != ',' && c != '=' {
				continue
			}
			if n, loosely := tips.called(text[:i]); n != tree.None {
				end, tip, loose = i, n, loosely
			}
		}
		if end < 0 {
			return clade, 0, "", unknownTaxon(t, text[:strings.IndexAny(text+",", ",=")])
		}
		if loose {
			tips.warnings = append(tips.warnings, fmt.Sprintf("%q is taken for the taxon %q.", text[:end], t.Name(tip)))
		}
		if named++; clade == tree.None {
			clade = tip
		}
		for tip < clade || tip >= t.End(clade) {
			clade = t.Parent(clade)
		}
		if end == len(text) || text[end] == '=' {
			return clade, named, text[min(end+1, len(text)):], nil
		}
		text = text[end+1:]
	}
}

// unknownTaxon suggests the names that hold this one, in any letter case.
func unknownTaxon(t *tree.Tree, name string) error {
	const mostSuggested = 3
	var near []string
	for _, tip := range t.Taxa(tree.Root) {
		if strings.Contains(strings.ToLower(tip), strings.ToLower(name)) {
			near = append(near, `"`+tip+`"`)
		}
	}
	if len(near) == 0 || len(near) > mostSuggested {
		return fmt.Errorf("the tree has no taxon called %q. ramify info with --json lists the names", name)
	}
	return fmt.Errorf("the tree has no taxon called %q. Did you mean %s?", name, list(near))
}

// tipFinder finds the tips that flags name, and keeps a warning for each loose match.
type tipFinder struct {
	nodes    map[string]tree.Node
	loosely  func(name string) string
	warnings []string
}

func newTipFinder(t *tree.Tree) *tipFinder {
	f := &tipFinder{nodes: map[string]tree.Node{}, loosely: taxon.Finder(t.Taxa(tree.Root))}
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) {
			f.nodes[t.Name(n)] = n
		}
	}
	return f
}

// called returns the tip of that name, or tree.None. Spaces stand for underscores, and any other difference makes the match loose.
func (f *tipFinder) called(name string) (tip tree.Node, loose bool) {
	for _, spelling := range []string{name, strings.TrimSpace(name), strings.ReplaceAll(strings.TrimSpace(name), " ", "_")} {
		if n, known := f.nodes[spelling]; known {
			return n, false
		}
	}
	if match := f.loosely(name); match != "" && !strings.ContainsAny(name, ",=") {
		return f.nodes[match], true
	}
	return tree.None, false
}
