//go:build unix

package cli

import (
	"os"
	"strings"
	"testing"
)

func TestEachMUSCLEIsCitedByItsOwnPaper(t *testing.T) {
	for version, years := range map[string][2]string{"MUSCLE v3.8.1551": {"2004", "2022"}, "muscle 5.1.linux64": {"2022", "2004"}} {
		standIn := "#!/bin/sh\n[ $1 = -version ] && exec echo " + version + "\n" + `printf '>s0\nACGTAC\n>s1\nACG-AC\n>s2\nACGTAA\n' > "$4"`
		writeFiles(t, map[string]string{"muscle": standIn, "raw.fa": ">a\nACGTAC\n>b\nACGAC\n>c\nACGTAA\n"})
		if err := os.Chmod("muscle", 0o700); err != nil {
			t.Fatal(err)
		}
		o := run("", strings.Fields("infer raw.fa --repair --aligner ./muscle --method nj -o run.ramify")...)
		if text := run("", "report", "run.ramify").stdout; !strings.Contains(text, "Edgar RC ("+years[0]) || strings.Contains(text, "Edgar RC ("+years[1]) {
			t.Errorf("%s: %s%s", version, o.stderr, text)
		}
	}
}
