package checks

import (
	"fmt"

	"github.com/rflint/rflint/diagnostics"
)

var draft = &Check{
	Check: diagnostics.Check{
		Code: "draft", Severity: diagnostics.Warning, Summary: "The device's figures are still placeholders.",
		Description: "rflint init cannot know how near the product comes to a person, its antenna's gain or its power tolerance. " +
			"Until they are real, a pass means little, and the report has no passing conclusion.",
		Help: "Put in the real separation, gain and tolerance, and delete the draft line.",
	},
	Mandatory: true,
	Bad:       "draft = true\n" + ble("tune_up { max_dbm = 4 }"),
	Good:      ble("tune_up { max_dbm = 4 }"),
	run: func(in *Input) []Finding {
		if in.Draft == nil {
			return nil
		}
		return []Finding{{Diagnostic: diagnostics.Diagnostic{
			Span: *in.Draft, Title: fmt.Sprintf("device %q is a draft, so its figures are placeholders", in.Label),
			Help: "put in the product's real separation, antenna gain and power tolerance, then delete this line",
		}}}
	},
}
