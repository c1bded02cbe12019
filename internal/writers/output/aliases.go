package output

import "github.com/rflint/rflint/internal/writers/jsondoc"

// FormatVersion is [jsondoc.FormatVersion].
const FormatVersion = jsondoc.FormatVersion

// These stand for their namesakes in jsondoc.
type (
	Figures = jsondoc.Figures
	Place   = jsondoc.Place
)

// These stand for their namesakes in jsondoc.
var (
	FiguresOf = jsondoc.FiguresOf
	PlaceOf   = jsondoc.PlaceOf
)
