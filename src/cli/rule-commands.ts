import { didYouMean } from "../lint/suggest.js";
import { defaultOf, rulePage } from "../report/rule-page.js";
import { InputError } from "../workspace/errors.js";
import { type CommonOptions, Invocation } from "./invocation.js";
import { STDOUT, write } from "./terminal.js";

export async function rulesCommand(options: CommonOptions): Promise<number> {
  const specs = [...(await new Invocation(options).ownConfig()).knownRules.values()].map(({ spec }) => spec);
  const width = Math.max(...specs.map(({ id }) => id.length));
  const rows = specs.map(
    (spec) => `${spec.id.padEnd(width)}  ${defaultOf(spec).padEnd(7)}  ${spec.fix ? "fix" : "   "}  ${spec.summary}\n`,
  );
  write(STDOUT, rows.join(""));
  return 0;
}

export async function explainCommand(id: string, options: CommonOptions): Promise<number> {
  const { knownRules } = await new Invocation(options).ownConfig();
  const rule = knownRules.get(id);
  if (!rule)
    throw new InputError(`unknown rule '${id}'${didYouMean(id, knownRules.keys()) || "; 'mklint rules' lists them"}`);
  write(STDOUT, rulePage(rule.spec));
  return 0;
}
