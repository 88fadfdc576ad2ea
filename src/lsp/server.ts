import {
  type CodeAction,
  createConnection,
  type Range,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
  type TextEdit,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { firstDifference } from "../format/equivalence.js";
import { FormatError } from "../format/format.js";
import type { Edit } from "../lint/finding.js";
import { applyEdits } from "../lint/fixer.js";
import { parse } from "../syntax/index.js";
import { causeOf } from "../workspace/errors.js";
import { packageVersion } from "../workspace/package-info.js";
import { formatDocument } from "../workspace/run.js";
import { type Analysis, Analyzer, type ServerOptions } from "./analysis.js";
import { diagnosticsOf, quickFixes } from "./diagnostics.js";
import { lineOffsets, minimalEdits, toTextEdit } from "./edits.js";
import { definitionsOf, hoverFor, referencesTo, type Subject, subjectAt, symbolsIn } from "./navigation.js";

const DISK_CHECK_MS = 1000;
const FIX_ALL = "source.fixAll.mklint";

export function startServer({ config, includeGenerated }: ServerOptions): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const analyzer = new Analyzer({ config, includeGenerated }, () => documents.all());
  // A plugin that prints would corrupt the protocol.
  console.log = console.error;

  let queue: Promise<unknown> = Promise.resolve();
  /** Runs one task at a time. Whatever fails is logged, and answers with nothing. */
  const enqueue = <Result>(task: () => Promise<Result | undefined>): Promise<Result | null> => {
    const result = queue.then(task).then(
      (value) => value ?? null,
      (error: unknown) => {
        connection.console.error(`mklint: ${causeOf(error)}`);
        return null;
      },
    );
    queue = result;
    return result;
  };
  const answer = <Result>(
    uri: string,
    respond: (open: TextDocument, analysis: Analysis) => Promise<Result> | Result | undefined,
  ): Promise<Result | null> =>
    enqueue(async () => {
      const analysis = (await analyzer.analyze()).get(uri);
      const open = documents.get(uri);
      // Edits for text that has since changed would damage it.
      return open && analysis?.document?.tree.source.text === open.getText() ? respond(open, analysis) : undefined;
    });
  const atCursor = <Result>(
    { textDocument, position }: TextDocumentPositionParams,
    respond: (subject: Subject, analysis: Analysis) => Result | undefined,
  ): Promise<Result | null> =>
    answer(textDocument.uri, (open, analysis) => {
      const subject = analysis.document && subjectAt(analysis.document.tree, open.offsetAt(position));
      return subject && respond(subject, analysis);
    });

  let isScheduled = false;
  const published = new Map<string, string>();
  const publish = async (): Promise<undefined> => {
    isScheduled = false;
    const versions = new Map(documents.all().map(({ uri, version }) => [uri, version]));
    for (const [uri, analysis] of await analyzer.analyze()) {
      const version = versions.get(uri);
      const diagnostics = diagnosticsOf(analysis);
      const state = JSON.stringify([version, diagnostics]);
      if (version === undefined || published.get(uri) === state) continue;
      published.set(uri, state);
      void connection.sendDiagnostics({ uri, version, diagnostics });
    }
    return;
  };
  /** Edits that arrive during an analysis share the next one. */
  const schedule = (): void => {
    if (!isScheduled) setImmediate(() => enqueue(publish));
    isScheduled = true;
  };
  const reload = (): void => {
    analyzer.reset();
    schedule();
  };
  const checkDisk = (): void => void (analyzer.isStale() && reload());

  connection.onInitialize(() => ({
    serverInfo: { name: "mklint", version: packageVersion() },
    capabilities: {
      positionEncoding: "utf-16",
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      documentFormattingProvider: true,
      documentRangeFormattingProvider: true,
      codeActionProvider: { codeActionKinds: ["quickfix", "source.fixAll", FIX_ALL] },
      hoverProvider: true,
      definitionProvider: true,
      referencesProvider: true,
      documentSymbolProvider: true,
    },
  }));
  documents.onDidOpen(checkDisk);
  documents.onDidChangeContent(() => {
    analyzer.noteEdit();
    schedule();
  });
  documents.onDidSave(checkDisk);
  documents.onDidClose(({ document: { uri } }) => {
    published.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    reload();
  });
  connection.onDidChangeWatchedFiles(reload);
  connection.onDidChangeConfiguration(reload);
  setInterval(checkDisk, DISK_CHECK_MS).unref();

  connection.onDocumentFormatting(({ textDocument }) =>
    answer(textDocument.uri, (open, analysis) => formatEdits(open, analysis)),
  );
  connection.onDocumentRangeFormatting(({ textDocument, range }) =>
    answer(textDocument.uri, (open, analysis) => formatEdits(open, analysis, range)),
  );
  connection.onCodeAction((params) =>
    answer(params.textDocument.uri, async (open, analysis): Promise<CodeAction[]> => {
      const isWanted = (kind: string): boolean =>
        params.context.only?.some((asked) => `${kind}.`.startsWith(`${asked}.`)) ?? true;
      const actions = isWanted("quickfix") ? quickFixes(open, analysis, params) : [];
      const { document, findings } = analysis;
      if (!document || !isWanted(FIX_ALL) || !findings.some(({ fix }) => fix?.safe)) return actions;
      const edits = minimalEdits(document.tree.source.text, await analyzer.fixAll(document)).map((edit) =>
        toTextEdit(open, edit),
      );
      const kind = params.context.only?.includes(FIX_ALL) ? FIX_ALL : "source.fixAll";
      return [...actions, { title: "Apply all safe mklint fixes", kind, edit: { changes: { [open.uri]: edits } } }];
    }),
  );
  connection.onHover((params) => atCursor(params, (subject, { builds: [build] }) => build && hoverFor(build, subject)));
  connection.onDefinition((params) => atCursor(params, (subject, { builds }) => definitionsOf(builds, subject)));
  connection.onReferences((params) =>
    atCursor(params, (subject, { builds }) => referencesTo(builds, subject, params.context.includeDeclaration)),
  );
  connection.onDocumentSymbol(({ textDocument }) =>
    answer(textDocument.uri, (_, { document }) => document && symbolsIn(document.tree)),
  );

  documents.listen(connection);
  connection.listen();
}

function formatEdits(open: TextDocument, { document }: Analysis, range?: Range): TextEdit[] {
  if (!document) return [];
  const { text } = document.tree.source;
  let edits: Edit[];
  try {
    edits = minimalEdits(text, formatDocument(document));
  } catch (error) {
    // A half-typed file stays as it is; its diagnostics say why.
    if (error instanceof FormatError && error.kind === "syntax") return [];
    throw error;
  }
  if (range) {
    const [start, end] = lineOffsets(open, range);
    edits = edits.filter((edit) => edit.start >= start && edit.end <= end && (edit.start < end || end === text.length));
    if (firstDifference(document.tree, parse(applyEdits(text, edits)))) return [];
  }
  return edits.map((edit) => toTextEdit(open, edit));
}
