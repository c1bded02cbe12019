package starter

import (
	"path/filepath"
	"strconv"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/decimal"
)

// PathFrom returns a path as a file in a folder names it.
func PathFrom(dir, path string) string {
	if relative, err := filepath.Rel(dir, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// SkipBlock returns the lines of the block that excuses a setting in a file, once its reason is written.
func SkipBlock(s *checks.Setting, file string) []string {
	lines := []string{
		"skip {",
		"  file   = " + syntax.Quote(file),
		"  key    = " + syntax.Quote(s.Key),
		"  value  = " + syntax.Quote(strings.Join(strings.Fields(s.Value), " ")),
	}
	if s.DBm != nil && s.NeedsDBm {
		lines = append(lines, "  dbm    = "+power(*s.DBm))
	}
	return append(lines, `  reason = "TODO: say why this does not apply to the product"`, "}")
}

// linkBlock returns the lines of the link that would let a setting be judged, or nil.
func linkBlock(s *checks.Setting) []string {
	switch link := s.Linkable; {
	case s.Status == checks.StatusUnlinked:
		return []string{"firmware {", "  key   = " + syntax.Quote(s.Key), "  scale = 1 # dBm for each unit: 0.25 if it counts quarters", "}"}
	case link.Argument > 0:
		return []string{"firmware {", "  key      = " + syntax.Quote(link.Key), "  argument = " + strconv.Itoa(link.Argument), "}"}
	case link.Key != "":
		return []string{"firmware {", "  key = " + syntax.Quote(link.Key), "}"}
	}
	return nil
}

// power prints a power so that it is not below the setting that it stands for.
func power(dbm float64) string { return decimal.Plain(decimal.Ceiling(dbm, 3)) }
