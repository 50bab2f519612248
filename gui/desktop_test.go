//go:build linux

package gui

import (
	"bufio"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"ramify/assets"
	"ramify/core/tree"
	"ramify/gui/internal/ui"
	"ramify/internal/testkit"
)

// With this variable set to the folder for its dialogs, the test program is the real window.
// For each line of its input it prints a sight. It acts only on the real mouse and keyboard.
const beWindow = "RAMIFY_TEST_WINDOW"

const clickedTaxon = "Lemur_catta"

// sight is what a user could see: the middles of enabled controls, in pixels, and some text.
type sight struct {
	Places            map[string][2]int
	Status, Selection string
	Rooting           tree.Rooting
	Frames            int
}

func TestMain(m *testing.M) {
	if os.Getenv(beWindow) == "" {
		os.Exit(m.Run())
	}
	w := newNativeWindow("test")
	w.folder = os.Getenv(beWindow)
	w.app.Lifecycle().SetOnStarted(func() {
		frames := 0
		(&fyne.Animation{Duration: time.Hour, Tick: func(float32) { frames++ }}).Start()
		go func() {
			for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
				fyne.DoAndWait(func() { _ = json.NewEncoder(os.Stdout).Encode(w.sight(frames)) })
			}
			os.Exit(0)
		}()
	})
	w.ShowAndRun()
}

func (w *window) sight(frames int) sight {
	s := sight{Frames: frames, Places: map[string][2]int{}, Status: w.status.Message.String(), Selection: w.selection.Name.String()}
	note := func(name string, o fyne.CanvasObject, within fyne.Position) {
		if corner := w.app.Driver().AbsolutePositionForObject(o); !corner.IsZero() {
			x, y := w.Canvas().PixelCoordinateForPosition(corner.Add(within))
			s.Places[name] = [2]int{x, y}
		}
	}
	for _, b := range append([]*ui.Button{w.welcome.Open, w.analysis.Build, w.selection.Root}, w.toolbar.exports...) {
		if !b.Disabled() {
			note(b.Text, b, fyne.NewPos(b.Size().Width/2, b.Size().Height/2))
		}
	}
	if scene := w.tree.Scene; scene != nil {
		s.Rooting = scene.Tree().Rooting()
		note(clickedTaxon, w.tree.Canvas, w.tree.Canvas.Locate(nodeOf(scene.Tree(), clickedTaxon)))
	}
	return s
}

// screen is an X server of the test's own, with the window on it.
type screen struct {
	t      *testing.T
	env    []string
	ask    io.Writer
	sights *json.Decoder
	id     string // of the window
	clicks int
}

func (s *screen) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(s.t.Context(), name, args...)
	cmd.Env = s.env
	return cmd
}

// start runs a program until the test ends, and returns its input and output.
func (s *screen) start(name string, args ...string) (io.Writer, io.Reader) {
	cmd := s.command(name, args...)
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, 5*time.Second
	var complaints strings.Builder
	cmd.Stderr = &complaints
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if inErr != nil || outErr != nil || cmd.Start() != nil {
		s.t.Fatalf("cannot start %s", name)
	}
	s.t.Cleanup(func() {
		if _ = cmd.Wait(); s.t.Failed() || strings.Contains(complaints.String(), "DATA RACE") {
			s.t.Errorf("%s said:\n%s", name, &complaints)
		}
	})
	return in, out
}

func newScreen(t *testing.T, folder string) *screen {
	for _, program := range []string{"Xvfb", "xdotool"} {
		testkit.Program(t, program)
	}
	home := t.TempDir()
	s := &screen{t: t, env: []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "LANG=C.UTF-8", "GSETTINGS_BACKEND=memory", "GIO_USE_VFS=local",
		"NO_AT_BRIDGE=1", "DBUS_SESSION_BUS_ADDRESS=disabled:", "LP_NUM_THREADS=1", beWindow + "=" + folder,
	}}
	var display int
	_, out := s.start("Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset")
	if _, err := fmt.Fscan(out, &display); err != nil {
		t.Fatal("Xvfb gave no display: ", err)
	}
	s.env = append(s.env, fmt.Sprint("DISPLAY=:", display))
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	s.ask, out = s.start(program)
	s.sights = json.NewDecoder(out)
	s.id = s.find("^Ramify$")
	return s
}

func (s *screen) xdotool(args ...string) string {
	out, _ := s.command("xdotool", args...).Output() // a search fails until it finds
	return strings.TrimSpace(string(out))
}

func (s *screen) until(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !done(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting for %s: %+v", what, s.look())
		}
	}
}

func (s *screen) look() (seen sight) {
	s.t.Helper()
	if _, err := fmt.Fprintln(s.ask); err != nil || s.sights.Decode(&seen) != nil {
		s.t.Fatal("the window has gone")
	}
	return seen
}

func (s *screen) find(title string) (id string) {
	s.t.Helper()
	s.until(title, func() bool {
		id = s.xdotool("search", "--onlyvisible", "--limit", "1", "--name", title)
		return id != ""
	})
	return id
}

// click waits until a control has come to rest, and clicks it.
func (s *screen) click(name string) {
	s.t.Helper()
	var at [2]int
	s.until(name, func() bool {
		before := at
		at = s.look().Places[name]
		return at == before && at != [2]int{}
	})
	s.xdotool("mousemove", "--window", s.id, strconv.Itoa(at[0]), strconv.Itoa(at[1]))
	// Fyne learns where the pointer is once a frame.
	moved := s.look().Frames
	s.until("the pointer", func() bool { return s.look().Frames > moved+3 })
	s.xdotool("mousedown", "1", "sleep", "0.05", "mousemove_relative", "3", "0", "sleep", "0.05", "mouseup", "1") // a hand is never still
	s.clicks++
}

// accept takes what a file dialog offers, with Return in place of the clicks that a mouse would need.
func (s *screen) accept(title string, clicks int) {
	s.t.Helper()
	id := s.find(title)
	s.xdotool("mousemove", "--window", id, "600", "300", "windowfocus", id)
	// GTK ignores Return until it has read the folder.
	s.until(title+" to close", func() bool {
		open := s.xdotool("search", "--onlyvisible", "--name", title) != ""
		if open {
			s.xdotool("key", "Return", "sleep", "0.4")
		}
		return !open
	})
	s.clicks += clicks
}

func TestRealWindowGivesARootedSupportedSVGInEightClicks(t *testing.T) {
	folder := t.TempDir()
	alignment, figure := filepath.Join(folder, "in.fasta"), filepath.Join(folder, "in-tree.svg")
	if err := os.WriteFile(alignment, assets.Examples()[0].Content, 0o600); err != nil {
		t.Fatal(err)
	}
	s := newScreen(t, folder)
	s.click("Open a file…")
	s.accept("^Open File", 2) // the file, then Open
	s.click("Build tree")
	s.until("the run", func() bool { return strings.HasPrefix(s.look().Status, "Finished") })
	s.click(clickedTaxon)
	s.until("the selection", func() bool { return s.look().Selection == clickedTaxon })
	s.click("Use as outgroup")
	s.until("the root", func() bool { return s.look().Rooting == tree.Outgroup })
	s.click("SVG")
	s.accept("^Save File", 1) // Save
	s.until("the export", func() bool { return strings.HasPrefix(s.look().Status, "Exported") })
	if s.clicks > 8 {
		t.Errorf("it took %d clicks", s.clicks)
	}

	type group struct {
		ID    string   `xml:"id,attr"`
		Texts []string `xml:"text"`
	}
	var svg struct {
		Groups []group `xml:"g"`
	}
	content, err := os.ReadFile(figure)
	if err != nil || xml.Unmarshal(content, &svg) != nil {
		t.Fatalf("%v\n%s", err, content)
	}
	texts := map[string][]string{}
	for _, g := range svg.Groups {
		texts[g.ID] = g.Texts
	}
	if names := texts["names"]; len(names) != 12 || names[0] != clickedTaxon {
		t.Errorf("the names are %q", names)
	}
	if support := texts["support"]; len(support) != 12-3 || !slices.Contains(support, "100") {
		t.Errorf("the support values are %q", support)
	}
	for _, want := range []string{"Maximum likelihood", "1000 ultrafast bootstrap replicates", "Rooted on the outgroup"} {
		if caption := strings.Join(texts["caption"], " "); !strings.Contains(caption, want) {
			t.Errorf("the caption %q lacks %q", caption, want)
		}
	}
}
