import {
  defineRule,
  type Edit,
  effectsOf,
  hasOption,
  insert,
  isMake,
  replace,
  type Script,
  type ShellCommand,
  type ShellNode,
  type Span,
  scriptsIn,
} from "../src/plugin.js";

const HARMLESS = /^(cd|pushd|popd|echo|printf|test|\[|true|false|:|exit|set|export|)$/;

export default defineRule({
  id: "recursive-make",
  summary: "`make` in a recipe, where `$(MAKE)` is meant",
  reason:
    "make only knows that a line starts another make when the line holds $(MAKE). Otherwise the sub-build gets no job slots and runs serially, `make -n` does not descend, and a different make may run. Only a command counts: `echo make`, `ssh host make` and `docker run image make` are left alone.",
  example: { bad: ".PHONY: all\nall:\n\tmake -C lib\n", good: ".PHONY: all\nall:\n\t$(MAKE) -C lib\n" },
  fix: "Writes $(MAKE), and in a canned recipe also the `+` that marks the line. Such a line runs even under `make -n`, so the fix is unsafe if the line does anything else.",
  checkBuild({ build, report }) {
    for (const { script } of scriptsIn(build)) {
      if (!script.text.includes("make")) continue;
      for (const command of script.commands) {
        const [word] = command.argv;
        if (!word || !/^(\/[\w/]+\/)?g?make$/.test(word.text) || !isSubBuild(command)) continue;
        const { expansion, via } = script.traced.pieceAt(word.start) ?? {};
        if (expansion) continue;
        const written = script.writtenSpanOf(word);
        const marks = via ? markAsRecursive(script, written) : [];
        report({
          at: script.spanOf(word),
          message: `'${word.text}' by name loses the job server and is skipped by 'make -n'; write $(MAKE)`,
          fix: written && marks && { edits: [...marks, replace(written, "$(MAKE)")], safe: onlyRunsMake(script) },
        });
      }
    }
  },
});

/** Not a question put to make, nor a run that is cut off from this one on purpose. */
function isSubBuild(command: ShellCommand): boolean {
  const wrappers = command.words.slice(0, command.words.length - command.argv.length).map(({ value }) => value);
  if (wrappers.some((value) => /^(sudo|-i|MAKEFLAGS=.*)$/.test(value)) || command.assignments.includes("MAKEFLAGS"))
    return false;
  for (let node: ShellNode | undefined = command; node; node = node.parent)
    if (node.kind === "substitution") return false;
  return !hasOption(command, /^(--version|-v|--help|-h|-[a-z]*p[a-zR]*)$/);
}

function onlyRunsMake(script: Script): boolean {
  const isQuiet = ({ program }: ShellCommand): boolean => isMake(program) || HARMLESS.test(program);
  return script.commands.every(isQuiet) && effectsOf(script).writes.every(({ command }) => command !== undefined);
}

/** make looks for `$(MAKE)` before it expands a line, so inside a variable only `+` tells it. */
function markAsRecursive(script: Script, word: Span | undefined): Edit[] | undefined {
  if (script.prefixes.includes("+")) return [];
  const first = script.traced.pieceAt(0);
  return word && first?.span.source === word.source ? [insert(first.span.start, "+")] : undefined;
}
