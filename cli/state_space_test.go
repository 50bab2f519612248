package cli

import "testing"

func TestJSONSaysWhetherCharactersShareTheirStates(t *testing.T) {
	const cases = "../core/format/testdata/cases/"
	for model, want := range map[string]stateSpace{"auto": perCharacter, "MK": sharedStates} {
		out := run("", "infer", cases+"states_not_from_zero.nex", "--model", model, "--search", "fast", "--json").stdout
		if got := decode[fitJSON](t, out).StateSpace; got != want {
			t.Errorf("%s gives %q, want %q", model, got, want)
		}
	}
}
