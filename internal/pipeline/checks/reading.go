package checks

import (
	"fmt"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/syntax"
	"github.com/rflint/rflint/schema"
)

// These are found in reading a file, but for a missing gain, which only a calculation can miss.

// ble returns an example radio with extra lines.
func ble(lines ...string) string {
	text := "radio \"ble\" {\n  band_mhz = [2402, 2480]\n"
	for _, line := range lines {
		text += "  " + line + "\n"
	}
	return text + "}"
}

var syntaxCheck = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeSyntax, Severity: diagnostics.Error, Summary: "The file cannot be parsed.",
		Description: "Nothing in a file with a syntax error is evaluated. Values copied from a lab's table are the usual cause: " +
			"units after numbers, decimal commas, ± signs and curly quotes.",
		Help: "Write what the message shows. Where there is only one reading, rflint check --fix does it.",
	},
	Mandatory: true,
	Bad:       ble("tune_up { max_dbm = 4dBm }"),
	Good:      ble("tune_up { max_dbm = 4 }"),
}

var invalid = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeInvalid, Severity: diagnostics.Error, Summary: "A name, type or value is wrong or missing.",
		Description: "rflint ignores no unknown name and assumes no gain, tolerance or distance, because a guess could pass " +
			"a radio that fails. A device with such an error is not evaluated. A file that cannot be read is reported here too.",
		Help: "Correct or add what the message names.",
	},
	Mandatory: true,
	Bad:       ble("tune_up { target_dbm = 3 }"),
	Good:      ble("tune_up {", "  target_dbm   = 3", "  tolerance_db = 1", "}"),
	run:       missingGain,
}

var limit = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeLimit, Severity: diagnostics.Error, Summary: "An input limit is passed.",
		Description: "Files, nesting, expressions and numbers have limits, so that no input can hang a hook or exhaust memory. " +
			"Real devices stay far below them.",
		Help: "Correct the value, or split the file. List another tool's large .hcl file in .rflintignore.",
	},
	Mandatory: true,
	Bad:       ble("tune_up { max_mw = 1e-99 }"),
	Good:      ble("tune_up { max_mw = 1e-9 }"),
}

var spelling = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeSpelling, Severity: diagnostics.Note, Summary: "A spelling is accepted, but is not the usual one.",
		Description: "Names and choices are read in any letter case, and numbers in quotes as numbers. The result is the same, " +
			"but one spelling keeps a repository searchable.",
		Help: "Run rflint check --fix.",
	},
	Bad:  ble(`tune_up { max_dBm = "4" }`),
	Good: ble("tune_up { max_dbm = 4 }"),
}

func overTemplate(inTemplate string) string {
	return "radio \"chip\" {\n" + inTemplate + `
}
device "tag" {
  exposure "body" { separation_mm = 5 }
  radio "ble" {
    extends = "chip"
    tune_up { max_dbm = 4 }
  }
}`
}

var overridden = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeOverridden, Severity: diagnostics.Warning, Summary: "A setting loses to its template, or to every block inside it.",
		Description: "The innermost setting wins, so a template's mode outranks the radio that extends it, and a template's separation outranks " +
			"the device's. Where the device's own value loses, rflint judges that value too, and the finding is an error if it would fail.",
		Help: "State the mode, channel or exposure again in the radio, or remove the setting that has no effect.",
	},
	Bad:  overTemplate("  mode \"1M\" {\n    band_mhz = [2402, 2480]\n    tune_up { max_dbm = 0 }\n  }"),
	Good: overTemplate("  tune_up { max_dbm = 0 }\n  mode \"1M\" { band_mhz = [2402, 2480] }"),
}

var unjudged = &Check{
	Check: diagnostics.Check{
		Code: syntax.CodeUnjudged, Severity: diagnostics.Warning, Summary: "A radio or file is left out of the results, or out of every sum.",
		Description: "A radio after its device's closing brace is a template that nothing uses. rflint judges it as if it stood inside, " +
			"and the finding is an error if it would fail there. An empty .rf.hcl file is reported too, and so is a radio or mode " +
			"that simultaneous never names, if a sum would fail with it.",
		Help: "Move the radio into its device, or name it in simultaneous. A group of one, as in [\"nfc\"], says that it transmits alone.",
	},
	Bad:  "radio \"nfc\" {\n  band_mhz = [13.553, 13.567]\n  tune_up { max_dbm = 0 }\n}\n" + tagWith(ble("tune_up { max_dbm = 4 }")),
	Good: ble("tune_up { max_dbm = 4 }") + "\nradio \"nfc\" {\n  band_mhz = [13.553, 13.567]\n  tune_up { max_dbm = 0 }\n}",
	run:  undeclaredGroups,
}

func tagWith(radio string) string {
	return "device \"tag\" {\n  exposure \"body\" { separation_mm = 5 }\n  " + strings.ReplaceAll(radio, "\n", "\n  ") + "\n}"
}

func missingGain(in *Input) []Finding {
	rows := in.Select(func(r *assess.Row) bool { return r.NeedsGain })
	for k := range in.Groups {
		g := in.Groups[k].Judged()
		for i, share := range g.Shares {
			if share.NeedsGain && !g.Verdict.Passes() {
				rows = append(rows, g.Worst[i])
			}
		}
	}
	var findings []Finding
	for _, group := range groupBy(rows, func(r *assess.Row) *schema.Radio { return r.Radio }) {
		rules := distinct(group, func(r *assess.Row) string { return r.Rules.Name() })
		findings = append(findings, Finding{Diagnostic: diagnostics.Diagnostic{
			Span:  group[0].Radio.Span,
			Title: fmt.Sprintf("radio %q needs gain_dbi under %s", group[0].Radio.Label, list(rules)),
			Help:  "add the antenna's peak gain from its data sheet; rflint never assumes one",
		}})
	}
	return findings
}
