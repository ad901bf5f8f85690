import type { InputError } from '../input-error.ts';
import { literal, power, unary } from './build.ts';
import { type Expression, INLINE_TABLE } from './expression.ts';
import { ArgumentError, describeArity } from './functions.ts';
import { callTable, makeTable } from './interpolation.ts';
import { readList } from './list.ts';
import type { Callable, Scope } from './scope.ts';
import { join, type Source } from './source.ts';
import { CLOSING, type TokenReader } from './token-reader.ts';
import type { Token } from './tokenize.ts';

/** Reads what stands between the operators: numbers, names, calls and brackets. */
export class OperandParser {
  constructor(
    private readonly source: Source,
    private readonly tokens: TokenReader,
    private readonly scope: Scope,
    /** Reads a whole expression that is to be followed by a comma or by `closing`. */
    private readonly enclosed: (closing: string) => Expression,
  ) {}

  primary(): Expression {
    const token = this.tokens.next;
    if (token.kind === 'number') return this.number();
    const where =
      token.text === 'if' && this.tokens.bracketAt(1)?.isList && this.scope.function('where');
    if (where) return this.call(where);
    if (token.kind === 'name') {
      if (this.atInterpolation()) return this.interpolation();
      const definition = this.nextFunction();
      return definition ? this.call(definition) : this.name();
    }
    const closing = token.text === '|' ? '|' : CLOSING.get(token.text);
    if (!closing) throw this.tokens.missingValue();
    this.tokens.take();
    const inner = this.enclosed(closing);
    this.tokens.complete(token, closing);
    return closing === '|' ? unary('abs', inner) : inner;
  }

  number(): Expression {
    const token = this.tokens.take();
    const value = Number(token.text);
    if (!Number.isFinite(value))
      throw this.source.error(token, 'is too large; the limit is 1.8e308');
    const [e, sign, digits] = [0, 1, 2].map((ahead) => this.tokens.peek(ahead));
    if (e.text === 'e' && ['+', '-'].includes(sign.text) && digits.kind === 'number') {
      const tail = `e${sign.text}${digits.text}`;
      throw this.source.ambiguity(join(token, digits), token.text + tail, `${token.text}*${tail}`);
    }
    return value < 0 ? unary('negate', literal(-value)) : literal(value);
  }

  private name(): Expression {
    const token = this.tokens.take();
    const value = this.scope.value(token.text, token);
    if (value) return value;
    const isCalled = CLOSING.has(this.tokens.next.text);
    const error = this.source.error(token, this.scope.explainUnknown(token.text, isCalled));
    const { standIn } = this.scope.vocabulary;
    if (!standIn) throw error;
    return standIn(token.text, error, isCalled ? this.arguments(Infinity) : undefined);
  }

  private atInterpolation(): boolean {
    const isNamed = ['interp', 'interp1'].includes(this.tokens.next.text);
    return isNamed && this.tokens.bracketAt(1)?.isList === true;
  }

  /** MATLAB's `interp1(xs, ys, v)` and NumPy's `interp(v, xs, ys)`. */
  private interpolation(): Expression {
    const [name, opening] = [this.tokens.take(), this.tokens.take()];
    const closing = CLOSING.get(opening.text) ?? '';
    const form = name.text === 'interp1' ? 'interp1(xs, ys, t)' : 'interp(t, xs, ys)';
    const misuse = (): InputError =>
      this.source.error(name, `takes two lists such as [0, 1, 2] and a value: ${form}`);
    const comma = (): void => {
      if (!this.tokens.accept(',')) throw misuse();
    };
    const list = (): readonly number[] => {
      const numbers = readList(this.source, this.tokens, this.scope);
      if (!numbers) throw misuse();
      return numbers;
    };

    let operand = name.text === 'interp' ? this.enclosed(closing) : undefined;
    if (operand) comma();
    const xs = list();
    comma();
    const ys = list();
    if (!operand) comma();
    operand ??= this.enclosed(closing);
    if (this.tokens.next.text === ',') throw misuse();
    this.tokens.complete(opening, closing);
    const table = makeTable(INLINE_TABLE, xs, ys, (complaint) =>
      this.source.error(name, complaint),
    );
    return callTable(table, operand);
  }

  /** `sin(x)`, `sin x` and `sin²(x)`. */
  private call({ arity: [least, most], needed = least, build }: Callable): Expression {
    const name = this.tokens.take();
    const exponent = this.functionExponent(name);
    const operands = CLOSING.has(this.tokens.next.text)
      ? this.arguments(needed)
      : [this.bareArgument(name)];
    if (operands.length < least || operands.length > most) {
      throw this.source.error(name, `takes ${describeArity(least, most)}, not ${operands.length}`);
    }
    try {
      const value = build(operands, this.tokens.since(name));
      return exponent ? power(value, exponent) : value;
    } catch (error) {
      throw error instanceof ArgumentError ? this.source.error(name, error.detail) : error;
    }
  }

  private functionExponent(name: Token): Expression | undefined {
    if (this.tokens.next.kind !== 'superscript' && !this.tokens.accept('^')) return undefined;
    if (/^[1-9]\d*$/.test(this.tokens.next.text)) return this.number();
    const choices = `write "${name.text}(…)^p" for a power, or the inverse function's name`;
    throw this.source.error(join(name, this.tokens.next), `is ambiguous; ${choices}`);
  }

  private arguments(least: number): Expression[] {
    const opening = this.tokens.take();
    const closing = CLOSING.get(opening.text) ?? '';
    const operands = [this.enclosed(closing)];
    let decimalComma: InputError | undefined;
    while (this.tokens.next.text === ',') {
      decimalComma ??= this.tokens.decimalComma();
      this.tokens.take();
      operands.push(this.enclosed(closing));
    }
    this.tokens.complete(opening, closing);
    // max(0,5) needs its comma, but max(0,5, x) has one to spare.
    if (decimalComma && operands.length > least) throw decimalComma;
    return operands;
  }

  /** An argument without brackets, which must be one number or name that clearly ends there. */
  private bareArgument(name: Token): Expression {
    const token = this.tokens.next;
    if (token.kind === 'number' || (token.kind === 'name' && !this.nextFunction())) {
      const operand = this.primary();
      const { kind, text } = this.tokens.next;
      const mayGoOn = kind === 'superscript' || ['*', '/', '//', '%', '^'].includes(text);
      if (!mayGoOn && (!this.tokens.atFactor || this.nextFunction())) return operand;
    }
    throw this.source.error(name, `needs brackets around its argument, as in "${name.text}(2*x)"`);
  }

  /** The function that the next token names. A parameter of that name wins unless it is called. */
  nextFunction(): Callable | undefined {
    const { kind, text } = this.tokens.next;
    if (kind !== 'name') return undefined;
    const found = this.scope.function(text);
    const after = this.tokens.peek(1);
    if (CLOSING.has(after.text)) return found;
    // With nothing to act on, a name such as j0 may be a parameter that is yet to be defined.
    const isIdle = ['symbol', 'end'].includes(after.kind) && after.text !== '^';
    const mayBeValue = found?.needsBrackets ?? (isIdle && this.scope.vocabulary.standIn);
    return this.scope.hasValue(text) || mayBeValue ? undefined : found;
  }
}
