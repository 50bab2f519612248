package cli

import "testing"

func TestAnOutgroupThatWasLeftOutIsSaidToBe(t *testing.T) {
	const matrix = "#NEXUS\nbegin data; dimensions ntax=5 nchar=4; format datatype=dna; matrix\ng7 ACGT\ng72 ACGA\nb ACCA\nc ATCA\nd GTCA\n; end;\n"
	whole, deleted := scratchFile(t, "a.nex", matrix), scratchFile(t, "b.nex", matrix+"begin paup; delete g7; end;\n")
	wantParts(t, run("", "infer", whole, "--exclude-taxon", "g7", "--outgroup", "b,g7").stderr, `the outgroup "g7" was left out by --exclude-taxon`)
	wantParts(t, run("", "infer", deleted, "--outgroup", "g7").stderr, `the outgroup "g7" was left out by the file's own assumptions`)
	wantParts(t, run("", "infer", whole, "--exclude-taxon", "g7", "--outgroup", "g").stderr, "is not one of the taxa")
}
