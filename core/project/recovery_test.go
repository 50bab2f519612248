package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ramify/core"
	"ramify/core/internal/stored"
)

func newRecovery(t testing.TB, folder string) *Recovery {
	r := must(NewRecovery(folder, nil))
	t.Cleanup(func() { must(0, r.Close()) })
	return r
}

func (r *Recovery) keepNow(p *Project) {
	r.Keep(p)
	must(0, r.Flush())
}

// die leaves the folder as the end of the process would.
func (r *Recovery) die() { r.own.release() }

func (r *Recovery) files() (all []os.FileInfo) {
	for _, e := range must(os.ReadDir(r.own.path)) {
		all = append(all, must(os.Stat(r.own.file(e.Name()))))
	}
	return all
}

func TestOnlyTheWorkOfADeadWindowIsOfferedAndOnlyOnce(t *testing.T) {
	folder := t.TempDir()
	first, second, third := newRecovery(t, folder), newRecovery(t, folder), newRecovery(t, folder)
	want := everyKind().snapshot()
	want.Path, want.Results[8].Pending.Checkpoint = "/papers/apes.ramify", first.NewCheckpoint()
	must(0, os.WriteFile(want.Results[8].Pending.Checkpoint, []byte("steps"), 0o600))
	first.keepNow(want)
	if len(first.Abandoned())+len(second.Abandoned()) > 0 {
		t.Fatal("a live window's work is offered")
	}

	first.die()
	left := second.Abandoned()
	if len(left) != 1 || left[0].Name != "primates" || left[0].Path != want.Path || left[0].Finished != 8 || left[0].Pending != 1 {
		t.Fatalf("got %+v", left)
	}
	wantEqual(t, must(second.Take(left[0])), want)
	if _, err := third.Take(left[0]); err == nil || !strings.Contains(err.Error(), "another window") {
		t.Errorf("taking it again gives %v", err)
	}

	second.die() // what was taken is kept at once
	got := must(third.Take(third.Abandoned()[0]))
	wantEqual(t, got, want)
	wantEqual(t, []string{got.Path, string(must(os.ReadFile(got.Results[8].Pending.Checkpoint)))}, []string{want.Path, "steps"})

	third.die()
	last := newRecovery(t, folder)
	must(0, last.Discard(last.Abandoned()[0]))
	must(0, last.Close())
	if rest := must(os.ReadDir(folder)); len(rest) > 0 {
		t.Errorf("%v is left", rest)
	}
}

func TestAChangeWritesOnlyWhatIsNewAndRemovesWhatIsGone(t *testing.T) {
	r, p := newRecovery(t, t.TempDir()), everyKind().snapshot()
	running, starting := r.NewCheckpoint(), r.NewCheckpoint()
	for _, path := range []string{running, starting} {
		must(0, os.WriteFile(path, nil, 0o600))
	}
	p.Results[8].Pending.Checkpoint = running
	r.keepNow(p)
	before := r.files()
	p.Selected, p.Results[0].Title = 2, "Renamed"
	r.keepNow(p)
	for _, file := range r.files() {
		same := func(old os.FileInfo) bool { return old.Name() == file.Name() && old.ModTime().Equal(file.ModTime()) }
		if !slices.ContainsFunc(before, same) && file.Name() != stored.IndexPart {
			t.Errorf("%s was written", file.Name())
		}
	}

	r.keepNow(&Project{Data: p.Data})
	var names []string
	for _, file := range r.files() {
		names = append(names, file.Name())
	}
	wantEqual(t, names, slices.Sorted(slices.Values([]string{"1.json", "2.residues", filepath.Base(starting), lockFile, stored.IndexPart, stored.VersionPart})))

	r.keepNow(p) // as after an undo
	r.die()
	next := newRecovery(t, r.store)
	wantEqual(t, must(next.Take(next.Abandoned()[0])), p)
}

func TestTheLastOfManyStatesIsKeptAsItWasGiven(t *testing.T) {
	r, p := newRecovery(t, t.TempDir()), everyKind().snapshot()
	for i := range 500 {
		p.Results[8].Pending.Bootstrap = i
		r.Keep(p)
	}
	want := p.snapshot()
	p.Results[8].Pending.Bootstrap, p.Results[0].Trees[0] = 0, nil
	must(0, r.Flush())
	r.die()
	next := newRecovery(t, r.store)
	wantEqual(t, must(next.Take(next.Abandoned()[0])), want)
}

func TestSavedWorkIsNotOfferedAndItsFolderGoes(t *testing.T) {
	r := newRecovery(t, t.TempDir())
	r.keepNow(everyKind())
	r.keepNow(nil)
	r.die()
	must(0, os.Chtimes(r.own.path, time.Time{}, time.Now().Add(-2*time.Hour)))
	left := newRecovery(t, r.store).Abandoned()
	if _, err := os.Stat(r.own.path); len(left) > 0 || err == nil {
		t.Errorf("got %v, and the folder gives %v", left, err)
	}
}

func TestAFailureIsToldAndTheLastGoodStateStays(t *testing.T) {
	failures := make(chan error, 1)
	r := must(NewRecovery(t.TempDir(), func(err error) { failures <- err }))
	r.keepNow(everyKind())
	bad := everyKind().snapshot()
	bad.Results[0].Outcome = &core.Result{}
	r.Keep(bad)
	if err := <-failures; r.Flush() == nil || !strings.Contains(err.Error(), "save it soon") {
		t.Errorf("got %v", err)
	}
	r.die()
	next := newRecovery(t, r.store)
	wantEqual(t, must(next.Take(next.Abandoned()[0])), everyKind())
}
