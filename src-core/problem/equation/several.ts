// Several equations or items in one text. Each keeps its place, with blanks for the rest, so that errors point at it.
import { FORMULA_LIMITS } from '../../formula/limits.ts';
import type { TextSpan } from '../../formula/source.ts';
import { PROBLEM_LIMITS } from '../limits.ts';

const SEPARATOR = /[,;\n]|\band\b/g;
const EQUALS = /(?<![<>=!~])=(?!=)/g;

/** The equations of `u = 0, v = 1`. A text that is no such list is its own. */
export function listedEquations(text: string): string[] {
  if (isTooMuch(text)) return [text];
  const parts = between(text, SEPARATOR)
    .map((span) => keeping(text, [span]))
    .filter((part) => part.trim());
  return parts.length > 1 && parts.every((part) => between(part, EQUALS).length > 1)
    ? parts
    : [text];
}

/** The equations of `u_x = v_x = 0`, each with the last side. */
export function chainedEquations(text: string): string[] {
  const sides = isTooMuch(text) ? [] : between(text, EQUALS);
  if (sides.length <= 2) return [text];
  const last = sides[sides.length - 1];
  return sides
    .slice(0, -1)
    .map((side) => keeping(text, [side, { ...last, start: last.start - 1 }]));
}

/** The items of `[a, b]` or `(a, b)`. Any other text has none. */
export function listedItems(text: string): string[] {
  const [, opening, inner] = /^(\s*[[(])([^]*)[\])]\s*$/.exec(text) ?? [];
  if (!opening || text.length > FORMULA_LIMITS.length) return [];
  const spans = between(inner, /,/g);
  const isBalanced = (item: string): boolean => {
    let depth = 0;
    return [...item].every((character) => (depth += depthChange(character)) >= 0) && depth === 0;
  };
  const items = spans.map(
    ({ start, end }) => ' '.repeat(opening.length + start) + inner.slice(start, end),
  );
  // In `(a) + max(b, c)` the brackets at the ends are no pair, and the items come out unbalanced.
  return items.length > 1 && items.every(isBalanced) ? items : [];
}

/** Such a text is left whole, for the parser to refuse. */
function isTooMuch(text: string): boolean {
  // A ring joins the value and the slope of each unknown, and a text may end in a separator.
  const most = 4 * PROBLEM_LIMITS.unknowns;
  return (
    text.length > FORMULA_LIMITS.length ||
    [SEPARATOR, EQUALS].some((pattern) => between(text, pattern).length > most)
  );
}

/** The stretches between the matches that stand outside all brackets. */
function between(text: string, pattern: RegExp): TextSpan[] {
  let depth = 0;
  const outside = text.replace(/[^]/g, (character) => {
    depth += depthChange(character);
    return depth > 0 ? ' ' : character;
  });
  const matches = [...outside.matchAll(pattern)];
  return [0, ...matches.map((match) => match.index + match[0].length)].map((start, i) => ({
    start,
    end: matches.at(i)?.index ?? text.length,
  }));
}

function depthChange(character: string): number {
  return Number('([{'.includes(character)) - Number(')]}'.includes(character));
}

function keeping(text: string, spans: readonly TextSpan[]): string {
  return spans.reduce((kept, { start, end }) => kept.padEnd(start) + text.slice(start, end), '');
}
