package distancetree

import (
	"context"
	"fmt"

	"ramify/core/internal/analysis/distances"
	"ramify/core/internal/engine/joining"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

const sokal = "Sokal and Michener (1958), Univ. Kansas Sci. Bull. 38:1409-1438"

// The methods that join two groups at a time.
var (
	NJ = method{
		key: "nj", name: "Neighbour joining", inProse: "neighbour joining",
		advice:   "A good tree in seconds, even for thousands of taxa.",
		citation: "Saitou and Nei (1987), Mol. Biol. Evol. 4:406-425", build: neighbourJoining, own: []*catalog.Setting{distances.TiedTreesField.Setting},
	}.described()
	BIONJ = method{
		key: "bionj", name: "BIONJ", inProse: "BIONJ",
		advice:   "As fast as neighbour joining, and better when rates vary among lineages.",
		citation: "Gascuel (1997), Mol. Biol. Evol. 14:685-695", build: byJoining(joining.BIONJ),
	}.described()
	UPGMA = method{
		key: "upgma", name: "UPGMA", inProse: "UPGMA",
		advice:   "A rooted tree, right only if all lineages evolve at one rate.",
		citation: sokal, build: byJoining(joining.Linkage(joining.UPGMA).Tree),
	}.described()
	WPGMA = method{
		key: "wpgma", name: "WPGMA", inProse: "WPGMA",
		advice:   "Like UPGMA, but a group counts the same however many taxa it has.",
		citation: sokal, build: byJoining(joining.Linkage(joining.WPGMA).Tree),
	}.described()
	SingleLinkage = method{
		key: "single", name: "Single linkage", inProse: "single-linkage clustering",
		advice:   "Joins groups by their nearest members. For clustering at a threshold.",
		citation: "Sneath (1957), J. Gen. Microbiol. 17:201-226", build: byJoining(joining.Linkage(joining.Single).Tree),
	}.described()
	CompleteLinkage = method{
		key: "complete", name: "Complete linkage", inProse: "complete-linkage clustering",
		advice:   "Joins groups by their farthest members. For compact clusters.",
		citation: "Sørensen (1948), Biol. Skr. 5(4):1-34", build: byJoining(joining.Linkage(joining.Complete).Tree),
	}.described()
)

type clusterJoiner func(context.Context, *seq.Matrix, func(float64)) (*tree.Tree, joining.Ties, error)

func byJoining(join clusterJoiner) func(context.Context, matrixTask) (matrixTrees, error) {
	return func(ctx context.Context, task matrixTask) (matrixTrees, error) {
		d, err := task.scratch(ctx)
		if err != nil {
			return matrixTrees{}, err
		}
		t, ties, err := join(ctx, d, func(done float64) { task.report("Joining taxa", done, nil) })
		if err != nil {
			return matrixTrees{}, err
		}
		built := matrixTrees{trees: []*tree.Tree{t}, ties: ties}
		if distances.OptionsIn(task.settings).TiedTrees > 1 && ties.Steps > 0 {
			built.warnings = []string{"Only neighbour joining follows every tie. This method returns one tree."}
		}
		return built, nil
	}
}

func neighbourJoining(ctx context.Context, task matrixTask) (matrixTrees, error) {
	limit := distances.OptionsIn(task.settings).TiedTrees
	if limit < 2 || task.isReplicate {
		return byJoining(joining.NJ)(ctx, task)
	}
	tied, err := joining.AllNJ(ctx, task.d, limit, func(done float64) { task.report("Following ties", done, nil) })
	built := matrixTrees{trees: tied.Trees, ties: tied.Ties}
	switch found := phrase.Count(len(tied.Trees), "distinct tree"); {
	case tied.Incomplete && len(tied.Trees) == limit:
		built.warnings = []string{fmt.Sprintf("Following the ties stopped at the cap of %s. Raise the cap to look for more.", found)}
	case tied.Incomplete:
		built.warnings = []string{fmt.Sprintf("Not every tie could be followed. Those that were gave %s.", found)}
	case tied.Ties.Steps > 0:
		built.warnings = []string{fmt.Sprintf("Following every tie gave %s.", found)}
	}
	return built, err
}
