package project

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ramify/core/figure"
	"ramify/core/format"
	"ramify/core/internal/stored"
	"ramify/core/tree"
)

func repack(parts map[string][]byte) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range parts {
		must(must(archive.Create(name)).Write(content))
	}
	must(0, archive.Close())
	return file.Bytes()
}

func TestAFaultyFileIsRefusedWithItsCauseAndLittleMemory(t *testing.T) {
	good := unpack(must(os.ReadFile(sample)))
	for _, c := range []struct{ part, old, new, want string }{
		{stored.VersionPart, `1`, `2`, "newer Ramify (its format is version 2)"},
		{stored.VersionPart, `version`, ``, "which version"},
		{stored.IndexPart, `"layout"`, `"font"`, `newer Ramify (it holds "font")`},
		{stored.IndexPart, `"selected":1`, `"selected":9`, "selected result"},
		{stored.IndexPart, `"selected":1`, `"selected":"1"`, "not the JSON"},
		{stored.IndexPart, `"exported":true`, `"shown":-1`, "tree on show"},
		{stored.IndexPart, `#0`, `#99`, "no tree at"},
		{stored.IndexPart, `"outcome":"\d+`, `"outcome":"1`, "two different things"},
		{stored.IndexPart, `"outcome":"\d+`, `"outcome":"../1`, "cannot be opened"},
		{stored.IndexPart, `"results":\[`, `"results":[` + strings.Repeat("{},", 10*spareObjects), "more entries"},
		{"1.json", `"sites":\[0`, `"sites":[-1`, "ascending"},
		{"1.json", `32\]`, `120]`, "does not fit"},
		{"1.json", `"names":\[`, `"names":["more",`, "row of one length"},
		{"1.json", `"dna"`, `"mixed"`, "does not fit"},
		{"2.residues", `^.`, `!`, "no residue"},
		{"2.residues", `^`, strings.Repeat("A", 2*spareBytes), "far larger"},
		{"3.trees", `(?s).$`, ``, "cut short"},
		{"3.trees", `(?s)bootstrap.`, "bootstrap\xff\xff\xff\xff\x07", "cut short"},
	} {
		parts := maps.Clone(good)
		at := regexp.MustCompile(c.old).FindIndex(good[c.part])
		parts[c.part] = slices.Concat(good[c.part][:at[0]], []byte(c.new), good[c.part][at[1]:])
		file := repack(parts)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := decode(file)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.HasPrefix(err.Error(), "work.ramify ") {
			t.Errorf("%s in %s: got %v, want %q", c.old, c.part, err, c.want)
		}
		if taken := (after.TotalAlloc - before.TotalAlloc) >> 20; taken > 200 {
			t.Errorf("%s in %s took %d MB", c.old, c.part, taken)
		}
	}
}

func TestAChangedOrMissingByteNeverGivesAnotherProject(t *testing.T) {
	good, rng := must(os.ReadFile(sample)), rand.New(rand.NewPCG(1, 1))
	want := must(decode(good))
	for range 100 {
		file := bytes.Clone(good)
		file[rng.IntN(len(file))] ^= 1 << rng.IntN(8)
		if got, err := decode(file); err == nil {
			wantEqual(t, got, want)
		}
		if _, err := decode(good[:rng.IntN(len(good))]); err == nil {
			t.Fatal("a file that was cut short is read")
		}
	}
}

// use does with a project what the window and the command line do.
func use(t *testing.T, p *Project) {
	f, style := p.File("work")
	f.Summary()
	_ = format.Write(io.Discard, f, format.NEXUS)
	for _, r := range p.Results {
		for _, shown := range r.Trees {
			figure.New(r.Root.apply(shown), style)
			_, _ = tree.Consensus([]*tree.Tree{shown, shown.Centred()}, tree.ConsensusOptions{Rule: tree.Strict})
		}
		if a := r.Ancestors; a != nil {
			a.Site(a.Data.Sites() - 1)
			a.Sequence(tree.Root)
		}
		if r.Test != nil {
			r.Test.PValue()
		}
		if o := r.Outcome; o != nil && o.Caption() != "" && o.Bayes != nil && o.Bayes.Verdict() != "" {
			for run := range o.Bayes.Runs() {
				must(0, o.Bayes.WriteTrees(io.Discard, run))
			}
		}
	}
	for _, f := range p.findings {
		for _, work := range f.Outcome.Methods.Works {
			work.Label()
		}
	}
	wantEqual(t, must(decode(encode(t, p))), p)
}

// FuzzPart changes a part behind the archive's checksum.
func FuzzPart(f *testing.F) {
	var samples []map[string][]byte
	for which, path := range []string{sample, ancestorsSample, settingsSample, findingsSample} {
		samples = append(samples, unpack(must(os.ReadFile(path))))
		for i, name := range slices.Sorted(maps.Keys(samples[which])) {
			f.Add(uint8(which), uint8(i), samples[which][name])
		}
	}
	f.Fuzz(func(t *testing.T, which, part uint8, changed []byte) {
		good := samples[int(which)%len(samples)]
		names := slices.Sorted(maps.Keys(good))
		r := stored.Reader{Bytes: spareBytes, Objects: spareObjects, Open: func(name string) (io.ReadCloser, int64, error) {
			content, ok := good[name]
			if !ok {
				return nil, 0, fs.ErrNotExist
			} else if name == names[int(part)%len(names)] {
				content = changed
			}
			return io.NopCloser(bytes.NewReader(content)), int64(len(content)), nil
		}}
		if p, err := stored.Read(&r, storedProject); err == nil {
			use(t, p)
		}
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(encode(f, &Project{Data: parse("3\na 0 1 2\nb 1 0 3\nc 2 3 0\n")}))
	f.Fuzz(func(t *testing.T, file []byte) {
		if p, err := decode(file); err == nil {
			use(t, p)
		}
	})
}
