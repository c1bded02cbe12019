package evaluator_test

import (
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/testsupport/fixture"
)

// Code that holds no rule set's name as a string cannot branch on one.
func TestNoOtherPackageKnowsARuleSetByName(t *testing.T) {
	fixture.Must(t, fs.WalkDir(os.DirFS(fixture.Root()), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") && !strings.HasPrefix(path, "evaluator/") {
			for _, rs := range append(evaluator.RuleSets(), evaluator.SupersededRuleSets()...) {
				if strings.Contains(fixture.Read(t, fixture.Root(), path), strconv.Quote(rs.Name())) {
					t.Errorf("%s names %s", path, rs.Name())
				}
			}
		}
		return err
	}))
}
