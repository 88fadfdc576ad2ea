import { parse } from "../syntax/index.js";
import type { Edit, Finding, Fix } from "./finding.js";

/** Fixes that keep uncovering others stop here. */
export const MAX_FIX_PASSES = 10;

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(text.slice(at, edit.start), edit.text);
    at = edit.end;
  }
  return pieces.join("") + text.slice(at);
}

/** One pass: applies every fix that overlaps no earlier one. The others wait for the next pass. */
export function applyFixes(text: string, findings: readonly Finding[], includeUnsafe: boolean): string {
  const fixes = findings.flatMap(({ fix }) =>
    fix && (fix.safe || includeUnsafe) && isWellFormed(fix, text) ? [fix] : [],
  );
  if (fixes.length === 0) return text;
  // One cell for each character and each gap. Insertions may share a gap; they keep their order.
  const claimed = new Uint8Array(2 * text.length + 2);
  const accepted = new Map<string, Edit>();
  for (const { edits } of fixes) {
    const fresh = edits.filter((edit) => !accepted.has(JSON.stringify(edit)));
    const isFree = ({ start, end }: Edit): boolean =>
      start === end ? claimed[2 * start] !== 2 : claimed.subarray(2 * start + 1, 2 * end).every((cell) => cell === 0);
    if (!fresh.every(isFree)) continue;
    for (const edit of fresh) {
      accepted.set(JSON.stringify(edit), edit);
      if (edit.start === edit.end) claimed[2 * edit.start] = 1;
      else claimed.fill(2, 2 * edit.start + 1, 2 * edit.end);
    }
  }
  const fixed = applyEdits(text, [...accepted.values()]);
  // Whichever rule wrote it, a fix must not leave make with more to stop on.
  return parse(fixed).problems.length > parse(text).problems.length ? text : fixed;
}

function isWellFormed({ edits }: Fix, text: string): boolean {
  return edits.every(
    ({ start, end }) =>
      Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= text.length,
  );
}
