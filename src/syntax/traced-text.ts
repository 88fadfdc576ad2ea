import type { Expansion } from "./expression.js";
import type { Span } from "./source.js";

/** A stretch of expanded text and the makefile text that it came from. */
export interface Piece {
  readonly offset: number;
  readonly length: number;
  readonly span: Span;
  /** Set where the piece is the value of this reference or call, rather than text as written. */
  readonly expansion: Expansion | undefined;
  /** The reference in the recipe line that led here, where the span lies in a variable's definition. */
  readonly via: Expansion | undefined;
}

/** Expanded text that remembers where each part of it was written. */
export class TracedText {
  text = "";
  readonly pieces: Piece[] = [];

  add(text: string, span: Span, via?: Expansion, expansion?: Expansion): void {
    this.pieces.push({ offset: this.text.length, length: text.length, span, expansion, via });
    this.text += text;
  }

  /** Appends a range of another text. Empty pieces on its edges come along. */
  addRange(other: TracedText, start: number, end: number): void {
    for (let index = other.indexAt(start, true); index < other.pieces.length; index++) {
      const piece = other.pieces[index];
      if (!piece || piece.offset > end) break;
      const [from, to] = [Math.max(start, piece.offset), Math.min(end, piece.offset + piece.length)];
      if (from >= to && piece.length > 0) continue;
      this.add(other.text.slice(from, to), spanWithin(piece, from, to), piece.via, piece.expansion);
    }
  }

  /** The piece that holds the character at `offset`. */
  pieceAt(offset: number): Piece | undefined {
    return this.pieces[this.indexAt(offset, false)];
  }

  /** Where a range was written, as narrowly as one span can say. */
  spanOf(start: number, end: number): Span | undefined {
    const stop = Math.min(Math.max(end, start + 1), this.text.length);
    const from = Math.min(start, stop - 1);
    const [first, last] = [this.pieceAt(from), this.pieceAt(stop - 1)];
    if (!first || !last) return;
    const head = spanWithin(first, from, Math.min(stop, first.offset + first.length));
    const tail = spanWithin(last, Math.max(from, last.offset), stop);
    const sameLine = first.via === last.via && head.source === tail.source && head.start <= tail.start;
    const [left, right] = sameLine ? [head, tail] : [first.via ?? head, last.via ?? tail];
    return left.source === right.source && left.start <= right.end ? left.source.span(left.start, right.end) : left;
  }

  /** The span of a range that stands in a makefile just as it is here, so that a fix can edit it. */
  writtenSpanOf(start: number, end: number): Span | undefined {
    const piece = this.pieceAt(start);
    return piece && isVerbatim(piece) && end <= piece.offset + piece.length ? spanWithin(piece, start, end) : undefined;
  }

  /** The first piece that reaches `offset`, or with `touching` unset, passes it. */
  private indexAt(offset: number, touching: boolean): number {
    let low = 0;
    for (let high = this.pieces.length; low < high; ) {
      const middle = (low + high) >> 1;
      const piece = this.pieces[middle];
      if (piece && piece.offset + piece.length + Number(touching) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function isVerbatim({ expansion, span, length }: Piece): boolean {
  return !expansion && span.end - span.start === length;
}

function spanWithin(piece: Piece, start: number, end: number): Span {
  const shift = piece.span.start - piece.offset;
  return isVerbatim(piece) ? piece.span.source.span(start + shift, end + shift) : piece.span;
}
