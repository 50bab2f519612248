package core

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strings"
	"sync"
	"weak"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/machine"
	"ramify/core/seq"
)

// machineMemory is a variable so that tests can be a smaller machine.
var machineMemory = machine.Memory

// dataSize is what the memory of a run depends on.
type dataSize struct {
	taxa  int
	parts []partSize // none for a distance matrix
}

type partSize struct {
	patterns, states int
	model            string // as asked for
}

// footprint is the bytes that a run needs.
type footprint struct {
	// least is what it needs with one replicate at a time, and perReplicate what
	// each further one at the same time adds.
	least, perReplicate float64
	advice              string // how to need less
}

// checkMemory refuses a run that cannot fit. It counts the patterns only if the
// run would not fit with one for each site.
func (a Analysis) checkMemory(data Data, estimate func(dataSize, Analysis) footprint) error {
	have := float64(machineMemory())
	if estimate == nil {
		estimate = func(dataSize, Analysis) footprint { return footprint{} }
	}
	trees := a.replicateTreeMemory(len(data.names()))
	if have == 0 || estimate(a.sizeAtMost(data), a).least+trees <= have {
		return nil
	}
	need := estimate(a.countedSize(data), a)
	if trees > need.least {
		need.advice = "Ask for fewer replicates; 1000 is usual"
	}
	need.least += trees
	if need.least <= have {
		return nil
	}
	return fmt.Errorf("this run needs about %s of memory, and only %s is there for it. %s", byteCount(need.least), byteCount(have), need.advice)
}

func (a Analysis) sizeAtMost(data Data) dataSize {
	size := dataSize{taxa: len(data.names())}
	if data.Alignment == nil {
		return size
	}
	sites := data.Alignment.Sites()
	add := func(t seq.Type, sites int, model string) {
		size.parts = append(size.parts, partSize{sites, len(t.Letters()), model})
	}
	for _, p := range a.partitions(data.Alignment) {
		add(typeOf(p, data.Alignment), len(p.Sites), a.modelOf(p))
		sites -= len(p.Sites)
	}
	add(data.Alignment.Type, sites, a.Model)
	return size
}

// counted remembers the patterns of the last alignment that needed counting, for each way of
// dividing it. Counting takes seconds, and the window checks its settings at every change.
var counted struct {
	sync.Mutex
	alignment weak.Pointer[seq.Alignment]
	parts     map[[sha256.Size]byte][]partSize
}

func (a Analysis) countedSize(data Data) dataSize {
	size := a.sizeAtMost(data)
	if data.Alignment == nil {
		return size
	}
	var division []byte
	for _, p := range a.partitions(data.Alignment) {
		for _, site := range p.Sites {
			division = binary.AppendUvarint(division, uint64(site)+1)
		}
		division = append(division, 0)
	}
	key := sha256.Sum256(division)
	counted.Lock()
	defer counted.Unlock()
	if alignment := weak.Make(data.Alignment); alignment != counted.alignment {
		counted.alignment, counted.parts = alignment, map[[sha256.Size]byte][]partSize{}
	}
	if counted.parts[key] == nil {
		counted.parts[key] = newJob(data, a, nil).size().parts
	}
	for i, part := range counted.parts[key] {
		size.parts[i].patterns, size.parts[i].states = part.patterns, part.states
	}
	return size
}

func (j *job) size() dataSize {
	size := dataSize{taxa: len(j.data.names())}
	var parts []*pattern.Table
	if j.patterns != nil {
		parts = j.patterns.Split()
	}
	for i, part := range parts {
		size.parts = append(size.parts, partSize{part.Len(), part.States, j.analysis.Model})
		if j.partitions != nil {
			size.parts[i].model = j.analysis.modelOf(j.partitions[i])
		}
	}
	return size
}

// replicatesAtOnce is the number of threads, or fewer if so many replicates
// would take more than three quarters of the memory.
func (j *job) replicatesAtOnce() int {
	threads, have := j.analysis.threads(), float64(machineMemory())
	m, err := j.analysis.Method.find()
	if err != nil || m.memory == nil || have == 0 {
		return threads
	}
	need := m.memory(j.size(), j.analysis)
	if need.perReplicate == 0 {
		return threads
	}
	return int(min(float64(threads), 1+max(0, 0.75*have-need.least)/need.perReplicate))
}

// likelihoodMemory counts an engine's partial likelihoods, with their scales and
// some 50 spare vectors, and the resampled weights of the quick kinds of support.
func likelihoodMemory(size dataSize, a Analysis) footprint {
	var engine, weights float64
	most := 1
	for _, part := range size.parts {
		categories := 4 // as model choice needs
		if m, err := model.Parse(part.model); err == nil {
			categories = max(1, m.Categories)
		}
		most = max(most, categories)
		engine += float64(size.taxa+50) * float64(part.patterns) * float64(categories*(part.states+1)*8)
		weights += 4 * float64(max(a.Likelihood.UFBoot, a.Likelihood.ALRT)) * float64(part.patterns)
	}
	ways := []string{"Leave out gappy sites or some taxa"}
	if most > 1 {
		ways = append(ways, "choose a model with fewer rate categories")
	}
	if weights > engine/10 {
		ways = append(ways, "ask for fewer replicates")
	}
	return footprint{engine + weights, engine, strings.Join(ways, ", ") + ", or use a distance method such as nj"}
}

// matrixMemory counts triangles of distances, of 4 bytes × taxa² each, and a
// little for indexes. The replicates of distance methods ration themselves.
func matrixMemory(triangles int64) func(dataSize, Analysis) footprint {
	return func(size dataSize, _ Analysis) footprint {
		advice := "Leave out some taxa, such as all but one of each group of near-identical sequences"
		if triangles > 2 {
			advice += ", or choose nj"
		}
		return footprint{least: 4.15 * float64(triangles) * float64(size.taxa) * float64(size.taxa), advice: advice}
	}
}

func byteCount(bytes float64) string {
	if bytes < 1<<30 {
		return fmt.Sprintf("%.0f MB", bytes/(1<<20))
	}
	return fmt.Sprintf("%.1f GB", bytes/(1<<30))
}
