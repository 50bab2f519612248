package format

import (
	"strings"
	"testing"

	"ramify/core/tree"
)

func neXMLOf(body string) string {
	return `<?xml version="1.0"?><nex:nexml xmlns:nex="http://www.nexml.org/2009">
<otus id="o"><otu id="1" label="A a"/><otu id="2" label="B"/><otu id="C"/></otus>
` + body + `</nex:nexml>`
}

const (
	neXMLStates = `<format><states id="s"><state id="x" symbol="0"/><state id="y" symbol="1"/><state id="z" symbol="10"/>
<polymorphic_state_set id="p" symbol="3"><member state="x"/><member state="y"/></polymorphic_state_set><uncertain_state_set id="u" symbol="4"/></states>
<char id="c1" states="s"/><char id="c2" states="s"/></format>`
	neXMLCells = `<characters id="shape" otus="o" xsi:type="nex:StandardCells">` + neXMLStates + `<matrix>
<row otu="1"><cell char="c2" state="p"/><cell char="c1" state="z"/></row><row otu="2"><cell char="c2" state="y"/></row>
<row otu="C"><cell char="c1" state="x"/><cell char="c2" state="u"/></row></matrix></characters>`
	neXMLSymbols = `<characters id="shape" otus="o" xsi:type="nex:StandardSeqs">` + neXMLStates + `<matrix>
<row otu="1"><seq>10 3</seq></row><row otu="2"><seq>{01}1</seq></row><row otu="C"><seq>0?</seq></row></matrix></characters>`
	neXMLBases = `<characters id="gene" otus="o" xsi:type="nex:RnaSeqs"><matrix>
<row otu="1"><seq>AC GU</seq></row><row otu="2"><seq>A-GU</seq></row><row otu="C"><seq>ACRA</seq></row></matrix></characters>`
	neXMLTrees = `<trees otus="o"><tree id="t"><node id="a" otu="1"/><node id="b" otu="2"/><node id="c" otu="C"/><node id="r" root="true"/>
<node id="i" label="i"><meta property="x:posterior" content="0.9"/><meta property="x:home">Peru</meta></node>
<edge source="i" target="a" length="1"/><edge source="i" target="b" length="2"/><edge source="r" target="i" length="0.5"/><edge source="r" target="c" length="3"/>
</tree><network id="n"/></trees>`
)

func TestNeXMLMatricesAreRead(t *testing.T) {
	checkRead(t, neXMLOf(neXMLCells), "A a=A{01} B=?1 C=0?")
	checkRead(t, neXMLOf(neXMLSymbols), "A a=A{01} B={01}1 C=0?")
	checkRead(t, neXMLOf(neXMLBases+neXMLCells+`<characters id="mass" xsi:type="nex:ContinuousCells"/>`),
		"A a=ACGTA{01} B=A-GT?1 C=ACRA0?", "2 matrices were joined", `"mass" was not read`)
}

func TestNeXMLTreesKeepLengthsSupportAndAnnotations(t *testing.T) {
	f := checkRead(t, neXMLOf(neXMLTrees), "given (('A a':1,B:2)0.9:0.5,C:3);", "network")
	if home := f.Trees[0].NodeAttributes(1).Get("home"); home != tree.Text("Peru") {
		t.Errorf("the clade's home is %v", home)
	}
}

func TestFaultyNeXMLIsRefused(t *testing.T) {
	with := func(body, old, changed string) string { return neXMLOf(strings.Replace(body, old, changed, 1)) }
	checkRefused(t, map[string][]string{
		with(neXMLTrees, `source="r" target="i"`, `source="a" target="i"`): {"do not join"},
		with(neXMLTrees, `target="b"`, `target="a"`):                       {"parent already"},
		with(neXMLTrees, `length="3"`, `length="long"`):                    {`"long"`},
		with(neXMLCells, `state="z"/></row>`, `state="q"/></row>`):         {`"A a"`, "character 1"},
		with(neXMLTrees, `</tree>`, ``):                                    {"line 6", "XML is broken"},
		neXMLOf(""):                                                        {"no matrix or tree"},
	})
}

func FuzzNeXML(f *testing.F) {
	fuzzReader(f, NeXML, readNeXML, neXMLOf(neXMLCells+neXMLBases), neXMLOf(neXMLSymbols), neXMLOf(neXMLTrees))
}
