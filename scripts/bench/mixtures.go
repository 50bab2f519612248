package main

import "strings"

// mixtures has both programs fit each mixture, with the branch lengths, to one tree. That tree is also the guide of PMSF.
func (b *bench) mixtures() {
	t := table{
		title:  "Protein mixtures on a fixed tree against `" + b.peer + " -te`",
		header: "Data | Model | Ramify, s | IQ-TREE, s | Times as fast | ln L, ours less theirs | Ramify, MB | IQ-TREE, MB",
	}
	for _, d := range b.forIQTree(true) {
		if !d.protein {
			continue
		}
		found, _ := b.ours("infer", d.path, "--model", d.model(), "--search", "fast")
		fixed := b.save("fixed.nwk", found.Tree)
		for _, model := range []string{"LG4M", "LG4X", "LG+C10+F+R4", "LG+C20+G4", "LG+C20+F+G4", "LG+C60+F+G4", "LG+C20+F+G4+PMSF"} {
			mixture, pmsf := strings.CutSuffix(model, "+PMSF")
			flags, peerFlags := []string{"--tree", fixed, "--model", model}, []string{"-te", fixed, "-m", mixture, "-seed", "1", "-keep-ident"}
			if pmsf {
				flags, peerFlags = append(flags, "--guide-tree", fixed), append(peerFlags, "-ft", fixed)
			}
			theirs := b.iqtree(d, peerFlags...)
			a, ours := b.ours("score", d.path, flags...)
			t.row("%s | %s | %.2f | %.2f | %.1f | %+.2f | %.0f | %.0f", d.name, model, ours.seconds, theirs.seconds, t.ratio(theirs.seconds, ours.seconds),
				a.Results[0].LogLikelihood-numberAfter(b.load("iq.iqtree"), "Log-likelihood of the tree:"), ours.megabytes, theirs.megabytes)
		}
	}
	t.finish()
}
