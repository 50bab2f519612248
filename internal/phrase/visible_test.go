package phrase

import "testing"

func TestControlCharactersAreSpelledOutAndAllElseStays(t *testing.T) {
	if got, want := Row("a\tb", "é\x1b[2J\n", "\u202ex\u0085", `c\d`), `a\tb`+"\t"+`é\x1b[2J\n`+"\t"+`\u202ex\u0085`+"\t"+`c\d`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := VisibleBut("a\n\rb", "\n"); got != "a\n"+`\rb` {
		t.Errorf("got %q", got)
	}
}
