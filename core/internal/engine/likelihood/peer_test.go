package likelihood

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ramify/assets"
	"ramify/core/format"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
	"ramify/core/tree"
)

var peerFiles = flag.String("peer-files", "", "a folder to save the data of testdata/iqtree.tsv in")

type peerData struct {
	alignment *seq.Alignment
	tree      *tree.Tree
}

// grown makes a random tree, and sequences that change along it without regard to any model.
func grown(kind seq.Type, letters string, taxa, sites int, meanLength float64) peerData {
	rng := rand.New(rand.NewPCG(5, 6))
	a := &seq.Alignment{Type: kind}
	var b tree.Builder
	var grow func(parent tree.Node, row []byte, tips int)
	grow = func(parent tree.Node, row []byte, tips int) {
		length := float64(1+rng.IntN(200)) * meanLength / 100
		row = slices.Clone(row)
		for s := range row {
			if rng.Float64() < length*float64(s%4)/3 {
				row[s] = letters[rng.IntN(len(letters))]
			}
		}
		n := b.Add(parent, "", tree.Length(length))
		if tips == 1 {
			a.Names, a.Rows = append(a.Names, fmt.Sprint("t", len(a.Names))), append(a.Rows, row)
			b.SetName(n, a.Names[len(a.Names)-1])
			return
		}
		left := 1 + rng.IntN(tips-1)
		grow(n, row, left)
		grow(n, row, tips-left)
	}
	grow(tree.None, []byte(strings.Repeat(letters, sites)[:sites]), taxa)
	return peerData{a, b.Tree(tree.Root, tree.Arbitrary).Unrooted()}
}

// withoutConstants drops the sites that +ASC does not allow.
func (d peerData) withoutConstants() peerData {
	data, a := pattern.New(d.alignment, nil), *d.alignment
	constant := model.ConstantStates(data)
	a.Rows = make([][]byte, len(a.Rows))
	for site, p := range data.Site {
		for i := range a.Rows {
			if constant[p] == 0 {
				a.Rows[i] = append(a.Rows[i], d.alignment.Rows[i][site])
			}
		}
	}
	return peerData{&a, d.tree}
}

const primateTree = "(Lemur_catta:0.34,Tarsius_syrichta:0.49,(Saimiri_sciureus:0.44,((M_sylvanus:0.07,(M_fascicularis:0.056," +
	"(M_mulatta:0.023,Macaca_fuscata:0.016):0.034):0.043):0.24,(Hylobates:0.17,(Pongo:0.14,(Gorilla:0.058," +
	"(Homo_sapiens:0.049,Pan:0.06):0.025):0.076):0.048):0.12):0.11):0.26);"

func peerDataSets(t *testing.T) map[string]peerData {
	t.Helper()
	read := func(content []byte) *format.File {
		f, err := format.Read("test", bytes.NewReader(content))
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	primates := peerData{read(assets.Examples()[0].Content).Alignment, read([]byte(primateTree)).Trees[0]}
	sets := map[string]peerData{
		"primates":    primates,
		"snps":        primates.withoutConstants(),
		"ambiguous":   grown(seq.DNA, "AAACCGGGTTTRYSWKMBDHVN-", 9, 200, 0.1),
		"protein":     grown(seq.Protein, "ARNDCQEGHILKMFPSTWYVBZX-", 10, 120, 0.15),
		"no_cysteine": grown(seq.Protein, "ARNDQEGHILKMFPSTWYV", 6, 60, 0.15),
		"binary":      grown(seq.Standard, "01", 8, 100, 0.2).withoutConstants(),
		"multistate":  grown(seq.Standard, "01234?", 8, 100, 0.2).withoutConstants(),
		"dna1500":     grown(seq.DNA, "ACGT", 1500, 40, 1),
		"protein1500": grown(seq.Protein, "ARNDCQEGHILKMFPSTWYV", 1500, 16, 1),
	}
	for name, d := range sets {
		for _, as := range []format.Format{format.FASTA, format.Newick} {
			if *peerFiles == "" {
				break
			}
			f := &format.File{Alignment: d.alignment}
			if as == format.Newick {
				f = &format.File{Trees: []*tree.Tree{d.tree}}
			}
			if err := format.Save(filepath.Join(*peerFiles, name+"."+string(as)), func(w io.Writer) error { return format.Write(w, f, as) }); err != nil {
				t.Fatal(err)
			}
		}
	}
	return sets
}

func TestEveryKernelGivesIQTreesLikelihood(t *testing.T) {
	sets := peerDataSets(t)
	table, err := os.ReadFile("testdata/iqtree.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(table)) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Fields(line)
		data := pattern.New(sets[cells[0]].alignment, nil)
		m, err := model.Parse(cells[1])
		if err == nil {
			m, err = m.Bind(data)
		}
		if err != nil {
			t.Fatal(err)
		}
		want, _ := strconv.ParseFloat(cells[2], 64)
		for _, level := range simd.Levels() {
			e := loaded(level, []Part{{data, m, 1}}, NewTopology(sets[cells[0]].tree, data.Names))
			if got := e.LogLikelihood(); !near(got, want, 0.01) {
				t.Errorf("%s, %s, %s: %.4f, and IQ-TREE gives %.4f", cells[0], cells[1], level, got, want)
			}
		}
	}
}
