import type { Point, Position } from "unist";

/** A stretch of a makefile, in UTF-16 offsets. Every node is one. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The text of one makefile, or of one `$(eval)`. */
export class Source {
  /** The offset from which `.POSIX` keeps the blanks before a continuation. */
  posixFrom = Number.POSITIVE_INFINITY;
  private lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly path = "",
    /** Set for text that make computed: the place in a real file that produced it. */
    readonly origin?: Span,
  ) {}

  /** The line ending that text added to this file should use. */
  get eol(): string {
    return this.text[this.text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
  }

  span(start: number, end: number): Span {
    return { source: this, start, end };
  }

  /** One-based line and column. A byte-order mark takes no column, as in editors. */
  point(offset: number): Point & { offset: number } {
    this.lineStarts ??= findLineStarts(this.text);
    const starts = this.lineStarts;
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: Math.max(offset - (starts[low] ?? 0), 0) + 1, offset };
  }

  position(start: number, end: number): Position {
    return { start: this.point(start), end: this.point(end) };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [text.startsWith("\uFEFF") ? 1 : 0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

/** Leads from computed text back to the file that a person can edit. */
export function writtenSpan(span: Span): Span {
  let written = span;
  while (written.source.origin) written = written.source.origin;
  return written;
}
