package model

import (
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// Dialect is a program's way of naming models, where programs mean different
// things by one name.
type Dialect int

// The dialects. ModelTest-NG and PartitionFinder mean what IQ-TREE means.
const (
	IQTree Dialect = iota
	// In RAxML-NG, TIM1, TIM2 and TIM3 have equal frequencies, and other unequal
	// frequencies are fitted, not counted, unless a +F term says otherwise.
	RAxMLNG
)

var (
	// raxmlOnly matches what RAxML-NG writes and neither IQ-TREE nor ModelTest-NG does.
	raxmlOnly = lazy.Regexp(`(?i)^(?:TIM[123]uf|TN93ef|DNA\d{6}|TIM[123]\{(?:[^/{}]+/){3}[^/{}]+\})|` +
		`\+(?:FE|FU\{|I[OUC]|G\d*[ma]\b|B[OU]?\b|ASC_|R\d*\{[^{}]*\}\{)`)
	// countedTerm is RAxML-NG's too, but ModelTest-NG writes it for proteins.
	countedTerm = lazy.Regexp(`(?i)\+FC\b`)
	// modelTestOnly matches the names that ModelTest-NG writes and RAxML-NG only reads.
	modelTestOnly = lazy.Regexp(`(?i)^(?:TrN|TPM1|TIM[123]ef)`)
)

// DialectOf returns the dialect that the models of one file are written in.
func DialectOf(names ...string) Dialect {
	counts := func(name string) bool { return countedTerm().MatchString(name) && TypeOf(name) == seq.DNA }
	if slices.ContainsFunc(names, raxmlOnly().MatchString) ||
		slices.ContainsFunc(names, counts) && !slices.ContainsFunc(names, modelTestOnly().MatchString) {
		return RAxMLNG
	}
	return IQTree
}

// synonyms are other programs' names, in upper case, for families and the terms that they imply.
var synonyms = map[string]string{
	"TRNEF": "TNe", "TNEF": "TNe", "TN93EF": "TNe", "TN93E": "TNe", "TRNE": "TNe", "K2": "K80",
	"K3ST": "K81", "K3PUF": "K81u", "TPM1EF": "K81", "TPM2EF": "TPM2", "TPM3EF": "TPM3", "TVMEF": "TVMe",
	"TIMEF": "TIMe", "TIM1EF": "TIMe", "TIM2EF": "TIM2e", "TIM3EF": "TIM3e",
	"TIMUF": "TIM", "TIM1UF": "TIM", "TIM2UF": "TIM2", "TIM3UF": "TIM3",
	"BLOSUM": "Blosum62", "JONES": "JTT", "CPREV10": "cpREV",
	"MKV": "MK+ASC", "MULTISTATE": "MK", "MULTI": "MK", "BINARY": "MK+F", "BIN": "MK+FO", "GTR2": "MK+FO",
}

var (
	multistate = lazy.Regexp(`(?i)^MULTI\d+_MK$`)
	// rateCode gives the classes of AC, AG, AT, CG, CT and GT, such as 010010 for HKY.
	rateCode = lazy.Regexp(`(?i)^(?:DNA)?(0[0-5]{5})$`)
	// raxmlOption matches RAxML's -m, such as GTRGAMMAI or PROTGAMMALGF.
	raxmlOption = lazy.Regexp(`(?i)^(GTR|PROT|BIN|MULTI)GAMMA(I?)(\w*)$`)
)

// resolve returns the family that a name stands for, or nil, and that name in
// IQ-TREE's spelling, with any terms that it implies.
func resolve(name string) (*Family, string) {
	if f := findFamily(name); f != nil {
		return f, name
	}
	upper := strings.ToUpper(name)
	if spelled, ok := synonyms[upper]; ok {
		head, _, _ := strings.Cut(spelled, "+")
		return findFamily(head), spelled
	}
	if profilesTerm().MatchString(name) {
		return poisson, poisson.Name + "+" + name
	}
	if multistate().MatchString(name) {
		return resolve("MK")
	}
	if match := rateCode().FindStringSubmatch(name); match != nil {
		for _, f := range families {
			if f.unequal && slices.Equal(firstSeen(f.classes), firstSeen(match[1])) {
				return f, f.Name
			}
		}
	}
	if rest, ok := strings.CutPrefix(upper, "ASC_"); ok && !strings.HasPrefix(rest, "ASC_") {
		f, spelled := resolve(name[len(name)-len(rest):])
		return f, spelled + "+ASC"
	}
	if match := raxmlOption().FindStringSubmatch(upper); match != nil {
		return resolveOption(match[1], match[2] != "", match[3])
	}
	for suffix, term := range map[string]string{"F": "+F", "X": "+FO"} {
		if stem, ok := strings.CutSuffix(upper, suffix); ok && len(upper) == len(name) {
			if f := findFamily(stem); f != nil && (f.Type == seq.Protein || f.Name == "GTR") {
				return f, name[:len(stem)] + term
			}
		}
	}
	return nil, name
}

// resolveOption resolves the pieces of RAxML's -m.
func resolveOption(kind string, invariable bool, rest string) (*Family, string) {
	name := map[string]string{"GTR": "GTR", "BIN": "BINARY", "MULTI": "MK"}[kind] + rest
	f, spelled := resolve(name)
	if f == nil || (kind == "PROT") != (f.Type == seq.Protein) {
		return nil, name
	}
	if invariable {
		spelled += "+I"
	}
	return f, spelled + "+G4"
}

// firstSeen numbers rate classes in the order in which they first occur.
func firstSeen(classes string) []int {
	var seen []rune
	var numbers []int
	for _, class := range classes {
		if !slices.Contains(seen, class) {
			seen = append(seen, class)
		}
		numbers = append(numbers, slices.Index(seen, class))
	}
	return numbers
}

func headOf(text string) string {
	if at := strings.IndexAny(text, "+*{"); at >= 0 {
		text = text[:at]
	}
	return strings.TrimSpace(text)
}

// TypeOf returns the type of data of a model that Ramify has, or nothing.
func TypeOf(text string) seq.Type {
	if f, _ := resolve(headOf(text)); f != nil {
		return f.Type
	}
	return ""
}

var (
	// foreign matches the models of IQ-TREE, RAxML-NG, MrBayes and MEGA that Ramify lacks.
	foreign = lazy.Regexp(`(?i)^(?:ASC_)?(?:F84|T92|UNREST|STRSYM|(?:RY|WS|MK)?\d{1,2}\.\d{1,2}[abc]|(?:RY|WS|MK)\d{1,2}\.\d{1,2}|` +
		`(?:DEN|stmtREV|GTR20|PROTGTR|GTR_UNLINKED|NONREV)[FX]?|N?Q\.[a-z]+|` +
		`EX[23]|EHO|EX_EHO|UL[23]|CF4|GY|MG|MG[12]?K(?:TS|TV)?|GY[012]K(?:TS|TV)?|ECM(?:K07|rest|S05)|KOSI07|SCHN05|` +
		`GTRX?\d+|MULTI\d+_\w+|GT(?:10|16|JC|GTR|HKY)\d*|DNA\d{6}|(?:GTR|PROT|BIN|MULTI)(?:CAT|GAMMA)\w*|ORDERED|MIX)$`)
	// modelTerms matches one or more terms such as +F, +I+G4 or *R3 that end a name.
	modelTerms = lazy.Regexp(`(?i)(?:[+*](?:F[OQCEU]?|F[13]X4|I[OUC]?|[GRH]\d*[ma]?|ASC\w*|C[1-6]0(?:Opt)?|PMSF)(?:\{[^{}]*\})*)+$`)
)

// IsNamed reports whether text is a model of any program, and not only of Ramify.
func IsNamed(text string) bool {
	head := headOf(text)
	return TypeOf(head) != "" || foreign().MatchString(head) || HasTerms(text)
}

// HasTerms reports whether text goes on as only a model does, with values in braces or terms such as +G4.
func HasTerms(text string) bool {
	return strings.Contains(text, "{") || modelTerms().MatchString(text)
}
