"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function activate(context) {
  const command = vscode.workspace.getConfiguration("rflint").get("path");
  // The server answers only for rflint's own files, so it can be shown every .hcl file.
  client = new LanguageClient("rflint", "rflint", { command, args: ["lsp"] }, {
    documentSelector: [{ language: "rflint" }, { scheme: "file", pattern: "**/*.hcl" }],
  });

  // A formatter for every .hcl file would compete with other tools', so offer it for .rf.hcl alone.
  client.registerFeature({
    preInitialize: (capabilities) => delete capabilities.documentFormattingProvider,
    fillClientCapabilities() {},
    initialize() {},
    getState: () => ({ kind: "static" }),
    clear() {},
  });
  context.subscriptions.push(vscode.languages.registerDocumentFormattingEditProvider("rflint", {
    async provideDocumentFormattingEdits(document, options) {
      const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
      return client.protocol2CodeConverter.asTextEdits(await client.sendRequest("textDocument/formatting", { textDocument, options }));
    },
  }));

  await client.start();
}

module.exports = { activate, deactivate: () => client?.stop() };
