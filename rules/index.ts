import type { RulePlugin } from "../src/plugin.js";
import alwaysRebuilt from "./always-rebuilt.js";
import bashism from "./bashism.js";
import brokenContinuation from "./broken-continuation.js";
import circularDependency from "./circular-dependency.js";
import cleanMayFail from "./clean-may-fail.js";
import dangerousRm from "./dangerous-rm.js";
import defaultGoal from "./default-goal.js";
import deleteOnError from "./delete-on-error.js";
import duplicateRecipe from "./duplicate-recipe.js";
import earlyExpansion from "./early-expansion.js";
import emptyAutomaticVariable from "./empty-automatic-variable.js";
import hardCodedTool from "./hard-coded-tool.js";
import hiddenFailure from "./hidden-failure.js";
import ineffectiveDefault from "./ineffective-default.js";
import lookalikeCharacter from "./lookalike-character.js";
import lostShellState from "./lost-shell-state.js";
import makeVersion from "./make-version.js";
import maxLineLength from "./max-line-length.js";
import maxRecipeLength from "./max-recipe-length.js";
import misplacedPrefix from "./misplaced-prefix.js";
import missingHeaderDeps from "./missing-header-deps.js";
import missingInclude from "./missing-include.js";
import missingPhony from "./missing-phony.js";
import missingPrerequisite from "./missing-prerequisite.js";
import misspelledSpecialTarget from "./misspelled-special-target.js";
import mistypedOperator from "./mistyped-operator.js";
import mixedRuleKinds from "./mixed-rule-kinds.js";
import naming from "./naming.js";
import preferAutomaticVariables from "./prefer-automatic-variables.js";
import recipeTab from "./recipe-tab.js";
import recursiveMake from "./recursive-make.js";
import redundantRule from "./redundant-rule.js";
import repeatedShell from "./repeated-shell.js";
import requiredTargets from "./required-targets.js";
import selfReference from "./self-reference.js";
import shellSyntax from "./shell-syntax.js";
import suspiciousConditional from "./suspicious-conditional.js";
import syntaxError from "./syntax-error.js";
import targetNotCreated from "./target-not-created.js";
import trailingSpaceInValue from "./trailing-space-in-value.js";
import unbracedVariable from "./unbraced-variable.js";
import undefinedVariable from "./undefined-variable.js";
import unescapedDollar from "./unescaped-dollar.js";
import ungroupedOutputs from "./ungrouped-outputs.js";
import unknownFunction from "./unknown-function.js";
import unusedPhony from "./unused-phony.js";
import unusedSuppression from "./unused-suppression.js";
import unusedVariable from "./unused-variable.js";
import usedBeforeDefined from "./used-before-defined.js";

/** In running order: a rule comes after those that it yields to, and `unused-suppression` after all. */
export const builtinRules: readonly RulePlugin<never>[] = [
  syntaxError,
  recipeTab,
  missingPhony,
  recursiveMake,
  missingHeaderDeps,
  redundantRule,
  duplicateRecipe,
  unbracedVariable,
  unescapedDollar,
  undefinedVariable,
  unknownFunction,
  selfReference,
  usedBeforeDefined,
  trailingSpaceInValue,
  ineffectiveDefault,
  mistypedOperator,
  emptyAutomaticVariable,
  suspiciousConditional,
  brokenContinuation,
  lookalikeCharacter,
  repeatedShell,
  missingPrerequisite,
  missingInclude,
  circularDependency,
  targetNotCreated,
  alwaysRebuilt,
  ungroupedOutputs,
  defaultGoal,
  misspelledSpecialTarget,
  mixedRuleKinds,
  unusedPhony,
  misplacedPrefix,
  shellSyntax,
  lostShellState,
  bashism,
  hiddenFailure,
  earlyExpansion,
  dangerousRm,
  unusedVariable,
  requiredTargets,
  maxRecipeLength,
  maxLineLength,
  deleteOnError,
  hardCodedTool,
  preferAutomaticVariables,
  cleanMayFail,
  naming,
  makeVersion,
  unusedSuppression,
];
