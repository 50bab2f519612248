package machine

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func memory() uint64 {
	var info unix.Sysinfo_t
	if unix.Sysinfo(&info) != nil {
		return 0
	}
	return withinUlimits(withinCgroups(os.DirFS("/"), uint64(info.Totalram)*uint64(info.Unit))) //nolint:unconvert // 32 bits on some systems
}

// withinCgroups lowers a size to the limits that a container or a cluster's
// scheduler has set on the process's control group or any group above it.
func withinCgroups(root fs.FS, size uint64) uint64 {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it there is no limit
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		mount, file := "sys/fs/cgroup", "memory.max"
		switch {
		case len(fields) < 3:
			continue
		case strings.Contains(fields[1], "memory"): // version 1
			mount, file = mount+"/memory", "memory.limit_in_bytes"
		case fields[1] != "":
			continue
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseUint(strings.TrimSpace(string(text)), 10, 64); err == nil {
				size = min(size, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return size
}
