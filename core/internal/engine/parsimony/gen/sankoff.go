package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// summed returns one state's row of the sum of some blocks.
func summed(at row, blocks ...reg.Register) reg.VecVirtual {
	sum := build.YMM()
	build.VMOVDQU(at(blocks[0]), sum)
	for _, block := range blocks[1:] {
		build.VPADDD(at(block), sum, sum)
	}
	return sum
}

// cheapest returns each site's least sum over the states.
func cheapest(l layout, label string, blocks ...reg.Register) reg.VecVirtual {
	least := zero()
	build.VPCMPEQD(least, least, least)
	l.eachState(label, func(at row) { build.VPMINUD(summed(at, blocks...), least, least) })
	return least
}

// weighted returns the 64-bit sum of each site's cost times its weight.
func weighted(costs reg.VecVirtual, weights operand.Mem) reg.Register {
	even, odd, half, sum := build.YMM(), build.YMM(), build.XMM(), build.GP64()
	build.VPMULUDQ(weights, costs, even)
	build.VPSHUFD(operand.U8(0b11_11_01_01), weights, odd)
	build.VPSRLQ(operand.U8(32), costs, costs)
	build.VPMULUDQ(odd, costs, odd)
	build.VPADDQ(odd, even, even)
	build.VEXTRACTI128(operand.U8(1), even, half)
	build.VPADDQ(even.AsX(), half, half)
	build.VPSRLDQ(operand.U8(8), half, odd.AsX())
	build.VPADDQ(odd.AsX(), half, half)
	build.VMOVQ(half, sum)
	return sum
}

func sankoffJoin(states int) {
	l := begin("sankoffJoin", "dst, a, b *uint64, changes *int32, blocks int", "", states)
	dst, a, b := load("dst"), load("a"), load("b")
	l.eachBlock([]reg.Register{dst, a, b}, func() {
		floor, changes := cheapest(l, "floor", a, b), load("changes")
		l.eachState("from", func(at row) {
			least := cheapest(l, "to", a, b, changes)
			build.VPSUBD(floor, least, least)
			build.VMOVDQU(least, at(dst))
			l.advance(changes)
		})
	})
	build.RET()
}

func sankoffMeet(states int) {
	l := begin("sankoffMeet", "dst, a, b *uint64, blocks int", "", states)
	dst, a, b := load("dst"), load("a"), load("b")
	l.eachBlock([]reg.Register{dst, a, b}, func() {
		floor := cheapest(l, "floor", a, b)
		l.eachState("state", func(at row) {
			sum := summed(at, a, b)
			build.VPSUBD(floor, sum, sum)
			build.VMOVDQU(sum, at(dst))
		})
	})
	build.RET()
}

func sankoffCost(states int) {
	l := begin("sankoffCost", "x, point *uint64, weights *uint32, blocks, bound int", "int", states)
	x, point := load("x"), load("point")
	l.sumBlocks([]reg.Register{x, point}, rowBytes, func(weights operand.Mem) reg.Register {
		return weighted(cheapest(l, "state", x, point), weights)
	})
}

func sankoffInsert(states int) {
	l := begin("sankoffInsert", "x, a, b *uint64, weights *uint32, blocks, bound int", "int", states)
	x, a, b := load("x"), load("a"), load("b")
	l.sumBlocks([]reg.Register{x, a, b}, rowBytes, func(weights operand.Mem) reg.Register {
		with := cheapest(l, "with", a, b, x)
		build.VPSUBD(cheapest(l, "without", a, b), with, with)
		return weighted(with, weights)
	})
}
