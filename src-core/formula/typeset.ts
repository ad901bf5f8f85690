import type { BinaryOperation, Expression, Formula, UnaryOperation } from './expression.ts';
import { isComparison, isCondition } from './operations.ts';
import { typesetName, typesetNumber } from './typeset-atoms.ts';

type Binary = Extract<Expression, { kind: 'binary' }>;

/** How tightly a fragment of TeX holds together, the loosest first. */
const BINDING = { sum: 0, signed: 1, product: 2, power: 3, atom: 4 } as const;

interface Fragment {
  readonly tex: string;
  readonly binding: number;
}

const RELATIONS: Partial<Record<BinaryOperation, string>> = {
  '<': '<',
  '<=': '\\le',
  '>': '>',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
  and: '\\land',
  or: '\\lor',
};

const FUNCTION_NAMES: Partial<Record<UnaryOperation | BinaryOperation, string>> = {
  atan: 'arctan',
  besselj0: 'J_0',
  besselj1: 'J_1',
  log: 'ln',
  step: 'H',
};

/** A formula in TeX, for KaTeX. A condition stands in Iverson's brackets: [t > 1] is 0 or 1. */
export function typesetFormula(formula: Formula): string {
  return typeset(formula.expression).tex;
}

function typeset(expression: Expression): Fragment {
  switch (expression.kind) {
    case 'number': {
      if (expression.name) return atom(typesetName(expression.name));
      const tex = typesetNumber(expression.value);
      return tex.includes('^') ? { tex, binding: BINDING.product } : atom(tex);
    }
    case 'variable':
      return atom(expression.name);
    case 'table': {
      const name = `{${typesetName(expression.table.name)}}${expression.isSlope ? "'" : ''}`;
      return atom(`${name}{${parenthesise(typeset(expression.operand).tex)}}`);
    }
    case 'unary':
      return typesetUnary(expression.operation, expression.operand);
    case 'binary':
      return typesetBinary(expression);
  }
}

function typesetUnary(operation: UnaryOperation, operand: Expression): Fragment {
  const fragment = typeset(operand);
  switch (operation) {
    case 'negate':
      return { tex: `-${bracket(fragment, BINDING.product)}`, binding: BINDING.signed };
    case 'sqrt':
      return { tex: `\\sqrt{${fragment.tex}}`, binding: BINDING.power };
    case 'abs':
      return atom(`\\left|${fragment.tex}\\right|`);
    case 'floor':
      return atom(`\\left\\lfloor ${fragment.tex}\\right\\rfloor `);
    case 'exp':
      // A fraction or a second exponent would be too small to read in a superscript.
      if (/\\frac|\^/.test(fragment.tex)) return call(operation, fragment);
      return { tex: `\\mathrm{e}^{${fragment.tex}}`, binding: BINDING.power };
    default:
      return call(operation, fragment);
  }
}

function typesetBinary(expression: Binary): Fragment {
  if (isCondition(expression)) return atom(`\\left[${typesetCondition(expression)}\\right]`);
  const { operation } = expression;
  const [left, right] = [typeset(expression.left), typeset(expression.right)];
  switch (operation) {
    case '+':
    case '-': {
      const isPlain =
        !right.tex.startsWith('-') && (operation === '+' || right.binding > BINDING.sum);
      const tex = `${left.tex} ${operation} ${isPlain ? right.tex : parenthesise(right.tex)}`;
      return { tex, binding: BINDING.sum };
    }
    case '*': {
      const factor = bracket(right, BINDING.product);
      const times = /^(\d|\\frac\{\d)/.test(factor) ? ' \\cdot ' : '\\,';
      const binding = left.binding === BINDING.signed ? BINDING.signed : BINDING.product;
      return { tex: bracket(left, BINDING.signed) + times + factor, binding };
    }
    case '/':
      return { tex: `\\frac{${left.tex}}{${right.tex}}`, binding: BINDING.power };
    case '^':
      return { tex: `${bracket(left, BINDING.atom)}^{${right.tex}}`, binding: BINDING.power };
    default:
      return call(operation, left, right);
  }
}

function typesetCondition({ operation, left, right }: Binary): string {
  if (isComparison(operation))
    return `${typeset(left).tex} ${RELATIONS[operation]} ${typeset(right).tex}`;
  const clause = (part: Expression): string => {
    if (part.kind !== 'binary' || !isCondition(part)) return typeset(part).tex;
    const tex = typesetCondition(part);
    return operation === 'and' && part.operation === 'or' ? parenthesise(tex) : tex;
  };
  if (operation === 'and' && isLink(left) && isLink(right) && left.right === right.left) {
    return `${clause(left)} ${RELATIONS[right.operation]} ${typeset(right.right).tex}`;
  }
  return `${clause(left)} ${RELATIONS[operation]} ${clause(right)}`;
}

/** Whether this may be one half of `a < b < c`, where both halves hold the same node b. */
function isLink(expression: Expression): expression is Binary {
  return expression.kind === 'binary' && isComparison(expression.operation);
}

function call(operation: UnaryOperation | BinaryOperation, ...operands: Fragment[]): Fragment {
  const list = operands.map(({ tex }) => tex).join(', ');
  return atom(`\\mathrm{${FUNCTION_NAMES[operation] ?? operation}}{${parenthesise(list)}}`);
}

function bracket({ tex, binding }: Fragment, needed: number): string {
  return binding >= needed ? tex : parenthesise(tex);
}

function parenthesise(tex: string): string {
  return `\\left(${tex}\\right)`;
}

function atom(tex: string): Fragment {
  return { tex, binding: BINDING.atom };
}
