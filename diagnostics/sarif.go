package diagnostics

import (
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/text/safetext"
)

// Check describes one kind of finding, for formats that carry a catalogue of them.
type Check struct {
	Code     string
	Severity Severity
	// Summary is one line, Description a paragraph, and Help the way out.
	Summary, Description, Help string
}

type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		ColumnKind string        `json:"columnKind"`
		Results    []sarifResult `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID            string    `json:"id"`
		Short         sarifText `json:"shortDescription"`
		Full          sarifText `json:"fullDescription"`
		Help          sarifText `json:"help"`
		Configuration struct {
			Level Severity `json:"level"`
		} `json:"defaultConfiguration"`
	}
	sarifText struct {
		Text string `json:"text"`
	}
	sarifResult struct {
		RuleID       string            `json:"ruleId"`
		RuleIndex    int               `json:"ruleIndex"`
		Level        Severity          `json:"level"`
		Message      sarifText         `json:"message"`
		Locations    []sarifLocation   `json:"locations"`
		Related      []sarifLocation   `json:"relatedLocations,omitempty"`
		Fingerprints map[string]string `json:"partialFingerprints"`
	}
	sarifLocation struct {
		ID       int        `json:"id,omitempty"`
		Message  *sarifText `json:"message,omitempty"`
		Physical struct {
			Artifact struct {
				URI string `json:"uri"`
			} `json:"artifactLocation"`
			Region sarifRegion `json:"region"`
		} `json:"physicalLocation"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"`
	}
)

// sarifMostRelated is as many places as GitHub shows for a result. It rejects a log that has over 1,000 for one.
const sarifMostRelated = 100

// WriteSARIF writes a SARIF 2.1.0 log of one run. Every diagnostic's code must be among the checks.
func WriteSARIF(w io.Writer, list []Diagnostic, version string, checks []Check) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	run.Tool.Driver = sarifDriver{Name: "rflint", Version: version, Rules: []sarifRule{}}
	// In any message string, a single brace starts a placeholder (SARIF 2.1.0, 3.11.5).
	braces := strings.NewReplacer("{", "{{", "}", "}}")
	for _, c := range checks {
		rule := sarifRule{
			ID: c.Code, Short: sarifText{braces.Replace(c.Summary)}, Full: sarifText{braces.Replace(c.Description)}, Help: sarifText{braces.Replace(c.Help)},
		}
		rule.Configuration.Level = c.Severity
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, rule)
	}
	// Viewers read "[text](target)" in a message as a link.
	unlink := strings.NewReplacer("[", `\[`, "]", `\]`, "{", "{{", "}", "}}")
	prints := fingerprints(list)
	for i, d := range list {
		result := sarifResult{
			RuleID: d.Code, RuleIndex: slices.IndexFunc(checks, func(c Check) bool { return c.Code == d.Code }),
			Level: d.Severity, Message: sarifText{unlink.Replace(d.Message())},
			Locations:    []sarifLocation{sarifLocationOf(d.Span)},
			Fingerprints: map[string]string{"rflint/v1": prints[i]},
		}
		if result.RuleIndex < 0 {
			return fmt.Errorf("check %q is not described", d.Code)
		}
		for k, related := range d.Related[:min(len(d.Related), sarifMostRelated)] {
			location := sarifLocationOf(related.Span)
			location.ID, location.Message = k+1, &sarifText{unlink.Replace(related.Message())}
			result.Related = append(result.Related, location)
		}
		run.Results = append(run.Results, result)
	}
	return safetext.WriteJSON(w, sarifLog{
		Schema: "https://json.schemastore.org/sarif-2.1.0.json", Version: "2.1.0", Runs: []sarifRun{run},
	})
}

func sarifLocationOf(span Span) sarifLocation {
	var location sarifLocation
	// A colon in the first segment would read as a scheme.
	location.Physical.Artifact.URI = strings.ReplaceAll((&url.URL{Path: span.Source.RepoPath}).EscapedPath(), ":", "%3A")
	r := span.Range()
	location.Physical.Region = sarifRegion{r.Start.Line, r.Start.Column, r.End.Line, r.End.Column}
	return location
}
