import { type Build, defineRule, type Expression, replace, SPECIAL_TARGETS, words } from "../src/plugin.js";
import { firstNeededBy } from "./support/headers.js";
import { intendedSpecialTarget } from "./support/special-targets.js";

export default defineRule({
  id: "misspelled-special-target",
  summary: "`.PHONEY`, `.phony`, `PHONY:` or `.PHONY = x`",
  reason:
    "make takes a misspelled special target for an ordinary one, and an assignment to one for a variable, so neither has any effect. A target with a recipe, one that others depend on, and kbuild's `PHONY +=` are left alone.",
  example: { bad: ".PHONEY: clean\nclean:\n\trm -f app\n", good: ".PHONY: clean\nclean:\n\trm -f app\n" },
  fix: "Writes the right form. Safe for .PHONY if none of the names is a file that a rule makes; the other special targets change how the whole makefile runs.",
  checkFile({ tree, build, report }) {
    for (const line of tree.lines) {
      if (line.type === "rule" && line.recipes.length === 0) {
        const written = line.targets.raw;
        const meant = intendedSpecialTarget(written);
        if (written === ".DEFAULT_GOAL" && line.prerequisites.raw !== "") {
          const edits = [replace(tree.source.span(line.targets.end, line.separator.end), " :=")];
          report({
            at: line.targets,
            message: ".DEFAULT_GOAL is a variable, so this rule does nothing; write '.DEFAULT_GOAL := …'",
            fix: { edits, safe: false },
          });
        } else if (
          meant &&
          !firstNeededBy(build).has(written) &&
          (written.startsWith(".") || line.prerequisites.raw !== "" || meant !== ".PHONY")
        ) {
          report({
            at: line.targets,
            message: `'${written}' is an ordinary target and has no effect; write '${meant}'`,
            fix: {
              edits: [replace(line.targets, meant)],
              safe: meant === ".PHONY" && areTasks(build, line.prerequisites),
            },
          });
        }
      } else if (
        line.type === "assignment" &&
        !line.targets &&
        line.name.raw.startsWith(".") &&
        build.usesOf(line.name.raw).length === 0
      ) {
        const meant = SPECIAL_TARGETS.has(line.name.raw) ? line.name.raw : intendedSpecialTarget(line.name.raw);
        if (!meant || meant === ".DEFAULT") continue;
        const at = tree.source.span(line.name.start, line.operator.end);
        report({
          at,
          message: `this sets a variable and has no effect; write '${meant}:' with a colon`,
          fix: {
            edits: [replace(at, `${meant}:`)],
            safe: meant === ".PHONY" && line.modifiers.length === 0 && areTasks(build, line.body),
          },
        });
      }
    }
  },
});

/** A phony target loses its implicit rule, and a phony file is always rebuilt. */
function areTasks(build: Build, list: Expression): boolean {
  return words(build.expand(list)).every(
    (name) => !/[./\0]/.test(name) && build.graph.jobsFor(name).every(({ rule }) => rule?.kind !== "pattern"),
  );
}
