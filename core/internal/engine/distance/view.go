package distance

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"

	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// View shows a matrix with its taxa in another order, without copying it.
type View struct {
	Names  []string
	matrix *seq.Matrix
	row    []int
}

// InOrder returns the view that leaves the taxa as they are.
func InOrder(m *seq.Matrix) View {
	v := View{Names: m.Names, matrix: m, row: make([]int, len(m.Names))}
	for i := range v.row {
		v.row[i] = i
	}
	return v
}

// Sorted returns the view with the taxa sorted by name.
func Sorted(m *seq.Matrix) View {
	return View{slices.Sorted(slices.Values(m.Names)), m, pattern.Order(m.Names)}
}

// At returns the distance between taxa i and j.
func (v View) At(i, j int) float64 { return v.matrix.At(v.row[i], v.row[j]) }

// Copy returns the view as a matrix of its own. It refuses what is no distance.
func (v View) Copy(ctx context.Context) (*seq.Matrix, error) {
	out := allocate(v.Names)
	for i := range v.Names {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row := out.Row(i)
		for j := range row {
			if row[j] = v.At(i, j); !(row[j] >= 0 && row[j] <= math.MaxFloat32) {
				return nil, fmt.Errorf(`the distance between "%s" and "%s" is %g. Give every pair a finite distance of zero or more`, v.Names[j], v.Names[i], row[j])
			}
		}
	}
	return out, nil
}

// largeMatrix is the number of taxa from which a matrix takes 256 MB.
const largeMatrix = 8000

// allocate returns a matrix of zeros. Before a large one it gives back unused
// memory, which the collector would let grow as large as all that is in use.
func allocate(names []string) *seq.Matrix {
	if len(names) >= largeMatrix {
		debug.FreeOSMemory()
	}
	return seq.NewMatrix(names)
}
