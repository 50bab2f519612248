package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ramify/core/figure"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/concord"
)

type compareJSON struct {
	comparisonJSON
	Results  []comparisonJSON `json:"results"`
	Warnings []string         `json:"warnings"`
}

type comparisonJSON struct {
	RobinsonFoulds int      `json:"robinson_foulds"`
	Greatest       int      `json:"max_robinson_foulds"`
	Normalised     float64  `json:"normalised_robinson_foulds"`
	Shared         int      `json:"shared_splits"`
	Conflicting    [2]int   `json:"conflicting_splits"`
	Unresolved     [2]int   `json:"unresolved_splits"`
	Taxa           int      `json:"shared_taxa"`
	Weighted       *float64 `json:"weighted_robinson_foulds,omitempty"`
	BranchScore    *float64 `json:"branch_score,omitempty"`
}

func comparisonOf(p *concord.Pair) comparisonJSON {
	first, second := &p.Sides[0], &p.Sides[1]
	row := comparisonJSON{
		RobinsonFoulds: p.RobinsonFoulds, Greatest: p.Greatest(), Normalised: p.NormalisedRobinsonFoulds, Shared: p.Shared, Taxa: p.Taxa(),
		Conflicting: [2]int{first.Conflicting, second.Conflicting}, Unresolved: [2]int{first.Unresolved, second.Unresolved},
	}
	if p.HasLengths {
		row.Weighted, row.BranchScore = new(p.WeightedRobinsonFoulds), new(p.BranchScore)
	}
	return row
}

// comparing is the flags of compare.
type comparing struct {
	out     output
	figures []string // taken from out's paths, since no layout or style applies to them
	where   rooting
}

const comparisonExtensions = ".svg, .pdf, .png, .tiff, .tsv, .json or .txt"

func (p *Program) compare() *cobra.Command {
	c := &comparing{out: output{hasJSON: true, tabbed: true}}
	cmd := &cobra.Command{
		Use:   "compare TREE TREES",
		Short: "Measure how far trees differ, and draw them side by side",
		Long: `Compare a tree with each tree of a second file, on the taxa that they share, and
print a tab-separated row for each. The Robinson-Foulds distance counts the splits
that are in only one of the two. The weighted one and the branch score need branch
lengths. Roots play no part. A figure shows two trees with their differences marked.

To compare methods or genes on an alignment, use ramify infer --compare.`,
		Example: `  ramify compare ml.nwk parsimony.nwk --outgroup Lemur_catta -o both.pdf
  ramify compare ml.nwk replicates.nwk --json`,
		RunE: func(_ *cobra.Command, args []string) error { return p.runComparison(c, args) },
	}
	c.out.addFlags(cmd)
	cmd.Flags().Lookup("output").Usage = "write to `FILE`, whose extension picks the format: " + comparisonExtensions + "; may repeat"
	c.where.addFlags(cmd)
	return cmd
}

func (c *comparing) check(args []string) error {
	if len(args) != 2 {
		return usagef("compare needs two files that hold trees, and was given %d. "+
			"For one alignment, use ramify infer FILE --compare methods, or --compare genes", len(args))
	}
	for _, path := range c.out.paths {
		if _, drawn := figure.ByExtension(path); drawn {
			if err := checkTarget(path, args); err != nil {
				return err
			}
			c.figures = append(c.figures, path)
		} else if !c.out.knows(path) {
			return usagef("the extension of %s names no format that this command writes. Use %s", path, comparisonExtensions)
		}
	}
	if c.figures == nil && c.where.IsSet() {
		return usagef("roots play no part in the distances. Leave out the root, or give -o the name of a figure")
	}
	c.out.paths = slices.DeleteFunc(c.out.paths, func(path string) bool { return slices.Contains(c.figures, path) })
	return errors.Join(c.where.check(), c.out.check(args...))
}

func (p *Program) runComparison(c *comparing, args []string) error {
	if err := c.check(args); err != nil {
		return err
	}
	first, err := p.readTree(args[0])
	if err != nil {
		return err
	}
	others, err := p.readTreesFor(args[1], first.Taxa(tree.Root), "the first tree")
	if err != nil {
		return err
	}
	name := args[0]
	if name == standardStream {
		name = standardInput
	}
	object := compareJSON{Warnings: []string{}}
	for i, t := range others.Trees {
		pair, err := concord.Match(first, t)
		if err != nil {
			return fmt.Errorf("%s and %s: %w", name, placeOf(others, i), err)
		}
		if omission := pair.Omission(name, placeOf(others, i)); omission != "" {
			object.Warnings = append(object.Warnings, omission)
		}
		if object.Results = append(object.Results, comparisonOf(pair)); len(others.Trees) == 1 {
			p.tell(pair.Summary())
		}
	}
	p.warn(object.Warnings...)
	object.comparisonJSON = object.Results[0]
	return errors.Join(p.deliver(&c.out, product{object: object, text: plainText(comparisonTable(object.Results))}), p.saveTanglegram(c, first, name, others))
}

// saveTanglegram draws a tree beside the first of the others.
func (p *Program) saveTanglegram(c *comparing, left *tree.Tree, name string, others *format.File) error {
	if c.figures == nil {
		return nil
	}
	if len(others.Trees) > 1 {
		p.warn(fmt.Sprintf("%s holds %d trees. The figure shows the first.", others.Name, len(others.Trees)))
	}
	right := others.Trees[0]
	left, notes, err := p.rooted(left, c.where, name+": ")
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	p.warn(notes...)
	if c.where.IsSet() {
		right = right.Unrooted() // so it is drawn with the same root, even if it lacks the outgroup
	}
	g, err := figure.NewTanglegram(left, right, filepath.Base(name), filepath.Base(placeOf(others, 0)))
	if err != nil {
		return err
	}
	for _, path := range c.figures {
		as, _ := figure.ByExtension(path)
		p.warn(g.Warnings(as)...)
		err = errors.Join(err, format.Save(path, func(w io.Writer) error { return g.Write(w, as) }))
	}
	return err
}

func comparisonTable(rows []comparisonJSON) string {
	var b strings.Builder
	b.WriteString("number\trobinson_foulds\tnormalised_robinson_foulds\tshared_splits\tweighted_robinson_foulds\tbranch_score\n")
	for i, row := range rows {
		lengths := "NA\tNA"
		if row.Weighted != nil {
			lengths = fmt.Sprintf("%.6g\t%.6g", *row.Weighted, *row.BranchScore)
		}
		fmt.Fprintf(&b, "%d\t%d\t%.4g\t%d\t%s\n", i+1, row.RobinsonFoulds, row.Normalised, row.Shared, lengths)
	}
	return b.String()
}
