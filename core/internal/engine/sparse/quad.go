package sparse

// quad has a value for each state. Unlike an array, the compiler keeps it in registers.
type quad struct{ a, c, g, t float64 }

// certain has the partial likelihood of each state.
var certain = [states]quad{{a: 1}, {c: 1}, {g: 1}, {t: 1}}

func quadOf(v vector) quad { return quad{v[0], v[1], v[2], v[3]} }

func (x quad) times(y quad) quad { return quad{x.a * y.a, x.c * y.c, x.g * y.g, x.t * y.t} }

func (x quad) scaled(f float64) quad { return quad{f * x.a, f * x.c, f * x.g, f * x.t} }

func (x quad) dot(y quad) float64 { return x.a*y.a + x.c*y.c + (x.g*y.g + x.t*y.t) }

// plus returns x + f y.
func (x quad) plus(f float64, y quad) quad {
	return quad{x.a + f*y.a, x.c + f*y.c, x.g + f*y.g, x.t + f*y.t}
}

// oneIf returns 1 or 0, with no branch for the processor to guess.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
