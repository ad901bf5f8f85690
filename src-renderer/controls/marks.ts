import type { InputError } from '../../src-core/input-error.ts';

export interface Piece {
  text: string;
  marked: boolean;
}

/** Cuts a text at the spans of its faults. A fault at the very end marks a space there. */
export function markedPieces(text: string, errors: readonly InputError[]): Piece[] {
  const spans = errors.flatMap(({ span }) => span ?? []).sort((a, b) => a.start - b.start);
  const padded = `${text} `;
  const pieces: Piece[] = [];
  let done = 0;
  for (const span of spans) {
    const [start, end] = [Math.max(span.start, done), Math.max(span.end, span.start + 1)];
    if (end <= start) continue;
    pieces.push({ text: padded.slice(done, start), marked: false });
    pieces.push({ text: padded.slice(start, end), marked: true });
    done = end;
  }
  return [...pieces, { text: text.slice(done), marked: false }];
}
