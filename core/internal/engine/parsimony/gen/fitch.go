package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// shared marks the sites at which the blocks a and b have a state in common.
func shared(l layout, a, b reg.Register) reg.VecVirtual {
	sites := zero()
	l.eachState("shared", func(at row) {
		both := build.YMM()
		build.VMOVDQU(at(a), both)
		build.VPAND(at(b), both, both)
		build.VPOR(both, sites, sites)
	})
	return sites
}

// merged returns one state's row of a&b | (a|b)&^sites.
func merged(a, b operand.Mem, sites reg.VecVirtual) reg.VecVirtual {
	both, either := build.YMM(), build.YMM()
	build.VMOVDQU(a, both)
	build.VPOR(b, both, either)
	build.VPAND(b, both, both)
	build.VPANDN(either, sites, either)
	build.VPOR(either, both, both)
	return both
}

// misses returns the weight times the number of sites that are not marked.
func misses(sites reg.VecVirtual, spill, weight operand.Mem) reg.Register {
	build.VMOVDQU(sites, spill)
	count := build.GP64()
	build.MOVQ(operand.U32(8*rowBytes), count)
	for word := range rowBytes / 8 {
		marked := build.GP64()
		build.POPCNTQ(spill.Offset(8*word), marked)
		build.SUBQ(marked, count)
	}
	build.IMULQ(weight, count)
	return count
}

func fitchJoin(states int) {
	l := begin("fitchJoin", "dst, a, b *uint64, blocks int", "", states)
	dst, a, b := load("dst"), load("a"), load("b")
	l.eachBlock([]reg.Register{dst, a, b}, func() {
		sites := shared(l, a, b)
		l.eachState("merge", func(at row) { build.VMOVDQU(merged(at(a), at(b), sites), at(dst)) })
	})
	build.RET()
}

func fitchCost(states int) {
	l := begin("fitchCost", "x, point *uint64, weights *int, blocks, bound int", "int", states)
	x, point, spill := load("x"), load("point"), build.AllocLocal(rowBytes)
	l.sumBlocks([]reg.Register{x, point}, 8, func(weight operand.Mem) reg.Register {
		return misses(shared(l, x, point), spill, weight)
	})
}

func fitchInsert(states int) {
	l := begin("fitchInsert", "x, a, b *uint64, weights *int, blocks, bound int", "int", states)
	x, a, b, spill := load("x"), load("a"), load("b"), build.AllocLocal(rowBytes)
	l.sumBlocks([]reg.Register{x, a, b}, 8, func(weight operand.Mem) reg.Register {
		sites, met := shared(l, a, b), zero()
		l.eachState("merge", func(at row) {
			point := merged(at(a), at(b), sites)
			build.VPAND(at(x), point, point)
			build.VPOR(point, met, met)
		})
		return misses(met, spill, weight)
	})
}
