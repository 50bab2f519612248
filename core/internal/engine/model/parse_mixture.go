package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// Weighting says where the weights of a mixture of profiles come from.
type Weighting int

// The sources of weights.
const (
	PublishedWeights Weighting = iota // +C20
	FittedWeights                     // +C20+F, or +C20Opt
	GivenWeights                      // +C20{...}
)

var profilesTerm = lazy.Regexp(`(?i)^C([1-6]0)(OPT)?$`)

func (m *Model) setProfiles(name string, values []float64) error {
	match := profilesTerm().FindStringSubmatch(name)
	if match == nil {
		return fmt.Errorf("+%s is not known. The mixtures of profiles are +C10, +C20, +C30, +C40, +C50 and +C60", name)
	}
	m.Profiles, _ = strconv.Atoi(match[1])
	switch m.ProfileWeights = values; {
	case values != nil:
		m.Weighting = GivenWeights
	case match[2] != "":
		m.Weighting = FittedWeights
	}
	return nil
}

// completeMixture adds what the name of a mixture implies, once all terms are read, and refuses those that cannot go with it.
func (m *Model) completeMixture() error {
	switch {
	case m.PMSF && m.Profiles == 0:
		return errors.New("+PMSF needs a mixture of profiles to work from. Write it like LG+C20+F+G4+PMSF")
	case !m.IsMixture():
		return nil
	case m.Family.Type != seq.Protein:
		return fmt.Errorf("+C%d is a mixture of amino-acid profiles, so it goes with a protein matrix such as LG", m.Profiles)
	case m.Profiles > 0 && m.Family.perCategory > 0:
		return fmt.Errorf("%s and +C%d are both mixtures. Choose one", m.Family.Name, m.Profiles)
	case m.FreqSource == Optimised || m.FreqSource == Equal:
		return errors.New("a mixture takes neither +FO nor +FQ. Use +F, or leave the term out")
	case m.PMSF && (m.Invariable || m.Ascertained):
		return errors.New("+PMSF gives each site frequencies of its own, and takes neither +I nor +ASC. Leave the term out")
	case m.Profiles > 0:
		return m.completeProfiles()
	}
	implied := m.Family.rateTerm()
	if m.Variation == Uniform {
		return m.setVariation(implied, nil)
	}
	if m.Variation != m.Family.variation || m.Categories != m.Family.perCategory {
		return fmt.Errorf("%s has a matrix for each category of +%s, and takes no other rates. Write %[1]s alone", m.Family.Name, implied)
	}
	return nil
}

// rateTerm returns the term that a family with a matrix for each category implies.
func (f *Family) rateTerm() string {
	return map[Variation]string{Gamma: "G", FreeRate: "R"}[f.variation] + strconv.Itoa(f.perCategory)
}

// leastGivenWeight stands in for a weight of 0, so that no component is impossible.
const leastGivenWeight = 1e-12

// completeProfiles follows IQ-TREE: gamma rates are implied, and +F is one more component, the first, which frees the weights.
func (m *Model) completeProfiles() error {
	weights, _ := readProfiles(m.Profiles)
	if m.FreqSource != Published {
		weights = slices.Insert(weights, 0, 1/float64(m.Profiles+1))
		m.Weighting = max(m.Weighting, FittedWeights)
	}
	if m.Weighting == GivenWeights {
		if err := wantValues(fmt.Sprintf("+C%d", m.Profiles), m.ProfileWeights, len(weights)); err != nil {
			return fmt.Errorf("%w: a weight for any +F, and then one for each profile", err)
		}
		weights = m.ProfileWeights
		if sum := floats.Sum(weights); math.Abs(sum-1) > rounding {
			return fmt.Errorf("the weights add up to %.4g and must add up to 1", sum)
		}
		for k := range weights {
			weights[k] = max(weights[k], leastGivenWeight)
		}
	}
	if m.ProfileWeights = normalised(weights); m.Variation == Uniform {
		return m.setVariation("G", nil)
	}
	return nil
}
