package format

import (
	"reflect"
	"strings"
	"testing"
)

func TestDNAWithXOpensInMrBayesOrIsWarnedOf(t *testing.T) {
	for last, refused := range map[string]bool{"N": false, "?": true} {
		f, err := Read("a.fasta", strings.NewReader(">a\nACGTX\n>b\nACGTA\n>c\nACGG-\n>d\nAAGG"+last+"\n"))
		if err != nil {
			t.Fatal(err)
		}
		var text strings.Builder
		if err := Write(&text, f, NEXUS); err != nil {
			t.Fatal(err)
		}
		path := savedAs(t, "a.nex", text.String())
		outputOn(t, path, "NEXUSvalidator", "a.nex")
		if !refused {
			outputOn(t, path, "mb", "a.nex")
		}
		if said := strings.Join(f.Losses(NEXUS), " "); strings.Contains(said, "MrBayes refuses the X") != refused {
			t.Errorf("with %s the warnings are %q", last, said)
		}
		if back, err := ReadFile(path); err != nil || !reflect.DeepEqual(back.Alignment.Rows, f.Alignment.Rows) {
			t.Errorf("%s\ncame back as %+v, %v", &text, back, err)
		}
	}
}
