package stored

import (
	"bufio"
	"encoding/binary"
	"math"
)

// Binary parts hold whole numbers as unsigned varints, and floats little-endian.

// Binary stores a binary part, and its name under the key. read must use all of it up.
func Binary(rec *Record, key, extension string, write Content, read func(*Cursor) error) {
	bulk(rec, key, extension, write, func(r *Reader, part string) {
		if c := (Cursor{rest: r.whole(part, math.MaxInt)}); r.err == nil {
			if err := read(&c); err != nil {
				r.failf("in its part %.40q: %w", part, err)
			}
		}
	})
}

// bulk is Binary for a part that read opens itself.
func bulk(rec *Record, key, extension string, write Content, read func(r *Reader, part string)) {
	var part string
	if rec.writer != nil {
		part = rec.writer.binary(extension, write)
	}
	if Plain(rec, key, &part); rec.reader != nil && rec.reader.err == nil {
		read(rec.reader, part)
	}
}

// PutWhole writes a number that is not negative.
func PutWhole(out *bufio.Writer, n int) {
	out.Write(binary.AppendUvarint(out.AvailableBuffer(), uint64(n)))
}

// PutFloat writes eight bytes.
func PutFloat(out *bufio.Writer, x float64) {
	out.Write(binary.LittleEndian.AppendUint64(out.AvailableBuffer(), math.Float64bits(x)))
}

// PutFloat32 writes four bytes.
func PutFloat32(out *bufio.Writer, x float32) {
	out.Write(binary.LittleEndian.AppendUint32(out.AvailableBuffer(), math.Float32bits(x)))
}

// Cursor reads a binary part. Once that has run out or a number is out of range,
// it is broken and gives zeros.
type Cursor struct {
	rest   []byte
	broken bool
}

// More reports whether any bytes are left.
func (c *Cursor) More() bool { return len(c.rest) > 0 }

// Broken reports whether the part was cut short, or had a number out of range.
func (c *Cursor) Broken() bool { return c.broken }

func (c *Cursor) fail() { c.rest, c.broken = nil, true }

// Whole reads a number from 0 to most.
func (c *Cursor) Whole(most int) int {
	n, size := binary.Uvarint(c.rest)
	if size <= 0 || most < 0 || n > uint64(most) {
		c.fail()
		return 0
	}
	c.rest = c.rest[size:]
	return int(n)
}

// count reads the number of items that follow, each of at least the given bytes.
func (c *Cursor) count(each int) int { return c.Whole((len(c.rest) - 1) / each) }

func (c *Cursor) bytes(n int) (b []byte) {
	if n > len(c.rest) {
		c.fail()
		return make([]byte, n)
	}
	b, c.rest = c.rest[:n], c.rest[n:]
	return b
}

func (c *Cursor) float() float64 { return math.Float64frombits(binary.LittleEndian.Uint64(c.bytes(8))) }

// Float32 reads four bytes.
func (c *Cursor) Float32() float32 {
	return math.Float32frombits(binary.LittleEndian.Uint32(c.bytes(4)))
}

// Floats reads n floats of eight bytes.
func (c *Cursor) Floats(n int) (all []float64) {
	for i := 0; i < n && !c.broken; i++ {
		all = append(all, c.float())
	}
	return all
}
