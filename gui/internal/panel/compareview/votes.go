package compareview

import (
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/concord"
)

// geneVotes names the genes for and against the selected branch of a species tree.
type geneVotes struct {
	host panel.Host
	Text *ui.Text

	species *document.Result
	taxa    []string
	asked   int // counts the questions; only the last is answered
}

// refresh takes nil for no species tree. If the taxa were picked in a tanglegram, beside is its trees.
func (v *geneVotes) refresh(species *document.Result, taxa []string, beside ...*tree.Tree) {
	taxa = slices.Sorted(slices.Values(taxa))
	if v.asked > 0 && species == v.species && slices.Equal(taxa, v.taxa) {
		return
	}
	v.species, v.taxa, v.asked = species, taxa, v.asked+1
	if species == nil {
		v.Text.Set("")
		return
	}
	asked, outcome := v.asked, species.Outcome
	var names [3][]string // by vote
	v.host.Background(func() error {
		var trees []*tree.Tree
		for _, gene := range outcome.Compared {
			trees = append(trees, gene.Result.Tree)
		}
		for i, vote := range concord.Votes(outcome.Tree, trees, taxa, beside...) {
			names[vote] = append(names[vote], wording.Shortened(outcome.Compared[i].Name, 24))
		}
		return nil
	}, func(error) {
		if asked == v.asked {
			v.Text.Set(wordVotes(names))
			v.host.Refresh()
		}
	})
}

func wordVotes(names [3][]string) string {
	var sentences []string
	say := func(lead string, vote concord.Vote) {
		if names[vote] != nil {
			sentences = append(sentences, lead+wording.Listed(names[vote], 10)+".")
		}
	}
	say("For this branch: ", concord.Agrees)
	say("Without it: ", concord.Differs)
	say("Lacking the taxa to test it: ", concord.Indecisive)
	if sentences == nil {
		return "Click a branch of the species tree to see which genes have it."
	}
	return strings.Join(sentences, " ")
}
