package main

import (
	"context"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"gonum.org/v1/gonum/floats"
)

// threads compares clock times, so nothing else should be running. It takes the best of nine runs.
func (b *bench) threads() {
	t := table{
		title:  "Two threads against one, and the tasks of one thread replayed on more cores",
		header: "Data | Run | One thread, clock s | Two threads, clock s | Times as fast | Limit | Same result | Replayed on 2 | 4 | 8 | 16",
	}
	for _, d := range b.named("ds4", "ds5", "dna101") {
		for _, work := range []struct{ name, flags string }{{"standard", "--model " + d.model()}, {"default", "--ufboot 1000"}} {
			var walls [2][]float64
			var pairs []float64
			var trees [2]string
			infer := func(threads string) []string {
				return append([]string{b.ramify, "infer", d.path, "--threads", threads}, strings.Fields(work.flags)...)
			}
			for range 9 {
				for i, threads := range []string{"1", "2"} {
					r := b.execute(infer(threads)...)
					walls[i], trees[i] = append(walls[i], r.wall), r.output
				}
				pairs = append(pairs, twiceAtOnce(infer("1")))
			}
			one, two, replay := floats.Min(walls[0]), floats.Min(walls[1]), replayed(d, work.name)
			t.row("%s | %s | %.2f | %.2f | %.2f | %.2f | %t | %.1f | %.1f | %.1f | %.1f", d.name, work.name, one, two, one/two,
				2*one/floats.Min(pairs), trees[0] == trees[1], replay("2"), replay("4"), replay("8"), replay("16"))
		}
	}
}

// twiceAtOnce returns the seconds that two copies of a command take side by side. That shows
// what the machine's second core is worth, which is less than the first if they share a cache.
func twiceAtOnce(command []string) float64 {
	began := time.Now()
	var both sync.WaitGroup
	for range 2 {
		both.Go(func() { must(exec.CommandContext(context.Background(), command[0], command[1:]...).Output()) }) //nolint:gosec // running programs is the job
	}
	both.Wait()
	return time.Since(began).Seconds()
}

// replayed runs core's BenchmarkCores, and returns the function that gives its figure for some cores.
func replayed(d dataSet, work string) func(cores string) float64 {
	cmd := exec.CommandContext(context.Background(), "go", "test", "./core", "-run", "^$", "-bench", "Cores/"+work, "-benchtime", "10x", "-alignment", d.path) //nolint:gosec // running programs is the job
	words := strings.Fields(string(must(cmd.Output())))
	return func(cores string) float64 {
		return must(strconv.ParseFloat(words[slices.Index(words, "times-on-"+cores)-1], 64))
	}
}
