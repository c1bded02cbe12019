package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/mattn/go-colorable"
	"github.com/mattn/go-isatty"
	"golang.org/x/term"
)

func isTerminal(w io.Writer) bool {
	file, isFile := w.(*os.File)
	return isFile && (isatty.IsTerminal(file.Fd()) || isatty.IsCygwinTerminal(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// columnsOf returns the width to which text for a stream is wrapped, or 0 if it is no terminal.
func columnsOf(w io.Writer) int {
	const narrowest = 40
	file, isFile := w.(*os.File)
	if !isFile || !isTerminal(w) {
		return 0
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns == 0 {
		return 0
	}
	return max(columns, narrowest)
}

// useColor applies --color to a stream.
func useColor(when string, w io.Writer) bool {
	wanted := when == "always" || when == "auto" && os.Getenv("NO_COLOR") == "" && isTerminal(w)
	if wanted {
		colorable.EnableColorsStdout(nil) // An older Windows console has to be asked.
	}
	return wanted
}

const (
	// quietFor keeps a quick run from flickering.
	quietFor      = 400 * time.Millisecond
	progressEvery = 100 * time.Millisecond
)

// newProgress returns a function that counts files on one line of a terminal, and erases the line
// at the end. It returns nil for anything but a terminal.
func newProgress(w io.Writer) func(done, total int) {
	if !isTerminal(w) {
		return nil
	}
	var mutex sync.Mutex
	next, shown := time.Now().Add(quietFor), 0
	return func(done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		if done == total && shown > 0 {
			_, _ = fmt.Fprintf(w, "\r%*s\r", shown, "")
			next, shown = time.Now().Add(quietFor), 0
		} else if done < total && time.Now().After(next) {
			shown, _ = fmt.Fprintf(w, "\rChecking file %d of %d", done, total)
			next = time.Now().Add(progressEvery)
		}
	}
}
