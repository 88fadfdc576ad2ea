import assert from "node:assert/strict";
import { fix, type LintOptions, lint } from "./library.js";
import type { RulePlugin, RuleSetting } from "./lint/define-rule.js";
import type { Severity } from "./lint/finding.js";

export interface ValidCase<Options> {
  readonly code: string;
  /** Other files, by their paths from the makefile's folder. The disk is never read. */
  readonly files?: Readonly<Record<string, string>>;
  /** The makefile's name. Default: `Makefile`. */
  readonly path?: string;
  readonly options?: Partial<Options>;
}

export interface InvalidCase<Options> extends ValidCase<Options> {
  /** The line of each finding, in order. Without it, any finding will do. */
  readonly lines?: readonly number[];
  /** Text that the first finding's message holds, or a pattern that it matches. */
  readonly message?: string | RegExp;
  readonly severity?: Severity;
  /** The kind of the first finding's fix. */
  readonly fix?: "safe" | "unsafe" | null;
  /** The text after all of the rule's fixes, unformatted. */
  readonly output?: string;
}

export interface RuleCases<Options> {
  readonly valid?: readonly (string | ValidCase<Options>)[];
  readonly invalid?: readonly (string | InvalidCase<Options>)[];
}

/** Checks a rule against its cases, and throws an `AssertionError` at the first that fails. It fits any test runner. */
export function testRule<Options>(rule: RulePlugin<Options>, { valid = [], invalid = [] }: RuleCases<Options>): void {
  const { id, severity = "warning" } = rule.spec;
  const optionsFor = ({ files = {}, path = "Makefile", options }: ValidCase<Options>): LintOptions => ({
    path: `/project/${path}`,
    files,
    preset: "none",
    plugins: [rule as RulePlugin<never>],
    rules: { [id]: [severity, options ?? {}] as RuleSetting },
  });
  for (const given of valid) {
    const item = typeof given === "string" ? { code: given } : given;
    const found = lint(item.code, optionsFor(item)).map(({ line, message }) => `${line}: ${message}`);
    assert.deepEqual(found, [], `${id} should accept:\n${item.code}\nbut found ${found.join("\n")}`);
  }
  for (const given of invalid) {
    const item = typeof given === "string" ? { code: given } : given;
    const findings = lint(item.code, optionsFor(item));
    const [first] = findings;
    assert.ok(first, `${id} should report:\n${item.code}`);
    const expectEqual = (what: string, actual: unknown, expected: unknown): void => {
      if (expected !== undefined)
        assert.deepEqual(
          actual,
          expected,
          `${id} gives the ${what} ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}, for:\n${item.code}`,
        );
    };
    expectEqual(
      "lines",
      findings.map(({ line }) => line),
      item.lines,
    );
    expectEqual("severity", first.severity, item.severity);
    expectEqual("fix", first.fix ? (first.fix.safe ? "safe" : "unsafe") : null, item.fix);
    const { message = "" } = item;
    if (!(typeof message === "string" ? first.message.includes(message) : message.test(first.message)))
      expectEqual("message", first.message, String(message));
    if (item.output !== undefined)
      expectEqual("output", fix(item.code, { ...optionsFor(item), unsafe: true, format: false }).text, item.output);
  }
}
