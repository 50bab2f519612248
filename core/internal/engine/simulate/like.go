package simulate

import (
	"context"
	"math/rand/v2"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/tree"
)

// Like evolves new data, under a part's model and rate, with as many sites as the given
// data, which have the tree's taxa. Each site keeps its weight, its ordering and its state
// space. Gaps stay where they are, and ambiguous residues become missing.
func Like(ctx context.Context, rng *rand.Rand, t *tree.Tree, part likelihood.Part, data *pattern.Table) (*pattern.Table, error) {
	type key struct {
		column    string
		character pattern.Character
	}
	out, known, processes := data.Blank(), map[key]int32{}, map[model.Space]*Process{}
	column, hidden := make([]uint8, len(data.Names)), make([]bool, len(data.Names))
	for original, weight := range data.Weights {
		space := part.Model.SpaceOf(data, original)
		if processes[space] == nil {
			processes[space] = New(t, part.Model.In(space), part.Rate)
		}
		hide(data, original, part.Model.Ascertained, column, hidden)
		for range weight {
			if err := processes[space].Site(ctx, rng, column, hidden); err != nil {
				return nil, err
			}
			k := key{string(column), data.Character(original)}
			index, ok := known[k]
			if !ok {
				index, out.Weights = int32(out.Len()), append(out.Weights, 0)
				if known[k] = index; data.Characters != nil {
					out.Characters = append(out.Characters, k.character)
				}
				for i, code := range column {
					out.Codes[i] = append(out.Codes[i], code)
				}
			}
			out.Weights[index]++
			out.Site = append(out.Site, index)
		}
	}
	return out, nil
}

// hide marks the taxa that get no state at a pattern, and gives them their codes in column.
// A site that must vary needs two taxa, so there ambiguous residues may get a state too.
func hide(data *pattern.Table, p int, mustVary bool, column []uint8, hidden []bool) {
	shown := 0
	for i, row := range data.Codes {
		if column[i], hidden[i] = data.Missing(), int(row[p]) >= data.States; row[p] == data.Gap() {
			column[i] = data.Gap()
		}
		if !hidden[i] {
			shown++
		}
	}
	if mustVary && shown < 2 {
		for i, row := range data.Codes {
			hidden[i] = row[p] == data.Missing() || row[p] == data.Gap()
		}
	}
}
