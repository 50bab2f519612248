package report

import (
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
)

func TestMethodsSayHowCharactersWereTreated(t *testing.T) {
	f := must(format.Read("forms", strings.NewReader(`#NEXUS
begin data; dimensions ntax=4 nchar=5; format datatype=standard symbols="123";
matrix
a 11111
b 11212
c 12321
d 13322
; end;
begin assumptions; typeset * t = ord: 2-3; wtset * w = 2: 4; end;`)))
	data := core.Data{Alignment: f.Alignment}
	for _, c := range []struct {
		core.Analysis
		mentions []string
	}{
		{core.Analysis{}, []string{"separate number of states", "1 site that could be constant was set aside", "only neighbouring states", "weights of characters were not used"}},
		{core.Analysis{Model: "MK"}, []string{"shared one set of states", "!separate number", "!set aside"}},
		{core.Analysis{Method: core.Parsimony, Bootstrap: 2}, []string{"cost |i – j|", "kept their weights", "!equal weight", "!not used"}},
		{core.Analysis{Method: "nj"}, []string{"ordering of characters was not used", "weights of characters were not used"}},
	} {
		expect(t, must(New(project.Of("", f, must(core.Run(t.Context(), data, c.Analysis, nil))), "")).Methods, c.mentions...)
	}
}
