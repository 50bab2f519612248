package report

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"ramify/core"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// Command is a command line, with the files that it needs and the user does not have.
type Command struct {
	Args  []string // the program's name first
	Files []File
}

// File is one that a command reads from the folder in which it runs.
type File struct {
	Name, Holds string
	// Size is a rough number of bytes.
	Size  int
	Write func(io.Writer) error
}

// String quotes the command for a shell.
func (c *Command) String() string { return strings.Join(each(c.Args, quote), " ") }

var plainWord = regexp.MustCompile(`^[A-Za-z0-9_./+-]+$`)

// quote makes one word of text for a POSIX shell. It prefers double quotes, which
// mean the same in PowerShell and cmd, to the single ones that can hold anything.
func quote(text string) string {
	switch {
	case strings.ContainsFunc(text, phrase.IsControl):
		return printfWord(text)
	case plainWord.MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!“”„"):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// repeat returns the command that gives the tree again, and what to know of it.
func (s *subject) repeat() (*Command, []string) {
	o := s.Outcome
	switch {
	case o == nil && s.Source != "":
		return nil, []string{"This tree sums up the trees of another result. The report of that result has their methods and its command."}
	case o == nil:
		return nil, []string{"This tree came from a file, so there is no run to repeat."}
	case o.Test != "":
		return nil, []string{fmt.Sprintf("This tree was fitted for a test. The command line makes such tests with: ramify test %s", o.Test)}
	}
	c := &commandLine{subject: s, Command: Command{Args: []string{"ramify", "infer"}}}
	c.input()
	c.analysis(o.Analysis)
	var needed []string
	if name := s.Data.Origin.File; name != "" {
		needed = append(needed, "your file "+name)
	}
	for _, f := range c.Files {
		needed = append(needed, f.Name)
	}
	notes := []string{"Run this command in a folder that holds " + phrase.Series(needed) + ". " +
		"The number of threads makes no difference; another kind of processor can change the last digits."}
	if o.Stopped {
		notes = append(notes, "This run was stopped early. The command runs it to its end, so its result may differ.")
	}
	if s.Shown > 0 {
		notes = append(notes, "The command prints the first tree of this result. Add --json for all of them, this one included.")
	}
	return &c.Command, notes
}

// commandLine puts a command together. It leaves out what the method does not
// use, since the command line refuses that.
type commandLine struct {
	*subject
	Command
}

func (c *commandLine) word(flag, value string) {
	if value != "" {
		c.Args = append(c.Args, "--"+flag, value)
	}
}

func (c *commandLine) tick(flag string, on bool) {
	if on {
		c.Args = append(c.Args, "--"+flag)
	}
}

// number adds a flag unless its value is 0 or the default.
func (c *commandLine) number(flag string, n, byDefault int) {
	if n != 0 && n != byDefault {
		c.word(flag, strconv.Itoa(n))
	}
}

func (c *commandLine) real(flag string, x float64) {
	if x != 0 {
		c.word(flag, exact(x))
	}
}

func (c *commandLine) analysis(a core.Analysis) {
	info := infoOf(a.Method)
	c.word("method", string(info.Method))
	switch {
	case usesDistances(info.Method):
		c.distance(a)
	case info.Method == core.Parsimony:
		c.parsimony(a.Parsimony)
	default:
		c.likelihood(a)
	}
	if len(info.Searches) > 0 {
		c.word("search", string(cmp.Or(a.Search, core.Standard)))
	}
	switch info.Method {
	case core.Puzzle:
		c.number("puzzling-steps", a.Puzzle.Steps, core.DefaultPuzzlingSteps)
	case core.Bayes:
		c.number("chains", a.Bayes.Chains, core.DefaultChains)
		c.real("heat", a.Bayes.Heat)
		c.number("min-ess", a.Bayes.MinESS, core.DefaultMinESS)
		c.number("max-cycles", a.Bayes.MaxCycles, core.DefaultMaxCycles)
	}
	c.number("searches", max(1, a.Likelihood.Searches), 1)
	c.number("alrt", a.Likelihood.ALRT, 0)
	c.number("ufboot", a.Likelihood.UFBoot, 0)
	c.number("bootstrap", a.Bootstrap, 0)
	c.tick("tbe", a.TBE)
	c.number("jackknife", a.Jackknife, 0)
	c.number("parametric", a.Parametric, 0)
	c.tick("autostop", a.AutoStop)
	c.word("compare", string(a.Compare))
	outgroup, midpoint := c.root()
	for _, name := range outgroup {
		c.word("outgroup", name)
	}
	c.tick("midpoint", midpoint)
	c.word("seed", strconv.FormatUint(a.Seed, 10))
}

func (c *commandLine) distance(a core.Analysis) {
	o := a.Distance
	if c.Data.Alignment != nil {
		c.word("model", cmp.Or(a.Model, "auto"))
		c.tick("complete-deletion", o.CompleteDeletion)
		c.tick("pam", o.PAM)
	}
	c.word("negative-lengths", string(o.NegativeLengths))
	c.tick("ordinary", o.OrdinaryME && a.Method == "me")
	if a.Method == "nj" {
		c.number("tied-trees", o.TiedTrees, 0)
	}
}

func (c *commandLine) parsimony(o core.ParsimonyOptions) {
	c.tick("gaps-as-state", o.GapsAsState)
	c.real("transversion-cost", o.TransversionCost)
	c.tick("ordered", o.Ordered)
	if o.Costs != nil {
		c.word("costs", c.textFile("costs.txt", "the costs of changes", costsText(o.Costs)))
	}
	if o.Swap != core.TBR {
		c.word("swap", string(o.Swap))
	}
	c.number("starts", o.Starts, 0)
	c.tick("no-ratchet", o.NoRatchet)
	c.tick("exhaustive", o.Exhaustive)
	c.number("max-trees", o.MaxTrees, core.DefaultMaxTrees)
	c.word("consensus", string(o.Consensus))
}

func (c *commandLine) likelihood(a core.Analysis) {
	o, alignment := a.Likelihood, c.Data.Alignment
	criterion := cmp.Or(o.Criterion, core.BIC)
	if len(o.Partitions) == 0 && alignment.Type == seq.Mixed && criterion != core.BIC {
		o.Partitions = alignment.Partitions // beside a named model, --criterion needs --partitions
	}
	model, partitions := spelledOut(a.Model, o.Partitions, alignment)
	c.word("model", model)
	if criterion != core.BIC && (isAutomatic(model) || len(partitions) > 0) {
		c.word("criterion", string(criterion))
	}
	if len(partitions) > 0 {
		c.word("partitions", c.textFile("partitions.txt", "the partitions", c.partitionsText(partitions)))
	}
	if o.Constraint != nil {
		c.word("constraint", c.textFile("constraint.nwk", "the constraint tree", constraintText(o.Constraint)))
	}
}
