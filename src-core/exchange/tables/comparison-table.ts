import { briefDown } from '../../outputs/wording.ts';
import type { Problem } from '../../problem/problem.ts';
import type { Comparison } from '../../result.ts';
import { toleranceText } from '../wording.ts';
import { boundColumns, numberColumn, stepsColumn } from './columns.ts';
import { leavingOut, type Table } from './table.ts';

/** The adaptive and the uniform run, a row each. */
export function comparisonTable(comparison: Comparison, problem: Pick<Problem, 'name'>): Table {
  const runs = [comparison.adaptive, comparison.uniform];
  const { method, tolerance, rtol, bound, breakdown, mesh, history } = comparison.adaptive;
  const target = tolerance === undefined ? '' : ` at most ${toleranceText(tolerance, rtol)}`;
  const reach = breakdown ? `, up to t = ${briefDown(mesh[mesh.length - 1])}` : '';
  const ranges = runs.map(({ mesh }) => stepRange(mesh));
  const errors = runs.map((run) => run.timeError);
  const table: Table = {
    caption: `${problem.name || 'Comparison'}, ${method}: ${bound.kind} bound${target}${reach}`,
    columns: [
      { name: 'mesh', heading: 'Mesh', values: ['adaptive', 'uniform'] },
      { name: 'status', heading: 'Status', values: runs.map((run) => run.status) },
      stepsColumn(runs),
      numberColumn('shortest_step', 'Shortest', [ranges[0].shortest, ranges[1].shortest]),
      numberColumn('longest_step', 'Longest', [ranges[0].longest, ranges[1].longest]),
      ...boundColumns(runs),
      ...(errors[0] === undefined ? [] : [numberColumn('time_error', 'Time error', errors)]),
    ],
  };
  return leavingOut(table, history);
}

export function stepRange(mesh: readonly number[]): { shortest: number; longest: number } {
  let [shortest, longest] = [Infinity, 0];
  for (let j = 1; j < mesh.length; j++) {
    shortest = Math.min(shortest, mesh[j] - mesh[j - 1]);
    longest = Math.max(longest, mesh[j] - mesh[j - 1]);
  }
  return { shortest, longest };
}
