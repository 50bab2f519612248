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
func (t *Topology) Key() (key uint64) {
	t.addKeys(t.Links[0][0].To, 0, &key)
	return key
}

// addKeys adds the terms of the clades from v down, and returns the hash of v's.
func (t *Topology) addKeys(v, up int32, key *uint64) uint64 {
	if t.IsTip(v) {
		return TaxonHash(v)
	}
	a, b := t.Others(v, up)
	hash := t.addKeys(a.To, v, key) + t.addKeys(b.To, v, key)
	*key += random.Scramble(hash)
	return hash
}

// TaxonHash returns a taxon's term in the hash of a clade, which is their sum.
func TaxonHash(taxon int32) uint64 { return random.Scramble(uint64(taxon)) }
