import type { InputError } from '../input-error.ts';
import { binary, choose, E, not, power, unary } from './build.ts';
import type { Expression } from './expression.ts';
import { FORMULA_LIMITS } from './limits.ts';
import { OperandParser } from './operand-parser.ts';
import { COMPARISONS, isCondition } from './operations.ts';
import type { Scope } from './scope.ts';
import type { Source, TextSpan } from './source.ts';
import { isClosing, TokenReader } from './token-reader.ts';
import type { Token } from './tokenize.ts';

/** What a notation may use of the parser. */
export interface Grammar {
  readonly source: Source;
  readonly tokens: TokenReader;
  readonly scope: Scope;
  /** Reads a number, a name, a call or a bracket. */
  readonly operand: () => Expression;
  /** Reads a whole expression that is to be followed by a comma or by `closing`. */
  readonly enclosed: (closing: string) => Expression;
}

/** The syntax that equations have beyond formulas. */
export interface Notation {
  /** Whether the next token begins an operand of the notation's own. */
  atOperand(): boolean;
  operand(): Expression;
  /** Applies whatever stands after an operand that began at `first`. */
  suffixes(operand: Expression, first: Token): Expression;
  /** Is told where each product and power stands in the text. */
  locate(node: Expression, span: TextSpan): void;
}

/**
 * Recursive descent, with one method for each level of precedence, the loosest first. Where the
 * conventions of MATLAB, Python and paper would give two values, it refuses and shows both.
 */
export class Parser {
  private readonly tokens: TokenReader;
  private readonly operands: OperandParser;
  private readonly notation: Notation | undefined;
  private nesting = 0;
  /** Directly within |…|, a bar closes the absolute value and does not mean "or". */
  private isWithinBars = false;

  constructor(
    private readonly source: Source,
    scope: Scope,
    notationOf?: (grammar: Grammar) => Notation,
  ) {
    const tokens = (this.tokens = new TokenReader(source, notationOf !== undefined, (name) =>
      scope.hasValue(name),
    ));
    const enclosed = (closing: string): Expression => this.enclosed(closing);
    const operand = (): Expression => this.nested(() => this.operand());
    this.operands = new OperandParser(source, tokens, scope, enclosed);
    this.notation = notationOf?.({ source, tokens, scope, operand, enclosed });
  }

  /** Two sides with `=` or `==` between them. The right one is missing if the text has neither. */
  equation(): [left: Expression, right?: Expression] {
    const left = this.sum();
    if (this.tokens.next.kind === 'end') return [left];
    if (!this.tokens.accept('=', '==')) throw this.tokens.unexpected();
    return [left, this.formula()];
  }

  formula(): Expression {
    const expression = this.conditional();
    if (this.tokens.next.kind !== 'end') throw this.tokens.unexpected();
    return expression;
  }

  /** `c ? a : b` and `a if c else b`. */
  private conditional(): Expression {
    const first = this.disjunction();
    const opening = this.tokens.next;
    if (!this.tokens.accept('?', 'if')) return first;
    const second = this.nested(() => this.conditional());
    this.tokens.complete(opening, opening.text === '?' ? ':' : 'else');
    const otherwise = this.nested(() => this.conditional());
    return opening.text === '?'
      ? choose(first, second, otherwise)
      : choose(second, first, otherwise);
  }

  private disjunction(): Expression {
    let left = this.conjunction();
    while (this.tokens.accept('or', '||') || (!this.isWithinBars && this.tokens.accept('|'))) {
      const operator = this.tokens.previous;
      const right = this.conjunction();
      // Bars around anything but conditions were meant as absolute values, as in 2|x| + 1.
      if (operator.text !== 'or' && !(isCondition(left) && isCondition(right))) {
        throw this.source.error(operator, 'is ambiguous; write "abs(…)" or "or"');
      }
      left = binary('or', left, right);
    }
    return left;
  }

  private conjunction(): Expression {
    let left = this.negation();
    while (this.tokens.accept('and')) left = binary('and', left, this.negation());
    return left;
  }

  private negation(): Expression {
    return this.tokens.accept('not') ? not(this.nested(() => this.negation())) : this.comparison();
  }

  /** `a < b < c` means a < b and b < c. */
  private comparison(): Expression {
    let left = this.sum();
    let chain: Expression | undefined;
    for (let operator; (operator = this.tokens.accept(...COMPARISONS));) {
      const right = this.sum();
      const link = binary(operator, left, right);
      chain = chain ? binary('and', chain, link) : link;
      left = right;
    }
    return chain ?? left;
  }

  private sum(): Expression {
    let left = this.product();
    for (let operator; (operator = this.tokens.accept('+', '-'));) {
      left = binary(operator, left, this.product());
    }
    return left;
  }

  private product(): Expression {
    const first = this.tokens.next;
    let left = this.signed();
    for (;;) {
      this.notation?.locate(left, this.tokens.since(first));
      const operator = this.tokens.accept('*', '/', '//', '%');
      if (!operator && !this.tokens.atFactor) return left;
      const second = this.tokens.next;
      const right = this.signed();
      if (!operator || operator === '*') left = binary('*', left, right);
      else if (this.atPlainFactor) throw this.unclearReach(first, second);
      else if (operator === '//') left = unary('floor', binary('/', left, right));
      else left = binary(operator === '%' ? 'mod' : '/', left, right);
    }
  }

  private signed(): Expression {
    const sign = this.tokens.accept('+', '-', '~');
    if (!sign) return this.power();
    const operand = this.nested(() => this.signed());
    if (sign === '+') return operand;
    return sign === '-' ? unary('negate', operand) : not(operand);
  }

  private power(): Expression {
    const first = this.tokens.next;
    const result = this.raised(this.operand(), first);
    this.notation?.locate(result, this.tokens.since(first));
    return result;
  }

  private operand(): Expression {
    const { notation } = this;
    if (!notation) return this.operands.primary();
    const first = this.tokens.next;
    return notation.suffixes(
      notation.atOperand() ? notation.operand() : this.operands.primary(),
      first,
    );
  }

  /** Nobody divides by a derivative or raises to one, so `2/r u_r` has one reading. */
  private get atPlainFactor(): boolean {
    return this.tokens.atFactor && !this.notation?.atOperand();
  }

  private raised(base: Expression, first: Token): Expression {
    if (this.tokens.next.kind === 'superscript') return power(base, this.operands.number());
    if (!this.tokens.accept('^')) return base;
    const second = this.tokens.next;
    const exponent = this.nested(() => this.signed());
    if (this.mayContinueExponent(base, second)) throw this.unclearReach(first, second);
    return power(base, exponent);
  }

  /** True of `e^2 x`, `2^-k t` and `x^2t`, but not of `x^2 t`, `x^2(1-x)` or `e^-t sin(x)`. */
  private mayContinueExponent(base: Expression, exponent: Token): boolean {
    const { previous, next } = this.tokens;
    if (!this.atPlainFactor || isClosing(previous) || this.operands.nextFunction()) return false;
    const isAttached = next.kind === 'name' && next.start === previous.end;
    return isAttached || base === E || exponent.text === '-';
  }

  /** The error for `1/2x` or `e^2x`, where the next factor may or may not join the second operand. */
  private unclearReach(first: Token, second: Token): InputError {
    const head = this.source.slice({ start: first.start, end: second.start });
    const operand = this.source.slice(this.tokens.since(second));
    const third = this.tokens.next;
    this.nested(() => this.power());
    const factor = this.source.slice(this.tokens.since(third));
    const [apart, joined] = [`(${head}${operand})*${factor}`, `${head}(${operand}*${factor})`];
    return this.source.ambiguity(this.tokens.since(first), apart, joined);
  }

  private enclosed(closing: string): Expression {
    const wasWithinBars = this.isWithinBars;
    this.isWithinBars = closing === '|';
    const expression = this.nested(() => this.conditional());
    this.isWithinBars = wasWithinBars;
    return expression;
  }

  private nested(parse: () => Expression): Expression {
    if (++this.nesting > FORMULA_LIMITS.nesting) {
      const complaint = `is nested too deeply; the limit is ${FORMULA_LIMITS.nesting} levels`;
      throw this.source.error(this.tokens.previous, complaint);
    }
    const expression = parse();
    this.nesting--;
    return expression;
  }
}
