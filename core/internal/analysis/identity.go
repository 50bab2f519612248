package analysis

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/mismatch"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// CheckpointInterval is how often a loop's state is taken and how often the file
// is written, so the file is at most twice this, and one step, behind the run.
var CheckpointInterval = 3 * time.Second

// IdentityOf returns what a checkpoint must have been written for, to serve a run.
func IdentityOf(data catalog.Data, a Settings) checkpoint.Identity {
	return checkpoint.Identity{Data: dataDigest(data), Settings: a.digest()}
}

// CheckpointIdentity returns the identity under which the method opens its checkpoint.
func (m *Method) CheckpointIdentity(data catalog.Data, a Settings) checkpoint.Identity {
	if a.Method = m.Key; m.Identity != nil {
		return m.Identity(data, a)
	}
	return IdentityOf(data, a)
}

func digest(write func(io.Writer)) string {
	hash := sha256.New()
	write(hash)
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// dataDigest identifies the data, in any order of the rows.
func dataDigest(d catalog.Data) string {
	names := catalog.Taxa(d)
	order := pattern.Order(names)
	return digest(func(w io.Writer) {
		for k, i := range order {
			fmt.Fprintf(w, "%q", names[i])
			if d.Alignment != nil {
				fmt.Fprintf(w, "%s %s", d.Alignment.Type, mismatch.Row(mismatch.RowsOf(d.Alignment), nil, i))
				continue
			}
			row := make([]float64, k)
			for c := range row {
				row[c] = d.Distances.At(i, order[c])
			}
			_ = binary.Write(w, binary.LittleEndian, row) // a hash takes anything
		}
		if a := d.Alignment; a != nil && a.Type == seq.Mixed { // its own partitions count
			var l lines
			l.addPartitions("", a.Partitions)
			fmt.Fprint(w, []string(l))
		}
		if a := d.Alignment; a != nil && len(a.Assumptions.Weights)+len(a.Assumptions.Ordered) > 0 {
			fmt.Fprint(w, a.Assumptions.Weights, a.Assumptions.Ordered)
		}
	})
}

// firstNames gives the names under which the checkpoints of release 0.1 know its
// settings. Any other setting goes by its key. The table never changes.
var firstNames = map[string]string{
	"method": ".Method", "model": ".Model", "search": ".Search", "seed": ".Seed", "compare": ".Compare",
	"bootstrap": ".Bootstrap", "jackknife": ".Jackknife", "parametric": ".Parametric", "auto_stop": ".AutoStop", "tbe": ".TBE",

	"likelihood.ufboot": ".Likelihood.UFBoot", "likelihood.alrt": ".Likelihood.ALRT", "likelihood.searches": ".Likelihood.Searches",
	"likelihood.criterion": ".Likelihood.Criterion", "likelihood.partitions": ".Likelihood.Partitions", "likelihood.constraint": ".Likelihood.Constraint",

	"distance.complete_deletion": ".Distance.CompleteDeletion", "distance.pam": ".Distance.PAM", "distance.negative_lengths": ".Distance.NegativeLengths",
	"distance.ordinary_me": ".Distance.OrdinaryME", "distance.tied_trees": ".Distance.TiedTrees",

	"parsimony.gaps_as_state": ".Parsimony.GapsAsState", "parsimony.transversion_cost": ".Parsimony.TransversionCost",
	"parsimony.ordered": ".Parsimony.Ordered", "parsimony.costs": ".Parsimony.Costs", "parsimony.swap": ".Parsimony.Swap",
	"parsimony.starts": ".Parsimony.Starts", "parsimony.no_ratchet": ".Parsimony.NoRatchet", "parsimony.exhaustive": ".Parsimony.Exhaustive",
	"parsimony.max_trees": ".Parsimony.MaxTrees", "parsimony.consensus": ".Parsimony.Consensus",

	"puzzle.steps": ".Puzzle.Steps",

	"bayes.chains": ".Bayes.Chains", "bayes.heat": ".Bayes.Heat", "bayes.min_ess": ".Bayes.MinESS", "bayes.max_cycles": ".Bayes.MaxCycles",
}

// digest identifies the settings that the unrooted result depends on. A zero leaves
// no trace in it, so a later setting must have no default, or old checkpoints will not resume.
func (a Settings) digest() string {
	a.Threads, a.Outgroup, a.Midpoint = 0, nil, false
	if a.Model = strings.ToUpper(a.Model); IsAuto(a.Model) {
		a.Model = ""
	}
	if a.Search == Standard {
		a.Search = ""
	}
	var l lines
	for key, x := range a.Values() {
		if key != "likelihood.searches" || x.Whole != 1 { // one search is the same as none asked for
			l.addValue(cmp.Or(firstNames[key], key), x)
		}
	}
	slices.Sort(l)
	return digest(func(w io.Writer) { fmt.Fprint(w, strings.Join(l, "\n")) })
}

// lines lists the values that are not zero, each after its path.
type lines []string

func add[T comparable](l *lines, path string, x T) {
	if x != *new(T) {
		*l = append(*l, fmt.Sprintf("%s=%q", path, fmt.Sprint(x)))
	}
}

func addEach[T comparable](l *lines, path string, values []T) {
	for i, x := range values {
		add(l, nth(path, i), x)
	}
}

func nth(path string, i int) string { return fmt.Sprintf("%s[%d]", path, i) }

func (l *lines) addValue(path string, x catalog.Value) {
	add(l, path, x.On)
	add(l, path, x.Whole)
	add(l, path, x.Real)
	add(l, path, x.Seed)
	add(l, path, x.Text)
	addEach(l, path, x.Names)
	l.addPartitions(path, x.Partitions)
	for i, t := range x.Trees {
		l.addTree(path+strings.Repeat("'", i), t)
	}
	if x.Costs != nil {
		add(l, path+".States", x.Costs.States)
		for i, row := range x.Costs.Costs {
			addEach(l, nth(path+".Costs", i), row)
		}
	}
}

func (l *lines) addPartitions(path string, partitions []seq.Partition) {
	for i, p := range partitions {
		at, first := nth(path, i), len(*l)
		add(l, at+".Name", p.Name)
		add(l, at+".Model", p.Model)
		add(l, at+".Type", p.Type)
		addEach(l, at+".Sites", p.Sites)
		slices.Sort((*l)[first:])
	}
}

func (l *lines) addTree(path string, t *tree.Tree) {
	flat := checkpoint.FromTree(t.Centred())
	addEach(l, path+".Parents", flat.Parents)
	addEach(l, path+".Names", flat.Names)
	add(l, path+".Rooting", flat.Rooting)
	for n, b := range flat.Branches {
		at := nth(path+".Branches", n)
		add(l, at+".Length", b.Length)
		add(l, at+".HasLength", b.HasLength)
		addEach(l, at+".Support", b.Support)
	}
}
