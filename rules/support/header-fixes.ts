import path from "node:path";
import {
  addTo,
  type Build,
  type Edit,
  type Fix,
  insert,
  type Job,
  type Root,
  type Rule,
  relativeName,
  replace,
  type StaleHeader,
  textOf,
  wordSpans,
} from "../../src/plugin.js";
import { usesAutomatic } from "./headers.js";
import { insertAfter } from "./lines.js";

const LINE_WIDTH = 100;
const NEEDS_QUOTING = /[#$:;=|%*?[\\\t\n()]/;

/** Adds each header where a maintainer would: to the target's own rule, else on a line at the end of the file. */
export function addPrerequisites(build: Build, tree: Root, stale: readonly StaleHeader[]): Fix | undefined {
  const headersByJob = new Map<Job, Set<string>>();
  for (const { job, header } of stale) {
    const name = relativeName(build.folder, header);
    if (NEEDS_QUOTING.test(name + job.target)) return;
    headersByJob.set(
      job,
      (headersByJob.get(job) ?? new Set()).add(spellHeader(build, job, name.replaceAll(" ", "\\ "))),
    );
  }
  const additions = new Map<Rule, Set<string>>();
  const targetsByList = new Map<string, string[]>();
  for (const [job, headers] of headersByJob) {
    const own = ruleToExtend(build, tree, job);
    if (own) additions.set(own, new Set([...(additions.get(own) ?? []), ...headers]));
    else if (build.graph.entries.get(job.target)?.[0]?.rule.doubleColon) return;
    else addTo(targetsByList, [...headers].sort().join("\n"), spellTarget(job));
  }
  const { eol } = tree.source;
  const edits = [...additions].map(([rule, headers]) => extend(rule, [...headers].sort()));
  const lines = [...targetsByList].map(([list, targets]) =>
    fill("", [...targets.slice(0, -1), `${targets.at(-1)}:`, ...list.split("\n")], eol).trimStart(),
  );
  if (lines.length > 0) edits.push(insertAfter(tree, lines));
  const jobs = [...headersByJob.keys()];
  const changesFirst = jobs.some((job) => job.prerequisites.length === 0 && usesAutomatic(build, job.rule, "<"));
  const passesAll = jobs.some((job) => usesAutomatic(build, job.rule, "^+?"));
  return { edits: [...edits, ...keepHeadersOffCommand(tree, stale)], safe: !changesFirst && !passesAll };
}

/** Has the compiler write `.d` files, and includes them. */
export function addDependencyFiles(build: Build, tree: Root, stale: readonly StaleHeader[]): Fix | undefined {
  const edits = new Map<number, Edit>();
  const lines = new Set<string>();
  for (const { job, command } of stale) {
    // One command with several sources leaves the list of only the last, and -MF puts it somewhere else.
    if (
      command.sources.length > 1 ||
      command.dependencyFile ||
      !/\.(o|obj|lo)$/.test(job.target) ||
      command.folder !== build.folder
    )
      return addPrerequisites(build, tree, stale);
    const { traced } = command.script;
    const piece = traced.pieceAt(command.compiler.end - 1);
    const compiler = piece?.via ?? command.script.spanOf(command.compiler);
    const needsFlags = !command.dependencyOutput;
    if (needsFlags && !job.rule?.node) lines.add("override CPPFLAGS += -MMD -MP");
    else if (needsFlags && compiler.source === tree.source && (!piece?.via || /^\$[({][\w.]+[)}]$/.test(piece.via.raw)))
      edits.set(compiler.end, insert(compiler.end, " -MMD -MP"));
    else if (needsFlags) return addPrerequisites(build, tree, stale);
    lines.add(`-include $(wildcard ${path.posix.join(path.posix.dirname(spellTarget(job)), "*.d")})`);
  }
  const safe = !stale.some(({ job }) => usesAutomatic(build, job.rule, "^+?"));
  return { edits: [...edits.values(), insertAfter(tree, [...lines]), ...keepHeadersOffCommand(tree, stale)], safe };
}

/** The rule that already lists this target's prerequisites, and no other's. */
function ruleToExtend(build: Build, tree: Root, job: Job): Rule | undefined {
  const entries = build.graph.entries.get(job.target) ?? [];
  const branch = job.rule?.node && tree.branchOf.get(job.rule.node);
  const usable = entries.filter(({ rule: { node, kind, targets, doubleColon } }) => {
    if (node?.source !== tree.source || (tree.branchOf.has(node) && tree.branchOf.get(node) !== branch)) return false;
    // Each `::` rule is a recipe of its own, so only the one in question will do.
    if (doubleColon) return entries.length === 1 || node === job.rule?.node;
    return kind === "explicit" && targets.length === 1;
  });
  return (usable.find(({ rule }) => rule === job.rule) ?? usable.at(-1))?.rule.node;
}

function extend({ source, prerequisites, separator }: Rule, headers: readonly string[]): Edit {
  const end = prerequisites.raw === "" ? separator.end : prerequisites.end;
  const row = source.text.slice(source.text.lastIndexOf("\n", end - 1) + 1, end);
  return insert(end, fill(row, headers, source.eol));
}

/** The text that adds words to `row`, continued where it grows too long. */
function fill(row: string, words: readonly string[], eol: string): string {
  let width = row.length;
  let text = "";
  for (const word of words) {
    const breaks = width > 0 && width + word.length + 3 > LINE_WIDTH;
    text += (breaks ? ` \\${eol}  ` : " ") + word;
    width = (breaks ? 2 : width + 1) + word.length;
  }
  return text;
}

/** `$(OBJ)/main.o` for a target of `$(OBJ)/%.o`, so that the line holds when the variable changes. */
function spellTarget({ rule, stem, target }: Job): string {
  const written = (rule?.node?.targetPattern ?? rule?.node?.targets)?.raw ?? "";
  const isPattern = /^[^\s%]*\$[({][\w.-]+[)}][^\s%]*%[^\s%$]*$/.test(written) && /\/|^\$/.test(written);
  return (
    isPattern && !(target.includes("/") && stem.includes("/") && target.startsWith(stem))
      ? written.replace("%", () => stem)
      : target
  ).replaceAll(" ", "\\ ");
}

function spellHeader(build: Build, { rule }: Job, name: string): string {
  const [first] = rule?.node ? wordSpans(rule.node.prerequisites) : [];
  const prefix = first && /^\$[({][\w.-]+[)}]\//.exec(textOf(first))?.[0];
  const folder =
    prefix && `${relativeName(build.folder, path.resolve(build.folder, build.expand(prefix)))}/`.replace(/^\/$/, "");
  return prefix && folder !== undefined && name.startsWith(folder) && !name.startsWith("../", folder.length)
    ? prefix + name.slice(folder.length)
    : name;
}

/** A header in `$^` would reach the compiler as one more input. */
function keepHeadersOffCommand(tree: Root, stale: readonly StaleHeader[]): Edit[] {
  const patterns = [...new Set(stale.map(({ header }) => `%${path.extname(header) || path.basename(header)}`))];
  if (patterns.includes("%.c")) return [];
  const lines = new Set(stale.flatMap(({ job }) => job.rule?.recipe ?? []));
  return [...lines]
    .flatMap(({ body }) => (body.source === tree.source ? body.expansions : []))
    .filter((expansion) => expansion.type === "reference" && /^[\^+?]$/.test(expansion.body.raw))
    .map((expansion) => replace(expansion, `$(filter-out ${patterns.join(" ")},${expansion.raw})`));
}
