package checks

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/internal/support/memo"
	"github.com/rflint/rflint/internal/text/charset"
)

var ignore = &Check{
	Check: diagnostics.Check{
		Code: "ignore", Severity: diagnostics.Warning, Summary: "An ignore comment is unused, misspelt, expired or has no reason.",
		Description: "The form is: # " + ignoreForm + ". The comment covers the attribute or block that it precedes or trails. " +
			"An error can be waived only with until, and then shows as a note. A comment with a fault covers nothing.",
		Help: "Correct the comment, or remove it.",
	},
	Mandatory: true,
	Bad:       ble("# rflint:ignore low-margin", "tune_up { max_dbm = 9.6 }"),
	Good:      ble("# rflint:ignore low-margin -- the power is fixed in ROM", "tune_up { max_dbm = 9.6 }"),
}

const (
	ignoreWord = "rflint:ignore"
	ignoreForm = ignoreWord + " CODE[,CODE] [until=YYYY-MM-DD] -- reason"
	// maxIgnoreComments bounds the work of matching comments with findings.
	maxIgnoreComments = 1000
)

// Waiver is one code of an ignore comment that is in force.
type Waiver struct {
	Code, Reason string
	// Until is the last day on which it holds, or empty.
	Until string
	// MaxDBm is the highest power that it covers, or nil for any.
	MaxDBm  *float64
	Comment diagnostics.Span
	// Target is the attribute or block that it covers.
	Target *syntax.Item
	// Used is set once it has helped to cover a finding, and partial once it has covered too little of one.
	Used, partial bool
}

// Cover returns the waivers that cover a finding between them, or nil, and marks them as used.
func Cover(waivers []*Waiver, f *Finding) []*Waiver {
	var touching []*Waiver
	open, whole := slices.Clone(f.Subjects), false
	for _, w := range waivers {
		if w.Code != f.Code {
			continue
		}
		covers := func(places []diagnostics.Span) bool { return slices.ContainsFunc(places, w.Target.Span.Contains) }
		if atSpan := w.Target.Span.Contains(f.Span); atSpan || slices.ContainsFunc(f.Subjects, covers) {
			touching, open, whole = append(touching, w), slices.DeleteFunc(open, covers), whole || atSpan
		}
	}
	covered := whole || len(open) == 0
	for _, w := range touching {
		w.Used, w.partial = w.Used || covered, true
	}
	if !covered {
		return nil
	}
	return touching
}

// Unused returns the diagnostic for a waiver that covered nothing.
func (w *Waiver) Unused() diagnostics.Diagnostic {
	if w.partial {
		return badComment(w.Comment, fmt.Sprintf("this comment covers only some of the channels in a %s finding", w.Code),
			"move it to the value that the finding points at")
	}
	return badComment(w.Comment, fmt.Sprintf("there is no %s finding here to ignore", w.Code), "remove the code or the comment")
}

func badComment(at diagnostics.Span, title, help string) diagnostics.Diagnostic {
	return diagnostics.Diagnostic{Code: ignore.Code, Severity: ignore.Severity, Span: at, Title: title, Help: help}
}

// IgnoreComment returns a comment for a check, with a reason to fill in.
func IgnoreComment(c *Check, today time.Time) string {
	const waiverDays = 30
	until := ""
	if c.Severity == diagnostics.Error {
		until = " until=" + today.AddDate(0, 0, waiverDays).Format(time.DateOnly)
	}
	return fmt.Sprintf("# %s %s%s -- TODO: give the reason", ignoreWord, c.Code, until)
}

// directivePattern also takes misspellings, so that they are reported and not passed over.
var directivePattern = memo.Pattern(`(?is)^(rflint(?::\w+|[ :_-]+(?:i[gn]\w+|disable\w*|skip|off|allow))[\w-]*)(.*)$`)

// Waivers reads a source's ignore comments. It returns those in force today, and the faults of the others.
func Waivers(source *diagnostics.Source, today time.Time) (waivers []*Waiver, faults []diagnostics.Diagnostic) {
	if !charset.Mentions(source.Text(), "rflint") {
		return nil, nil
	}
	outline := syntax.NewOutline(source)
	count := 0
	for _, comment := range outline.Comments {
		text := strings.Trim(strings.TrimSuffix(comment.Text(), "*/"), "#/* \t\r\n")
		if len(text) < len("rflint") || !strings.EqualFold(text[:len("rflint")], "rflint") {
			continue
		}
		m := directivePattern().FindStringSubmatch(text)
		if m == nil {
			continue
		}
		if count++; count > maxIgnoreComments {
			return nil, append(faults, syntax.Problem(syntax.CodeLimit, comment, "the file has more than the limit of 1,000 ignore comments", ""))
		}
		c := ignoreComment{Waiver: Waiver{Comment: comment, Target: outline.Target(comment)}}
		for _, code := range c.parse(m[1], m[2], today) {
			if c.admits(code) {
				w := c.Waiver
				w.Code, waivers = code, append(waivers, &w)
			}
		}
		faults = append(faults, c.faults...)
	}
	return waivers, faults
}

type ignoreComment struct {
	Waiver
	faults []diagnostics.Diagnostic
}

func (c *ignoreComment) fault(title, help string) {
	c.faults = append(c.faults, badComment(c.Comment, title, help))
}

// parse returns the comment's codes, or none if it has a fault.
func (c *ignoreComment) parse(word, rest string, today time.Time) []string {
	head, reason, _ := strings.Cut(rest, "--")
	c.Reason = strings.Join(strings.Fields(reason), " ")
	codes := strings.Fields(strings.ToLower(strings.ReplaceAll(head, ",", " ")))
	dated := false
	if last := len(codes) - 1; last >= 0 && strings.HasPrefix(codes[last], "until=") {
		c.Until, dated, codes = strings.TrimPrefix(codes[last], "until="), true, codes[:last]
	}
	_, badDate := time.Parse(time.DateOnly, c.Until)
	switch help := "write # " + ignoreForm; {
	case !strings.EqualFold(word, ignoreWord):
		c.fault(fmt.Sprintf("%q is not %s", language.Brief(word), ignoreWord), help)
	case c.Reason == "":
		c.fault("this ignore comment has no reason", help)
	case len(codes) == 0 || len(codes) > len(All) || strings.Contains(strings.Join(codes, " "), "until"):
		c.fault("this ignore comment's codes or date cannot be read", help)
	case dated && badDate != nil:
		c.fault(fmt.Sprintf("%q is not a date", language.Brief(c.Until)), help)
	case dated && c.Until < today.Format(time.DateOnly):
		c.fault("this ignore comment expired after "+c.Until, "fix the finding, or renew the date")
	case c.Target == nil:
		c.fault("this ignore comment stands before nothing", "put it above, or at the end of, the attribute or block that it covers")
	default:
		return distinct(codes, func(code string) string { return code })
	}
	return nil
}

func (c *ignoreComment) admits(code string) bool {
	switch check := Find(code); {
	case check == nil:
		nearest, _ := language.Nearest(code, Codes())
		c.fault(fmt.Sprintf("there is no check %q", language.Brief(code)), fmt.Sprintf("did you mean %q?", nearest))
	case check.Mandatory:
		c.fault(code+" cannot be ignored", "fix what it reports")
	case check.Severity == diagnostics.Error && c.Until == "":
		c.fault(code+" is an error, so it can be waived only until a date", "add until=YYYY-MM-DD before the --")
	default:
		return true
	}
	return false
}
