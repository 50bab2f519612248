package format

import (
	"slices"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
	"ramify/internal/packed"
)

// ReadPacked is for Ramify's own packages. It is [ReadFile], but many alike DNA sequences in a
// faultless FASTA file are never held whole: the alignment then has no Rows, and [seq.Alignment.Packed] gives them.
func ReadPacked(_ packed.Key, path string) (*File, error) {
	return readFileWith(path, func(src *source, f *File) error {
		src.packs = true
		return readDetected(src, f)
	})
}

// packing is the first rows of a draft, as differences. Their places in the draft's own rows are nil.
type packing struct {
	packed    packed.Rows
	runs      int
	differing []int32
	spare     []byte // the room of the row that was packed last
}

// pack is called when all the rows so far are complete. It packs them, once there are enough
// to make a reference of, and for as long as that saves most of their memory.
func (d *draft) pack() {
	const fewestRows, fewestBytes, leastSaving = 16, 1 << 19, 3
	if !d.src.packs || len(d.rows) < fewestRows || d.size < fewestBytes {
		return
	}
	if d.packed.Len() == 0 {
		d.packed, d.room = packed.New(commonest(d.rows[:fewestRows])), nil
	}
	reference := d.packed.Reference()
	for i := d.packed.Len(); i < len(d.rows); i++ {
		row := d.rows[i]
		if len(row) != len(reference) || int64(leastSaving*packed.RunBytes*d.runs) > d.size {
			d.unpack()
			return
		}
		d.differing = mismatch.Append(d.differing[:0], row, reference)
		d.runs += d.packed.Add(row, d.differing)
		d.rows[i], d.spare = nil, row
	}
}

// commonest returns the commonest base at each site of the first row, or that row's residue where none has a base.
func commonest(rows [][]byte) []byte {
	const bases = "ACGT"
	reference := slices.Clone(rows[0])
	var differing []int32
	disputed := make([]bool, len(reference))
	for _, row := range rows[1:] {
		differing = mismatch.Append(differing[:0], row[:min(len(row), len(reference))], rows[0])
		for _, site := range differing {
			disputed[site] = true
		}
	}
	for site := range reference {
		for most, b := 0, 0; disputed[site] && b < len(bases); b++ {
			count := 0
			for _, row := range rows {
				if site < len(row) && row[site] == bases[b] {
					count++
				}
			}
			if count > most {
				reference[site], most = bases[b], count
			}
		}
	}
	return reference
}

// unpack makes the rows whole again, for good.
func (d *draft) unpack() {
	for i := range d.packed.Len() {
		d.rows[i] = mismatch.Row(&d.packed, nil, i)
	}
	d.packing, d.src.packs = packing{}, false
}

// packedAlignment returns the draft's alignment if it is packed, and is DNA with nothing
// to repair or replace. Otherwise it returns nil, and leaves the rows whole.
func (d *draft) packedAlignment() *seq.Alignment {
	if d.pack(); d.packed.Len() == 0 {
		return nil
	}
	counts := new(residueCounts(mismatch.TotalsOf(&d.packed, nil)))
	if counts.of("ACGTNX?-"+ambiguousBases) != d.packed.Len()*len(d.packed.Reference()) || counts.guessType() != seq.DNA ||
		len(d.sightings) > 0 || len(d.index) < len(d.names) {
		d.unpack()
		return nil
	}
	d.guessKind(counts, true)
	a := &seq.Alignment{Type: seq.DNA, Names: d.names}
	*a.Packed(packed.Key{}) = d.packed
	return a
}
