import { createHash } from "node:crypto";
import type { Finding } from "../lint/finding.js";
import { anchorOf } from "../lint/fingerprint.js";
import type { FileReport } from "./run-report.js";

/** Gives each finding of a run an id that stays the same when lines move. Call it in report order. */
export function createFingerprinter(): (finding: Finding, file: FileReport) => string {
  const counts = new Map<string, number>();
  return (finding, { name, source }) => {
    const key = `${name}\n${finding.rule}\n${anchorOf(finding, source).replaceAll(" ", "")}`;
    const occurrence = (counts.get(key) ?? 0) + 1;
    counts.set(key, occurrence);
    return createHash("sha256").update(`${key}\n${occurrence}`).digest("hex").slice(0, 32);
  };
}
