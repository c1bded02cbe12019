package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rflint/rflint/diagnostics"
)

// Sources is the files that a firmware scan covers, of every type. Devices share it, so do not change it.
type Sources struct {
	// Files is sorted by path. A file that is Named was asked for by its own path.
	Files []Found
	// Unreadable holds the links that lead nowhere or outside, and the directories that cannot be listed.
	Unreadable []Found
	// Unchecked holds the places that were not looked into, such as a submodule that is not checked out.
	Unchecked []Unchecked
	// Faults holds the entries of the two lists that are wrong, or that match no file.
	Faults []Fault

	// whole holds the directories whose files were all taken, less those that are excluded or ignored.
	whole []string
}

// Fault is what is wrong with one entry of a list of paths or exclusions.
type Fault struct {
	InExclude bool
	Index     int
	Err       error
}

// Has reports whether the file at a real path is among the sources.
func (s *Sources) Has(path string) bool {
	_, found := slices.BinarySearchFunc(s.Files, path, func(f Found, path string) int { return strings.Compare(f.Path, path) })
	return found
}

// Sources lists the files that a source names by files, folders and globs, less those that it excludes
// in the same way. Blocks that come to the same thing get the same pointer.
func (w *Workspace) Sources(from *diagnostics.Source, paths, exclude []string) *Sources {
	dir := filepath.Dir(w.Path(from))
	root := w.reach(dir)
	included, excluded, faults := w.selection(dir, paths, exclude)
	key := walkKey{root: root, include: fmt.Sprint(included), exclude: fmt.Sprint(excluded, faults)}
	return w.scope.Cache.sources.Get(key, func() *Sources {
		all := &Sources{Faults: faults}
		for i, alternatives := range included {
			var matched bool
			var absent error
			for _, s := range alternatives {
				part, err := w.selected(root, s, excluded)
				switch {
				case err == nil:
					all.add(part)
					matched = matched || len(part.Files)+len(part.Unreadable)+len(part.Unchecked) > 0
				case errors.Is(err, fs.ErrNotExist) || errors.Is(err, errUntracked):
					absent = err // Another alternative of the braces may match.
				default:
					all.Faults, matched = append(all.Faults, Fault{Index: i, Err: err}), true
				}
			}
			if absent == nil || len(alternatives) > 1 {
				absent = errNoMatch
			}
			if !matched && alternatives != nil {
				all.Faults = append(all.Faults, Fault{Index: i, Err: absent})
			}
		}
		return all.settle()
	})
}

// WouldScan reports whether the paths and exclusions of a block take in a real path, which need not
// exist. It lists no directory, so it knows nothing of ignore files, or of links below a named folder.
func (w *Workspace) WouldScan(from *diagnostics.Source, paths, exclude []string, path string) bool {
	included, excluded, _ := w.selection(filepath.Dir(w.Path(from)), paths, exclude)
	return w.real(slices.Concat(included...)).selects(path) && !excluded.selects(path)
}

// SourcesAt lists the files and the content of the directories that a command line names, with its
// --exclude globs. Like [Workspace.Find], it decides the roots.
func (w *Workspace) SourcesAt(paths, exclude []string) (*Sources, error) {
	named, dirs, err := w.name(paths, exclude)
	if err != nil {
		return nil, err
	}
	all, excluded := (&walk{found: named}).sources(), w.exclusions(exclude)
	for _, dir := range dirs {
		k := walk{Workspace: w, root: w.Root(dir), wants: func(path string, isDir bool) bool {
			return (isDir || !isBackup(path)) && !excluded.ignore(path, isDir)
		}}
		k.from(dir)
		all.add(k.sources())
	}
	return all.settle(), nil
}

type selectors []selector

func (list selectors) selects(path string) bool {
	return slices.ContainsFunc(list, func(s selector) bool {
		selected, _ := s.match(path)
		return selected
	})
}

// real adds, for each selector that starts behind a link, the same one by its real path.
func (w *Workspace) real(list selectors) selectors {
	for _, s := range list {
		if target, _, err := w.files.Resolve(s.base); err == nil && target != s.base {
			list = append(list, selector{target, s.segments})
		}
	}
	return list
}

// selection reads the two lists of a block. A path that is at fault has no selectors.
func (w *Workspace) selection(dir string, paths, exclude []string) (included []selectors, excluded selectors, faults []Fault) {
	parse := func(written string, at Fault) (list selectors) {
		if written, at.Err = slashed(written); at.Err == nil && written == "" {
			at.Err = errors.New(`it is empty; "." is this file's folder`)
		}
		if at.Err == nil {
			list, at.Err = w.literalOrGlob(dir, written)
		}
		if at.Err != nil {
			faults = append(faults, at)
		}
		return list
	}
	for i, written := range paths {
		included = append(included, parse(written, Fault{Index: i}))
	}
	for i, written := range exclude {
		excluded = append(excluded, parse(written, Fault{InExclude: true, Index: i})...)
	}
	return included, w.real(excluded), faults
}

// literalOrGlob takes a name with brackets or braces as it stands, if such a file exists.
func (w *Workspace) literalOrGlob(dir, written string) (selectors, error) {
	if path := filepath.Join(dir, written); strings.ContainsAny(written, "[{") {
		if _, _, err := w.files.Resolve(path); err == nil {
			return selectors{{base: path}}, nil
		}
	}
	return parseSelectors(dir, written)
}

// selected lists what one selector selects.
func (w *Workspace) selected(root string, s selector, excluded selectors) (*Sources, error) {
	target, isDir, err := w.resolveIn(root, s.base)
	switch {
	case err != nil:
		return nil, err
	case !w.seesLinked(s.base, target, isDir):
		return nil, errUntracked
	case excluded.selects(target):
		return nil, errExcluded
	case !isDir && len(s.segments) > 0:
		return nil, fs.ErrNotExist
	case !isDir:
		return &Sources{Files: []Found{{Path: target, Name: filepath.Base(s.base), Named: true}}}, nil
	}
	s.base = target
	// Only the exclusions that bear on this folder count, so that more blocks share the walk.
	excluded = slices.DeleteFunc(slices.Clone(excluded), func(e selector) bool { return !Within(e.base, target) && !Within(target, e.base) })
	takesBackups := len(s.segments) > 0 && isBackup(s.segments[len(s.segments)-1])
	return w.scope.Cache.trees.Get(walkKey{root: root, include: s.String(), exclude: fmt.Sprint(excluded)}, func() *Sources {
		k := walk{Workspace: w, root: root, wants: func(path string, isDir bool) bool {
			selected, leadsOn := s.match(path)
			return (isDir && leadsOn || selected && (takesBackups || !isBackup(path))) && !excluded.selects(path)
		}}
		k.from(target)
		part := k.sources().settle()
		if part.Unchecked = uncovered(part.Unchecked, excluded.selects); len(s.segments) > 0 {
			part.whole = nil
		}
		return part
	}), nil
}

var errExcluded = absence("exclude leaves all of it out")

func (k *walk) sources() *Sources {
	s := &Sources{Files: k.found[:0], Unchecked: k.unchecked, whole: k.visited}
	for _, f := range k.found {
		if f.Err != nil {
			s.Unreadable = append(s.Unreadable, f)
		} else {
			s.Files = append(s.Files, f)
		}
	}
	return s
}

func (s *Sources) add(part *Sources) {
	s.Files, s.Unreadable = append(s.Files, part.Files...), append(s.Unreadable, part.Unreadable...)
	s.Unchecked, s.whole = append(s.Unchecked, part.Unchecked...), append(s.whole, part.whole...)
}

// settle sorts the lists, and drops the links to directories whose files came in by their own paths.
func (s *Sources) settle() *Sources {
	s.Files, s.Unreadable = merge(s.Files), merge(s.Unreadable)
	slices.Sort(s.whole)
	s.Unchecked = sortUnchecked(uncovered(s.Unchecked, func(target string) bool {
		_, found := slices.BinarySearch(s.whole, target)
		return found
	}))
	return s
}
