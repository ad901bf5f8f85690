import type { Expression } from '../../../formula/expression.ts';
import { operandsOf } from '../../../formula/walk.ts';
import { Faults } from '../../faults.ts';
import { conditionEntries, equationEntries, type ProblemFile, SIDES } from '../../file.ts';
import type { Definitions } from '../../setting.ts';
import { EquationParser } from '../parse.ts';
import { isSymbol } from '../tree.ts';

/** Whether a file has several equations, or one that is not linear with its conditions. */
export function isSystem(file: Partial<ProblemFile>, definitions: Definitions): boolean {
  const equations = equationEntries(file);
  if (equations.length !== 1) return equations.length > 1;
  const entries = [...equations, ...SIDES.flatMap((side) => conditionEntries(file, side))];
  return entries.some(({ field, input }) => {
    if (typeof input !== 'string') return false;
    const sides = new Faults().attempt(() => new EquationParser(input, field, definitions).sides());
    return sides?.some((side) => side && degreeOf(side) > 1);
  });
}

/** The degree in the unknown and its derivatives, as typed. It is above 1 for what is no polynomial. */
function degreeOf(node: Expression): number {
  if (isSymbol(node)) {
    if (node.role === 'unknown') return 1;
    return node.role === 'undefined' || node.role === 'delta' ? 0 : degreeOf(node.operand);
  }
  const degrees = operandsOf(node).map(degreeOf);
  const highest = Math.max(0, ...degrees);
  const operation = 'operation' in node ? node.operation : '';
  if (['+', '-', 'negate'].includes(operation)) return highest;
  if (operation === '*') return degrees[0] + degrees[1];
  return operation === '/' && degrees[1] === 0 ? highest : 2 * Math.sign(highest);
}
