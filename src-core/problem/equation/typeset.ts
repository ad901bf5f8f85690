import type { Expression } from '../../formula/expression.ts';
import { typesetName, typesetNumber } from '../../formula/typeset-atoms.ts';
import { typesetFormula } from '../../formula/typeset.ts';
import { mapOperands } from '../../formula/walk.ts';
import { coordinatesIn, type Names } from '../../formula/scope.ts';
import { directionsIn, slopesIn } from './system/unknowns.ts';
import { isOfUnknown, isSymbol, type SymbolNode } from './tree.ts';

/** A tree in TeX, with its symbols and with the user's name for x. */
export function typesetTree(tree: Expression, names: Names): string {
  // Each symbol passes through as a number under a name that nobody can type.
  const symbols: string[] = [];
  const disguise = (node: Expression): Expression => {
    const tex = isSymbol(node) ? typesetSymbol(node, names) : typesetSlope(node, names);
    const name = tex
      ? `?${symbols.push(tex) - 1}`
      : node.kind === 'variable' && node.name === 'x' && names.coordinate;
    return name ? { kind: 'number', value: NaN, name } : mapOperands(node, once);
  };
  // A shared node stays shared, as in a < x < b.
  const disguised = new Map<Expression, Expression>();
  const once = (node: Expression): Expression =>
    disguised.get(node) ?? (disguised.set(node, disguise(node)).get(node) as Expression);
  const tex = typesetFormula({ text: '', expression: once(tree), uses: { x: true, t: true } });
  return tex.replace(/\\text\{\?(\d+)\}/g, (_, index: string) => symbols[Number(index)]);
}

/** The terms that are not 0, with a minus in place of a plus where one begins with it. */
export function typesetSum(terms: readonly Expression[], names: Names): string {
  const [first = '0', ...rest] = terms
    .map((term) => typesetTree(term, names))
    .filter((tex) => tex !== '0');
  return rest.reduce(
    (all, tex) => (tex.startsWith('-') ? `${all} - ${tex.slice(1)}` : `${all} + ${tex}`),
    first,
  );
}

export function shortened(value: number): number {
  return Number(value.toPrecision(6));
}

export function rounded(value: number): string {
  return typesetNumber(shortened(value));
}

/** Lines one below the other. A line that repeats another is left out. */
export function typesetRows(lines: readonly string[]): string {
  const rows = [...new Set(lines)];
  return rows.length > 1
    ? `\\begin{gathered}${rows.join(' \\\\ {}')}\\end{gathered}`
    : rows.join('');
}

/** `base` with a subscript for each variable, such as u_{xx}. */
export function typesetSubscripts(base: string, variables: readonly string[]): string {
  const subscript = variables.map(typesetName).join('');
  const stem = base.includes('_') && !base.endsWith(')') ? `{${base}}` : base;
  return subscript.length === 1 ? `${stem}_${subscript}` : `${stem}_{${subscript}}`;
}

/** An input that stands for a slope is named as one is typed, such as c_A_x. */
function typesetSlope(node: Expression, names: Names): string | undefined {
  const direction = directionsIn(names).find((each) => slopesIn(node, names, each).length > 0);
  if (node.kind !== 'number' || !node.name || direction === undefined) return undefined;
  const x = coordinatesIn(names)[direction];
  return typesetSubscripts(typesetName(node.name.slice(0, -x.length - 1)), [x]);
}

function typesetSymbol(node: SymbolNode, names: Names): string {
  const list = (nodes: readonly Expression[]): string =>
    `\\left(${nodes.map((each) => typesetTree(each, names)).join(', ')}\\right)`;
  if (node.role === 'unknown') return typesetName(node.text);
  if (node.role === 'undefined')
    return typesetName(node.text) + (node.places ? `{${list(node.places)}}` : '');
  if ('items' in node) {
    if (node.label) return `\\mathbf{${typesetName(node.label)}}`;
    if (node.role === 'vector') return list(node.items);
    return node.items
      .map((item) => (isSymbol(item) ? typesetTree(item, names) : list([item])))
      .join(' \\cdot ');
  }

  const { operand } = node;
  const isLone = isSymbol(operand) && ('text' in operand || operand.role === 'applied');
  const target = isLone ? typesetTree(operand, names) : list([operand]);
  switch (node.role) {
    case 'applied':
      return `${isOfUnknown(operand) ? typesetTree(operand, names) : target}{${list(node.places)}}`;
    case 'delta':
      return `\\delta{${list([operand])}}`;
    case 'grad':
      return `\\nabla ${target}`;
    case 'div':
      return `\\nabla \\cdot ${target}`;
    case 'laplacian':
      return `\\nabla^2 ${target}`;
    case 'derivative': {
      const { variables, style } = node;
      if (style === 'prime') return `{${target}}${"'".repeat(variables.length)}`;
      if (style === 'subscript') return typesetSubscripts(target, variables);
      const raised = (order: number): string => (order > 1 ? `^{${order}}` : '');
      const below = [...new Set(variables)].map(
        (name) =>
          `\\partial {${typesetName(name)}}${raised(variables.filter((each) => each === name).length)}`,
      );
      const fraction = `\\frac{\\partial${raised(variables.length)} ${isLone ? target : ''}}{${below.join('\\,')}}`;
      return isLone ? fraction : fraction + target;
    }
  }
}
