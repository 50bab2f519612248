package project

import (
	"bytes"
	"maps"
	"os"
	"reflect"
	"testing"

	"ramify/core/tree"
)

// The sample is never to be written anew.
const attributesSample = "testdata/version1-attributes.ramify"

const annotatedTree = `[&lnP=-12.5] [&W 1/4] ((a[&state="Asia"]:1[&rate=0.5],b #1:1)[&posterior=1,height_95%_HPD={0.5,1.5}]:1,` +
	`(c:1.5,d:1.5)[&posterior=1,state.set={"Asia","Africa"}]:0.5)[&height=2];`

func TestAttributesOfVersion1OpenWhole(t *testing.T) {
	file := must(os.ReadFile(attributesSample))
	p := must(decode(file))
	if !maps.EqualFunc(unpack(encode(t, p)), unpack(file), bytes.Equal) {
		t.Error("the sample is not written as it was read")
	}
	got := p.Data.Trees[0]
	if !reflect.DeepEqual(got, parse(annotatedTree).Trees[0]) {
		t.Errorf("the sample holds %+v", got.Flat())
	}
	if got.Weight() != 0.25 || !got.ByClade() || got.NodeAttributes(1).Get("height_95%_HPD") != (tree.Interval{Low: 0.5, High: 1.5}) {
		t.Errorf("the sample holds %+v", got.Flat())
	}
}
