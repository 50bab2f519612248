//go:build unix

package aligner

import (
	"os/exec"
	"syscall"
)

// endWithChildren makes cancelling end the command's whole process group. MAFFT
// is a script, whose workers would otherwise run on.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
