package ancestral

// Restore makes a *core.Ancestors usable of which only the exported fields are set,
// as a project stores them. probabilities holds those of its Sequence for all inner
// nodes, end to end in preorder, and is empty under parsimony. Package core sets
// it, so that it need not be public.
var Restore func(ancestors any, probabilities []float32) error
