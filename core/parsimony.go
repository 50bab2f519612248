package core

import "ramify/core/internal/analysis/mp"

// ParsimonyOptions are the settings of parsimony. The zero value counts every
// change as 1, takes gaps as missing, and searches with TBR and the ratchet.
type ParsimonyOptions = mp.Options

// DefaultMaxTrees is how many equally short trees parsimony keeps unless told otherwise.
const DefaultMaxTrees = mp.DefaultMaxTrees

// Swap is the kind of rearrangement that a search tries.
type Swap = mp.Swap

// The rearrangements, from the weakest to the strongest.
const (
	NNI = mp.NNI // nearest-neighbour interchange
	SPR = mp.SPR // subtree pruning and regrafting
	TBR = mp.TBR // tree bisection and reconnection
)

// ParsimonyFit says how well a tree explains the sites: its Score, its ConsistencyIndex and
// RetentionIndex, the InformativeSites, and whether it is Proven to be the shortest.
type ParsimonyFit mp.Fit

// Outlook says what an exact search is up against: how many Trees there are, and whether that is Hopeless.
type Outlook = mp.Outlook

// ExactOutlook tells, without starting it, what the Exact search of parsimony
// would face on the data.
func (a Analysis) ExactOutlook(data Data) Outlook { return mp.ExactOutlook(a.settings(), data) }
