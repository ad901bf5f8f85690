import { signedLiteral } from '../../formula/algebra/arithmetic.ts';
import { isDefinition } from '../../formula/definition.ts';
import type { Constant, Expression } from '../../formula/expression.ts';
import type { Grammar, Notation } from '../../formula/parser.ts';
import type { VectorParameter } from '../../formula/scope.ts';
import type { TextSpan } from '../../formula/source.ts';
import { CLOSING, isClosing, type TokenReader } from '../../formula/token-reader.ts';
import type { Token } from '../../formula/tokenize.ts';
import { withoutDerivativeBrackets } from './brackets.ts';
import { isOfUnknown, type Meaning, symbol, symbolsIn } from './tree.ts';

type Style = Extract<Meaning, { role: 'derivative' }>['style'];

/** The direction out of the domain, for a condition. */
export const NORMAL = 'n';

/** What else people call the time. */
export const TIME_NAMES = ['tau', 'τ', 'time'];

const MOST_SUFFIXES = 9;
const DERIVATIVE_CALLS = ['diff', 'Diff', 'D', 'derivative', 'Derivative'];

/** The ways of writing a derivative, from paper and from MATLAB, SymPy and Mathematica. */
export class DerivativeNotation implements Notation {
  private readonly tokens: TokenReader;

  constructor(
    private readonly grammar: Grammar,
    private readonly namesUnknown: (name: string) => boolean,
    /** The names that a derivative may be taken in. */
    private readonly variables: readonly string[],
    /** Is told of each symbol as it is made, and where each product stands. */
    readonly locate: (node: Expression, span: TextSpan) => void,
  ) {
    this.tokens = grammar.tokens;
    this.tokens.rewrite((tokens) =>
      withoutDerivativeBrackets(tokens, (name) => this.isDefined(name)),
    );
  }

  atOperand(): boolean {
    return this.reader() !== undefined;
  }

  operand(): Expression {
    const read = this.reader();
    if (!read) throw this.tokens.missingValue();
    return read(this.tokens.take());
  }

  /** `(…)_x`, `u''` and `u(x, t)`. */
  suffixes(operand: Expression, first: Token): Expression {
    const { tokens } = this;
    for (let node = operand, count = 0; ; count++) {
      if (count > MOST_SUFFIXES)
        throw this.grammar.source.error(tokens.since(first), 'has too many derivatives');
      const { kind, text } = tokens.next;
      const subscript = kind === 'name' && text.startsWith('_') && !this.isDefined(text);
      if (subscript) {
        node = this.derivative(node, this.subscript(tokens.take()), 'subscript', first);
      } else if (kind === 'symbol' && text.startsWith("'")) {
        if (this.grammar.scope.names.coordinates)
          throw this.grammar.source.error(
            tokens.next,
            'does not say in which coordinate the derivative is; use a subscript',
          );
        const variables = [...tokens.take().text].map(() => this.grammar.scope.names.coordinate);
        node = this.derivative(node, variables, 'prime', first);
      } else if (isOfUnknown(node) && this.atArguments()) {
        node = this.make(
          { role: 'applied', operand: node, places: this.listed(tokens.take()) },
          first,
        );
      } else {
        this.refuseCalledParameter(node, first);
        return node;
      }
    }
  }

  /** What reads the operand that the next token begins, once that token is taken. */
  private reader(): ((first: Token) => Expression) | undefined {
    const { kind, text } = this.tokens.next;
    if (this.grammar.scope.names.coordinates) {
      const read = this.vectorReader();
      if (read) return read;
    }
    if (kind !== 'name') return undefined;
    // D(x, t) is a diffusion, and no derivative of x.
    const isOfVariable =
      this.variables.includes(this.tokens.peek(2).text) && this.tokens.peek(3).text === ',';
    // Nor is D(u, v), if D is a formula in the unknowns.
    const isOwn =
      isOfVariable ||
      (this.grammar.scope.isOfUnknowns(text) && this.isUnknown(this.tokens.peek(4).text));
    if (DERIVATIVE_CALLS.includes(text) && this.tokens.bracketAt(1)?.isList && !isOwn) {
      return (first) => this.call(first);
    }
    if (text === '∂' || this.atFraction()) return (first) => this.differential(first);
    if (this.isDefined(text)) return undefined;
    if (['∇', '∇·', 'nabla'].includes(text)) return (first) => this.nabla(first);
    if (text === 'Δ' && this.atFactorAfter()) {
      return (first) => this.make({ role: 'laplacian', operand: this.target(first) }, first);
    }
    if (text.startsWith('Δ') && this.isUnknown(text.slice(1))) {
      return (first) => {
        const operand = this.suffixes(this.unknown(text.slice(1), first), first);
        return this.make({ role: 'laplacian', operand }, first);
      };
    }
    const named = this.subscripted(text);
    return (
      named &&
      ((first) =>
        this.derivative(this.unknown(named.stem, first), named.variables, 'subscript', first))
    );
  }

  /** `[a, b]`, a parameter that is a list or a vector, or in a condition the normal. */
  private vectorReader(): ((first: Token) => Expression) | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.next;
    const vector = (items: Expression[], first: Token, name?: string): Expression =>
      this.make({ role: 'vector', items, ...(name && { label: name }) }, first);
    if (tokens.bracketAt(0)?.isList) return (first) => vector(this.listed(first), first);
    if (kind !== 'name' || this.isDefined(text)) return undefined;
    const { scope } = this.grammar;
    const list = scope.list(text);
    if (list) return (first) => vector(list.map(signedLiteral), first, text);
    const named = scope.vector(text);
    const write = (item: Constant, first: Token): Expression => {
      if ('items' in item) {
        const items = (item as VectorParameter).items.map((each) => write(each, first));
        return vector(items, first, item === named ? text : undefined);
      }
      return isDefinition(item)
        ? scope.writtenOut(item, first)
        : item.bounds
          ? { kind: 'number', ...item }
          : signedLiteral(item.value);
    };
    if (named) return (first) => write(named, first);
    const isNormal = text === NORMAL && this.variables.includes(NORMAL);
    return isNormal ? (first) => vector([], first, text) : undefined;
  }

  /** `u_xx` and `u_x_x` as the unknown and its variables. */
  private subscripted(name: string): { stem: string; variables: string[] } | undefined {
    const cut = name.lastIndexOf('_');
    const [stem, subscript] = [name.slice(0, cut), name.slice(cut + 1)];
    const variables = this.split(subscript) ?? likelyVariables(subscript);
    if (cut < 1 || !variables) return undefined;
    // An unknown may have a subscript of its own, as T_r has.
    const inner = this.isDefined(stem) ? undefined : this.subscripted(stem);
    if (inner) return { stem: inner.stem, variables: [...inner.variables, ...variables] };
    return this.isUnknown(stem) ? { stem, variables } : undefined;
  }

  /** The known variables that are run together in `text`. */
  private split(text: string): string[] | undefined {
    if (this.variables.includes(text)) return [text];
    for (const variable of this.variables.filter((name) => text.startsWith(name))) {
      const rest = this.split(text.slice(variable.length));
      if (rest) return [variable, ...rest];
    }
    return undefined;
  }

  private subscript(token: Token): string[] {
    const text = token.text.replace(/^_/, '');
    if (!/^\p{L}+$/u.test(text) && !this.split(text)) {
      throw this.grammar.source.error(
        token,
        'must name the variable of a derivative, as in "(k*u_x)_x"',
      );
    }
    return this.split(text) ?? likelyVariables(text) ?? [text];
  }

  /** Whether `du/dt`, `d^2u/dx^2`, `d(…)/dx` or `d/dx` comes next, and no quotient of parameters. */
  private atFraction(): boolean {
    const { tokens } = this;
    const [, stem] = /^d\d?(.*)$/u.exec(tokens.next.text) ?? [];
    if (stem === undefined || (stem && (this.isDefined(tokens.next.text) || !this.isUnknown(stem))))
      return false;
    let ahead = 1;
    if (!stem) {
      ahead += tokens.peek(1).kind === 'superscript' ? 1 : tokens.peek(1).text === '^' ? 2 : 0;
      if (tokens.peek(ahead).kind === 'name' && this.isUnknown(tokens.peek(ahead).text)) ahead++;
    }
    ahead = (tokens.bracketAt(ahead)?.closesAt ?? ahead - 1) + 1;
    const below = tokens.peek(ahead + 1).text;
    const [, variable = ''] = /^d(.+?)\d?$/u.exec(below) ?? [];
    const isVariable =
      [...this.variables, ...TIME_NAMES].includes(variable) || /^\p{L}$/u.test(variable);
    const isQuotient = this.isDefined(tokens.next.text) && this.isDefined(below);
    return tokens.peek(ahead).text === '/' && isVariable && !isQuotient;
  }

  /** `∂u/∂x`, `∂²/∂x² u`, `∂_x u` and `∂x u`, and the same with d. */
  private differential(first: Token): Expression {
    const { tokens } = this;
    const [, digit, stem] = /^.(\d?)(.*)$/u.exec(first.text) ?? [];
    const isRaised = first.text === '∂' && tokens.next.kind === 'number';
    const order = digit ? Number(digit) : isRaised ? this.wholeNumber() : stem ? 1 : this.order();
    const { kind, text } = tokens.next;
    if (!stem && kind === 'name' && (text.startsWith('_') || this.split(text))) {
      const variables = this.subscript(tokens.take());
      const repeated = Array.from({ length: order * this.order() }, () => variables).flat();
      return this.derivative(this.target(first), repeated, 'subscript', first);
    }

    let operand: Expression | undefined;
    if (stem) operand = this.suffixes(this.unknown(stem, first), first);
    else if (text !== '/') operand = this.grammar.operand();
    const variables = tokens.accept('/') ? this.denominator(order) : [];
    if (variables.length !== order) {
      const complaint = 'is not a whole derivative; write it as in "∂u/∂t" or "∂²u/∂x²"';
      throw this.grammar.source.error(tokens.since(first), complaint);
    }
    return this.derivative(operand ?? this.target(first), variables, 'fraction', first);
  }

  /** `∂x²`, `dx^2` or `∂x∂t`, as far as is needed to make up the order. */
  private denominator(order: number): string[] {
    const { tokens } = this;
    const variables: string[] = [];
    while (
      variables.length < order &&
      tokens.next.kind === 'name' &&
      /^[∂d]/.test(tokens.next.text)
    ) {
      const name =
        tokens.take().text.slice(1) || (tokens.next.kind === 'name' ? tokens.take().text : '');
      const [, stem, digit] = (!this.variables.includes(name) && /^(.+)(\d)$/u.exec(name)) || [];
      const count = digit ? Number(digit) : this.order();
      if (name) variables.push(...Array<string>(count).fill(stem ?? name));
    }
    return variables;
  }

  /** `∇u`, `∇·(…)` and `∇²u`. */
  private nabla(first: Token): Expression {
    const isDivergence = first.text === '∇·' || this.tokens.accept('*');
    const order = isDivergence ? 1 : this.order();
    const role = isDivergence ? 'div' : order % 2 === 1 ? 'grad' : 'laplacian';
    let operand = this.target(first);
    for (let rest = order; rest > 2; rest -= 2)
      operand = this.make({ role: 'laplacian', operand }, first);
    return this.make({ role, operand }, first);
  }

  /** `diff(u, x, 2)`, `diff(u, x, x)` and `D[u, {x, 2}]`. */
  private call(first: Token): Expression {
    const { tokens } = this;
    const opening = tokens.take();
    const closing = CLOSING.get(opening.text) ?? '';
    const operand = this.grammar.enclosed(closing);
    const variables: string[] = [];
    while (tokens.accept(',')) {
      const bracket = CLOSING.has(tokens.next.text) ? tokens.take() : undefined;
      if (tokens.next.kind !== 'name') {
        throw this.grammar.source.error(first, `needs a variable, as in "${first.text}(u, x, 2)"`);
      }
      const { text } = tokens.take();
      const isCounted = tokens.peek(1).kind === 'number' && tokens.accept(',');
      variables.push(...Array<string>(isCounted ? this.wholeNumber() : 1).fill(text));
      if (bracket) tokens.complete(bracket, CLOSING.get(bracket.text) ?? '');
    }
    tokens.complete(opening, closing);
    return this.derivative(operand, variables, 'fraction', first);
  }

  /** What an operator acts on. `∇·k∇u` is refused, since it would differentiate k alone. */
  private target(operator: Token): Expression {
    const isBracketed = CLOSING.has(this.tokens.next.text);
    const operand = this.grammar.operand();
    const holdsUnknown = symbolsIn(operand).some(
      (node) => 'text' in node && this.isUnknown(node.text),
    );
    if (isBracketed || holdsUnknown || !this.goesOn()) return operand;
    throw this.grammar.source.error(
      this.tokens.since(operator),
      'needs brackets around all that it differentiates',
    );
  }

  private goesOn(): boolean {
    const { kind, text } = this.tokens.next;
    return this.tokens.atFactor || kind === 'superscript' || ['*', '/', '^'].includes(text);
  }

  private order(): number {
    const isRaised = this.tokens.next.kind === 'superscript' || this.tokens.accept('^');
    return isRaised ? this.wholeNumber() : 1;
  }

  private wholeNumber(): number {
    const token = this.tokens.next;
    if (token.kind === 'end') throw this.tokens.missingValue();
    if (/^[1-9]$/.test(token.text)) return Number(this.tokens.take().text);
    throw this.grammar.source.error(token, 'must be the order of a derivative, such as 1 or 2');
  }

  /** `u (1 - x)` and `(u_x)(1 - x)` are products. */
  private atArguments(): boolean {
    const { previous, next } = this.tokens;
    const bracket = this.tokens.bracketAt(0);
    return (
      bracket !== undefined &&
      (bracket.isList || (previous.end === next.start && !isClosing(previous)))
    );
  }

  private listed(opening: Token): Expression[] {
    const closing = CLOSING.get(opening.text) ?? '';
    const places = [this.grammar.enclosed(closing)];
    while (this.tokens.accept(',')) places.push(this.grammar.enclosed(closing));
    this.tokens.complete(opening, closing);
    return places;
  }

  /** In an equation, `k(x)` and `delta(x - 1)` are hardly meant as products. */
  private refuseCalledParameter(node: Expression, first: Token): void {
    const { tokens } = this;
    if (
      node.kind !== 'number' ||
      !node.name ||
      Number.isNaN(node.value) ||
      tokens.previous !== first ||
      tokens.next.start > first.end
    )
      return;
    const bracket = tokens.bracketAt(0);
    const isOfVariable =
      this.variables.includes(tokens.peek(1).text) && (bracket?.closesAt === 2 || bracket?.isList);
    const isDelta = bracket && ['delta', 'δ'].includes(first.text);
    if (!isOfVariable && !isDelta) return;
    const other = isDelta
      ? '"DiracDelta(…)" for a point source'
      : `define ${first.text} by a formula in ${tokens.peek(1).text}`;
    const complaint = `is a constant, and no function; write "${first.text}*(…)" for a product, or ${other}`;
    throw this.grammar.source.error(first, complaint);
  }

  private atFactorAfter(): boolean {
    const { kind, text } = this.tokens.peek(1);
    return kind === 'name' || CLOSING.has(text);
  }

  private isDefined(name: string): boolean {
    return this.grammar.scope.hasValue(name);
  }

  /** A formula in the unknowns takes derivatives as they do, as in `theta_t`. */
  private isUnknown(name: string): boolean {
    return this.namesUnknown(name) || this.grammar.scope.isOfUnknowns(name);
  }

  private unknown(text: string, token: Token): Expression {
    const { scope } = this.grammar;
    const isKnown = scope.vocabulary.values.has(text) || scope.isOfUnknowns(text);
    return (isKnown && scope.value(text, token)) || this.make({ role: 'unknown', text }, token);
  }

  private derivative(
    operand: Expression,
    variables: string[],
    style: Style,
    first: Token,
  ): Expression {
    return this.make({ role: 'derivative', operand, variables, style }, first);
  }

  private make(meaning: Meaning, first: Token): Expression {
    const node = symbol(meaning, this.tokens.since(first));
    this.locate(node, node.span);
    return node;
  }
}

/** A subscript that is more likely a variable of the user's than part of a name: u_r, V_SS, V_tau. */
function likelyVariables(subscript: string): string[] | undefined {
  if (TIME_NAMES.includes(subscript)) return [subscript];
  return /^(?:([xyzrt])\1*|(\p{L})\2|[xyzrt]{2})$/u.test(subscript) ? [...subscript] : undefined;
}
