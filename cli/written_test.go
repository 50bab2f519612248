package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// folderOf writes the texts into a new working folder, each under the name before it.
func folderOf(t *testing.T, namesAndTexts ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(namesAndTexts); i += 2 {
		if err := os.WriteFile(filepath.Clean(namesAndTexts[i]), []byte(namesAndTexts[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

const fourWithOddName = ">a@1\nACGTACGTAAGGCT\n>b\nACGTACGTACGGCA\n>c\nACTTACCTACGACT\n>d\nACTTGCCTACGATT\n"

func TestEveryCommandWarnsOnceOfNamesThatMrBayesRefuses(t *testing.T) {
	folderOf(t, "a.fa", fourWithOddName, "t.nwk", "((a@1:1,b:1):1,c:1,d:1);")
	for _, command := range []string{
		"infer a.fa --method nj", "root t.nwk --midpoint", "consensus t.nwk", "convert t.nwk", "convert a.fa", "distance a.fa",
		"simulate --tree t.nwk --model JC --sites 9", "score a.fa --tree t.nwk --model JC",
	} {
		o := run("", strings.Fields(command+" -o out.nex")...)
		if o.status != done || strings.Count(o.stderr, `so it cannot read: "a@1"`) != 1 || !strings.Contains(o.stderr, "--safe-names") {
			t.Errorf("%s: status %d: %s", command, o.status, o.stderr)
		}
	}
}

func TestAnalysesNameTheAnnotationsThatTheyDoNotUse(t *testing.T) {
	folderOf(t, "a.fa", fourWithOddName, "t.nwk", "((a@1:1[&rate=2],b:1)#1:1,c:1,d:1);")
	for _, command := range []string{"score a.fa", "ancestors a.fa", "test clock a.fa", "simulate --sites 9"} {
		o := run("", strings.Fields(command+" --tree t.nwk --model JC")...)
		wantParts(t, o.stderr, `"rate"`, `"mark"`, "play no part")
	}
}
