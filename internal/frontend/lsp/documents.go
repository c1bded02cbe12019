package lsp

import (
	"context"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/schema"
)

// document is an editor's buffer.
type document struct {
	path, text string
	version    *int
	// isCopy is set for a file as it is somewhere else, such as the old side of a git: comparison.
	isCopy bool
}

// canBeJudged is false for a copy that uses other files. Those on disk are not the ones that it was written for.
func (d *document) canBeJudged() bool {
	if !d.isCopy {
		return true
	}
	source, _ := diagnostics.NewSource(d.path, []byte(d.text)) // What is not text has an empty outline.
	return !slices.ContainsFunc(syntax.NewOutline(source).Items, func(item *syntax.Item) bool {
		return isInclude(item) || item.IsBlock && (language.Same(item.Name, "firmware") || language.Same(item.Name, "sources"))
	})
}

func (s *server) didOpen(p *params) bool {
	d := p.TextDocument
	s.documents[d.URI] = &document{
		path: workspace.RealPath(s.pathOf(d.URI)), text: d.Text, version: d.Version,
		isCopy: !strings.HasPrefix(d.URI, "file:") && !strings.HasPrefix(d.URI, "untitled:"),
	}
	s.listings = &workspace.Cache{}
	return true
}

func (s *server) didChange(p *params) bool {
	d := s.documents[p.TextDocument.URI]
	if d == nil {
		return false
	}
	d.version = p.TextDocument.Version
	for _, change := range p.ContentChanges {
		if change.Range == nil {
			d.text = change.Text
			continue
		}
		start := offsetOf(d.text, change.Range.Start)
		d.text = d.text[:start] + change.Text + d.text[max(start, offsetOf(d.text, change.Range.End)):]
	}
	return true
}

func (s *server) didSave(*params) bool {
	s.listings = &workspace.Cache{}
	return true
}

func (s *server) didClose(p *params) bool {
	delete(s.documents, p.TextDocument.URI)
	s.listings = &workspace.Cache{}
	return true
}

func (s *server) didChangeFiles(p *params) bool {
	if slices.ContainsFunc(p.Changes, fileEvent.mayChangeListings) {
		s.listings = &workspace.Cache{}
	}
	return slices.ContainsFunc(p.Changes, func(e fileEvent) bool { return !strings.Contains(e.URI, "/.git/") })
}

// mayChangeListings reports whether a file came or went, or the event may change which files are ignored.
func (e fileEvent) mayChangeListings() bool {
	if strings.Contains(e.URI, "/.git/") {
		return strings.HasSuffix(e.URI, "/index") || strings.HasSuffix(e.URI, "/exclude")
	}
	return e.Type != fileChanged || strings.HasSuffix(e.URI, "ignore")
}

// relint lints the open documents, and publishes for the one that changed and any other file whose
// diagnostics are now different.
func (s *server) relint(ctx context.Context, changed string) {
	s.lint(changed)
	current := map[string][]diagnostic{}
	if s.result != nil {
		t := s.translator()
		for _, d := range s.result.Diagnostics {
			uri := t.uri(d.Span.Source)
			current[uri] = append(current[uri], t.diagnostic(d))
		}
	}
	uris := slices.AppendSeq(slices.AppendSeq([]string{changed}, maps.Keys(current)), maps.Keys(s.published))
	slices.Sort(uris)
	for _, uri := range slices.Compact(uris) {
		if uri == "" || uri != changed && reflect.DeepEqual(current[uri], s.published[uri]) {
			continue
		}
		message := publishParams{URI: uri, Diagnostics: append([]diagnostic{}, current[uri]...)}
		if d := s.documents[uri]; d != nil {
			message.Version = d.version
		}
		s.check(s.conn.Notify(ctx, "textDocument/publishDiagnostics", message))
	}
	s.published = current
	// A client asks again for the hints of the document that it edits, but not for the others'.
	if s.client.Capabilities.Workspace.InlayHint.RefreshSupport && (changed == "" || len(s.documents) > 1) {
		s.ask(ctx, "workspace/inlayHint/refresh", nil)
	}
}

func (s *server) lint(changed string) {
	s.result = nil
	buffers := workspace.Overlay{}
	for uri, d := range s.documents {
		if (buffers[d.path] == nil || uri == changed) && d.canBeJudged() {
			buffers[d.path] = []byte(d.text)
		}
	}
	if len(buffers) == 0 {
		return
	}
	var err error
	s.result, err = lint.Run(lint.Options{
		Files: buffers, Dir: s.dir, Roots: s.folders, Paths: slices.Collect(maps.Keys(buffers)), Today: time.Now().UTC(),
		Allowed: s.allowed, Cache: s.listings, Scans: s.scans,
	})
	if s.check(err); err == nil {
		s.remember()
	}
}

// view is an open document that rflint has a use for, as of the last lint.
type view struct {
	*translator
	source  *diagnostics.Source
	outline *syntax.Outline
	// text is the client's, which may start with a byte-order mark that the source lacks.
	text string
	// isHCL is not set for a firmware file, whose outline is empty.
	isHCL bool
}

// view returns nil for a document that is not open, or is another tool's.
func (s *server) view(uri string) *view {
	d := s.documents[uri]
	if d == nil || s.result == nil {
		return nil
	}
	source, err := s.result.Open(d.path)
	if err != nil || slices.Contains(s.result.Skipped, source.Name) {
		return nil
	}
	v := &view{translator: s.translator(), source: source, text: d.text}
	v.isHCL = v.isRflints(source)
	outlined := source
	if !v.isHCL {
		outlined = &diagnostics.Source{}
	}
	v.outline = syntax.NewOutline(outlined)
	return v
}

// isRflints reports whether a source is a device file, or one that such a file includes.
func (s *server) isRflints(source *diagnostics.Source) bool {
	return slices.ContainsFunc(s.result.Files, func(f *schema.File) bool { return f.Source == source || slices.Contains(f.Includes, source) })
}

// offset returns a position's place in the source.
func (v *view) offset(p position) int {
	return max(0, offsetOf(v.text, p)-(len(v.text)-len(v.source.Text())))
}
