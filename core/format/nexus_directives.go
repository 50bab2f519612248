package format

import (
	"slices"
	"strconv"
	"strings"

	"ramify/internal/phrase"
)

// A directive is a command that says how a matrix is to be analysed.
type directive struct {
	command, block string
	line           int
	matrix         string // the title of the matrix that it is for, or empty for any
	name           string // of a set
	starred        bool
	vector         bool // it has a value for each site, in order
	only           bool // by PAUP*'s "/only", it replaces what was said before
	words          []string
}

// declarations are what a matrix's own block says beside its FORMAT.
type declarations struct {
	symbols      *symbols
	labels       []string // of the characters, in order
	eliminations []directive
}

var (
	setCommands     = []string{"exset", "wtset", "typeset", "taxset", "charset"}
	programCommands = []string{"exclude", "include", "delete", "restore", "undelete", "outgroup", "ctype", "weights", "wts", "assume", "pset"}
	// runCommands start an analysis in MrBayes or PAUP*.
	runCommands = []string{"mcmc", "ss", "hsearch", "hs", "bandb", "alltrees", "bootstrap", "jackknife", "nj", "upgma", "puzzle", "hompart"}
	// modelCommands choose what Ramify takes from its own settings alone.
	modelCommands = []string{"lset", "prset", "dset", "constraint", "constraints", "calibrate", "pairs", "reweight"}
)

// spelledOut returns the command that a word stands for. MrBayes and PAUP* take the first letters of one.
func spelledOut(block, word string) string {
	const fewestLetters = 3
	known := slices.Concat(programCommands, runCommands, modelCommands, setCommands, []string{"partition", "execute"})
	if block != "mrbayes" && block != "paup" || len(word) < fewestLetters || slices.Contains(known, word) {
		return word
	}
	if at := slices.IndexFunc(known, func(command string) bool { return strings.HasPrefix(command, word) }); at >= 0 {
		return known[at]
	}
	return word
}

// isDirective takes a command that can mean nothing else wherever it stands, since
// published files have them after the last END, and in blocks whose names are misspelled.
func isDirective(block, command string) bool {
	switch block {
	case "mrbayes", "paup":
		return slices.Contains(slices.Concat(setCommands, programCommands, runCommands, modelCommands, []string{"execute"}), command)
	case "assumptions", "sets", "data", "characters":
		return slices.Contains(slices.Concat(setCommands, programCommands, []string{"options", "eliminate"}), command)
	}
	return slices.Contains(setCommands, command) || command == "ctype"
}

func (d directive) isOfSites() bool {
	return !slices.Contains([]string{"taxset", "delete", "restore", "undelete", "outgroup"}, d.command)
}

func (n *nexus) noteDirective(command string, line int, words []string) {
	d := directive{command: command, block: n.block, line: line, matrix: n.latest, words: words}
	if link := n.said["link"]; link != "" {
		d.matrix = link
	}
	if slices.Contains(setCommands, command) {
		d.takeHeading()
	} else if n.block == "paup" {
		d.takeOptions()
	}
	if command == "eliminate" {
		d.matrix = ""
		n.pending.eliminations = append(n.pending.eliminations, d)
		return
	}
	n.directives = append(n.directives, d)
}

// takeHeading reads what comes before a set's members, such as
// "* name (CHARACTERS = title VECTOR) =", and leaves the members as the words.
func (d *directive) takeHeading() {
	var heading []string
	depth := 0
	for len(d.words) > 0 && (d.words[0] != "=" || depth > 0) {
		word := d.words[0]
		depth += strings.Count(word, "(") - strings.Count(word, ")")
		if before, after, _ := strings.Cut(word, "("); len(heading) == 0 || strings.HasPrefix(word, "(") {
			heading = append(heading, before, strings.TrimSuffix(after, ")"))
		} else {
			heading = append(heading, strings.TrimSuffix(word, ")"))
		}
		d.words = d.words[1:]
	}
	d.words = d.words[min(1, len(d.words)):]
	if len(heading) > 0 {
		heading[0], d.starred = strings.CutPrefix(heading[0], "*")
	}
	heading = slices.DeleteFunc(heading, func(word string) bool { return word == "" })
	for i, word := range heading {
		switch {
		case i == 0:
			d.name = word
		case strings.EqualFold(word, "vector"):
			d.vector = true
		case strings.EqualFold(word, "characters") && i+2 < len(heading):
			d.matrix = heading[i+2]
		}
	}
}

// takeOptions cuts off PAUP*'s options, which follow a slash.
func (d *directive) takeOptions() {
	for i, word := range d.words {
		before, after, found := strings.Cut(word, "/")
		options := strings.ToLower(after + strings.Join(d.words[i+1:], ""))
		if found && options != "" && isLetter(options[0]) {
			d.only = strings.Contains(options, "only") && !strings.Contains(options, "only=n")
			if d.words = d.words[:i]; before != "" {
				d.words = append(d.words, before)
			}
			return
		}
	}
}

// untilFirstRun returns the directives to follow, and warns of the others. A
// program's block may run several analyses, and the data are taken as the first has them.
func (n *nexus) untilFirstRun() (followed []directive) {
	ran, settings := map[string]bool{}, map[string][]string{}
	var late []string
	for _, d := range n.directives {
		switch {
		case slices.Contains(runCommands, d.command):
			ran[d.block] = true
		case d.command == "execute":
			n.warnf("Line %d runs the commands of another file, %s, which Ramify has not read. For any exclusions or ordering there to apply, copy them into this file.",
				d.line, excerpt(strings.Join(d.words, "")))
		case slices.Contains(modelCommands, d.command):
			if !slices.Contains(settings[d.block], d.command) {
				settings[d.block] = append(settings[d.block], d.command)
			}
		case ran[d.block] && slices.Contains(programCommands, d.command):
			late = append(late, d.command+" on line "+strconv.Itoa(d.line))
		default:
			followed = append(followed, d)
		}
	}
	if late != nil {
		n.warnf("The file runs several analyses, and its data are taken as the first has them. These later commands are not applied: %s.", phrase.Names(late))
	}
	for _, program := range []string{"MrBayes", "PAUP*"} {
		if commands := settings[strings.ToLower(strings.TrimSuffix(program, "*"))]; commands != nil {
			n.warnf("The file's settings for %s (%s) are not applied. Choose the model and any constraint in Ramify.", program, strings.Join(commands, ", "))
		}
	}
	return followed
}

// characterLabels returns the names in a CHARSTATELABELS, whose entries are like "3 colour / red blue,".
func characterLabels(words []string) (labels []string) {
	const mostLabels = 1 << 20
	for i := 0; i+1 < len(words); i++ {
		if i > 0 && words[i-1] != "," || words[i+1] == "/" || words[i+1] == "," {
			continue
		}
		if number, err := strconv.Atoi(words[i]); err == nil && number > len(labels) && number <= mostLabels {
			labels = append(append(labels, make([]string, number-1-len(labels))...), words[i+1])
		}
	}
	return labels
}
