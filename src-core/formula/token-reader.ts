import { InputError } from '../input-error.ts';
import { join, type Source, type TextSpan } from './source.ts';
import { type Token, tokenize } from './tokenize.ts';
import { quote } from './wording.ts';

export const CLOSING: ReadonlyMap<string, string> = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

export function isClosing(token: Token): boolean {
  return [...CLOSING.values()].includes(token.text);
}

/** A position in a formula's tokens, which can say why the next one does not belong there. */
export class TokenReader {
  private tokens: readonly Token[];
  private index = 0;

  constructor(
    private readonly source: Source,
    isEquation = false,
    isDefined?: (name: string) => boolean,
  ) {
    this.tokens = tokenize(source, isEquation, isDefined);
    if (this.next.kind === 'end')
      throw new InputError(source.field, 'is empty; give a number or a formula');
  }

  /** Lets a notation tidy the tokens before any is read. */
  rewrite(tidy: (tokens: readonly Token[]) => Token[]): void {
    this.tokens = tidy(this.tokens);
  }

  get next(): Token {
    return this.peek(0);
  }

  get previous(): Token {
    return this.peek(-1);
  }

  /** Whether a factor follows without a `*`, as in `2x` or `x(1 - x)`. */
  get atFactor(): boolean {
    return this.next.kind === 'name' || CLOSING.has(this.next.text);
  }

  peek(ahead: number): Token {
    return this.tokens[Math.max(0, Math.min(this.index + ahead, this.tokens.length - 1))];
  }

  /** For a bracket so many tokens ahead: how far ahead it closes, and whether it holds a list. */
  bracketAt(ahead: number): { closesAt: number; isList: boolean } | undefined {
    if (!CLOSING.has(this.peek(ahead).text)) return undefined;
    let [depth, isList] = [0, false];
    for (let i = ahead; this.peek(i).kind !== 'end'; i++) {
      const token = this.peek(i);
      if (CLOSING.has(token.text)) depth++;
      else if (isClosing(token) && --depth === 0) return { closesAt: i, isList };
      isList ||= depth === 1 && token.text === ',';
    }
    return undefined;
  }

  take(): Token {
    this.index++;
    return this.previous;
  }

  /** Takes the next token if it is one of these symbols. */
  accept<Text extends string>(...symbols: readonly Text[]): Text | undefined {
    const { kind, text } = this.next;
    const found = kind === 'symbol' ? symbols.find((symbol) => symbol === text) : undefined;
    if (found) this.index++;
    return found;
  }

  /** Takes the symbol that completes what `opening` began. */
  complete(opening: Token, symbol: string): void {
    if (this.accept(symbol)) return;
    if (this.next.kind !== 'end' && !isClosing(this.next)) throw this.unexpected();
    throw this.source.error(opening, `has no matching ${quote(symbol)}`);
  }

  /** From `first` to the token last taken. */
  since(first: TextSpan): TextSpan {
    return join(first, this.previous);
  }

  /** The error for a next token that cannot follow a value. */
  unexpected(): InputError {
    const { source, next } = this;
    if (next.text === ',') {
      return this.decimalComma() ?? source.error(next, 'may only separate arguments');
    }
    if (next.text === '=') {
      return source.error(next, 'is not allowed; an equation has one "=", outside all brackets');
    }
    if (isClosing(next)) return source.error(next, 'closes no bracket');
    if (next.kind === 'number')
      return source.error(next, 'needs an operator before it, such as "*"');
    return source.error(next, 'is not expected here');
  }

  /** The error for a next token that cannot begin a value. */
  missingValue(): InputError {
    return this.next.kind === 'end'
      ? this.source.error(this.previous, 'needs a value after it')
      : this.source.error(this.next, 'needs a value before it');
  }

  /** The error to give if the next token is a comma between digits that separates nothing. */
  decimalComma(): InputError | undefined {
    const [whole, fraction] = [this.previous, this.peek(1)];
    const span = join(whole, fraction);
    if (fraction.kind !== 'number' || !/^\d+,\d+(e.*)?$/i.test(this.source.slice(span)))
      return undefined;
    const decimal = `${whole.text}.${fraction.text}`;
    if (/^[1-9]\d{0,2}\.\d{3}$/.test(decimal)) {
      return this.source.ambiguity(span, decimal, whole.text + fraction.text);
    }
    const pair = quote(`${whole.text}, ${fraction.text}`);
    return this.source.error(
      span,
      `is ambiguous; write ${quote(decimal)} for one number, or ${pair} for two arguments`,
    );
  }
}
