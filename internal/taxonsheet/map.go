package taxonsheet

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"ramify/core/format"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// ReadMap reads a table of tips and their species, or one of ASTRAL's or GeneRax's own files.
func ReadMap(path string) (*format.Sheet, error) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() { // a pipe can be read only once
		if content, err := os.ReadFile(path); err == nil && utf8.Valid(content) {
			if sheet := ParseMap(path, string(content)); sheet != nil {
				return sheet, nil
			}
		}
	}
	return format.ReadSheet(path)
}

// listedLine matches "species: a, b" and "species:a;b".
var listedLine = lazy.Regexp(`^([^:,;\t]+):([^:\t]*)$`)

// ParseMap returns nil unless every line is "species:a,b", or every line is "species 2 a b", or every line is "a species".
func ParseMap(name, text string) *format.Sheet {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff")), "\n")
	for _, parse := range []func(string) (string, []string){listed, counted, paired} {
		sheet := &format.Sheet{Name: name}
		for i, line := range lines {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
				continue
			}
			species, individuals := parse(line)
			if len(individuals) == 0 {
				sheet.Rows = nil
				break
			}
			for _, individual := range individuals {
				sheet.Rows, sheet.Lines = append(sheet.Rows, []string{individual, species}), append(sheet.Lines, i+1)
			}
		}
		if sheet.Rows != nil {
			return sheet
		}
	}
	return nil
}

func listed(line string) (species string, individuals []string) {
	match := listedLine().FindStringSubmatch(line)
	if match == nil {
		return "", nil
	}
	isBreak := func(r rune) bool {
		return r == ',' || r == ';' || unicode.IsSpace(r) && !strings.ContainsAny(match[2], ",;")
	}
	individuals = phrase.Each(strings.FieldsFunc(match[2], isBreak), strings.TrimSpace)
	return strings.TrimSpace(match[1]), slices.DeleteFunc(individuals, func(name string) bool { return name == "" })
}

func counted(line string) (species string, individuals []string) {
	if words := strings.Fields(line); len(words) > 2 && words[1] == strconv.Itoa(len(words)-2) {
		return words[0], words[2:]
	}
	return "", nil
}

func paired(line string) (species string, individuals []string) {
	if words := strings.Fields(line); len(words) == 2 && !strings.ContainsAny(line, ",;\"") {
		return words[1], words[:1]
	}
	return "", nil
}
