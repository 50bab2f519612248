package taxontable

import (
	"testing"

	"ramify/core/figure"
	"ramify/internal/styling"
)

func TestAColumnSaysWhenItHasMoreValuesThanAreListed(t *testing.T) {
	for want, values := range map[string][]string{"3 values: a, b, c": {"a", "b", "c"}, "4 values: a, b, c, …": {"a", "b", "c", "d"}} {
		if got := describeColumn(figure.Column{Values: values}, styling.Content{Filled: len(values), Distinct: len(values)}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
