package format

import (
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

// An annotation is a comment that holds attributes: [&key=value,...] as BEAST, MrBayes,
// RevBayes and FigTree write it, [&&NHX:key=value:...], or ASTRAL's [key=value;...].

// The attributes by which Ramify's NEXUS says what MrBayes would not read in its usual place.
const (
	nameKey        = "node_name"       // the name of a clade
	stemKey        = "stem_length"     // the length above the root
	kindsKey       = "support_kinds"   // of the tree
	onNodesKey     = "node_attributes" // of the tree: the attributes that are not the branches'
	unitLengthsKey = "unit_lengths"    // of the tree: its lengths of 1 only stand in for none
	fillerKey      = "annotated"       // means nothing; see mrBayesFirst
)

const (
	markKey       = "mark"       // PAML's number or HyPhy's word
	nameColourKey = "name_color" // of a tip's name, which FigTree keeps with the taxa
)

// supportKeys are the attributes that hold support, in lower case, the most telling first. They are
// those of BEAST, MrBayes, Geneious, NHX, ASTRAL and FigTree. The first three are posteriors.
var supportKeys = []string{
	"posterior", "prob", "posterior probability", "support", "bootstrap", "consensus support(%)", "bootstrap proportion",
	"bootstrap support", "fasttree support value", "clade support", "b", "pp1", "localpp", "label",
}

const posteriorKeys = 3

var (
	// BEAST and FigTree put all attributes in one comment, so only the name tells those of a branch.
	branchName = lazy.Regexp(`(?:^|[^a-z])rate|Rate|(?i:brlen|length|^branch|^prob[_(+]|^!(?:color|stroke|width)$|^(?:mark|forced)$|` +
		`^(?:[qf]|pp)[123]$|^(?:qc|en)$|^[gs](?:[cd]f[12p]?|n)(?:_n)?(?:/|$))`)
	nodeName     = lazy.Regexp(`(?i)^(?:height|age|!)`)
	intervalName = lazy.Regexp(`(?i)hpd|range|interval|\d%|(?:^|[_.])ci(?:$|[_.])`)
)

// key is an attribute's name, with what follows from it.
type key struct {
	name                   string
	branch, node, interval bool
	support                int // its place in supportKeys, or -1
}

// keys holds the names met so far, so that each is judged and stored once.
type keys map[string]*key

func (k keys) get(name string) *key {
	known := k[name]
	if known == nil {
		known = &key{name: unescaped(strings.Clone(name)), support: slices.Index(supportKeys, strings.ToLower(name))}
		known.branch = known.support >= 0 || branchName().MatchString(name)
		known.node, known.interval = !known.branch && nodeName().MatchString(name), intervalName().MatchString(name)
		k[strings.Clone(name)] = known
	}
	return known
}

// field is one attribute of a comment.
type field struct {
	*key
	value tree.Value
}

// appendFields appends the attributes in a comment, of which an ordinary one has none.
func (k keys) appendFields(fields []field, comment string) []field {
	text, separator := strings.TrimSpace(comment), byte(',')
	switch {
	case strings.HasPrefix(text, "&&NHX"):
		text, separator = text[len("&&NHX"):], ':'
	case strings.HasPrefix(text, "&B ") || strings.HasPrefix(text, "&E ") || strings.HasPrefix(text, "&N "):
		// MrBayes's samples give a parameter of a branch as [&B name value].
		name, value, _ := strings.Cut(strings.TrimSpace(text[3:]), " ")
		if value == "" {
			return fields
		}
		return append(fields, field{k.get(name), parseValue(value, 0)})
	case strings.HasPrefix(text, "&"):
		text = text[1:]
	case isASTRAL(text):
		separator = ';'
	default:
		return fields
	}
	for text != "" {
		var item string
		item, text = cutOutside(text, separator)
		name, value := cutOutside(item, '=')
		if name = strings.Trim(strings.TrimLeft(name, " \t&"), " \t\"'"); name == "" || name == fillerKey {
			continue
		}
		f := field{k.get(name), tree.Text("true")} // as FigTree reads a name alone
		if strings.Contains(item, "=") {
			f.value = parseValue(value, 0)
		}
		if f.interval {
			f.value = asInterval(f.value)
		}
		fields = append(fields, f)
	}
	return fields
}

var astralFields = lazy.Regexp(`^\w+=[^;=]*(?:;\w+=[^;=]*)*;?$`)

func isASTRAL(text string) bool {
	return strings.Contains(text, "=") && astralFields().MatchString(text)
}

// cutOutside cuts text at the first separator that is in no quotation and no braces.
func cutOutside(text string, separator byte) (before, after string) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"' || c == '\'' && (i == 0 || strings.IndexByte("={,", text[i-1]) >= 0):
			i += strings.IndexByte(text[i+1:], c) + 1
		case c == '{':
			depth++
		case c == '}':
			depth = max(depth-1, 0)
		case c == separator && depth == 0:
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}

// deepestList is how far lists may nest. Deeper ones are kept as text.
const deepestList = 8

func parseValue(text string, depth int) tree.Value {
	text = strings.TrimSpace(text)
	if v, ok := parseNumber([]byte(text)); ok {
		return tree.Number(v)
	}
	switch last := len(text) - 1; {
	case last > 0 && isQuote(text[0]) && text[last] == text[0]:
		text = strings.TrimPrefix(text[1:last], keepsText)
	case last > 0 && text[0] == '{' && text[last] == '}' && depth < deepestList:
		list := tree.List{}
		for text = strings.TrimSpace(text[1:last]); text != ""; {
			var item string
			item, text = cutOutside(text, ',')
			list = append(list, parseValue(item, depth+1))
		}
		return list
	}
	return tree.Text(unescaped(strings.Clone(text)))
}

// asInterval makes an interval of a list of two numbers in order.
func asInterval(v tree.Value) tree.Value {
	if list, _ := v.(tree.List); len(list) == 2 {
		low, isLow := list[0].(tree.Number)
		if high, isHigh := list[1].(tree.Number); isLow && isHigh && low <= high {
			return tree.Interval{Low: float64(low), High: float64(high)}
		}
	}
	return v
}

// supportIn returns the numbers that a value holds as support, or nil.
func supportIn(v tree.Value) []float64 {
	switch v := v.(type) {
	case tree.Number:
		return []float64{float64(v)}
	case tree.Text:
		return parseSupport(string(v))
	}
	return nil
}

// A comment has no way to escape these characters, so their look-alikes stand in for them.
var (
	escaped   = strings.NewReplacer(`"`, "＂", "[", "［", "]", "］", "\n", "␤", "\r", "␍").Replace
	unescaper = strings.NewReplacer("＂", `"`, "［", "[", "］", "]", "␤", "\n", "␍", "\r")
)

func unescaped(text string) string {
	if !strings.ContainsAny(text, "＂［］␤␍") {
		return text
	}
	return unescaper.Replace(text)
}

// keepsText, a no-break space, keeps FigTree from taking a name for a number.
const keepsText = "\u00a0"
