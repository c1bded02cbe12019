//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner matters when root edits a user's file, as in a container. Others may not give a file away.
func keepOwner(file *os.File, like fs.FileInfo) {
	if stat, known := like.Sys().(*syscall.Stat_t); known {
		_ = file.Chown(int(stat.Uid), int(stat.Gid))
	}
}
