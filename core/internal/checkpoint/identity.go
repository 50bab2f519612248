package checkpoint

import (
	"bufio"
	"fmt"
	"io"
	"os"
)

// IdentityOf returns the identity in a checkpoint's first lines. ok is false for
// anything else, of which Open gives the reason.
func IdentityOf(path string) (id Identity, ok bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return id, false
	}
	f, err := os.Open(path)
	if err != nil {
		return id, false
	}
	defer f.Close()
	const longestHeader = 256 // bytes
	var foundVersion int
	_, err = fmt.Fscanf(bufio.NewReader(io.LimitReader(f, longestHeader)), magic+" %d\n%s %s\n", &foundVersion, &id.Data, &id.Settings)
	return id, err == nil
}
