import { FORMULA_LIMITS } from './limits.ts';
import type { Source, TextSpan } from './source.ts';

export interface Token extends TextSpan {
  readonly kind: 'number' | 'superscript' | 'name' | 'symbol' | 'end';
  /** The standard spelling: `^` for `**`, `1e-3` for `1e−3`, `2` for `²`, `sin` for `np.sin`. */
  readonly text: string;
}

/** Each symbol with its other spellings in MATLAB, Python and print. */
const SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  '-': ['−', '–', '—', '‐', '‑'],
  '*': ['.*', '×', '·', '⋅', '∙', '∗'],
  '/': ['./', '÷', '∕', '⁄'],
  '^': ['**', '.^', 'ˆ'],
  '<=': ['≤', '⩽'],
  '>=': ['≥', '⩾'],
  '!=': ['~=', '<>', '≠'],
  '~': ['!', '¬'],
  and: ['&&', '&', '∧'],
  or: ['∨'],
  "'": ['′', '’'],
  "''": ['″'],
};
const PLAIN_SYMBOLS = ['==', '//', '||', ...'+%<>=|?:,;()[]{}'];
const KEYWORDS: ReadonlySet<string> = new Set(['and', 'or', 'not', 'if', 'else']);

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...PLAIN_SYMBOLS.map((symbol) => [symbol, symbol] as const),
  ...Object.entries(SPELLINGS).flatMap(([symbol, others]) =>
    [symbol, ...others].map((spelling) => [spelling, symbol] as const),
  ),
]);

// π stands alone, so that 2πx is a product.
const LETTER = String.raw`(?:(?![π𝜋])[\p{Lu}\p{Ll}\p{Lo}_])`;
const NAME = String.raw`[π𝜋]|${LETTER}(?:${LETTER}|[\d₀-₉])*`;
// As in TeX, u_{xx} is u_xx. So is uₓₓ.
const SUBSCRIPT = String.raw`(?<=_)\{[\p{L}\d, ]+\}|[ₓₜᵣₛ]+`;
/** Signs that are read as names, so that they begin a factor. */
const SIGNS: ReadonlyMap<string, string> = new Map([
  ['√', 'sqrt'],
  ['∂', '∂'],
  ['𝜕', '∂'],
  ['∇', '∇'],
  ['∇.', '∇·'],
  ['∆', 'Δ'],
]);
const DIGITS = String.raw`\d+(?:_\d+)*`;
const MODULE = String.raw`(?:np|numpy|jnp|math|Math|sp|sympy|scipy|special|torch)\.(?=\p{L})|std::`;

const TOKEN = new RegExp(
  [
    String.raw`(?<blank>[\s\u200b-\u200d\u2060-\u2062]+|;\s*$)`,
    String.raw`(?<number>(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][-+−–]?\d+)?)`,
    String.raw`(?<superscript>[⁺⁻]?[⁰¹²³⁴-⁹]+)`,
    String.raw`(?:${MODULE})*(?<name>(?:${NAME})(?:${SUBSCRIPT})?|[ₓₜᵣₛ]+|∇\.(?!\*)|[√∂𝜕∇∆])`,
  ].join('|'),
  'uy',
);
const WHOLE_NAME = new RegExp(`^(?:${NAME})$`, 'u');

/** What may stand before a pasted formula: `f(x, t) =`, `@(x, t)` or `lambda x, t:`. */
const VARIABLES = String.raw`\s*[xyrzt]\s*(?:,\s*[xyrzt0]\s*){0,2}`;
const HEADING = new RegExp(
  String.raw`^\s*(?:\w+\(${VARIABLES}\)\s*=(?!=)|(?:\w+\s*=\s*)?(?:@\(${VARIABLES}\)|lambda${VARIABLES}:))`,
);

/** Splits a formula into tokens, of which the last has the kind `end`. An equation has no heading. */
export function tokenize(
  source: Source,
  isEquation = false,
  isDefined: (name: string) => boolean = () => false,
): Token[] {
  const { text } = source;
  const pattern = new RegExp(TOKEN);
  const tokens: Token[] = [];
  let start = isEquation ? 0 : (HEADING.exec(text)?.[0].length ?? 0);
  while (start < text.length) {
    pattern.lastIndex = start;
    let match = pattern.exec(text);
    // kΔu is a product in an equation, and so is k_{2} beside a parameter k_.
    const [stem, subscript] = match?.groups?.name?.split('{') ?? [''];
    const isFactor = subscript && isDefined(standardName(stem));
    const cut = isFactor
      ? (match?.[0].indexOf('{') ?? -1)
      : isEquation
        ? stem.search(/(?<=[^_])Δ/)
        : -1;
    if (cut > 0) {
      pattern.lastIndex = start;
      match = pattern.exec(text.slice(0, start + cut));
    }
    const token = match ? wordToken(source, match) : symbolToken(source, start);
    if (token?.text === '=' && !isEquation) {
      throw source.error(token, 'is not allowed; leave out a left-hand side, or compare with "=="');
    }
    if (token) tokens.push(token);
    start = token?.end ?? pattern.lastIndex;
  }
  return [...tokens, { kind: 'end', text: '', start, end: start }];
}

/** Whether a formula would read `text` as one name. */
export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !KEYWORDS.has(text.toLowerCase());
}

/** Makes one name of those that differ only in their typography, such as `k₁` and `k1`. */
export function standardName(name: string): string {
  return name.normalize('NFKC');
}

function wordToken(source: Source, match: RegExpExecArray): Token | undefined {
  const { number, superscript, name } = match.groups ?? {};
  const span = { start: match.index, end: match.index + match[0].length };
  if (number) return { kind: 'number', text: standardNumber(number), ...span };
  if (superscript) return { kind: 'superscript', text: standardNumber(superscript), ...span };
  if (!name) return undefined;
  if (name.length > FORMULA_LIMITS.nameLength) {
    throw source.error(span, `is too long for a name; the limit is ${FORMULA_LIMITS.nameLength}`);
  }
  if (KEYWORDS.has(name.toLowerCase()))
    return { kind: 'symbol', text: name.toLowerCase(), ...span };
  const plain = name.replace(/[{}, ]/g, '').replace(/[ₓₜᵣₛ]+/, '_$&');
  return { kind: 'name', text: SIGNS.get(name) ?? standardName(plain), ...span };
}

function standardNumber(text: string): string {
  return text.normalize('NFKC').replace(/[−–]/, '-').replaceAll('_', '');
}

function symbolToken(source: Source, start: number): Token {
  for (const end of [start + 2, start + 1]) {
    const symbol = SYMBOLS.get(source.slice({ start, end }));
    if (symbol && end <= source.text.length) return { kind: 'symbol', text: symbol, start, end };
  }
  const [character] = source.text.slice(start);
  throw source.error({ start, end: start + character.length }, 'has no meaning in a formula');
}
