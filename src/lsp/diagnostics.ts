import path from "node:path";
import { pathToFileURL } from "node:url";
import {
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { builtinRules } from "../../rules/index.js";
import { type Edit, type Finding, insert, type Location } from "../lint/finding.js";
import { lineAt } from "../syntax/index.js";
import { packageFolder } from "../workspace/package-info.js";
import type { Document } from "../workspace/workspace.js";
import type { Analysis } from "./analysis.js";
import { toTextEdit } from "./edits.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};
const RULE_PAGES = path.join(packageFolder(), "docs", "rules");

export function rangeOf({ line, column, endLine, endColumn }: Location, text = ""): Range {
  // Our columns skip a byte-order mark; a client that sends one counts it.
  const at = (row: number, place: number): Range["start"] => ({
    line: row - 1,
    character: place - 1 + Number(row === 1 && text.startsWith("\uFEFF")),
  });
  return { start: at(line, column), end: at(endLine, endColumn) };
}

function toDiagnostic(finding: Finding, { settings, tree }: Document): Diagnostic {
  const rule = settings.knownRules.get(finding.rule);
  const href =
    rule && builtinRules.includes(rule)
      ? pathToFileURL(path.join(RULE_PAGES, `${finding.rule}.md`)).href
      : rule?.spec.url;
  return {
    range: rangeOf(finding, tree.source.text),
    severity: SEVERITIES[finding.severity],
    source: "mklint",
    code: finding.rule,
    ...(href && { codeDescription: { href } }),
    message: finding.message,
    relatedInformation: finding.related.map((other) => ({
      location: { uri: pathToFileURL(other.file).href, range: rangeOf(other) },
      message: other.message,
    })),
  };
}

export function diagnosticsOf({ document, findings, errors }: Analysis): Diagnostic[] {
  const start = { line: 0, character: 0 };
  const failures = errors.map((message) => ({
    range: { start, end: start },
    severity: DiagnosticSeverity.Error,
    source: "mklint",
    message,
  }));
  return [...failures, ...(document ? findings.map((finding) => toDiagnostic(finding, document)) : [])];
}

export function quickFixes(
  open: TextDocument,
  { document, findings }: Analysis,
  { range }: CodeActionParams,
): CodeAction[] {
  if (!document) return [];
  const touched = findings.filter(({ line, endLine }) => line - 1 <= range.end.line && range.start.line <= endLine - 1);
  const action = (finding: Finding, title: string, edits: readonly Edit[], isPreferred: boolean): CodeAction => ({
    title,
    kind: "quickfix",
    diagnostics: [toDiagnostic(finding, document)],
    isPreferred,
    edit: { changes: { [open.uri]: edits.map((edit) => toTextEdit(open, edit)) } },
  });
  return [
    ...touched.flatMap((finding) =>
      finding.fix
        ? action(
            finding,
            `Fix ${finding.rule}${finding.fix.safe ? "" : " (unsafe)"}`,
            finding.fix.edits,
            finding.fix.safe,
          )
        : [],
    ),
    ...touched.map((finding) =>
      action(finding, `Disable ${finding.rule} for this line`, [disableComment(open, document, finding)], false),
    ),
  ];
}

/** Above the whole statement: inside a continuation or a `define`, a comment would become part of the text. */
function disableComment(open: TextDocument, { tree }: Document, finding: Finding): Edit {
  const statement = lineAt(tree, open.offsetAt(rangeOf(finding, tree.source.text).start));
  return insert(statement?.start ?? 0, `# mklint-disable-next-line ${finding.rule}${tree.source.eol}`);
}
