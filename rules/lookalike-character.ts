import { type AnyLine, defineRule, type Report, replace, type Span, scriptsIn, textOf } from "../src/plugin.js";
import { endsInQuotes } from "./support/lines.js";

const KINDS: readonly (readonly [characters: string, ascii: string, name: string])[] = [
  ["\u2010\u2011\u2012\u2013\u2014\u2212", "-", "a typographic dash"],
  ["\u2018\u2019", "'", "a curly quote"],
  ["\u201C\u201D\u201E", '"', "a curly quote"],
  ["\u00A0\u2007\u202F\u3000", " ", "a no-break or wide space"],
  ["\u200B\u2060", "", "an invisible character"],
];
const ANY = /[\u00A0\u2007\u200B\u2010-\u2014\u2018\u2019\u201C-\u201E\u202F\u2060\u2212\u3000]/;
/** A dash that starts an option, a quote at the edge of a word, or any odd space. */
const SUSPECT =
  /(?<=^|[\s=-])[\u2010-\u2014\u2212](?=[\w-])|(?<=^|[\s=])[\u2018\u201C\u201E]|[\u2019\u201D](?![\p{L}\d])|[\u00A0\u2007\u200B\u202F\u2060\u3000]/gu;
const SHORT_OPTION = /^.([a-zA-Z]\b|[WOIDLlfmg][\w=+./-]*|std=|pthread|pedantic|ansi|shared|static|[a-z]{2,3}\b)/;

export default defineRule({
  id: "lookalike-character",
  summary: "A pasted dash, curly quote or no-break space where ASCII is needed",
  reason:
    "Web pages and word processors replace hyphens, quotes and spaces with characters that look the same. The compiler then takes –o for a file name. Comments, messages and quoted text are left alone.",
  example: { bad: "CFLAGS = \u2013O2\n", good: "CFLAGS = -O2\n" },
  fix: "Writes the ASCII character. Unsafe where a dash may have stood for two hyphens.",
  checkFile({ tree, report }) {
    if (!ANY.test(tree.source.text)) return;
    for (const line of tree.lines) {
      const found = ANY.test(line.raw) && describe(suspectsInStatement(line));
      if (found) report(found);
    }
  },
  checkBuild({ build, report }) {
    if (!build.trees.some(({ source }) => ANY.test(source.text))) return;
    for (const { script } of scriptsIn(build)) {
      const words = ANY.test(script.text)
        ? script.commands.flatMap(({ program, words: all }) => (/^(echo|printf|:)$/.test(program) ? [] : all))
        : [];
      const offsets = words.flatMap(({ text, start }) =>
        Array.from(text.matchAll(SUSPECT), ({ index }) => start + index),
      );
      const isOwn = (offset: number): boolean => !script.quoteAt(offset) && !script.traced.pieceAt(offset)?.via;
      const found = describe(
        offsets.filter(isOwn).flatMap((start) => script.writtenSpanOf({ start, end: start + 1 }) ?? []),
      );
      if (found) report(found);
    }
  },
});

function suspectsInStatement(line: AnyLine): Span[] {
  if (line.type === "recipe" || line.type === "define" || line.type === "commentLine" || line.type === "error")
    return [];
  const end =
    line.type === "rule" && line.inlineRecipe ? line.inlineRecipe.start : (line.comment?.start ?? line.contentEnd);
  const code = line.source.text.slice(line.start, end);
  if (/\$[({](info|warning|error)\s|\b(echo|printf)\s/.test(code)) return [];
  // A value is code if it holds options; otherwise it may be prose.
  const isProse =
    line.type === "assignment" &&
    !/FLAGS|LIBS|OPTS|^(CC|CXX)\b|OBJ|SRC|SOURCES/.test(line.name.raw) &&
    !/(^|\s)[-\u2013]\w/.test(line.body.raw);
  const valueStart = line.type === "assignment" ? line.body.start : end;
  const isQuoted = (index: number): boolean => line.type !== "conditionLine" && endsInQuotes(code.slice(0, index));
  return Array.from(code.matchAll(SUSPECT), ({ index }) => index)
    .filter(
      (index) =>
        !isQuoted(index) &&
        !(isProse && (line.start + index > valueStart || /[\u2018\u201C\u201E]/.test(code.charAt(index)))),
    )
    .map((index) => line.source.span(line.start + index, line.start + index + 1));
}

/** One finding for a line, with one edit for each character. */
function describe(spans: readonly Span[]): Report | undefined {
  const kindOf = (span: Span): (typeof KINDS)[number] | undefined =>
    KINDS.find(([characters]) => characters.includes(textOf(span)));
  const [first] = spans;
  const [, ascii, name] = (first && kindOf(first)) ?? [];
  if (!first) return;
  const isClear = (span: Span): boolean =>
    kindOf(span)?.[1] !== "-" || SHORT_OPTION.test(span.source.text.slice(span.start, span.start + 40));
  const code = textOf(first).charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return {
    at: first,
    message: `${name} (U+${code}) is an ordinary letter to make and the shell; ${ascii === "" ? "remove it" : `write ${ascii === " " ? "a plain space" : ascii}`}`,
    fix: { edits: spans.map((span) => replace(span, kindOf(span)?.[1] ?? "")), safe: spans.every(isClear) },
  };
}
