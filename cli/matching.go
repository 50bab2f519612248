package cli

import (
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/taxon"
)

// readTreesFor reads trees with their tips spelled as the taxa are. where says what has those taxa.
func (p *Program) readTreesFor(path string, taxa []string, where string) (*format.File, error) {
	f, err := p.readTrees(path)
	if err != nil || taxa == nil {
		return f, err
	}
	var warnings []string
	f.Trees, warnings = taxon.Trees(f.Trees, taxa, f.Name, where)
	p.warn(warnings...)
	return f, nil
}

// readTreeFor is readTree with the tips spelled as the alignment's taxa are.
func (p *Program) readTreeFor(path string, taxa []string) (*tree.Tree, error) {
	t, err := p.readTree(path)
	if err != nil || taxa == nil {
		return t, err
	}
	t, warnings := taxon.Tree(t, taxa, "the tree", "the alignment")
	p.warn(warnings...)
	return t, nil
}

// matchTaxa returns the names that a flag gives, as the taxa spell them, and says what it matched.
func (p *Program) matchTaxa(given, taxa []string, flag string) []string {
	names, warnings := taxon.Names(given, taxa, flag)
	p.warn(warnings...)
	return names
}
