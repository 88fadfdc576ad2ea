import { describe, expect, it } from "vitest";
import { builtinRules } from "../../rules/index.js";
import { testRule } from "../../src/testing.js";

const title = (item) => JSON.stringify(typeof item === "string" ? item : item.code).slice(0, 90);

export function describeRule(id, { valid, invalid }) {
  const rule = builtinRules.find(({ spec }) => spec.id === id);
  describe(id, () => {
    it("has more near misses than hits", () => expect(valid.length).toBeGreaterThan(invalid.length));
    for (const item of valid) it(`accepts ${title(item)}`, () => testRule(rule, { valid: [item] }));
    for (const item of invalid) it(`reports ${title(item)}`, () => testRule(rule, { invalid: [item] }));
  });
}

/** A phony `all` with these recipe lines. The first is line 3. */
export const task = (...lines) => `.PHONY: all\nall:\n${lines.map((line) => `\t${line}\n`).join("")}`;
