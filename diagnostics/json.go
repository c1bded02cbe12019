package diagnostics

import "encoding/json"

type jsonPlace struct {
	File  string `json:"file"`
	Range Range  `json:"range"`
}

func placeOf(s Span) jsonPlace { return jsonPlace{File: s.Source.Name, Range: s.Range()} }

type jsonRelated struct {
	Message string `json:"message"`
	jsonPlace
}

type jsonEdit struct {
	jsonPlace
	NewText string `json:"new_text"`
}

type jsonFix struct {
	Title string     `json:"title"`
	Safe  bool       `json:"safe"`
	Edits []jsonEdit `json:"edits"`
}

type jsonDiagnostic struct {
	Code     string   `json:"code"`
	Severity Severity `json:"severity"`
	Message  string   `json:"message"`
	jsonPlace
	Related []jsonRelated `json:"related"`
	Fixes   []jsonFix     `json:"fixes"`
}

// MarshalJSON gives the form that "rflint check --format json" lists under "diagnostics".
func (d Diagnostic) MarshalJSON() ([]byte, error) {
	out := jsonDiagnostic{
		Code: d.Code, Severity: d.Severity, Message: d.Message(), jsonPlace: placeOf(d.Span),
		Related: []jsonRelated{}, Fixes: []jsonFix{},
	}
	for _, r := range d.Related {
		out.Related = append(out.Related, jsonRelated{Message: r.Message(), jsonPlace: placeOf(r.Span)})
	}
	for _, fix := range d.Fixes {
		edits := []jsonEdit{}
		for _, e := range fix.Edits {
			edits = append(edits, jsonEdit{jsonPlace: placeOf(e.Span), NewText: e.NewText})
		}
		out.Fixes = append(out.Fixes, jsonFix{Title: fix.Title, Safe: fix.Safe, Edits: edits})
	}
	return json.Marshal(out)
}
