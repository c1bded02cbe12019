package grid

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/rflint/rflint/internal/readers/importer/notice"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/text/charset"
)

func readText(content []byte, score Score, log *notice.Log) (Grid, error) {
	if len(content) > maxTextBytes {
		return Grid{}, workspace.TooLarge(maxTextBytes)
	}
	text, encoding, err := charset.Decode(content)
	if err != nil {
		return Grid{}, err
	}
	// Other code pages show as letters, where a table in English has only signs.
	unusual := func(r rune) bool {
		return r > unicode.MaxASCII && !strings.ContainsRune("±µ°×²–—‘’“”•\u00a0", r)
	}
	if i := strings.IndexFunc(text, unusual); i >= 0 && encoding.IsGuessed() {
		log.Warn(notice.Place{Line: 1 + strings.Count(text[:i], "\n")}, "the file is not UTF-8, and is read as Windows-1252; if its text comes out wrong, save it as UTF-8")
	}
	lines := 0
	for line := range strings.Lines(text) {
		if strings.Trim(line, " \t\r\n,;") != "" {
			lines++
		}
		if lines > maxRows {
			return Grid{}, errTooManyRows
		}
	}
	return split(text, score)
}

// split tries each way of parting cells, and keeps the one that gives the best table.
func split(text string, score Score) (Grid, error) {
	var best Grid
	var failure error
	bestScore, hasHeader := -1, false
	try := func(g Grid, err error) {
		hasHeader = hasHeader || err != nil && slices.ContainsFunc(g.Rows, func(r Row) bool { return countRoles(r.Filled()) > 1 })
		if s := score(g); s > bestScore && (failure == nil || s >= Sound) {
			best, bestScore, failure = g, s, err
		} else if bestScore < Sound && failure == nil {
			failure = err
		}
	}
	for _, separator := range "\t;|," {
		if strings.ContainsRune(text, separator) {
			try(splitDelimited(text, separator))
		}
	}
	// A quotation mark in prose is no fault, but one in a table with a header is, and so is any limit.
	if errors.Is(failure, errOpenQuote) && bestScore < Sound/2 && !hasHeader {
		failure, bestScore = nil, -1
	}
	if bestScore < Sound && failure == nil {
		try(splitAligned(text))
		try(splitAtGaps(text))
		try(splitAtBlanks(text))
	}
	return best, failure
}

var errOpenQuote = errors.New("a quote is not closed, and takes in the rows after it")

func splitDelimited(text string, separator rune) (Grid, error) {
	var g Grid
	for line := range strings.Lines(text) {
		if strings.Count(strings.TrimRight(line, "\r\n"+string(separator)), string(separator)) > 4*maxColumns {
			return g, errTooManyColumns
		}
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.LazyQuotes, reader.FieldsPerRecord = separator, true, -1
	reader.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return g, err
		}
		line, _ := reader.FieldPos(0)
		for i, cell := range cells {
			// A wrapped header has a line break too, but no row of cells after it.
			if _, rest, wraps := strings.Cut(cell, "\n"); wraps && strings.Count(rest, string(separator)) > 1 {
				return g, fmt.Errorf("line %d: %w", line, errOpenQuote)
			}
			if separator == '|' {
				cells[i] = strings.NewReplacer("**", "", "`", "", "<br>", "\n", "<br/>", "\n").Replace(cell)
			}
		}
		if err := g.add(Row{At: notice.Place{Line: line}, Cells: Cells(cells...)}); err != nil {
			return g, err
		}
	}
	if separator == '|' {
		g.dropBorder()
	}
	return g, nil
}

// dropBorder removes the empty column before the bar that starts each row of a Markdown table.
func (g *Grid) dropBorder() {
	for _, r := range g.Rows {
		if len(r.Cells) > 1 && r.Cells[0].Text != "" {
			return
		}
	}
	for i, r := range g.Rows {
		if len(r.Cells) > 1 {
			g.Rows[i].Cells = r.Cells[1:]
		}
	}
}
