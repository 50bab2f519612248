package format

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"ramify/core/seq"
	"ramify/internal/testkit"
)

// awkwardlyPartitioned returns 12 sites whose sets have names that MrBayes refuses, and the NEXUS for them.
func awkwardlyPartitioned(t *testing.T, models [3]string, more ...seq.Partition) (*seq.Alignment, string) {
	t.Helper()
	a := &seq.Alignment{Type: seq.DNA, Names: []string{"w", "x", "y", "z"}, Partitions: append([]seq.Partition{
		{Name: "5' gene", Model: models[0], Sites: []int{0, 1, 2, 3}}, {Name: "5_gene", Model: models[1], Sites: []int{4, 6, 8}},
		{Name: "rev", Model: models[2], Sites: []int{5, 7, 9}},
	}, more...)}
	for _, row := range []string{"ACGTACGTACGT", "ACGAACGCTCGT", "TCGACCATTCGA", "TGCACGATGAGA"} {
		a.Rows = append(a.Rows, []byte(row))
	}
	var text strings.Builder
	if err := Write(&text, &File{Alignment: a}, NEXUS); err != nil {
		t.Fatal(err)
	}
	return a, text.String()
}

func outputOn(t *testing.T, path, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, program), args...)
	cmd.Dir = filepath.Dir(path)
	out, err := cmd.CombinedOutput()
	if err != nil || strings.Contains(strings.ToLower(string(out)), "error") {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
	return string(out)
}

func TestWrittenPartitionsReachMrBayesAndNCLAndComeBack(t *testing.T) {
	overlapping := seq.Partition{Name: "coding", Sites: []int{0, 1, 2, 3, 4, 5}}
	for models, more := range map[[3]string][]seq.Partition{{"HKY{2}+F{0.1,0.2,0.3,0.4}+G4", "", "TIM"}: nil, {}: {overlapping}} {
		a, text := awkwardlyPartitioned(t, models, more...)
		back, err := Read("a.nex", strings.NewReader(text))
		if err != nil || !reflect.DeepEqual(back.Alignment.Partitions, a.Partitions) {
			t.Fatalf("%s\ncame back as %+v, %v", text, back.Alignment, err)
		}
		path := savedAs(t, "a.nex", text)
		outputOn(t, path, "NEXUSvalidator", "a.nex")
		if out := outputOn(t, path, "mb", "a.nex"); !strings.Contains(out, "dividing characters into 4 parts") {
			t.Errorf("MrBayes did not take the partitions:\n%s", out)
		}
	}
}

func TestWrittenModelsReachIQTree(t *testing.T) {
	_, text := awkwardlyPartitioned(t, [3]string{"TIM2+G4m", "", "TrNef"})
	path := savedAs(t, "a.nex", text)
	outputOn(t, path, "iqtree2", "-s", "a.nex", "-p", "a.nex", "-m", "JC", "-n", "0", "-nt", "1", "-quiet")
	best, err := os.ReadFile(path + ".best_model.nex")
	for _, want := range []string{"TIM2e{", "JC: 5_gene", "TNe{"} {
		if !strings.Contains(string(best), want) {
			t.Errorf("IQ-TREE did not fit %s: %v\n%s", want, err, best)
		}
	}
}

func TestAnEditedMrBayesPartitionIsNotPassedOver(t *testing.T) {
	_, text := awkwardlyPartitioned(t, [3]string{})
	f, err := Read("a.nex", strings.NewReader(strings.Replace(text, ", rev, other_sites;", " rev, other_sites;", 1)))
	if err != nil || len(f.Alignment.Partitions) != 3 || len(f.Alignment.Partitions[1].Sites) != 6 {
		t.Errorf("read %+v, %v", f.Alignment, err)
	}
}

func TestSetsThatMrBayesCannotTakeAreNamed(t *testing.T) {
	a, _ := awkwardlyPartitioned(t, [3]string{}, seq.Partition{Name: "gène", Sites: []int{0}}, seq.Partition{Name: "3 end", Sites: []int{11}})
	losses := (&File{Alignment: a}).partitionLosses(NEXUS)
	if len(losses) != 2 || !strings.Contains(losses[0], `"gène"`) || !strings.Contains(losses[0], `"3 end"`) || !strings.Contains(losses[1], "overlap") {
		t.Errorf("the warnings are %q", losses)
	}
}

func TestAWhollyExcludedPartitionOpensInMrBayesAndComesBack(t *testing.T) {
	a, _ := awkwardlyPartitioned(t, [3]string{})
	a.Assumptions.Excluded = a.Partitions[0].Sites
	var text strings.Builder
	if err := Write(&text, &File{Alignment: a}, NEXUS); err != nil {
		t.Fatal(err)
	}
	path := savedAs(t, "a.nex", text.String())
	outputOn(t, path, "mb", "a.nex")
	back, err := ReadFile(path)
	if err != nil || !reflect.DeepEqual(back.Alignment.Partitions, a.Partitions) {
		t.Errorf("%s\ncame back as %+v, %v", &text, back, err)
	}
	if alone, err := ReadPartitions(path, 12); err != nil || !reflect.DeepEqual(alone, a.Partitions) {
		t.Errorf("its partitions alone are %v, %v", alone, err)
	}
}
