import fs from "node:fs";
import { ROOT } from "./project.js";

/** The code block of a page that holds `marker`, so that tests run what the docs show. */
export function codeFrom(page, marker) {
  const blocks = [...fs.readFileSync(`${ROOT}/${page}`, "utf8").matchAll(/^```\w*\n([\s\S]*?)^```/gm)].map(
    ([, code]) => code,
  );
  const block = blocks.find((code) => code.includes(marker));
  if (!block) throw new Error(`${page} has no code block with ${marker}`);
  return block;
}
