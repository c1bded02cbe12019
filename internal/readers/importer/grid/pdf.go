package grid

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/support/memo"
)

// A PDF has no tables, only words at positions. Poppler finds them: the Go libraries either fail
// on labs' reports or slow every start of rflint.

const (
	pdfTimeLimit = 30 * time.Second
	errPDFTime   = language.LimitError("pdftotext took longer than the limit of 30 seconds; save the pages with the power tables as a file of their own")
	errPDFText   = language.LimitError("it holds more than the limit of 4 MiB of text")
)

var errNoPoppler = errors.New("reading a PDF needs the program pdftotext; install it with `apt install poppler-utils`, `brew install poppler` or `choco install poppler`")

func readPDF(content []byte, log *notice.Log) (Grid, error) {
	pages, err := runPoppler(content, pdfTimeLimit)
	if err != nil {
		return Grid{}, err
	}
	return layOutPages(pages, log)
}

// runPoppler returns each page's words. The program gets a copy under an absolute name, which
// cannot be taken for a flag.
func runPoppler(content []byte, limit time.Duration) ([][]word, error) {
	program, err := exec.LookPath("pdftotext")
	if err != nil {
		return nil, errNoPoppler
	}
	folder, err := os.MkdirTemp("", "rflint")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	name, err := filepath.Abs(filepath.Join(folder, "report.pdf"))
	if err = cmp.Or(err, os.WriteFile(name, content, 0o600)); err != nil {
		return nil, err
	}
	ctx, stop := context.WithTimeout(context.Background(), limit)
	defer stop()
	command := exec.CommandContext(ctx, program, "-bbox", "-enc", "UTF-8", "-l", strconv.Itoa(maxPages+1), name, "-")
	var complaint lastLine
	reader, writer := io.Pipe()
	command.Stdout, command.Stderr, command.WaitDelay = writer, &complaint, time.Second
	done := make(chan error, 1)
	go func() {
		done <- cmp.Or(command.Run(), writer.Close())
	}()
	pages, err := readBoxes(reader)
	if _ = reader.Close(); err != nil {
		stop()
	}
	switch failure := <-done; {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return nil, errPDFTime
	case err == nil && failure != nil:
		return nil, fmt.Errorf("it is a PDF that pdftotext cannot open: %s", cmp.Or(language.Brief(complaint.text), failure.Error()))
	}
	return pages, err
}

// lastLine keeps the last line that is written to it.
type lastLine struct{ text string }

func (l *lastLine) Write(p []byte) (int, error) {
	if text := bytes.TrimSpace(p); len(text) > 0 {
		l.text = string(text[bytes.LastIndexByte(text, '\n')+1:])
	}
	return len(p), nil
}

var wordBox = memo.Pattern(`<word xMin="([-\d.]+)" yMin="([-\d.]+)" xMax="([-\d.]+)" yMax="([-\d.]+)">(.*)</word>`)

// readBoxes reads what pdftotext -bbox prints. That is not always sound XML, but has a word on each line.
func readBoxes(output io.Reader) ([][]word, error) {
	var pages [][]word
	size := 0
	lines := bufio.NewScanner(output)
	lines.Buffer(nil, maxTextBytes)
	for lines.Scan() {
		if bytes.HasPrefix(bytes.TrimSpace(lines.Bytes()), []byte("<page ")) {
			if pages = append(pages, nil); len(pages) > maxPages {
				return nil, errTooManyPages
			}
		}
		m := wordBox().FindStringSubmatch(lines.Text())
		if m == nil || len(pages) == 0 {
			continue
		}
		if size += len(m[5]) + 1; size > maxTextBytes {
			return nil, errPDFText
		}
		var edges [4]float64
		for i := range edges {
			edges[i], _ = strconv.ParseFloat(m[i+1], 64) // What is no number stays at 0, outside any table.
			edges[i] = min(max(edges[i], -1e6), 1e6)
		}
		if w := (word{html.UnescapeString(m[5]), extent{edges[0], edges[2]}, edges[1], edges[3]}); w.right >= w.left && w.bottom > w.top {
			pages[len(pages)-1] = append(pages[len(pages)-1], w)
		}
	}
	if lines.Err() != nil {
		return nil, errPDFText
	}
	return pages, nil
}

func layOutPages(pages [][]word, log *notice.Log) (Grid, error) {
	byPage := make([][]line, len(pages))
	var pictures []string
	total := 0
	for i, words := range pages {
		byPage[i] = pageLines(upright(words), i+1)
		if total += len(byPage[i]); total > 2*maxRows {
			return Grid{}, errTooManyRows
		}
		if len(words) == 0 {
			pictures = append(pictures, strconv.Itoa(i+1))
		}
	}
	if total == 0 {
		log.Fail(notice.Place{}, "this PDF is a scan: it has pictures of pages, and no text; ask the lab for the original, or type its table into a CSV file")
	} else if len(pictures) > 0 {
		log.Warn(notice.Place{}, "a page without text may be a scan, and is not read: page "+language.Brief(strings.Join(pictures, ", ")))
	}
	g := Grid{Report: true}
	err := g.layOut(dropFurniture(byPage))
	return g, err
}

// upright turns a page whose text runs up or down it, as a wide table's does.
func upright(words []word) []word {
	const longWord = 4
	tall, wide, upwards := 0, 0, 0
	for i, w := range words {
		switch {
		case len(w.text) < longWord:
		case w.right-w.left >= w.bottom-w.top:
			wide++
		default:
			tall++
			if i > 0 && math.Abs(w.left-words[i-1].left) < 1 {
				upwards += cmp.Compare(words[i-1].top, w.top)
			}
		}
	}
	if tall <= wide {
		return words
	}
	turned := slices.Clone(words)
	for i, w := range words {
		if turned[i] = (word{w.text, extent{w.top, w.bottom}, -w.right, -w.left}); upwards >= 0 {
			turned[i] = word{w.text, extent{-w.bottom, -w.top}, w.left, w.right}
		}
	}
	return turned
}

var (
	anyNumber  = memo.Pattern(`\d+`)
	pageNumber = memo.Pattern(`(?i)\bpage:? ?\d+ ?(?:of|/) ?\d+|^page \d+$`)
)

// dropFurniture joins the pages. A line that heads or ends most of them is kept only where it
// first stands, as text, so that it does not part a table that runs on.
func dropFurniture(pages [][]line) []line {
	const margin = 4
	key := func(l line) string {
		return fmt.Sprint(math.Round(l.y/4), anyNumber().ReplaceAllString(l.text(), "0"))
	}
	inMargin := func(page []line, i int) bool {
		return (i < margin || i >= len(page)-margin) && !page[i].isHeader && page[i].figures < 2 && !page[i].namesRadio()
	}
	counts := map[string]int{}
	for _, page := range pages {
		for i, l := range page {
			if inMargin(page, i) {
				counts[key(l)]++
			}
		}
	}
	var lines []line
	seen := map[string]bool{}
	for _, page := range pages {
		for i, l := range page {
			repeats := inMargin(page, i) && l.figures == 0 && counts[key(l)] > max(2, len(pages)/2) && !l.isHeading
			if repeats || pageNumber().MatchString(l.text()) {
				if l.isProse, l.isHeader, l.isHeading = true, false, false; seen[key(l)] {
					continue
				}
				seen[key(l)] = true
			}
			lines = append(lines, l)
		}
	}
	return lines
}
