import { FormatError, formatTree } from "../format/format.js";
import type { Finding } from "../lint/finding.js";
import { applyFixes, MAX_FIX_PASSES } from "../lint/fixer.js";
import type { Document, Workspace } from "./workspace.js";

export interface Result {
  readonly document: Document;
  readonly findings: readonly Finding[];
}

export interface Observer {
  onError(message: string): void;
  onProgress?(done: number, total: number): void;
}

export async function lintDocuments(
  workspace: Workspace,
  documents: readonly Document[],
  observer: Observer,
): Promise<Result[]> {
  const project = await workspace.projectFor(documents);
  return documents.map((document, index) => {
    observer.onProgress?.(index, documents.length);
    const findings = workspace.lint(project, document, (error) =>
      observer.onError(`${document.name}: ${error.message}`),
    );
    return { document, findings };
  });
}

/** Fixes until nothing more applies, then formats. The results hold the new texts and what is left; nothing is written. */
export async function fixDocuments(
  workspace: Workspace,
  originals: readonly Document[],
  unsafe: boolean,
  observer: Observer,
): Promise<Result[]> {
  let results = await lintDocuments(workspace, originals, observer);
  for (let pass = 0; pass < MAX_FIX_PASSES; pass++) {
    let documents = results.map(({ document, findings }) =>
      workspace.withText(document, applyFixes(document.tree.source.text, findings, unsafe)),
    );
    const isUnchanged = (): boolean => documents.every((document, index) => document === results[index]?.document);
    if (isUnchanged() || pass === MAX_FIX_PASSES - 1)
      documents = documents.map((document) => workspace.withText(document, formatAfterFixes(document, observer)));
    if (isUnchanged()) break;
    results = await lintDocuments(workspace, documents, observer);
  }
  return results;
}

function formatAfterFixes(document: Document, observer: Observer): string {
  try {
    return formatDocument(document);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    // A syntax error is among the findings already.
    if (error.kind === "internal") observer.onError(describeFormatError(document, error));
    return document.tree.source.text;
  }
}

export function formatDocument({ tree, settings }: Document): string {
  return settings.format === false ? tree.source.text : formatTree(tree, settings.format);
}

export function describeFormatError({ name }: Document, error: FormatError): string {
  return `${name}:${error.line}: not formatted: ${error.message}`;
}
