package calibration

import (
	"bufio"
	"fmt"
	"math"
	"os"
	"strings"

	"ramify/core/format"
	"ramify/internal/dates"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// lsd2Line is a node or a tip and its time, as in "mrca(human,chimpanzee) b(-8,-6)".
var lsd2Line = lazy.Regexp(`^\s*(?:(?:mrca|ancestor)\((.+?)\)|(\S+))\s+([blu]\(.+\)|\S+)\s*(#.*)?$`)

// ReadSheet reads a table of calibrations, or a file of LSD2's dates as such a table. Its times are ages if none is above zero.
func ReadSheet(path string) (*format.Sheet, error) {
	lines := lsd2Lines(path)
	if lines == nil {
		return format.ReadSheet(path)
	}
	t, numbers := &Table{Name: path}, []int{1}
	for i, line := range lines {
		if line = strings.TrimSpace(line); strings.Trim(line, "0123456789") == "" || line[0] == '#' {
			continue
		}
		m := lsd2Line().FindStringSubmatch(line)
		if m == nil {
			return nil, fmt.Errorf("%s, line %d: this is not a node and its time. Write it like mrca(human,chimpanzee) b(-8,-6)", path, i+1)
		}
		set, err := dates.Read([]dates.Cell{{Text: m[3], Where: fmt.Sprintf("%s, line %d", path, i+1)}}, dates.Reading{Numbers: dates.Years})
		if err != nil {
			return nil, err
		}
		d := set.Dates[0]
		t.All = append(t.All, Calibration{Taxa: phrase.Each(strings.Split(m[1]+m[2], ","), strings.TrimSpace), Earliest: d.Earliest, Latest: d.Latest})
		t.AreDates, numbers = t.AreDates || d.Earliest > 0 || d.Latest > 0 && !math.IsInf(d.Latest, 0), append(numbers, i+1)
	}
	s := t.Sheet()
	s.Lines = numbers
	return s, nil
}

// lsd2Lines returns the lines of a file in which one starts as LSD2's calibrations do, or else nil.
func lsd2Lines(path string) (lines []string) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil // a pipe can be read only once, and the reader of tables reports any fault
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	found := false
	for in := bufio.NewScanner(file); in.Scan(); {
		line := strings.TrimPrefix(in.Text(), "\ufeff")
		m := lsd2Line().FindStringSubmatch(line)
		lines, found = append(lines, line), found || m != nil && m[1] != ""
	}
	if !found {
		return nil
	}
	return lines
}
