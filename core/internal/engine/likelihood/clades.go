package likelihood

import "ramify/core/internal/engine/random"

// Clades is a tree hung from its first taxon, with each node known by a hash of
// the taxa below it.
type Clades struct {
	*Topology
	Up   []int32
	Hash []uint64
}

// Clades hangs t from its first taxon.
func (t *Topology) Clades() Clades {
	c := Clades{t, make([]int32, len(t.Links)), make([]uint64, len(t.Links))}
	c.Up[0] = None
	c.visit(t.Links[0][0].To, 0)
	return c
}

func (c Clades) visit(v, up int32) uint64 {
	if c.Up[v] = up; c.IsTip(v) {
		c.Hash[v] = TaxonHash(v)
	} else {
		a, b := c.Others(v, up)
		c.Hash[v] = c.visit(a.To, v) + c.visit(b.To, v)
	}
	return c.Hash[v]
}

// ByHash returns the node of each clade.
func (c Clades) ByHash() map[uint64]int32 {
	nodes := make(map[uint64]int32, len(c.Hash))
	for v := 1; v < len(c.Hash); v++ {
		nodes[c.Hash[v]] = int32(v)
	}
	return nodes
}

// Key identifies the topology, whatever its node numbers and lengths.
func (c Clades) Key() uint64 {
	var key uint64
	for _, h := range c.Hash[c.Taxa:] {
		key += random.Scramble(h)
	}
	return key
}

// TaxonHash returns a taxon's term in the hash of a clade, which is their sum.
func TaxonHash(taxon int32) uint64 { return random.Scramble(uint64(taxon)) }
