package workspace

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/git"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/text/charset"
)

// walk goes through a directory on the disk and in git's index together. Each wanted path of either
// is found, or else its place is named as unchecked.
type walk struct {
	*Workspace
	// root is where links must stay.
	root  string
	wants func(path string, isDir bool) bool
	// forDevices tells a walk for .hcl files from one for firmware.
	forDevices bool
	// seeksHidden also looks through what is ignored, to name the devices there.
	seeksHidden bool
	trackedOnly bool

	cores   chan struct{}
	workers sync.WaitGroup

	results   sync.Mutex
	found     []Found
	unchecked []Unchecked
	// visited holds the directories that were listed.
	visited []string
	blobs   map[string]*git.Reader
}

type listed struct {
	entries []Entry
	err     error
}

// list returns the entries of a directory by name. Walks share them.
func (w *Workspace) list(dir string) ([]Entry, error) {
	l := w.scope.Cache.dirs.Get(dir, func() listed {
		entries, err := w.files.ReadDir(dir)
		slices.SortFunc(entries, func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
		return listed{entries, Cause(err)}
	})
	return l.entries, l.err
}

func hasEntry(entries []Entry, name string) bool {
	_, found := slices.BinarySearchFunc(entries, name, func(e Entry, name string) int { return strings.Compare(e.Name, name) })
	return found
}

// from walks a real directory, which is taken even if it is ignored. The results are in no order.
func (k *walk) from(dir string) {
	k.cores, k.blobs = make(chan struct{}, runtime.GOMAXPROCS(0)-1), map[string]*git.Reader{}
	// Firmware in an ignored folder that a block names is a build's, which git is not meant to track.
	k.trackedOnly = k.scope.Tracked && !k.isCommitted(dir) && k.isOurs(dir) && (k.forDevices || k.tracks(dir))
	r := k.rulesIn(dir)
	r.ignored = false
	k.noteFailure(r.index)
	var known *git.Entry
	if r.index != nil && r.index.root != dir {
		known = k.entry(dir)
	}
	k.visit(dir, k.read(dir, known), r)
	k.workers.Wait()
	for _, reader := range k.blobs {
		reader.Close()
	}
}

// spread does work on another core if one is free.
func (k *walk) spread(work func()) {
	select {
	case k.cores <- struct{}{}:
		k.workers.Go(func() {
			work()
			<-k.cores
		})
	default:
		work()
	}
}

func (k *walk) add(found ...Found) {
	k.results.Lock()
	defer k.results.Unlock()
	k.found = append(k.found, found...)
}

func (k *walk) note(place Unchecked) {
	k.results.Lock()
	defer k.results.Unlock()
	k.unchecked = append(k.unchecked, place)
}

func (k *walk) noteFailure(x *index) {
	switch {
	case x == nil || x.err == nil:
	case k.trackedOnly:
		k.add(Found{Path: x.root, Err: x.err})
	default:
		place := k.place(x.root, GitFailed)
		place.Reason += " (" + x.err.Error() + ")"
		k.note(place)
	}
}

// read lists a directory, and reports what keeps it from being whole. known is its entry in the index, or nil.
func (k *walk) read(dir string, known *git.Entry) []Entry {
	k.results.Lock()
	k.visited = append(k.visited, dir)
	k.results.Unlock()
	entries, err := k.list(dir)
	if err != nil {
		k.add(Found{Path: dir, Err: err})
	}
	if known != nil && known.Kind == git.Submodule && !hasEntry(entries, ".git") {
		k.note(k.place(dir, Submodule))
	}
	if revision, is := k.files.(*Revision); is && revision.unread[dir] != nil {
		place := k.place(dir, Submodule)
		place.Reason = fmt.Sprintf("a submodule whose commit cannot be read: %v", revision.unread[dir])
		k.note(place)
	}
	return entries
}

func (k *walk) descend(dir string, known *git.Entry, outer rules) {
	entries := k.read(dir, known)
	r := k.enter(outer, dir, func(name string) bool { return hasEntry(entries, name) })
	if r.index != outer.index {
		k.noteFailure(r.index)
	}
	k.visit(dir, entries, r)
}

func (k *walk) visit(dir string, entries []Entry, r rules) {
	tracked, met := r.index.in(dir), 0
	var files []Found
	for _, e := range entries {
		known := tracked[e.Name]
		if known != nil {
			met++
		}
		if f, isFile := k.take(child(dir, e.Name), e, known, r); isFile {
			files = append(files, f)
		}
	}
	if k.add(files...); met == len(tracked) {
		return
	}
	for name, known := range tracked {
		if !hasEntry(entries, name) {
			k.miss(child(dir, name), known, r)
		}
	}
}

// take deals with one entry of a directory, and returns it if it is a file of the walk.
func (k *walk) take(path string, e Entry, known *git.Entry, r rules) (Found, bool) {
	if isGitDir(e.Name) || e.IsSpecial && !k.forDevices || !e.IsLink && !k.wants(path, e.IsDir) {
		return Found{}, false
	}
	inner, why, admitted := k.admits(r, path, e.IsDir, known != nil)
	switch {
	case !admitted:
		if k.seeksHidden {
			k.seek(path, e, why)
		}
	case e.IsDir:
		k.spread(func() { k.descend(path, known, inner) })
	case e.IsLink:
		return k.follow(path, e.Name)
	default:
		return Found{Path: path, Name: e.Name}, true
	}
	return Found{}, false
}

// admits reports whether the walk takes a path, and gives the rules that hold below it, or else why not.
func (k *walk) admits(r rules, path string, isDir, tracked bool) (inner rules, why Kind, admitted bool) {
	hidden, decided := r.own.match(path, isDir)
	switch {
	case hidden:
		return r, RflintIgnored, false
	case tracked && !isDir:
		return r, 0, true
	}
	r.ignored = !decided && (r.ignored || r.git.ignore(path, isDir))
	// As in git, an ignore file does not hide what is tracked. If git cannot say what is, anything may be.
	if inDoubt := r.index != nil && r.index.err != nil; r.ignored && !tracked && !inDoubt {
		return r, GitIgnored, false
	}
	return r, Untracked, tracked || !k.trackedOnly
}

func (k *walk) follow(path, name string) (Found, bool) {
	if target, isDir, err := k.files.Resolve(path); err == nil && isDir {
		if k.wants(path, true) {
			place := k.place(path, DirectoryLink)
			place.target = target
			k.note(place)
		}
		return Found{}, false
	}
	if !k.wants(path, false) {
		return Found{}, false
	}
	target, _, err := k.resolveIn(k.root, path)
	switch {
	case err != nil:
		return Found{Path: path, Name: name, Err: err}, true
	case k.forDevices && !k.sees(path, target) || !k.seesLinked(path, target, false):
		return Found{Path: path, Name: name, Err: errors.New("it links to a file that git does not track; run git add")}, true
	}
	return Found{Path: target, Name: name}, true
}

// seek names the devices at or below a path that the walk does not take.
func (k *walk) seek(path string, e Entry, why Kind) {
	switch {
	case e.IsDir:
		k.spread(func() {
			entries, _ := k.files.ReadDir(path) // Ignoring a folder is the way out if it cannot be read.
			for _, e := range entries {
				if (e.IsDir || syntax.IsHCL(e.Name)) && !isGitDir(e.Name) && k.wants(child(path, e.Name), e.IsDir) {
					k.seek(child(path, e.Name), e, why)
				}
			}
		})
	case !k.wants(path, false):
	case syntax.IsOwnName(path):
		k.note(k.place(path, why))
	default:
		if target, _, err := k.resolveIn(k.root, path); err == nil {
			if content, err := Read(k.files, target, language.MaxFileBytes); err == nil && holdsDevice(content) {
				k.note(k.place(path, why))
			}
		}
	}
}

func holdsDevice(content []byte) bool {
	text, _, _ := charset.Decode(content)
	return syntax.HasDevice(text)
}

// miss names a tracked path that is not on the disk.
func (k *walk) miss(path string, known *git.Entry, r rules) {
	isDir := known.Kind == git.Directory || known.Kind == git.Submodule
	// A hidden device is named wherever it is. For anything else, .rflintignore is the way to say that it does not matter.
	if !k.wants(path, isDir) || r.own.ignore(path, isDir) && (!k.seeksHidden || known.Kind == git.Submodule) {
		return
	}
	why := Deleted
	if known.Sparse {
		why = Sparse
	}
	switch {
	case known.Kind == git.Submodule:
		k.note(k.place(path, Submodule))
	case isDir && (k.forDevices || !known.Sparse):
		k.visit(path, nil, r)
	case why == Deleted && !k.trackedOnly:
		// Deleting a file is an ordinary edit. It only matters to a run that stands for a commit.
	case !k.forDevices || syntax.IsOwnName(path) || known.Kind == git.Link || k.mayBeDevice(r.index.root, known.ID):
		k.note(k.place(path, why))
	}
}

// mayBeDevice asks git for a file that is not on the disk, so that other tools' files are not named.
func (k *walk) mayBeDevice(root, blob string) bool {
	k.results.Lock()
	if k.blobs[root] == nil {
		k.blobs[root] = git.NewReader(root)
	}
	reader := k.blobs[root]
	k.results.Unlock()
	content, err := reader.Read(blob, language.MaxFileBytes)
	return err != nil || holdsDevice(content)
}
