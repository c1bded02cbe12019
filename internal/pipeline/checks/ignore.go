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
		Code: "ignore", Severity: diagnostics.Warning, Summary: "An ignore comment is unused, misspelt, expired, far-dated or has no reason.",
		Description: "The form is: # " + ignoreForm + ". The comment covers the attribute or block that it precedes or trails. " +
			"An error can be waived only with until, and then shows as a note. With max_dbm, it covers no higher power: the tune-up maximum, or for firmware-drift the setting. " +
			"A date more than a year off still covers, with this warning. A comment with any other fault, or whose reason starts with TODO, covers nothing.",
		Help: "Correct the comment, or remove it.",
	},
	Mandatory: true,
	Bad:       ble("# rflint:ignore low-margin", "tune_up { max_dbm = 9.6 }"),
	Good:      ble("# rflint:ignore low-margin -- the power is fixed in ROM", "tune_up { max_dbm = 9.6 }"),
}

const (
	ignoreWord = "rflint:ignore"
	ignoreForm = ignoreWord + " CODE[,CODE] [until=YYYY-MM-DD] [max_dbm=POWER] -- reason"
	// maxIgnoreComments bounds the work of matching comments with findings.
	maxIgnoreComments = 1000
)

func badComment(at diagnostics.Span, title, help string) diagnostics.Diagnostic {
	return diagnostics.Diagnostic{Code: ignore.Code, Severity: ignore.Severity, Span: at, Title: title, Help: help}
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
	var badCeiling error
	for last := len(codes) - 1; last >= 0; last-- {
		if date, isDate := strings.CutPrefix(codes[last], "until="); isDate && !dated {
			c.Until, dated = date, true
		} else if ceiling, isCeiling := strings.CutPrefix(codes[last], "max_dbm="); isCeiling && c.MaxDBm == nil {
			c.MaxDBm = new(float64)
			*c.MaxDBm, badCeiling = syntax.ParseNumber(strings.TrimPrefix(ceiling, "+"))
		} else {
			break
		}
		codes = codes[:last]
	}
	_, badDate := time.Parse(time.DateOnly, c.Until)
	switch help := "write # " + ignoreForm; {
	case !strings.EqualFold(word, ignoreWord):
		c.fault(fmt.Sprintf("%q is not %s", language.Brief(word), ignoreWord), help)
	case c.Reason == "":
		c.fault("this ignore comment has no reason", help)
	case language.IsPlaceholder(c.Reason):
		c.fault("this ignore comment's reason is still a TODO, so it covers nothing", "write why the finding is acceptable")
	case len(codes) == 0 || len(codes) > len(All) || badCeiling != nil || slices.ContainsFunc(codes, isTerm):
		c.fault("this ignore comment's codes, date or max_dbm cannot be read", help)
	case dated && badDate != nil:
		c.fault(fmt.Sprintf("%q is not a date", language.Brief(c.Until)), help)
	case dated && c.Until < today.Format(time.DateOnly):
		c.fault("this ignore comment expired after "+c.Until, "fix the finding, or renew the date")
	case c.Target == nil:
		c.fault("this ignore comment stands before nothing", "put it above, or at the end of, the attribute or block that it covers")
	default:
		if c.Until > today.AddDate(1, 0, 0).Format(time.DateOnly) {
			c.fault("this ignore comment runs for more than a year, until "+c.Until, "give the date by which the finding will be fixed")
		}
		return distinct(codes, func(code string) string { return code })
	}
	return nil
}

// isTerm reports whether a word among the codes is part of a misplaced or misspelt date or ceiling.
func isTerm(word string) bool {
	return strings.Contains(word, "until") || strings.Contains(word, "dbm") || strings.Contains(word, "=")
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
