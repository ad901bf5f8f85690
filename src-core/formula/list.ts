import type { Scope } from './scope.ts';
import type { Source } from './source.ts';
import { CLOSING, type TokenReader } from './token-reader.ts';

/**
 * Reads a list if one comes next: `[0, 1, 2]`, MATLAB's `[0 1 2]`, `np.array([0, 1, 2])` or the name
 * of a parameter that is a list.
 */
export function readList(
  source: Source,
  tokens: TokenReader,
  scope: Scope,
): readonly number[] | undefined {
  const named = scope.list(tokens.next.text);
  if (named) {
    tokens.take();
    return named;
  }
  const isWrapped = tokens.next.text === 'array' && tokens.peek(1).text === '(';
  const closing = CLOSING.get(tokens.peek(isWrapped ? 2 : 0).text);
  if (!closing) return undefined;
  const wrapping = isWrapped && [tokens.take(), tokens.take()][1];
  tokens.take();
  const numbers: number[] = [];
  while (!tokens.accept(closing)) {
    numbers.push(readEntry(source, tokens, scope));
    tokens.accept(',', ';');
  }
  if (wrapping) tokens.complete(wrapping, ')');
  return numbers;
}

/** A number or a parameter as it was typed. A formula's round-off would have no place in a table. */
function readEntry(source: Source, tokens: TokenReader, scope: Scope): number {
  const [before, first] = [tokens.previous, tokens.next];
  if (first.kind === 'end') throw source.error(before, 'ends a list that is not closed');
  const sign = tokens.accept('-', '+');
  const token = tokens.take();
  // [1 -2] has two entries, but [1 - 2] and [1-2] are sums, and [2a] is a product.
  const follows = before.kind !== 'symbol';
  const isJoined = follows && (before.end === first.start || (sign && first.end < token.start));
  const named = token.kind === 'name' ? scope.value(token.text, token) : undefined;
  const isPlain = named?.kind === 'number' && !named.bounds;
  const value = token.kind === 'number' ? Number(token.text) : isPlain ? named.value : undefined;
  if (value === undefined || Math.abs(value) === Infinity || isJoined) {
    throw source.error(tokens.since(first), 'cannot stand in a list, which holds plain numbers');
  }
  return sign === '-' ? -value : value;
}
