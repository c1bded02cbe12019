package firmware

import (
	"path"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/charset"
)

// dialect is how a kind of file writes comments and ends a value.
type dialect struct {
	// slashes means // and /* */ comments, and statements that end in a semicolon.
	slashes bool
	// hash and semicolon start a comment at the start of a line or after a blank.
	hash, semicolon bool
	// cmake means #[[ ]] comments and set(NAME VALUE).
	cmake bool
}

var looksLikeC = memo.Pattern(`(?m)^[ \t]*(?:#[ \t]*(?:define|include|pragma|ifn?def)[ \t]|/dts-v1/|/\*)|^[^#;\n]*[=}][^#;\n]*;[ \t]*(?:/[/*].*)?\r?$`)

// dialectOf goes by the file's name, and by its text where the name says nothing.
func dialectOf(name, text string) dialect {
	base := strings.ToLower(path.Base(name))
	is := func(extensions string) bool {
		return slices.Contains(strings.Fields(extensions), strings.TrimPrefix(path.Ext(base), "."))
	}
	switch {
	case is("c h cc cpp cxx hh hpp ino dts dtsi dtso overlay keymap syscfg js json rs"):
		return dialect{slashes: true}
	case is("cmake") || base == "cmakelists.txt":
		return dialect{hash: true, cmake: true}
	case is("conf config yml yaml toml py mk sh") || strings.HasPrefix(base, "sdkconfig") || strings.HasSuffix(base, "defconfig") || base == "makefile":
		return dialect{hash: true}
	case !is("ini") && looksLikeC().MatchString(text):
		return dialect{slashes: true, hash: true}
	}
	return dialect{hash: true, semicolon: true}
}

// withoutComments blanks comments and line continuations, keeping every offset.
func (d dialect) withoutComments(text string) string {
	out := []byte(text)
	// unquotedUntil keeps a line with many stray quotes from being searched again for each.
	unquotedUntil := 0
	for i := 0; i < len(text); i++ {
		if size := d.commentSize(text, i); size > 0 {
			for end := i + size; i < end; i++ {
				out[i] = ' '
			}
			i--
		} else if text[i] == '"' && i >= unquotedUntil && (i == 0 || text[i-1] != '\'' && text[i-1] != '\\') {
			if size, closed := quotedSize(text[i:]); closed {
				i += size - 1
			} else {
				unquotedUntil = i + size
			}
		}
	}
	return string(out)
}

func quotedSize(rest string) (size int, closed bool) {
	for size = 1; size < len(rest) && rest[size] != '\n'; size++ {
		if rest[size] == '"' {
			return size + 1, true
		}
		if rest[size] == '\\' {
			size++
		}
	}
	return size, false
}

func (d dialect) commentSize(text string, i int) int {
	rest := text[i:]
	through := func(end string) int {
		if at := strings.Index(rest[2:], end); at >= 0 {
			return 2 + at + len(end)
		}
		return len(rest)
	}
	afterBlank := i == 0 || strings.IndexByte(" \t\n", text[i-1]) >= 0
	switch {
	case strings.IndexByte(`\/#;`, rest[0]) < 0:
		return 0
	case strings.HasPrefix(rest, "\\\n") || strings.HasPrefix(rest, "\\\r\n"):
		return strings.IndexByte(rest, '\n') + 1
	case d.slashes && strings.HasPrefix(rest, "/*"):
		return through("*/")
	case d.cmake && strings.HasPrefix(rest, "#[["):
		return through("]]")
	case d.slashes && strings.HasPrefix(rest, "//"),
		d.hash && afterBlank && rest[0] == '#' && (!d.slashes || !strings.HasPrefix(strings.TrimLeft(rest[1:], " \t"), "define")),
		d.semicolon && afterBlank && rest[0] == ';',
		d.semicolon && strings.HasPrefix(rest, "//") && (i == 0 || text[i-1] == '\n'):
		return charset.LineEnd(rest, 0)
	}
	return 0
}
