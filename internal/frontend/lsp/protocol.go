package lsp

// The parts of the Language Server Protocol that rflint uses.

type (
	position struct {
		Line      int `json:"line"`
		Character int `json:"character"`
	}
	textRange struct {
		Start position `json:"start"`
		End   position `json:"end"`
	}
	location struct {
		URI   string    `json:"uri"`
		Range textRange `json:"range"`
	}
	textEdit struct {
		Range   textRange `json:"range"`
		NewText string    `json:"newText"`
	}
	markup struct {
		Kind  format `json:"kind"`
		Value string `json:"value"`
	}
	fileEvent struct {
		URI  string `json:"uri"`
		Type int    `json:"type"`
	}
	resource struct {
		URI string `json:"uri"`
	}
)

type initializeParams struct {
	RootURI          string       `json:"rootUri"`
	WorkspaceFolders []resource   `json:"workspaceFolders"`
	Capabilities     capabilities `json:"capabilities"`
}

// watchEverything is needed because a firmware file can have any name.
const watchEverything = `{"registrations": [{
	"id": "rflint", "method": "workspace/didChangeWatchedFiles", "registerOptions": {"watchers": [{"globPattern": "**/*"}]}
}]}`

// params holds the parameters of every message about a document. Each uses some of them.
type params struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version *int   `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
	Position       position   `json:"position"`
	Range          *textRange `json:"range"`
	ContentChanges []struct {
		Range *textRange `json:"range"`
		Text  string     `json:"text"`
	} `json:"contentChanges"`
	Changes []fileEvent `json:"changes"`
}

type (
	diagnostic struct {
		Range    textRange `json:"range"`
		Severity int       `json:"severity"`
		Code     string    `json:"code"`
		Source   string    `json:"source"`
		Message  string    `json:"message"`
		Related  []related `json:"relatedInformation,omitempty"`
	}
	related struct {
		Location location `json:"location"`
		Message  string   `json:"message"`
	}
	publishParams struct {
		URI         string       `json:"uri"`
		Version     *int         `json:"version,omitempty"`
		Diagnostics []diagnostic `json:"diagnostics"`
	}
	hover struct {
		Contents markup    `json:"contents"`
		Range    textRange `json:"range"`
	}
	inlayHint struct {
		Position    position `json:"position"`
		Label       string   `json:"label"`
		PaddingLeft bool     `json:"paddingLeft"`
	}
	completionItem struct {
		Label            string   `json:"label"`
		Kind             int      `json:"kind"`
		Detail           string   `json:"detail,omitempty"`
		Documentation    *markup  `json:"documentation,omitempty"`
		InsertTextFormat int      `json:"insertTextFormat,omitempty"`
		TextEdit         textEdit `json:"textEdit"`
	}
	workspaceEdit struct {
		Changes map[string][]textEdit `json:"changes"`
	}
	// codeAction is also a command, if it has Command and Arguments.
	codeAction struct {
		Title       string          `json:"title"`
		Kind        string          `json:"kind,omitempty"`
		Diagnostics []diagnostic    `json:"diagnostics,omitempty"`
		IsPreferred bool            `json:"isPreferred,omitempty"`
		Edit        *workspaceEdit  `json:"edit,omitempty"`
		Command     string          `json:"command,omitempty"`
		Arguments   []workspaceEdit `json:"arguments,omitempty"`
	}
	commandParams struct {
		Command   string          `json:"command"`
		Arguments []workspaceEdit `json:"arguments"`
	}
	applyParams struct {
		Edit workspaceEdit `json:"edit"`
	}
	flatSymbol struct {
		Name      string   `json:"name"`
		Kind      int      `json:"kind"`
		Location  location `json:"location"`
		Container string   `json:"containerName,omitempty"`
	}
	symbol struct {
		Name           string    `json:"name"`
		Kind           int       `json:"kind"`
		Range          textRange `json:"range"`
		SelectionRange textRange `json:"selectionRange"`
		Children       []symbol  `json:"children,omitempty"`
	}
)

const (
	completionFunction   = 3
	completionVariable   = 6
	completionClass      = 7
	completionProperty   = 10
	completionValue      = 12
	completionEnumMember = 20
	completionStruct     = 22
	snippetFormat        = 2

	symbolClass    = 5
	symbolVariable = 13
	symbolStruct   = 23

	fileChanged = 2

	codeNotInitialized = -32002
)
