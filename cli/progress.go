package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"ramify/core"
	"ramify/internal/phrase"
)

const progressSteps = 1000

// progress is a run's progress bar. It is nil, and shows nothing, off a terminal.
type progress struct {
	terminal *os.File
	bar      *progressbar.ProgressBar
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// say prints lines on standard error, with any control character spelled out.
func (p *Program) say(lines string) { fmt.Fprintln(p.Stderr, phrase.VisibleBut(lines, "\n")) }

// tell prints lines about a result, on a terminal only.
func (p *Program) tell(lines ...string) {
	if isTerminal(p.Stderr) {
		p.say(strings.Join(lines, "\n"))
	}
}

// note prints a line while a run goes on, in place of any progress bar.
func (p *Program) note(line string) {
	if isTerminal(p.Stderr) {
		fmt.Fprint(p.Stderr, "\r\x1b[K")
	}
	if warning, ok := strings.CutPrefix(line, warningMark); ok {
		p.warn(warning)
	} else {
		p.say(line)
	}
}

func newProgress(w io.Writer) *progress {
	f, ok := w.(*os.File)
	if !ok || !isTerminal(f) {
		return nil
	}
	return &progress{f, progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(f),
		progressbar.OptionSetWidth(20),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
	)}
}

func (p *progress) callback() func(core.Progress) {
	if p == nil {
		return nil
	}
	return p.show
}

// show draws the bar. A terminal that cannot be written to is no reason to end a run.
func (p *progress) show(now core.Progress) {
	const barWidth = 32
	text := phrase.Visible(now.Stage)
	if now.Remaining >= time.Second {
		text += fmt.Sprintf(", about %v left", now.Remaining.Round(time.Second))
	}
	if width, _, err := term.GetSize(int(p.terminal.Fd())); err == nil && width > barWidth {
		text = fmt.Sprintf("%.*s", width-barWidth, text) // a wrapped line could not be redrawn
	}
	_ = p.bar.Set(min(int(now.Fraction*progressSteps), progressSteps-1))
	p.bar.Describe(text)
}

func (p *progress) clear() {
	if p != nil {
		_ = p.bar.Clear()
	}
}
