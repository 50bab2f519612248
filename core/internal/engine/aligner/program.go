// Package aligner runs MAFFT, MUSCLE or Clustal Omega.
package aligner

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// The programs' names.
const (
	mafft   = "MAFFT"
	muscle  = "MUSCLE"
	clustal = "Clustal Omega"
)

// Program is an aligner that is installed.
type Program struct{ Name, Path string }

// commands are the programs as they are usually installed, the preferred first.
var commands = []Program{{mafft, "mafft"}, {muscle, "muscle"}, {muscle, "muscle5"}, {muscle, "muscle3"}, {clustal, "clustalo"}}

// A program started from the Finder does not get the PATH of the user's shell.
var otherFolders = map[string][]string{"darwin": {"/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"}}

// locate returns the absolute path of a command.
func locate(command string) (string, error) {
	path, err := exec.LookPath(command)
	for _, folder := range otherFolders[runtime.GOOS] {
		if err != nil {
			path, err = exec.LookPath(filepath.Join(folder, command))
		}
	}
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// Installed lists the aligners, the preferred first, or says how to get one.
func Installed() ([]Program, error) {
	var found []Program
	for _, c := range commands {
		if path, err := locate(c.Path); err == nil {
			found = append(found, Program{c.Name, path})
		}
	}
	if found == nil {
		return nil, errors.New("aligning takes MAFFT, MUSCLE or Clustal Omega, and none of them is installed. " + howToInstall(runtime.GOOS))
	}
	return found, nil
}

func howToInstall(system string) string {
	const site = "https://mafft.cbrc.jp/alignment/software/"
	switch system {
	case "windows":
		return "Download MAFFT for Windows from " + site + ", unpack it, and choose its mafft.bat as the aligner"
	case "darwin":
		return `Install MAFFT with "brew install mafft", or with the installer from ` + site
	default:
		return `Install MAFFT with "sudo apt install mafft", "sudo dnf install mafft" or "conda install -c bioconda mafft"`
	}
}

// Find returns the aligner with a name or a path, or for none the preferred one.
func Find(ctx context.Context, choice string) (Program, error) {
	installed, err := Installed()
	if choice == "" && err != nil {
		return Program{}, err
	} else if choice == "" {
		return installed[0], nil
	}
	path, err := locate(choice)
	if err != nil {
		if i := slices.IndexFunc(installed, func(p Program) bool { return strings.EqualFold(p.Name, choice) }); i >= 0 {
			return installed[i], nil
		}
		return Program{}, fmt.Errorf("the aligner %q is not installed, or cannot be run. Choose mafft, muscle or clustalo, or give the path of one. %s",
			choice, howToInstall(runtime.GOOS))
	}
	name := recognise(filepath.Base(path))
	if name == "" {
		name = recognise(answer(ctx, path, "--help"))
	}
	if name == "" {
		return Program{}, fmt.Errorf("%s is not MAFFT, MUSCLE or Clustal Omega. Choose one of those as the aligner", path)
	}
	return Program{name, path}, nil
}

// recognise returns the program that a file name or a help text speaks of, if any.
func recognise(text string) string {
	text = strings.ToLower(text)
	for _, c := range []Program{{clustal, "clustalo"}, {clustal, "clustal omega"}, {clustal, "clustal-omega"}, {mafft, "mafft"}, {muscle, "muscle"}} {
		if strings.Contains(text, c.Path) {
			return c.Name
		}
	}
	return ""
}

// answer returns what a program prints when asked about itself.
func answer(ctx context.Context, path, question string) string {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	text, _ := command(ctx, path, question).CombinedOutput() // some answer with a failing status
	return string(text)
}

func command(ctx context.Context, path string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.WaitDelay = time.Second
	endWithChildren(cmd)
	return cmd
}

var muscle3 = lazy.Regexp(`(?i)muscle v?3\.`)

// Version is "3" or "5" for MUSCLE, whose two versions are different methods, and empty for the others.
func (p Program) Version(ctx context.Context) string {
	switch {
	case p.Name != muscle:
		return ""
	case muscle3().MatchString(answer(ctx, p.Path, "-version")):
		return "3"
	}
	return "5"
}

// arguments make the program read inputFile. It writes outputFile, or for MAFFT
// its standard output.
func (p Program) arguments(ctx context.Context, s *seq.Sequences, threads int) []string {
	pick := func(dna, protein string) string {
		if s.Type == seq.DNA {
			return dna
		}
		return protein
	}
	switch {
	case p.Name == mafft && runtime.GOOS == "windows":
		return []string{"--auto", pick("--nuc", "--amino"), inputFile}
	case p.Name == mafft: // refinement on several threads would differ from run to run
		return []string{"--auto", pick("--nuc", "--amino"), "--thread", strconv.Itoa(threads), "--threadit", "0", inputFile}
	case p.Name == clustal:
		return []string{"-i", inputFile, "-o", outputFile, "--force", "-v", "--outfmt=fa", "--seqtype=" + pick("DNA", "Protein"), "--threads=" + strconv.Itoa(threads)}
	case p.Version(ctx) == "3":
		return []string{"-in", inputFile, "-out", outputFile, "-seqtype", pick("dna", "protein")}
	}
	const mostForAlign = 300 // sequences; beyond a few hundred MUSCLE 5 needs its faster algorithm
	algorithm := "-align"
	if len(s.Rows) > mostForAlign {
		algorithm = "-super5"
	}
	return []string{algorithm, inputFile, "-output", outputFile, "-threads", strconv.Itoa(threads)}
}
