package workspace

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/readers/syntax"
)

// Found is a file that was named or met in a walk, or something there that could not be read.
type Found struct {
	// Path is the real path, and Name the last part of the path that led to it.
	Path, Name string
	// Included is set for a file that only an include list led to.
	Named, Included bool
	Err             error
}

// IsRflint reports whether the file, with this content, is rflint's.
func (f Found) IsRflint(source *diagnostics.Source) bool {
	text := source.Text()
	return syntax.IsRflint(f.Path, text) || f.Name != filepath.Base(f.Path) && syntax.IsRflint(f.Name, text) ||
		f.Named && syntax.IsMisnamedDevice(f.Path, text)
}

// Load opens what was found. After an error, the source is empty but can be pointed at.
func (w *Workspace) Load(f Found) (*diagnostics.Source, error) {
	if f.Err != nil {
		source, _ := w.source(f.Path, nil)
		return source, f.Err
	}
	return w.Open(f.Path)
}

// Find returns the named files and the .hcl files below the named directories, sorted, and the
// real paths of those directories. Call it before anything else: what is named decides the roots.
// [Workspace.Noted] then has what it passed over.
func (w *Workspace) Find(paths, exclude []string) (found []Found, dirs []string, err error) {
	if found, dirs, err = w.name(paths, exclude); err != nil {
		return nil, nil, err
	}
	for _, dir := range dirs {
		k := w.deviceWalk(dir, exclude)
		k.seeksHidden = true
		k.from(dir)
		found = append(found, k.found...)
		w.Note(uncovered(k.unchecked, func(target string) bool { return withinAny(dirs, target) })...)
	}
	return merge(found), dirs, nil
}

// name resolves the paths of a command line, and takes them as roots.
func (w *Workspace) name(paths, exclude []string) (found []Found, dirs []string, err error) {
	for _, glob := range exclude {
		if !doublestar.ValidatePattern(filepath.ToSlash(glob)) {
			return nil, nil, fmt.Errorf("--exclude %s: not a valid pattern", glob)
		}
	}
	for _, given := range paths {
		path := Absolute(w.dir, given)
		target, isDir, err := w.files.Resolve(path)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", given, Cause(err))
		}
		if isDir {
			dirs, w.roots[target] = append(dirs, target), true
			continue
		}
		// A link in a work tree may come from a pull request, and be named by a shell's wildcard.
		dir := RealPath(filepath.Dir(path))
		if root := w.GitRoot(dir); root != "" {
			if _, _, err = w.resolveIn(root, filepath.Join(dir, filepath.Base(path))); err != nil {
				target = filepath.Join(dir, filepath.Base(path))
			}
		}
		found = append(found, Found{Path: target, Name: filepath.Base(path), Named: true, Err: err})
		w.roots[filepath.Dir(target)] = true
	}
	slices.Sort(dirs)
	if dirs = slices.Compact(dirs); w.scope.Tracked {
		found, err = w.keepTracked(found, dirs)
	}
	return found, dirs, err
}

// withinAny reports whether a path is one of some sorted directories, or lies below one.
func withinAny(dirs []string, path string) bool {
	for at := range Upwards(path) {
		if _, found := slices.BinarySearch(dirs, at); found {
			return true
		}
	}
	return false
}

// merge sorts the files and makes one entry of each, however many ways led to it.
func merge(found []Found) []Found {
	slices.SortFunc(found, func(a, b Found) int {
		if order := strings.Compare(a.Path, b.Path); order != 0 {
			return order
		}
		return strings.Compare(a.Name, b.Name)
	})
	merged := found[:0]
	for _, f := range found {
		last := len(merged) - 1
		if last < 0 || merged[last].Path != f.Path {
			merged = append(merged, f)
			continue
		}
		merged[last].Named = merged[last].Named || f.Named
		if !syntax.IsHCL(merged[last].Name) {
			merged[last].Name = f.Name
		}
	}
	return merged
}

// Walk lists the .hcl files below a real directory that no ignore file or exclusion covers.
func (w *Workspace) Walk(dir string, exclude []string) []Found {
	return w.scope.Cache.devices.Get(walkKey{dir: dir, exclude: strings.Join(exclude, "\x00")}, func() []Found {
		k := w.deviceWalk(dir, exclude)
		k.from(dir)
		return merge(k.found)
	})
}

func (w *Workspace) deviceWalk(dir string, exclude []string) *walk {
	excluded := w.exclusions(exclude)
	return &walk{Workspace: w, root: w.Root(dir), forDevices: true, wants: func(path string, isDir bool) bool {
		return (isDir || syntax.IsHCL(path)) && !excluded.ignore(path, isDir)
	}}
}

// exclusions reads the globs of a command line, which are like the lines of an ignore file.
func (w *Workspace) exclusions(globs []string) patterns {
	var excluded patterns
	for _, glob := range globs {
		if filepath.IsAbs(glob) {
			glob = "./" + relative(w.dir, glob)
		}
		if glob = filepath.ToSlash(glob); strings.HasPrefix(glob, "./") {
			glob = glob[1:]
		}
		excluded = append(excluded, parsePattern(w.dir, glob))
	}
	return excluded
}
