package ancestors

import (
	"bufio"
	"errors"

	"ramify/core/internal/stored"
	"ramify/core/tree"
)

// Probabilities returns those of all inner nodes of t, end to end in preorder, as [Restore]
// takes them. sequence is [Ancestors.Sequence].
func Probabilities(t *tree.Tree, sequence func(tree.Node) ([]byte, []float64)) (all []float32) {
	for n := range tree.Node(t.Len()) {
		_, ofNode := sequence(n)
		for _, p := range ofNode {
			all = append(all, float32(p)) // which is all that they hold
		}
	}
	return all
}

// ProbabilityKeys stores them in a binary part.
func ProbabilityKeys(r *stored.Record, all *[]float32) {
	stored.Binary(r, "probabilities", "probabilities", func(out *bufio.Writer) {
		for _, p := range *all {
			stored.PutFloat32(out, p)
		}
	}, func(c *stored.Cursor) error {
		for c.More() {
			*all = append(*all, c.Float32())
		}
		if c.Broken() {
			return errors.New("a probability is cut short")
		}
		return nil
	})
}
