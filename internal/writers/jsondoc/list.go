package jsondoc

import (
	"bufio"
	"fmt"
	"iter"

	"github.com/rflint/rflint/internal/text/safetext"
)

// ItemMargin indents the items of a document's lists.
const ItemMargin = "    "

// WriteList adds a list to a document that already has a field. It writes one item at a time, since a
// document is far larger than what it describes.
func WriteList[T any](out *bufio.Writer, name string, items iter.Seq[T]) error {
	return WriteListWith(out, name, items, func(item T) ([]byte, error) {
		text, err := safetext.JSON(item, ItemMargin)
		return []byte(text), err
	})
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
