import type { Root } from "./statements.js";

/** Why a file is not a hand-written GNU makefile. */
export interface Foreign {
  readonly description: string;
  readonly isGenerated?: boolean;
  /** Only its habits are another make's: GNU make may well read it. */
  readonly isGuess?: boolean;
}

const GENERATED =
  /generated (automatically )?(by|from) .*(automake|configure|config\.status|qmake|cmake|premake|gyp|MakeMaker)|CMAKE generated file|generated automatically from|(auto-?matically[- ]|auto-?)generated (file|makefile|by)|generated.*do not (edit|modify)|do not (edit|modify).*generated/i;
const BSD_DIRECTIVE =
  /^\.\s*(if(n?def|n?make)?[\s(!]|elif|else\s*$|endif\b|for\s|endfor\b|[-sd]?include\s*[<"]|(undef|error|warning|info|export|unexport)\s+[^\s:=+?])/m;
const BSD_HINT =
  /\$[({]\.(TARGET|ALLSRC|IMPSRC|CURDIR|OBJDIR|PARSEDIR|MAKE\b)|\$\{[\w.]*:([MNSCU][^=}]|[QTHREOu][:}]|t[ul])|\$(Net|Free|Open)BSD[:$]|^\.(PATH|MAIN|MAKEFLAGS|BEGIN|END|ORDER)\b.*:|:[ \t]+\.(USE|PHONY|NOTMAIN|MAKE)\b/m;
const NMAKE_DIRECTIVE = /^!\s*(if|ifn?def|include|else|endif|message|error)\b/im;
const NMAKE_HINT =
  /\$\*\*\s|^\{[^}\n]*\}\.\w+(\{[^}\n]*\})?\.\w+:|@<<|&&[|!]\r?$|^\.AUTODEPEND|^\s*CC\s*=\s*(cl|tcc|bcc\d*|wcl\d*)\s*$[\s\S]*\.obj\b/m;

export function detectForeign(tree: Root): Foreign | undefined {
  const { text, path } = tree.source;
  const inStatement = (pattern: RegExp): boolean =>
    pattern.test(text) &&
    tree.lines.some((line) => line.type !== "define" && pattern.test(line.raw.replace(/\n[\s\S]*/, "")));
  const header = /^\uFEFF?(?:[ \t]*(?:#.*)?\r?\n){1,12}/.exec(text.slice(0, 2000))?.[0] ?? "";
  if (path.endsWith(".am")) return { description: "automake input" };
  if (GENERATED.test(header)) return { description: "generated", isGenerated: true };
  if (path.endsWith(".in") && /@\w+@/.test(text)) return { description: "a configure template" };
  if (inStatement(BSD_DIRECTIVE)) return { description: "written for BSD make" };
  if (inStatement(NMAKE_DIRECTIVE)) return { description: "written for NMAKE" };
  if (tree.branchOf.size > 0 || /\$[({](shell|wildcard|patsubst|call|foreach) /.test(text)) return;
  if (BSD_HINT.test(text)) return { description: "written for BSD make", isGuess: true };
  return NMAKE_HINT.test(text) ? { description: "written for a DOS or Windows make", isGuess: true } : undefined;
}
