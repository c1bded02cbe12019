package starter

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/support/memo"
)

// Folder is a copy of someone else's code, which the draft leaves out.
type Folder struct {
	// Path counts from the scanned tree, with forward slashes.
	Path string
	// Settings counts the places in it that set power.
	Settings int
}

// glob matches all that is in the folder. A character that globs give a meaning to stands in brackets.
func (f Folder) glob() string {
	return strings.NewReplacer("[", "[[]", "{", "[{]", "*", "[*]", "?", "[?]").Replace(f.Path) + "/**"
}

// Leaving out a project's own folder would hide its settings, so these name only what is clearly not its own.
var (
	// sdkName is a package manager's folder, or an SDK as its maker names it.
	sdkName = memo.Pattern(`(?i)^(third[-_]?party|3rd[-_]?party|node_modules|managed_components|\.pio|\.?venv|site-packages|targetlibs|` +
		`nrf5_sdk.*|nrfxlib|softdevice|s\d{3}_nrf5.*|esp-idf(-v\d.*)?|(gecko|simplicity)_sdk.*|simplelink_.*sdk.*|` +
		`mbed-os|pico-sdk|cmsis|stm32.*_hal_driver|stm32_wpan)$`)
	// looseName means that only outside a project's own code: Zephyr keeps a project's boards in boards/vendor.
	looseName = memo.Pattern(`(?i)^(vendor(ed)?|externals?|extern|sdks?)$`)
	ownName   = memo.Pattern(`(?i)^(src|source|apps?|main|include|boards?|variants?|dts|soc|configs?)$`)
)

// sdkMarks are files by which the top of an SDK is known, whatever it is called.
var sdkMarks = []string{"/Kconfig.zephyr", "/Kconfig.nrf", "/tools/idf.py", "/pico_sdk_init.cmake"}

// vendoredFolders returns the outermost vendored folders among a tree's files.
func vendoredFolders(tree string, files []workspace.Found) []Folder {
	dirs := map[string]bool{}
	for _, f := range files {
		if !workspace.Within(tree, f.Path) {
			continue
		}
		file := PathFrom(tree, f.Path)
		for dir := path.Dir(file); dir != "."; dir = path.Dir(dir) {
			if _, known := dirs[dir]; known {
				break
			}
			dirs[dir] = isVendored(dir)
		}
		for _, mark := range sdkMarks {
			if top, found := strings.CutSuffix(file, mark); found {
				dirs[top] = true
			}
		}
	}
	var folders []Folder
	for _, dir := range slices.Sorted(maps.Keys(dirs)) {
		if dirs[dir] && !slices.ContainsFunc(folders, func(outer Folder) bool { return strings.HasPrefix(dir, outer.Path+"/") }) {
			folders = append(folders, Folder{Path: dir})
		}
	}
	return folders
}

func isVendored(dir string) bool {
	name := path.Base(dir)
	return sdkName().MatchString(name) || looseName().MatchString(name) && !slices.ContainsFunc(strings.Split(dir, "/"), ownName().MatchString)
}
