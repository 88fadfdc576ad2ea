import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LAUNCHER } from "./project.js";

/** A language client for one project, on a real `mklint lsp` process. */
export async function connect(project) {
  const server = spawn(process.execPath, [LAUNCHER, "lsp", "--stdio"], { cwd: project.dir });
  onTestFinished(() => server.kill());
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const waiting = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });

  const uriOf = (name) => pathToFileURL(project.at(name)).href;
  const texts = new Map();
  let version = 0;
  const nextDiagnostics = (name) => new Promise((resolve) => waiting.set(uriOf(name), resolve));
  return {
    uriOf,
    nextDiagnostics,
    /** Opens or changes a document, and waits for its diagnostics. */
    type(name, text) {
      const textDocument = { uri: uriOf(name), version: ++version };
      if (texts.has(name))
        connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      else
        connection.sendNotification("textDocument/didOpen", {
          textDocument: { ...textDocument, languageId: "makefile", text },
        });
      texts.set(name, text);
      return nextDiagnostics(name);
    },
    ask: (method, name, params = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(name) }, ...params }),
    apply: (name, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, texts.get(name)), edits),
  };
}
