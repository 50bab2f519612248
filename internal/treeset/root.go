package treeset

import (
	"ramify/core/tree"
)

// RootChoice is where the user wants the root. The zero value leaves it as it came.
type RootChoice struct {
	Outgroup []string
	Midpoint bool
}

// IsSet reports whether the choice asks for a root.
func (c RootChoice) IsSet() bool { return c.Midpoint || len(c.Outgroup) > 0 }

// Apply roots a tree. The misfit is not nil if the outgroup is no clade, and the nearest group stands for it.
func (c RootChoice) Apply(t *tree.Tree) (*tree.Tree, *tree.Misfit, error) {
	switch {
	case c.Midpoint:
		rooted, err := t.RootAtMidpoint()
		return rooted, nil, err
	case len(c.Outgroup) > 0:
		return t.RootOnOutgroup(c.Outgroup)
	}
	return t, nil, nil
}
