package ncbi

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/provenance"
)

// MostAccessions is the most that one fetch takes. NCBI asks that larger jobs run at night or at weekends.
const MostAccessions = 10_000

var (
	// item is a word that may be an accession, with any end of a range after it.
	item = lazy.Regexp(`\b([A-Z][A-Z_]*\d[A-Z\d]*(?:\.\d+\b)?)(?:\s*(?:[-\x{2010}-\x{2015}\x{2212}~]+|:|\.\.|\bTO\b|\bTHROUGH\b)\s*([A-Z][A-Z_]*\d+|\d+)(?:\.\d+)?\b)?`)
	// numbered parts an accession into its letters and its serial number.
	numbered = lazy.Regexp(`^([A-Z_]*)(\d+)$`)
	// Papers write RefSeq's underscore as a space, or leave it out.
	looseRefSeq = lazy.Regexp(`\b(N[CMR]|X[MP]|[NYW]P) ?(\d{6,9})\b`)
	manyDigits  = lazy.Regexp(`\d{4}`)
)

// Accessions finds those in some text, such as a paragraph or a table of a paper, each once. A range is
// "MN123456-MN123470", "MN123456-70" or the same with "to". The warnings name what is nearly an accession.
func Accessions(text string) (accessions, warnings []string, err error) {
	text = looseRefSeq().ReplaceAllString(strings.ToUpper(text), "${1}_$2")
	seen := map[string]bool{}
	var odd []string
	for _, m := range item().FindAllStringSubmatch(text, -1) {
		if !provenance.IsAtNCBI(m[1]) {
			if manyDigits().MatchString(m[1]) {
				odd = append(odd, m[0])
			}
			continue
		}
		all := []string{m[1]}
		if m[2] != "" {
			if all, err = expand(provenance.Unversioned(m[1]), m[2]); err != nil {
				return nil, nil, fmt.Errorf("the range %q %w", m[0], err)
			}
		}
		for _, a := range all {
			if !seen[a] {
				seen[a], accessions = true, append(accessions, a)
			}
		}
		if len(accessions) > MostAccessions {
			return nil, nil, fmt.Errorf("there are more than %s accessions, which is the most that Ramify fetches at once. Fetch them in parts", phrase.Whole(MostAccessions))
		}
	}
	if odd != nil {
		warnings = []string{"These do not have the form of an accession, and are not fetched: " + phrase.Names(odd) + "."}
	}
	if accessions == nil {
		err = errors.New("there is no accession, such as MN908947 or NC_012920.1, among " + phrase.If(odd == nil, "these words", phrase.Names(odd)) + ". Check their letters and digits")
	}
	return accessions, warnings, err
}

// expand lists a range, whose end may give only the last digits.
func expand(first, last string) (all []string, _ error) {
	from, to := numbered().FindStringSubmatch(first), numbered().FindStringSubmatch(last)
	if from == nil || to == nil || len(to[2]) > len(from[2]) || to[1] != "" && (to[1] != from[1] || len(to[2]) != len(from[2])) {
		return nil, errors.New("has ends of different forms. Give both the same letters and as many digits")
	}
	low, _ := strconv.ParseInt(from[2], 10, 64)
	high, _ := strconv.ParseInt(from[2][:len(from[2])-len(to[2])]+to[2], 10, 64)
	if high < low {
		return nil, errors.New("runs backwards. Write out its end in full")
	}
	if high-low >= MostAccessions {
		return nil, fmt.Errorf("has %s accessions, and Ramify fetches up to %s at once. Check its ends", phrase.Whole(int(high-low+1)), phrase.Whole(MostAccessions))
	}
	for n := low; n <= high; n++ {
		all = append(all, fmt.Sprintf("%s%0*d", from[1], len(from[2]), n))
	}
	return all, nil
}
