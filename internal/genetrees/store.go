package genetrees

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/internal/lazy"
)

// StoreExtension ends the usual name of a store.
const StoreExtension = ".genetrees"

// TreesFile is the file of a store that holds all the gene trees of its last run.
const TreesFile = "gene-trees.nwk"

// Store is the path of a folder that keeps each finished tree as a project, with its alignment. A project's
// name ends with a digest of its data and options, so one store can serve any runs, and none can mislead another.
type Store string

// Create makes the folder, unless it is there, and checks that it can be written to.
func (st Store) Create() error {
	err := os.MkdirAll(string(st), 0o777)
	if err != nil {
		return fmt.Errorf("%s cannot be used as a folder: %w", st, errors.Unwrap(err))
	}
	return format.CheckWritable(filepath.Join(string(st), TreesFile))
}

// StoreIn returns the study's store among those in a folder.
func (s *Study) StoreIn(folder string) Store {
	return Store(Store(folder).slot(s.Name, digest(s.Name)))
}

// slot is the path, without an extension, of the files of one tree.
type slot string

var unsafeInName = lazy.Regexp(`[^A-Za-z0-9_-]+`)

func (st Store) slot(name, key string) slot {
	return slot(filepath.Join(string(st), fmt.Sprintf("%.60s-%s", unsafeInName().ReplaceAllString(name, "_"), key)))
}

func (s *Study) slotOf(st Store, gene int) slot {
	return st.slot(s.Genes[gene].Name, s.keyOf(s.Genes[gene]))
}

func (s *Study) joinedSlot(st Store) slot { return st.slot("concatenated", s.Identity()) }

func (sl slot) project() string    { return string(sl) + ".ramify" }
func (sl slot) refusal() string    { return string(sl) + ".txt" }
func (sl slot) checkpoint() string { return string(sl) + ".checkpoint" }

func exists(path string) bool {
	f, err := os.Open(path) // on NFS, only opening a file asks the server
	if err == nil {
		_ = f.Close()
	}
	return err == nil
}

// isSettled reports whether the tree is there, or the reason why there is none.
func (sl slot) isSettled() bool { return exists(sl.project()) || exists(sl.refusal()) }

// built is a finished tree, with the alignment that it was built from.
type built struct {
	data *format.File
	*core.Result
}

// load returns the tree, or the reason why there is none, or neither if the work is still to be done.
func (sl slot) load() (_ *built, reason string) {
	if p, err := project.ReadFile(sl.project()); err == nil && p.Data.Alignment != nil && len(p.Results) > 0 && p.Results[0].Outcome != nil {
		return &built{p.Data, p.Results[0].Outcome}, ""
	}
	text, _ := os.ReadFile(sl.refusal())
	return nil, string(text)
}

// settle keeps a tree, or else the reason why there is none.
func (sl slot) settle(b *built, refusal error) error {
	if refusal != nil {
		return format.Save(sl.refusal(), func(w io.Writer) error {
			_, err := io.WriteString(w, refusal.Error())
			return err
		})
	}
	for i := range b.Samples {
		b.Samples[i].Trees = nil // a thousand for each gene would fill the disk
	}
	if err := project.Of(b.data.Name, b.data, b.Result).Save(sl.project()); err != nil {
		return err
	}
	_, _ = os.Remove(sl.checkpoint()), os.Remove(sl.refusal()) // they only take up room
	return nil
}

// Pending lists the genes of which the store has neither a tree nor a refusal.
func (s *Study) Pending(st Store) (genes []int) {
	for i := range s.Genes {
		if !s.slotOf(st, i).isSettled() {
			genes = append(genes, i)
		}
	}
	return genes
}

// AwaitsConcatenation reports whether the concatenated tree is wanted, and the store has neither it nor a refusal.
func (s *Study) AwaitsConcatenation(st Store) bool {
	return !s.Options.SpeciesOnly && !s.joinedSlot(st).isSettled()
}

// studyFile lists the genes of a saved study. The data of each are in a project that has its number, from 0.
const studyFile = "genes.json"

func dataPath(folder string, gene int) string {
	return filepath.Join(folder, strconv.Itoa(gene)+".ramify")
}

// Save writes a study of sequences to a folder, for other computers to work on.
func (s *Study) Save(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for i := range s.Genes {
		data, err := s.dataOf(i)
		if err == nil {
			err = (&project.Project{Name: data.Name, Data: data}).Save(dataPath(folder, i))
		}
		if err != nil {
			return err
		}
	}
	return format.Save(filepath.Join(folder, studyFile), func(w io.Writer) error { return json.NewEncoder(w).Encode(s) })
}

// Load reads a study that was saved. Each gene's data are read when they are needed.
func Load(folder string) (*Study, error) {
	path, s := filepath.Join(folder, studyFile), &Study{folder: folder}
	content, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(content, s)
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read: %w. Copy the folder again, or start afresh in another", path, err)
	}
	return s, nil
}

func (s *Study) dataOf(gene int) (*format.File, error) {
	if data := s.Genes[gene].data; data != nil {
		return data, nil
	}
	p, err := project.ReadFile(dataPath(s.folder, gene))
	if err != nil {
		return nil, err
	}
	if !holdsSequences(p.Data) {
		return nil, fmt.Errorf("%s holds no sequences. Copy the folder again, or start afresh in another", p.Path)
	}
	return p.Data, nil
}

var savedName = lazy.Regexp(`^(\d+\.ramify|genes\.json|\..*)$`)

// IsSaving reports whether a folder holds nothing but files that [Study.Save] writes.
func IsSaving(folder string) bool {
	entries, err := os.ReadDir(folder)
	return err == nil && !slices.ContainsFunc(entries, func(e os.DirEntry) bool { return !savedName().MatchString(e.Name()) })
}
