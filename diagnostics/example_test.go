package diagnostics_test

import (
	"log"
	"os"

	"github.com/rflint/rflint/diagnostics"
)

func ExampleWriteCompact() {
	source, err := diagnostics.NewSource("tracker.hcl", []byte("tune_up { max_dbm = 10.6 }\n"))
	if err != nil {
		log.Fatal(err)
	}
	finding := diagnostics.Diagnostic{
		Code: "house-rule", Severity: diagnostics.Warning, Span: source.Span(20, 24),
		Title: "the power is above our own ceiling", Help: "keep it to 10 dBm",
	}
	if err := diagnostics.WriteCompact(os.Stdout, []diagnostics.Diagnostic{finding}); err != nil {
		log.Fatal(err)
	}
	// Output: tracker.hcl:1:21: warning: the power is above our own ceiling; keep it to 10 dBm [house-rule]
}
