//go:build !linux

package likelihood

func preferHugePages([]float64) {}
