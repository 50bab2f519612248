package mcmc

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// degreesOfFreedom is that of the t distribution, whose tails must be heavier than the
// posterior's.
const degreesOfFreedom = 10.0

// fittedProposal is a multivariate t distribution fitted to a run's samples of one part's
// parameters. With it one evaluation of the likelihood can renew them all.
type fittedProposal struct {
	mean []float64
	root mat.TriDense // the lower Cholesky factor of the covariance
}

// newFittedProposal fits a proposal to points, one in each row. Correlations are shrunk as
// far as the points are few.
func newFittedProposal(points *mat.Dense) *fittedProposal {
	n, size := points.Dims()
	g := &fittedProposal{mean: make([]float64, size)}
	var covariance mat.SymDense
	stat.CovarianceMatrix(&covariance, points, nil)
	kept := float64(n) / float64(n+size)
	for i := range size {
		g.mean[i] = mat.Sum(points.ColView(i)) / float64(n)
		covariance.SetSym(i, i, covariance.At(i, i)+1e-8)
		for j := range i {
			covariance.SetSym(i, j, kept*covariance.At(i, j))
		}
	}
	var factors mat.Cholesky
	if !factors.Factorize(&covariance) {
		panic("bayes: a shrunk covariance is not positive definite")
	}
	factors.LTo(&g.root)
	return g
}

// propose returns a point and the log of its Hastings ratio. The move is the
// autoregressive one that leaves the t distribution itself unchanged (Cotter et al. 2013),
// with the t written as a normal of random variance. At size 1 it forgets x. The
// distribution is widened to suit the power of the likelihood.
func (g *fittedProposal) propose(x []float64, size, power float64, rng *rand.Rand) (next []float64, hastings float64) {
	row := func(i int) []float64 { return g.root.RawTriangular().Data[i*len(x):][:i+1] }
	z, spread := make([]float64, len(x)), 1/math.Sqrt(power)
	for i := range z {
		z[i] = ((x[i]-g.mean[i])/spread - floats.Dot(row(i)[:i], z[:i])) / row(i)[i]
	}
	shape, before := (degreesOfFreedom+float64(len(x)))/2, degreesOfFreedom+floats.Dot(z, z)
	noise := size / math.Sqrt(distuv.Gamma{Alpha: shape, Beta: before / 2, Src: rng}.Rand())
	next = make([]float64, len(x))
	for i := range z {
		z[i] = math.Sqrt(1-size*size)*z[i] + noise*rng.NormFloat64()
		next[i] = g.mean[i] + spread*floats.Dot(row(i), z[:i+1])
	}
	return next, shape * math.Log((degreesOfFreedom+floats.Dot(z, z))/before)
}
