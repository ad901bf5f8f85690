// The unknowns of a file that may be half typed, and the unknown that each condition concerns.
import { isDefinition } from '../../src-core/formula/definition.ts';
import type { Expression } from '../../src-core/formula/expression.ts';
import { unknownsIn } from '../../src-core/formula/scope.ts';
import { operandsOf } from '../../src-core/formula/walk.ts';
import { match } from '../../src-core/problem/equation/matching.ts';
import { equationNames, equationUnknowns, outline } from '../../src-core/problem/equation/names.ts';
import { EquationParser } from '../../src-core/problem/equation/parse.ts';
import { isSymbol, symbolsIn, type SymbolNode } from '../../src-core/problem/equation/tree.ts';
import { Faults } from '../../src-core/problem/faults.ts';
import { isGiven, type ProblemFile } from '../../src-core/problem/file.ts';
import type { Definitions } from '../../src-core/problem/setting.ts';

export interface DraftUnknown {
  name: string;
  /** The index of its equation, counting blank ones. */
  row: number;
  diffuses: boolean;
}

/** What is taken for diffusion in an equation that cannot be parsed. */
const LIKE_DIFFUSION = /_\{?(\p{L})\1|\)_[^t]|laplacian|div|[∇Δ²]/u;

/** The text of each equation's field. There is always one. */
export function equationRows({ equation = [] }: ProblemFile): string[] {
  const rows = [equation].flat();
  return rows.length > 0 ? rows : [''];
}

/** In the order of their equations. Until an equation names one, there is a u that diffuses. */
export function draftUnknowns(file: ProblemFile): DraftUnknown[] {
  const names = equationNames(file);
  const definitions = outline(file, names);
  const typed = [...equationRows(file).entries()].filter(([, text]) => isGiven(text));
  const found = equationUnknowns(file).flatMap((name, k) => {
    const [row, text] = typed[k];
    return name ? [{ name, row, diffuses: hasDiffusion(text, definitions) }] : [];
  });
  return found.length > 0 ? found : [{ name: names.unknown, row: 0, diffuses: true }];
}

/**
 * One of `names` for each of a side's conditions, as far as they go. A condition has one that it
 * names, by its slope if it holds any. Those that name none share out the rest in order.
 */
export function ownersOf(
  file: ProblemFile,
  conditions: readonly string[],
  names: readonly string[],
): (string | undefined)[] {
  if (conditions.length === 1) return [names.at(0)];
  const definitions = outline(file, equationNames(file));
  const owners = match(
    conditions.map((text, k) => {
      const named = namedIn(text, definitions).filter((name) => names.includes(name));
      return named.includes(names[k]) ? [names[k], ...named] : named;
    }),
  );
  const rest = names.filter((name) => !owners.includes(name));
  return owners.map((owner) => owner ?? rest.shift());
}

function hasDiffusion(equation: string, definitions: Definitions): boolean {
  const parser = new EquationParser(equation, 'equation', definitions);
  if (!new Faults().attempt(() => parser.sides())) return LIKE_DIFFUSION.test(equation);
  const order = Math.max(0, ...parser.symbols.map(orderInSpace));
  return order >= (namesFlux(equation, definitions) ? 1 : 2);
}

/** Whether it uses a parameter that holds a slope, as J does in c_t = -J_x. */
function namesFlux(equation: string, { names, parameters }: Definitions): boolean {
  const unknowns = unknownsIn(names);
  return Object.entries(parameters).some(
    ([name, each]) =>
      isDefinition(each) &&
      each.unknowns.some((input) => !unknowns.includes(input)) &&
      equation.includes(name),
  );
}

function orderInSpace(node: Expression): number {
  if (!isSymbol(node)) return Math.max(0, ...operandsOf(node).map(orderInSpace));
  return 'operand' in node ? ownOrder(node) + orderInSpace(node.operand) : 0;
}

function ownOrder(node: SymbolNode): number {
  if (node.role === 'derivative') return node.variables.filter((each) => each !== 't').length;
  return node.role === 'laplacian' ? 2 : Number(node.role === 'grad' || node.role === 'div');
}

function namedIn(condition: string, definitions: Definitions): string[] {
  const parser = new EquationParser(condition, 'boundary', definitions);
  new Faults().attempt(() => parser.sides());
  const slopes = parser.symbols.flatMap((node) =>
    'operand' in node && ownOrder(node) > 0 ? symbolsIn(node.operand) : [],
  );
  return (slopes.length > 0 ? slopes : parser.symbols).flatMap((node) =>
    node.role === 'unknown' ? node.text : [],
  );
}
