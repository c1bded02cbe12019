package jsondoc

import (
	"bufio"
	"fmt"
	"iter"
	"slices"

	"github.com/rflint/rflint/internal/support/parallel"
	"github.com/rflint/rflint/internal/text/safetext"
)

// ItemMargin indents the items of a document's lists.
const ItemMargin = "    "

// WriteList adds a list to a document that already has a field. It writes a few items at a time, since a
// document is far larger than what it describes.
func WriteList[T any](out *bufio.Writer, name string, items iter.Seq[T]) error {
	return WriteListWith(out, name, encodedOnAllCores(items), func(e encoded) ([]byte, error) { return []byte(e.text), e.err })
}

type encoded struct {
	text string
	err  error
}

func encodedOnAllCores[T any](items iter.Seq[T]) iter.Seq[encoded] {
	const batchSize = 256
	return func(yield func(encoded) bool) {
		var batch []T
		flush := func() bool {
			texts := make([]encoded, len(batch))
			parallel.For(len(batch), func(i int) { texts[i].text, texts[i].err = safetext.JSON(batch[i], ItemMargin) })
			batch = batch[:0]
			return !slices.ContainsFunc(texts, func(e encoded) bool { return !yield(e) })
		}
		for item := range items {
			if batch = append(batch, item); len(batch) == batchSize && !flush() {
				return
			}
		}
		flush()
	}
}

// WriteListWith is [WriteList] with the caller's own encoder.
func WriteListWith[T any](out *bufio.Writer, name string, items iter.Seq[T], encode func(T) ([]byte, error)) error {
	_, _ = fmt.Fprintf(out, ",\n  %q: [", name) // The writer keeps its first error.
	separator, end := "\n"+ItemMargin, "]"
	for item := range items {
		text, err := encode(item)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(separator)
		_, _ = out.Write(text)
		separator, end = ",\n"+ItemMargin, "\n  ]"
	}
	_, err := out.WriteString(end)
	return err
}
