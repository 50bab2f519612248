package format

import (
	"testing"

	"ramify/core/seq"
)

func TestTaxaMayShareALine(t *testing.T) {
	const head = "#NEXUS\nbegin data; dimensions ntax=3 nchar=4; format symbols=\"01\"; matrix "
	checkRead(t, head+"Aaaa 01 01 B 1{01}0{01} 'C c' 0011; end;", "Aaaa=0101 B=1{01}0{01} C c=0011")
	checkRefused(t, map[string][]string{
		head + "\nA 0101 0101 0101\nB 0101 0101 0111\nC 0101 0101 1111\n; end;": {`"A" has 12 sites`},
	})
}

func TestTheAlphabetAsSymbolsMeansMorphology(t *testing.T) {
	f := readText(t, "#NEXUS\nbegin data; dimensions ntax=3 nchar=4; format symbols=\"abcdefghijklmnopqrstuvwxyz\";\nmatrix\nx aaca\ny acab\nz aacc\n; end;")
	if f.Alignment.Type != seq.Standard {
		t.Errorf("the data were read as %s", f.Alignment.Type)
	}
}
