package sparse

import (
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// journal keeps what a trial overwrites, so that the tree can be put back.
type journal struct {
	keeping     bool
	oldNodes    []oldNode
	oldMessages []oldMessage
	unused      []message // room for new ones
}

type oldMessage struct {
	node int32
	slot int
	message
}

type oldNode struct {
	node, up int32
	links    [3]likelihood.Link
}

// keepNode is called before a node changes.
func (c *climber) keepNode(v int32) {
	if c.keeping {
		c.oldNodes = append(c.oldNodes, oldNode{v, c.up[v], c.tree.Links[v]})
	}
}

func (c *climber) setUp(v, up int32) {
	c.keepNode(v)
	c.up[v] = up
}

func (c *climber) redirect(v, from, to int32) {
	c.keepNode(v)
	c.tree.Redirect(v, from, to)
}

func (c *climber) setLength(u, v int32, length float64) {
	c.keepNode(u)
	c.keepNode(v)
	c.tree.SetLength(u, v, length)
}

// roomFor returns an empty message to take the place of one.
func (c *climber) roomFor(v int32, slot int) (room message) {
	if !c.keeping {
		return c.out[v][slot][:0]
	}
	c.oldMessages = append(c.oldMessages, oldMessage{v, slot, c.out[v][slot]})
	if last := len(c.unused) - 1; last >= 0 {
		room, c.unused = c.unused[last][:0], c.unused[:last]
	}
	return room
}

// rollBack puts the tree back as it was before the trial's moves.
func (c *climber) rollBack() {
	for _, old := range slices.Backward(c.oldNodes) {
		c.up[old.node], c.tree.Links[old.node] = old.up, old.links
	}
	for i := len(c.oldMessages) - 1; i >= 0; i-- {
		old := &c.oldMessages[i]
		c.out[old.node][old.slot], old.message = old.message, c.out[old.node][old.slot]
	}
	c.forget()
	// The branches that have come back may have been struck from the lists of changes.
	for _, m := range c.moves {
		c.surveyAround(m.joint)
		if c.slot(m.to.u, m.to.v) != none {
			c.survey(m.to.u, m.to.v)
		}
	}
}

// forget ends a trial, and leaves the tree as it is.
func (c *climber) forget() {
	const mostUnused = 256 // a few trials replace most of the tree's messages
	for _, old := range c.oldMessages[:min(len(c.oldMessages), mostUnused-len(c.unused))] {
		c.unused = append(c.unused, old.message)
	}
	clear(c.oldMessages)
	c.keeping, c.oldNodes, c.oldMessages = false, c.oldNodes[:0], c.oldMessages[:0]
}
