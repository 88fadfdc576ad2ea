import { defineRule, replace, usesIn } from "../src/plugin.js";
import { isMeantAsLetter, isVersionKeyword, wordAfterDollar } from "./support/bare-references.js";
import { storedAndUsed } from "./support/broken-expansions.js";
import { isVerbatimText } from "./support/lines.js";

export default defineRule({
  id: "unbraced-variable",
  summary: "`$NAME` or `$ (NAME)`, of which make reads one character",
  reason:
    "After a bare $, make takes one character as the name: $OUTDIR is $(O) followed by UTDIR. A one-letter variable that the makefile sets, as in $Qecho, is left alone. Shell variables in recipes belong to unescaped-dollar. The rule also finds a bracket that is never closed in a = variable, on which make stops once a recipe uses it.",
  example: { bad: "OUTDIR = build\nLOG = $OUTDIR/log\n", good: "OUTDIR = build\nLOG = $(OUTDIR)/log\n" },
  fix: "Writes $(NAME). Safe if the makefile or make sets that variable.",
  checkFile({ tree, build, report }) {
    const { source } = tree;
    for (const { expansion, message } of storedAndUsed(build, tree))
      if (!expansion.terminated) report({ at: expansion, message });
    for (const { expansion, line } of usesIn(tree)) {
      if (expansion.type !== "reference" || expansion.bracket || isVerbatimText(build, line)) continue;
      const { start } = expansion;
      const spaced =
        expansion.raw === "$ "
          ? /^\$ +([({])([\w.-]+[)}]|(shell|wildcard|patsubst) )/.exec(source.text.slice(start, start + 100))
          : null;
      if (spaced) {
        const at = source.span(start, start + spaced[0].indexOf(spaced[1] ?? ""));
        const safe = spaced[3] !== undefined || build.isAssigned(spaced[2]?.slice(0, -1) ?? "");
        if (safe || line.type !== "recipe")
          report({
            at,
            message: `'$ ' is a variable named by a space, so '${spaced[1]}…' stays as text; remove the space`,
            fix: { edits: [replace(at, "$")], safe },
          });
        continue;
      }
      const word = wordAfterDollar(expansion);
      if (!word || word.length < 2 || isMeantAsLetter(build, word) || isVersionKeyword(expansion)) continue;
      const isShellVariable = new RegExp(`\\b(for|read)\\s+${word}\\b|[\\s;@]${word}=`).test(
        line.type === "recipe" || line.type === "define" ? line.raw : "",
      );
      const isMakes =
        (build.isAssigned(word) && word !== "SHELL") || /^(C|CXX|CPP|LD)FLAGS$|^(LDLIBS|DESTDIR)$/.test(word);
      const isInShellText = line.type === "recipe" || line.type === "define";
      if (isShellVariable || (!isMakes && (isInShellText || (!build.isComplete && !/^[A-Z_]{3,}$/.test(word)))))
        continue;
      const at = source.span(start, start + 1 + word.length);
      report({
        at,
        message: `make reads $${word} as $(${word[0]}) followed by '${word.slice(1)}'; write $(${word})${isMakes ? "" : `, or $$${word} to keep the dollar`}`,
        fix: word === "ORIGIN" ? undefined : { edits: [replace(at, `$(${word})`)], safe: isMakes },
      });
    }
  },
});
