package aligner

import (
	"math"
	"strconv"
	"strings"

	"ramify/internal/lazy"
)

// progressLog follows what a program says as it works. The programs count through
// one pass after another, and do not say how many there will be, so each pass
// is given a fixed share of what is left.
type progressLog struct {
	report func(done float64)
	tail   []byte
	passes int
	within float64 // the share of the present pass
}

// count matches "12 / 30" or "40.5%".
var count = lazy.Regexp(`(\d+) */ *(\d+)|(\d+(?:\.\d+)?) ?%`)

func (c *progressLog) Write(text []byte) (int, error) {
	const kept, passShare = 400, 0.25
	c.tail = append(c.tail, text...)
	c.tail = c.tail[max(0, len(c.tail)-kept):]
	if all := count().FindAllSubmatch(text, -1); all != nil {
		last := all[len(all)-1]
		done, _ := strconv.ParseFloat(string(last[1])+string(last[3]), 64)
		whole, err := strconv.ParseFloat(string(last[2]), 64)
		if err != nil {
			whole = 100
		}
		share := min(1, done/max(1, whole))
		if share < c.within-0.5 {
			c.passes++
		}
		c.within = share
		c.report(1 - math.Pow(1-passShare, float64(c.passes))*(1-passShare*share))
	}
	return len(text), nil
}

func (c *progressLog) lastLines() string { return strings.Join(strings.Fields(string(c.tail)), " ") }
