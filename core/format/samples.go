package format

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode"

	"ramify/core/tree"
)

// WriteTrace writes the samples of a Markov chain as the tab-separated log that
// Tracer reads. Each row has its state's number and a value for each name.
func WriteTrace(w io.Writer, names []string, rows iter.Seq2[int, []float64]) error {
	out := bufio.NewWriter(w)
	out.WriteString("state")
	for _, name := range names {
		out.WriteString("\t" + strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || r == '"' || r == '#' { // the format has no quoting
				return '_'
			}
			return r
		}, name))
	}
	for state, values := range rows {
		line := strconv.AppendInt([]byte{'\n'}, int64(state), 10)
		for _, v := range values {
			line = appendRounded(append(line, '\t'), v)
		}
		out.Write(line)
	}
	out.WriteByte('\n')
	return out.Flush()
}

// WriteSampledTrees writes the unrooted trees of a Markov chain as NEXUS, each
// named by its state's number. It holds one tree at a time.
func WriteSampledTrees(w io.Writer, taxa []string, trees iter.Seq2[int, *tree.Tree]) error {
	out := bufio.NewWriter(w)
	out.WriteString("#NEXUS\n")
	writeTaxa(out, taxa)
	keys := beginTrees(out, taxa)
	for state, t := range trees {
		flat := t.Flat()
		flat.Rooting = tree.Arbitrary
		a := newAnnotator(rebuiltTree(flat))
		nexusTree{a.Tree, keys, a.header(), a.all, false}.write(out, fmt.Sprint("STATE_", state))
	}
	out.WriteString("END;\n")
	return out.Flush()
}
