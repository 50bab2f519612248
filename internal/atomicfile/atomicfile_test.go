package atomicfile

import (
	"errors"
	"io/fs"
	"testing"
	"time"
)

func TestOnlyARefusalThatMayPassIsTriedAgainAndNotForEver(t *testing.T) {
	busy := errors.New("busy")
	for _, c := range []struct {
		refusal, want   error
		refusals, tries int
	}{{busy, nil, 3, 4}, {busy, busy, 1000, 11}, {fs.ErrNotExist, fs.ErrNotExist, 3, 1}} {
		tries := 0
		err := retry(func() error {
			if tries++; tries <= c.refusals {
				return c.refusal
			}
			return nil
		}, func(err error) bool { return errors.Is(err, busy) }, func(time.Duration) {})
		if !errors.Is(err, c.want) || tries != c.tries {
			t.Errorf("%+v: %v after %d tries", c, err, tries)
		}
	}
}
