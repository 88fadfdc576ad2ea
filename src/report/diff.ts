import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";

/** Past this many changed lines, the shortest diff takes too long to find. */
const MAX_EDITS = 5000;

/** A patch for `patch -p1` or `git apply`. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const options = { context: 3, maxEditLength: MAX_EDITS, headerOptions: FILE_HEADERS_ONLY };
  return (
    createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options) ??
    wholeFile(name, before, after)
  );
}

function wholeFile(name: string, before: string, after: string): string {
  const [removed, added] = [before, after].map((text): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []) as [
    string[],
    string[],
  ];
  const mark = (sign: string, rows: string[]): string =>
    rows.map((row) => sign + (row.endsWith("\n") ? row : `${row}\n\\ No newline at end of file\n`)).join("");
  return `--- a/${name}\n+++ b/${name}\n@@ -1,${removed.length} +1,${added.length} @@\n${mark("-", removed)}${mark("+", added)}`;
}
