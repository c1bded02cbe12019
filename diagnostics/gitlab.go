package diagnostics

import (
	"io"

	"github.com/rflint/rflint/internal/text/safetext"
)

type gitlabIssue struct {
	Description string `json:"description"`
	CheckName   string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}

// WriteGitLab writes a GitLab Code Quality report.
func WriteGitLab(w io.Writer, list []Diagnostic) error {
	severities := map[Severity]string{Error: "critical", Warning: "minor", Note: "info"}
	prints := fingerprints(list)
	issues := make([]gitlabIssue, len(list))
	for i, d := range list {
		issues[i] = gitlabIssue{Description: d.Message(), CheckName: d.Code, Fingerprint: prints[i], Severity: severities[d.Severity]}
		issues[i].Location.Path = d.Span.Source.RepoPath
		issues[i].Location.Lines.Begin = d.Span.Range().Start.Line
	}
	return safetext.WriteJSON(w, issues)
}
