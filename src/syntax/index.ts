export type { Expansion, Expression, FunctionCall, Reference } from "./expression.js";
export { parseExpression } from "./expression.js";
export { FUNCTION_ARITY } from "./functions.js";
export type { ParentNode, Token, TokenType } from "./node.js";
export { stringify } from "./node.js";
export { type ParseOptions, parse } from "./parse.js";
export { type Source, type Span, textOf, writtenSpan } from "./source.js";
export type * from "./statements.js";
export { branchesAround, forEachExpansion, type Use, usesIn, wordSpans } from "./walk.js";
