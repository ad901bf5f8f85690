import type { Expression } from '../../../formula/expression.ts';
import { operandsOf } from '../../../formula/walk.ts';
import { Faults } from '../../faults.ts';
import { conditionEntries, equationEntries, type ProblemFile, SIDES } from '../../file.ts';
import type { Definitions } from '../../setting.ts';
import { EquationParser } from '../parse.ts';
import { isSymbol, type SymbolNode, symbolsIn } from '../tree.ts';

/**
 * Whether a file has several equations, or one that is not linear with its conditions, or one that
 * has neither a condition nor a derivative in space.
 */
export function isSystem(file: Partial<ProblemFile>, definitions: Definitions): boolean {
  const equations = equationEntries(file);
  if (equations.length !== 1) return equations.length > 1;
  const entries = [...equations, ...SIDES.flatMap((side) => conditionEntries(file, side))];
  const trees = entries.flatMap(({ field, input }) => {
    if (typeof input !== 'string') return [];
    const sides = new Faults().attempt(() => new EquationParser(input, field, definitions).sides());
    return sides?.filter((side) => side !== undefined) ?? [];
  });
  const operators = trees.flatMap(symbolsIn).filter(({ role }) => role !== 'unknown');
  const isRate = (node: SymbolNode): boolean =>
    node.role === 'derivative' &&
    node.variables.join() === 't' &&
    isSymbol(node.operand) &&
    node.operand.role === 'unknown';
  const isOrdinary = entries.length === 1 && operators.length > 0 && operators.every(isRate);
  return isOrdinary || trees.some((tree) => degreeOf(tree) > 1);
}

/** The degree in the unknown and its derivatives, as typed. It is above 1 for what is no polynomial. */
function degreeOf(node: Expression): number {
  if (isSymbol(node)) {
    if (node.role === 'unknown') return 1;
    if (!('operand' in node)) return 0;
    return (node.role === 'delta' ? 2 : 1) * degreeOf(node.operand);
  }
  const degrees = operandsOf(node).map(degreeOf);
  const highest = Math.max(0, ...degrees);
  const operation = 'operation' in node ? node.operation : '';
  if (['+', '-', 'negate'].includes(operation)) return highest;
  if (operation === '*') return degrees[0] + degrees[1];
  return operation === '/' && degrees[1] === 0 ? highest : 2 * Math.sign(highest);
}
