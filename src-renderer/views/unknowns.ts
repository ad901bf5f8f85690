// A system's result, one unknown at a time, so that each chart need know of only one.
import { componentsOf, type Problem } from '../../src-core/problem/problem.ts';
import { typedArray } from '../charts/sequences.ts';
import { runNotation, type Notation } from '../notation.ts';
import type { PackedResult } from '../worker/packed.ts';
import { outsideSpots, spotsOf } from './spots.ts';

/** One unknown of a run, as if it were the only one. */
export interface Unknown {
  result: PackedResult;
  problem: Problem;
  notation: Notation;
}

export function unknownsIn(result: PackedResult, problem: Problem): Unknown[] {
  return componentsOf(problem).map((component) => ({
    result: resultOf(result, component.names.unknown),
    problem: component,
    notation: runNotation(problem, result, component.names.unknown),
  }));
}

/** The result of each unknown, in the order of the equations. */
export function separateResults(result: PackedResult): PackedResult[] {
  const names = Object.keys(result.unknowns ?? {});
  return (names.length > 0 ? names : ['']).map((name) => resultOf(result, name));
}

/** Its field has no error in the spots, so that nothing is claimed of it there. */
function resultOf(result: PackedResult, name: string): PackedResult {
  const own = partOf(result, name);
  const { field } = own;
  if (!field) return own;
  return { ...own, field: { ...field, error: outsideSpots(field.error, field, spotsOf(own)) } };
}

function partOf({ unknowns, ...result }: PackedResult, name: string): PackedResult {
  if (!unknowns) return result;
  const { bound, history, solution, snapshots, field } = result;
  const { lower, upper, tolerance } = unknowns[name];
  const own = <Keys>(part: { unknowns?: Record<string, Keys> }): Keys | undefined =>
    part.unknowns?.[name];
  return {
    ...result,
    tolerance,
    bound: { ...bound, lower, upper, parts: undefined },
    // The listed brackets hold the largest error of all, which bounds each from above only.
    history: history && {
      ...history,
      lower: typedArray(history.t.length, () => 0),
      upper: typedArray(history.t.length, (k) => Math.min(history.upper[k], upper)),
    },
    solution: solution && { x: solution.x, y: solution.y, u: solution.u, ...own(solution) },
    snapshots: snapshots && { ...snapshots, ...own(snapshots), unknowns: undefined },
    field: field && { ...field, ...own(field), unknowns: undefined },
  };
}
