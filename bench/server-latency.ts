import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { ENV, LAUNCHER, median } from "./measure.js";

const EDITS = 40;
const KEYSTROKE_GAP_MS = 100;

/** The median milliseconds from a typed character, in the middle of a file, to its diagnostics. */
export async function serverLatency(file: string): Promise<number> {
  const server = spawn(process.execPath, [LAUNCHER, "lsp"], { cwd: path.dirname(file), env: ENV });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  let onDiagnostics = (): void => {};
  connection.onNotification("textDocument/publishDiagnostics", () => onDiagnostics());
  const send = (method: string, params: object): Promise<void> =>
    new Promise((resolve) => {
      onDiagnostics = resolve;
      void connection.sendNotification(`textDocument/${method}`, params);
    });
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });

  const uri = pathToFileURL(file).href;
  const text = fs.readFileSync(file, "utf8");
  const rows = text.split("\n");
  const line = rows.findIndex((row, index) => index >= rows.length / 2 && /^\w+ \+?= [^\\]*$/.test(row));
  const end = { line, character: rows[line]?.length ?? 0 };
  await send("didOpen", { textDocument: { uri, languageId: "makefile", version: 0, text } });
  const samples: number[] = [];
  for (let version = 1; version <= EDITS; version++) {
    await pause(KEYSTROKE_GAP_MS);
    const start = performance.now();
    await send("didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range: { start: end, end }, text: "x" }],
    });
    samples.push(performance.now() - start);
  }
  server.kill();
  return median(samples);
}
