import type { Token } from '../../formula/tokenize.ts';

/** The longest run of tokens that `HALF` or `OPERATOR` can match. */
const LONGEST = 9;

// In a run's outline, ∂ is itself or d, D is a name such as dx or du, n is any other name, and ² an order.
const HALF = /^(∂²?n|D)²?$/;
const OPERATOR = /^∂²?\/(∂n|D)²?$/;

/** The tokens without the brackets of `(∂u)/(∂t)` and `(d/dx)`, which plain text often has. */
export function withoutDerivativeBrackets(
  tokens: readonly Token[],
  isDefined: (name: string) => boolean,
): Token[] {
  const sign = ({ kind, text }: Token): string => {
    if (kind === 'number' || kind === 'superscript') return '²';
    if (kind !== 'name') return text === '^' ? '' : text;
    if (text === '∂' || (text === 'd' && !isDefined(text))) return '∂';
    return text.startsWith('d') && !isDefined(text) ? 'D' : 'n';
  };
  /** Where the bracket at `start` closes, if it holds such a run. */
  const closing = (start: number, pattern: RegExp): number | undefined => {
    if (tokens.at(start)?.text !== '(') return undefined;
    const run = tokens.slice(start + 1, start + LONGEST + 2);
    const length = run.findIndex(({ text }) => text === ')');
    return length > 0 && pattern.test(run.slice(0, length).map(sign).join(''))
      ? start + 1 + length
      : undefined;
  };

  const needless = new Set<number>();
  for (const start of tokens.keys()) {
    const [operator, top] = [closing(start, OPERATOR), closing(start, HALF)];
    if (operator) needless.add(start).add(operator);
    const bottom = top && tokens[top + 1].text === '/' && closing(top + 2, HALF);
    if (top && bottom) for (const index of [start, top, top + 2, bottom]) needless.add(index);
  }
  return tokens.filter((_, index) => !needless.has(index));
}
