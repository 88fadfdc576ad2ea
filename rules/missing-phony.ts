import {
  type Build,
  defineRule,
  type Edit,
  insert,
  lineAt,
  oncePer,
  type Root,
  type Rule,
  textOf,
  wordSpans,
  words,
} from "../src/plugin.js";
import { targetSpan } from "./support/headers.js";
import { insertLineAfter } from "./support/lines.js";
import { isPlainTarget, isTask } from "./support/tasks.js";

export default defineRule({
  id: "missing-phony",
  summary: "A task that is not in .PHONY",
  reason:
    "make takes every target for a file. Once a file or folder has a task's name, make says that the task is up to date and skips it. A task is a target with a conventional name, such as clean or install-man, or one whose recipe plainly never makes it. Stamp files, folders, programs, FORCE and targets that depend on FORCE are left alone.",
  example: { bad: "clean:\n\trm -f *.o\n", good: ".PHONY: clean\nclean:\n\trm -f *.o\n" },
  fix: "Declares the target as the file does elsewhere: in its one list, or on a line beside the rule. Unsafe if a built-in or pattern rule could make the target, since phony targets skip that search.",
  checkBuild({ build, report }) {
    if (build.mayHaveUnseenRules) return;
    for (const [name, entries] of build.graph.entries) {
      const jobs = build.graph.isPhony(name) === false ? build.graph.jobsFor(name) : [];
      if (jobs.length === 0 || !jobs.every((job) => isPlainTarget(build, job) && isTask(build, job))) continue;
      const node = jobs[0]?.rule?.node ?? entries[0]?.rule.node;
      if (!node) continue;
      const at = targetSpan(build, node, name);
      const effect = build.graph.locate(name)
        ? `and '${name}' exists, so make can find it up to date`
        : `so a file named '${name}' can keep it from running`;
      const edit = declare(
        build,
        node,
        name,
        textOf(at),
        entries.length > 1 && entries.some(({ rule }) => rule.recipe.length > 0 && rule.node !== node),
      );
      report({
        at,
        message: `'${name}' is a task but is not phony, ${effect}; add it to .PHONY`,
        fix: edit && {
          edits: [edit],
          safe: jobs.every(({ rule }) => rule !== undefined) || !build.graph.implicit.find(name),
        },
      });
    }
  },
});

type Habit = { readonly list: Rule } | { readonly beside: "before" | "after" };

const habitOf = oncePer((tree: Root): Habit => {
  const declarations = tree.lines.filter((line): line is Rule => line.type === "rule" && line.targets.raw === ".PHONY");
  const names = (line: Rule): string[] => wordSpans(line.prerequisites).map(textOf);
  const singles = declarations.filter((line) => names(line).length === 1);
  const isBeforeItsRule = (line: Rule): boolean => {
    const next = lineAt(
      tree,
      line.end + (/^(\s|#.*)*/.exec(tree.source.text.slice(line.end, line.end + 400))?.[0].length ?? 0),
    );
    return next?.type === "rule" && next.targets.raw === line.prerequisites.raw;
  };
  const before = singles.filter(isBeforeItsRule).length;
  const lists = declarations.filter((line) => !tree.branchOf.has(line) && !line.orderOnly && names(line).length > 0);
  const list = lists.toSorted((a, b) => names(b).length - names(a).length)[0];
  if (list && (singles.length * 2 <= declarations.length || (declarations.length === 1 && before === 0)))
    return { list };
  return { beside: singles.length > 1 && before * 2 < singles.length ? "after" : "before" };
});

function declare(build: Build, node: Rule, name: string, written: string, hasOtherRecipes: boolean): Edit | undefined {
  const tree = build.treeOf(node);
  if (!tree || /[\s#:$%\\]/.test(name)) return;
  // A computed name is declared as it is written, and beside its rule, where its variables are set.
  const isComputed = written !== name && words(build.expand(written)).join(" ") === name;
  const habit = habitOf(tree);
  const branch = tree.branchOf.get(node);
  if (branch && hasOtherRecipes && !isComputed) {
    let top = branch;
    for (let outer = tree.branchOf.get(top.condition); outer; outer = tree.branchOf.get(top.condition)) top = outer;
    if (!("list" in habit) && top.conditional.branches[0]?.condition.ruleContext === "none")
      return insert(top.conditional.start, `.PHONY: ${name}${tree.source.eol}`);
  }
  // Outside its branch, the name would become a target that silently does nothing.
  if ("list" in habit && !isComputed && (!branch || hasOtherRecipes))
    return insert(habit.list.prerequisites.end, ` ${name}`);
  const line = `.PHONY: ${isComputed ? written : name}`;
  const last = node.recipes.findLast((recipe) => recipe !== node.inlineRecipe) ?? node;
  const canFollow = tree.branchOf.get(last) === branch && !/\\\s*$/.test(last.raw);
  return "beside" in habit && habit.beside === "after" && canFollow
    ? insertLineAfter(last, line)
    : insert(node.start, line + tree.source.eol);
}
