package firmware

import (
	"path/filepath"
	"strings"

	"github.com/rflint/rflint/internal/readers/firmware/build"
	"github.com/rflint/rflint/internal/readers/firmware/data"
	"github.com/rflint/rflint/internal/readers/firmware/devicetree"
	"github.com/rflint/rflint/internal/readers/firmware/facts"
	"github.com/rflint/rflint/internal/readers/firmware/kconfig"
	"github.com/rflint/rflint/internal/support/memo"
)

// family is a kind of file that has one reader.
type family uint8

const (
	// noFamily is prose, a binary or one of rflint's own files, which a scan leaves out.
	noFamily family = iota
	// unknownFamily is a file whose name does not tell. Its text then decides.
	unknownFamily
	// settingsFamily is a file of settings whose text tells their syntax.
	settingsFamily
	cFamily
	rustFamily
	pythonFamily
	javaScriptFamily
	configFamily
	kconfigFamily
	devicetreeFamily
	jsonFamily
	yamlFamily
	tomlFamily
	iniFamily
	platformIOFamily
	cmakeFamily
	makeFamily
	shellFamily
	uciFamily
	nvramFamily
)

func (f family) isCode() bool { return f >= cFamily && f <= javaScriptFamily }

func (f family) syntax() facts.Syntax {
	return [...]facts.Syntax{facts.C, facts.Rust, facts.Python, facts.JavaScript}[f-cFamily]
}

func isOwn(path string) bool {
	return strings.EqualFold(filepath.Ext(path), ".hcl") || filepath.Base(path) == ".rflintignore"
}

// familyOf goes by a file's name.
func familyOf(path string) family {
	base := strings.ToLower(filepath.Base(path))
	// A template is read as what it becomes.
	for _, suffix := range []string{".in", ".template", ".tmpl"} {
		base = strings.TrimSuffix(base, suffix)
	}
	extension := strings.TrimPrefix(filepath.Ext(base), ".")
	stem, _, _ := strings.Cut(base, ".")
	switch f := familyOfExtension(extension); {
	case isOwn(path):
		return noFamily
	case base == "build_opt.h": // Arduino reads it as compiler flags.
		return settingsFamily
	case base == "cmakelists.txt":
		return cmakeFamily
	case f == iniFamily && strings.Contains(base, "platformio"):
		return platformIOFamily
	case f != unknownFamily:
		return f
	case stem == "kconfig":
		return kconfigFamily
	case strings.HasPrefix(base, "sdkconfig") || strings.HasSuffix(base, "defconfig") || base == ".config":
		return configFamily
	case extension == "conf" || extension == "cfg" || extension == "config" || extension == "defaults" || extension == "inc":
		return settingsFamily
	case stem == "makefile" || stem == "gnumakefile" || stem == "kbuild":
		return makeFamily
	case extension == "" || extension == "txt":
		switch strings.TrimRight(strings.SplitN(stem, "-", 2)[0], "s") {
		case "readme", "changelog", "change", "new", "license", "licence", "copying", "notice", "author", "contributing", "todo", "history", "release_note":
			return noFamily
		}
	}
	return unknownFamily
}

func familyOfExtension(extension string) family {
	switch extension {
	case "c", "h", "cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "h++", "ino", "pde", "inl", "ipp", "tpp", "tcc":
		return cFamily
	case "rs":
		return rustFamily
	case "py":
		return pythonFamily
	case "js", "mjs", "cjs", "jsx", "ts", "tsx", "syscfg":
		return javaScriptFamily
	case "dts", "dtsi", "dtso", "overlay", "keymap":
		return devicetreeFamily
	case "json", "jsonc", "json5":
		return jsonFamily
	case "yml", "yaml", "slcp":
		return yamlFamily
	case "toml":
		return tomlFamily
	case "ini":
		return iniFamily
	case "cmake":
		return cmakeFamily
	case "mk", "make", "mak":
		return makeFamily
	case "sh", "bash", "zsh":
		return shellFamily
	case "md", "mdx", "markdown", "rst", "adoc", "asciidoc", "tex", "rtf", "html", "htm", "xhtml", "dox", "css", "po", "pot",
		// Descriptions of chips and the outputs of a build name registers and functions, and set nothing.
		"svd", "map", "lst", "log", "sarif",
		"pdf", "png", "jpg", "jpeg", "gif", "bmp", "ico", "webp", "svg", "ttf", "otf", "woff", "woff2", "mp3", "mp4", "wav",
		"a", "o", "so", "lib", "dll", "exe", "elf", "bin", "hex", "uf2", "img", "pyc", "zip", "gz", "xz", "bz2", "7z", "tar", "jar",
		"stl", "step", "stp", "kicad_pcb", "kicad_sch", "doc", "docx", "xls", "xlsx":
		return noFamily
	}
	return unknownFamily
}

var (
	looksLikeDevicetree = memo.Pattern(`(?m)^[ \t]*(?:/dts-v1/|(?:/|&[\w-]+)[ \t]*\{|[\w,-]+[ \t]*=[ \t]*(?:/bits/[ \t\d]+)?<[^<>\n]*>[ \t]*[;,])`)
	looksLikeC          = memo.Pattern(`(?m)^[ \t]*(?:#[ \t]*(?:define|include|pragma|ifn?def)[ \t]|/\*)|^[^#;\n]*[=})][^#;\n]*;[ \t]*(?:/[/*].*)?\r?$`)
	looksLikeUCI        = memo.Pattern(`(?m)^[ \t]*config[ \t]+[\w'"-]+.*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*[ \t]*(?:option|list)[ \t]`)
	looksLikeKconfig    = memo.Pattern(`(?m)^[ \t]*(?:menu)?config[ \t]+[A-Z0-9_]+[ \t]*\r?$`)
	looksLikeConfig     = memo.Pattern(`(?m)^(?:# )?(?:SB_)?CONFIG_\w+(?:=| is not set)`)
	looksLikeJSON       = memo.Pattern(`\A\s*(?:\[\s*)?\{\s*"`)
	looksLikeScript     = memo.Pattern(`(?m)^[ \t]*(?:RUN[ \t]+)?(?:iw|uci|nvram)[ \t]`)
)

// familyByText settles the family of a file whose name does not.
func familyByText(text string) family {
	const sample = 64 << 10
	text = text[:min(len(text), sample)]
	first, _, _ := strings.Cut(text, "\n")
	switch isScript := strings.HasPrefix(first, "#!"); {
	case isScript && strings.Contains(first, "python"):
		return pythonFamily
	case isScript && strings.Contains(first, "node"):
		return javaScriptFamily
	case isScript:
		return shellFamily
	case looksLikeUCI().MatchString(text):
		return uciFamily
	case looksLikeKconfig().MatchString(text):
		return kconfigFamily
	case looksLikeConfig().MatchString(text):
		return configFamily
	case looksLikeJSON().MatchString(text):
		return jsonFamily
	case looksLikeDevicetree().MatchString(text):
		return devicetreeFamily
	case looksLikeScript().MatchString(text):
		return shellFamily
	case looksLikeC().MatchString(text):
		return cFamily
	}
	return nvramFamily
}

// MaySetPower reports whether a scan reads a file of this name: it is not prose, a binary or one of rflint's own.
func MaySetPower(path string) bool { return familyOf(path) != noFamily }

// IsCode reports whether a file's name says that it is code, and not settings or a build file.
func IsCode(path string) bool { return familyOf(path).isCode() }

// readerOf returns the reader of a family that is not code.
func readerOf(f family) facts.Reader {
	return map[family]facts.Reader{
		configFamily: kconfig.Config, kconfigFamily: kconfig.Menu, devicetreeFamily: devicetree.Read,
		jsonFamily: data.JSON, yamlFamily: data.YAML, tomlFamily: data.TOML, iniFamily: data.INI, platformIOFamily: data.PlatformIO,
		cmakeFamily: build.CMake, makeFamily: build.Make, shellFamily: build.Shell, uciFamily: build.UCI, nvramFamily: build.NVRAM,
	}[f]
}
