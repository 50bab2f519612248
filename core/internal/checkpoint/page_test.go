package checkpoint

import (
	"context"
	"path/filepath"
	"strings"
	"testing"

	"ramify/core/format"
	"ramify/core/tree"
)

func topPage(t *testing.T) Page {
	b := open(t, filepath.Join(t.TempDir(), "run"))
	t.Cleanup(func() { must(t, b.Close()) })
	return b.Page()
}

func TestTheZeroPageKeepsNothingAndAsksForNoState(t *testing.T) {
	p, state := Page{}.Sub("a"), func() int { t.Error("the state was asked for"); return 1 }
	Save(t.Context(), p, state)
	Offer(t.Context(), p, state)
	if _, ok := Load[int](p); ok || p.Keeps() || !p.BookIsEmpty() {
		t.Error("it has a value")
	}
}

func TestWorkThatMayHaveBeenCutShortIsNotSaved(t *testing.T) {
	p := topPage(t)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if Save(stopped, p, func() int { return 1 }); !p.BookIsEmpty() {
		t.Error("it is saved")
	}
}

func TestOnlyTheFirstOfferOfAnIntervalIsTaken(t *testing.T) {
	p := topPage(t)
	for i := 1; i <= 3; i++ {
		Offer(t.Context(), p, func() int { return i })
	}
	want(t, p, 1)
}

func TestAValueLoadsIntoATypeWithMoreFieldsButNotIntoAnotherType(t *testing.T) {
	p := topPage(t)
	save(p, struct{ Round int }{3})
	want(t, p, struct{ Added, Round int }{0, 3})
	if got, ok := Load[string](p); ok {
		t.Errorf("it loads as %q", got)
	}
}

func TestATreeIsMadeOnceAndComesBackWhole(t *testing.T) {
	const newick = "((a:0.1,'b c':0.25)90:0.5,(d:1,e:2,f:0)75:0.125);"
	p, made := topPage(t), 0
	for range 2 {
		got, err := TreeOnce(t.Context(), p, func() (*tree.Tree, error) {
			made++
			file, err := format.Read("tree", strings.NewReader(newick))
			must(t, err)
			return file.Trees[0], nil
		})
		if must(t, err); made != 1 || format.NewickString(got) != newick {
			t.Errorf("after %d times it is %s", made, format.NewickString(got))
		}
	}
}
