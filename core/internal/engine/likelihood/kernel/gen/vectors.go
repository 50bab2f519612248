package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type (
	mem = operand.Mem
	vec = reg.VecVirtual
)

// generator emits the kernels for one instruction set and one number of states.
// Operands are in Go's order: the destination comes last.
type generator struct {
	*build.Context
	lanes, states, codes int
	constants            map[uint64]mem
	labels               int

	// Of the function being written:
	op      reg.Register
	cell    reg.Register // byte offset of the block and category in a message
	table   reg.Register // byte offset of the category's table
	pattern reg.Register // index of the block's first pattern
	frame   reg.Register // aligned start of the local vectors
	locals  int
}

func (g *generator) wide() bool { return g.lanes == 8 }

func (g *generator) pick(avx2, avx512 string) string {
	if g.wide() {
		return avx512
	}
	return avx2
}

// bytes returns the size of n vectors.
func (g *generator) bytes(n int) int { return 8 * g.lanes * n }

func (g *generator) vec() vec {
	if g.wide() {
		return g.ZMM()
	}
	return g.YMM()
}

func (g *generator) load(from operand.Op) vec {
	v := g.vec()
	g.VMOVUPD(from, v)
	return v
}

func (g *generator) zero() vec {
	v := g.vec()
	g.VXORPD(v, v, v)
	return v
}

// addProduct adds x times the scalar at m to sum.
func (g *generator) addProduct(m mem, x, sum vec) {
	if g.wide() {
		g.VFMADD231PD_BCST(m, x, sum)
		return
	}
	scalar := g.vec()
	g.VBROADCASTSD(m, scalar)
	g.VFMADD231PD(scalar, x, sum)
}

// storeTotal stores the sum of v's lanes.
func (g *generator) storeTotal(v vec, to mem) {
	if g.wide() {
		upper := g.YMM()
		g.VEXTRACTF64X4(operand.U8(1), v, upper)
		g.VADDPD(upper, v.AsY(), v.AsY())
	}
	x := g.XMM()
	g.VEXTRACTF128(operand.U8(1), v.AsY(), x)
	g.VADDPD(v.AsX(), x, x)
	g.VHADDPD(x, x, x)
	g.VMOVSD(x, to)
}

// declareConstants starts the section that bits adds to.
func (g *generator) declareConstants() {
	g.StaticGlobal("constants")
	g.DataAttributes(attr.RODATA | attr.NOPTR)
}

// bits returns a vector in memory with the value in every lane.
func (g *generator) bits(value uint64) mem {
	if _, ok := g.constants[value]; !ok {
		g.constants[value] = operand.NewDataAddr(operand.NewStaticSymbol("constants"), g.bytes(len(g.constants)))
		for range g.lanes {
			g.AppendDatum(operand.U64(value))
		}
	}
	return g.constants[value]
}

func (g *generator) number(x float64) mem { return g.bits(math.Float64bits(x)) }

// begin starts a function whose first argument is a pointer to its other arguments.
func (g *generator) begin(name, signature, first string) {
	g.Function(fmt.Sprintf("%s%dAVX%s", name, g.states, g.pick("2", "512")))
	g.SignatureExpr(signature)
	g.op, g.locals = g.Load(g.Param(first), g.GP64()), 0
}

// reserve makes room on the stack for n aligned vectors, which local hands out.
func (g *generator) reserve(n int) {
	g.frame = g.GP64()
	g.LEAQ(g.AllocLocal(g.bytes(n+1)).Offset(g.bytes(1)-1), g.frame)
	g.ANDQ(operand.I32(-g.bytes(1)), g.frame)
}

func (g *generator) local(n int) mem {
	g.locals += n
	return mem{Base: g.frame, Disp: g.bytes(g.locals - n)}
}

func (g *generator) finish() {
	g.VZEROUPPER()
	g.RET()
}

// field addresses a field of the arguments by its name in go_asm.h.
func (g *generator) field(name string) mem {
	return mem{Symbol: operand.Symbol{Name: name}, Base: g.op}
}

// fetch loads a number or a slice's address from the arguments.
func (g *generator) fetch(name string) reg.Register {
	r := g.GP64()
	g.MOVQ(g.field(name), r)
	return r
}

func (g *generator) label() string {
	g.labels++
	return fmt.Sprintf("l%d", g.labels)
}

// repeat runs body count times, at least once.
func (g *generator) repeat(count operand.Op, body func()) {
	left, top := g.GP64(), g.label()
	g.MOVQ(count, left)
	g.Label(top)
	body()
	g.DECQ(left)
	g.JNE(operand.LabelRef(top))
}

// either runs one branch or the other, as the named slice is nil or not.
func (g *generator) either(slice string, isNil, isSet func()) {
	set, done := g.label(), g.label()
	g.CMPQ(g.field(slice), operand.U8(0))
	g.JNE(operand.LabelRef(set))
	isNil()
	g.JMP(operand.LabelRef(done))
	g.Label(set)
	isSet()
	g.Label(done)
}

func (g *generator) advance(r reg.Register, bytes int) { g.ADDQ(operand.I32(bytes), r) }
