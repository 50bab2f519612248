package testkit

import (
	"os/exec"
	"runtime"
	"testing"
)

// Program returns the path of another program that a test runs. On Linux, where
// make test installs them all, the test fails without it. Elsewhere it is skipped.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	switch {
	case err == nil:
	case runtime.GOOS == "linux":
		t.Fatalf("%s is not installed. Run scripts/install-packages test", name)
	default:
		t.Skipf("%s is not installed", name)
	}
	return path
}
