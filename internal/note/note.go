// Package note gives warnings and refusals their remedies, which the window offers as buttons.
// The code that finds a fault says what would mend it, so nothing depends on a message's words.
package note

import (
	"errors"
	"slices"
)

// Key is the argument of the accessors in public packages, which other modules then cannot call.
type Key struct{ _ struct{} }

// Note is a warning with the remedies for it, the likeliest first.
type Note struct {
	Text     string
	Remedies []Remedy
}

// New returns a note.
func New(text string, remedies ...Remedy) Note { return Note{text, remedies} }

// Action is a kind of remedy. Projects store these words.
type Action string

// The actions on the data.
const (
	LeaveOutTaxa         Action = "leave_out"
	ChooseWhatToLeave    Action = "choose_what_to_leave_out"
	Align                Action = "align"
	ShowSequences        Action = "show_sequences"
	JoinGenes            Action = "join_genes"
	OwnPartitions        Action = "own_partitions"
	EditPartitions       Action = "edit_partitions"
	ClearPartitionModels Action = "clear_partition_models"
	OpenPartitions       Action = "open_partitions"
	UseSpeciesNames      Action = "use_species_names"
	RenameTaxa           Action = "rename_taxa"
	OpenFile             Action = "open_file"
)

// The actions on the settings, and on the result on show.
const (
	ChangeSetting   Action = "change_setting"
	ShowOptions     Action = "show_options"
	ChooseOutgroup  Action = "choose_outgroup"
	BuildAgain      Action = "build_again"
	Resume          Action = "resume"
	Continue        Action = "continue"
	StrictConsensus Action = "strict_consensus"
	GoBackToData    Action = "go_back_to_data"
	Separate        Action = "separate"
)

// Remedy is one thing that the user can do about a note.
type Remedy struct {
	Action Action
	// Label, unless empty, stands for the action's usual one.
	Label string
	// Taxa are those to leave out, or the new value of a setting that lists taxa.
	Taxa []string
	// Setting is the key of the one to change, to the value Text or On.
	Setting, Text string
	On            bool
}

// Do returns the remedy of an action that needs nothing more.
func Do(a Action) Remedy { return Remedy{Action: a} }

// LeaveOut returns the remedy that leaves out these taxa.
func LeaveOut(taxa []string) Remedy { return Remedy{Action: LeaveOutTaxa, Taxa: taxa} }

// KeepLargest returns the remedy that leaves out all but the last of some sets of taxa, which is the largest.
func KeepLargest(sets [][]string) Remedy {
	return LeaveOut(slices.Concat(sets[:len(sets)-1]...)).Called("Keep only the largest set")
}

// Choose returns the remedy that gives a setting a word.
func Choose(label, key, text string) Remedy {
	return Remedy{Action: ChangeSetting, Label: label, Setting: key, Text: text}
}

// Switch returns the remedy that turns a setting on or off.
func Switch(label, key string, on bool) Remedy {
	return Remedy{Action: ChangeSetting, Label: label, Setting: key, On: on}
}

// Name returns the remedy that gives a setting a list of taxa.
func Name(label, key string, taxa []string) Remedy {
	return Remedy{Action: ChangeSetting, Label: label, Setting: key, Taxa: taxa}
}

// Called returns the remedy under another label.
func (r Remedy) Called(label string) Remedy {
	r.Label = label
	return r
}

// The changes of settings that mend faults of many kinds.
var (
	UseLikelihood       = Choose("Use maximum likelihood", "method", "ml")
	UseParsimony        = Choose("Use parsimony", "method", "parsimony")
	UseNeighbourJoining = Choose("Use neighbour joining", "method", "nj")
	UseBestModel        = Choose("Let Ramify choose the model", "model", "auto")
	UsePDistance        = Choose("Use the p distance", "model", "p")
)

// Texts returns the notes as plain warnings.
func Texts(notes []Note) (texts []string) {
	for _, n := range notes {
		texts = append(texts, n.Text)
	}
	return texts
}

// Among returns a note for each warning: the one among known that it was given as, or else a note with no remedy.
func Among(known []Note, warnings ...string) (notes []Note) {
	for _, w := range warnings {
		if i := slices.IndexFunc(known, func(n Note) bool { return n.Text == w }); i >= 0 {
			notes = append(notes, known[i])
		} else {
			notes = append(notes, New(w))
		}
	}
	return notes
}

type refusal struct {
	error
	remedies []Remedy
}

func (r *refusal) Unwrap() error { return r.error }

// Refusal gives an error, which may be nil, its remedies.
func Refusal(err error, remedies ...Remedy) error {
	if err == nil {
		return nil
	}
	return &refusal{err, remedies}
}

// RemediesOf returns those of an error, or of one that it wraps.
func RemediesOf(err error) []Remedy {
	if r, ok := errors.AsType[*refusal](err); ok {
		return r.remedies
	}
	return nil
}
