"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// The files in which firmware sets power. A change to any other is seen when it is saved.
const firmwareFiles = [
  "**/*.{c,h,cc,cpp,cxx,hh,hpp,hxx,inc,ino,rs,py,js,mjs,ts,syscfg}",
  "**/*.{conf,config,defconfig,dts,dtsi,overlay,json,jsonc,yaml,yml,toml,ini,cfg,cmake,mk,sh,txt}",
  "**/{Kconfig,sdkconfig,Makefile}*",
  "**/*_defconfig",
];

let client;

async function activate(context) {
  const settings = vscode.workspace.getConfiguration("rflint");
  const args = ["lsp", ...settings.get("allowDirs").map((folder) => `--allow-dir=${folder}`)];
  // The server answers only for the files that a device uses, so it can be shown any.
  client = new LanguageClient("rflint", "rflint", { command: settings.get("path"), args }, {
    documentSelector: [
      { scheme: "untitled", language: "rflint" },
      { scheme: "file", language: "rflint" },
      ...["**/*.hcl", ...firmwareFiles].map((pattern) => ({ scheme: "file", pattern })),
    ],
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
