import { findOperator, trimmedExpression, type VariableHead } from "./assignment.js";
import { Expression } from "./expression.js";
import { Token } from "./node.js";
import { type LogicalLine, readLogicalLine, skipSpace, wordEnd } from "./scan.js";
import { Define } from "./statements.js";

/** Reads from a `define` line, whose code stops at `codeEnd`, to its `endef` or the end of the text. */
export function readDefine(line: LogicalLine, head: VariableHead, codeEnd: number, recipePrefix: string): Define {
  const { source } = head.token;
  const { text } = source;
  const nameStart = skipSpace(text, head.token.end, codeEnd);
  const operator = findOperator(source, nameStart, codeEnd);
  const name = trimmedExpression(source, nameStart, operator?.start ?? codeEnd);

  let bodyEnd = line.next;
  let next = line.next;
  let endef: Token | undefined;
  for (let depth = 1; next < text.length && !endef; ) {
    const inner = readLogicalLine(text, next);
    next = inner.next;
    if (text[inner.start] !== recipePrefix) {
      const start = skipSpace(text, inner.start, inner.end);
      const word = text.slice(start, wordEnd(text, start, inner.end));
      if (word === "define") depth++;
      else if (word === "endef" && --depth === 0) endef = new Token("keyword", source, start, start + word.length);
    }
    if (!endef) bodyEnd = inner.end;
  }
  const body = new Expression(source, line.next, bodyEnd, "joined");
  return new Define({ ...line, next }, head.modifiers, head.token, name, operator, body, endef);
}
