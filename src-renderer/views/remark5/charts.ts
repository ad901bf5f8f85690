import type { Table } from '../../../src-core/exchange/index.ts';
import { numberColumn, stepsColumn } from '../../../src-core/exchange/tables/columns.ts';
import type { Remark5Bound, Study } from '../../../src-core/result.ts';
import type { Axis, ChartSpec } from '../../charts/spec.ts';
import { USUAL_NOTATION } from '../../notation.ts';
import { errorLabel } from '../coverage.ts';

export type EulerSolution = 'oneStep' | 'twoStep';

export interface Remark5Row extends Remark5Bound {
  steps: number;
  eta: number;
  /** ‖W − V‖ */
  gap: number;
  timeError: number;
}

export const STEPS_AXIS: Axis = { label: 'steps M', log: true, whole: true };

export function remark5Rows({ rows }: Study, solution: EulerSolution): Remark5Row[] {
  return rows.flatMap(({ steps, remark5 }) => {
    if (!remark5) return [];
    const { timeError = NaN, ...bound } = remark5[solution];
    return { ...bound, steps, timeError, eta: remark5.eta, gap: remark5.twoStep.estimate };
  });
}

export function enclosureChart(rows: readonly Remark5Row[], notation = USUAL_NOTATION): ChartSpec {
  const column = (key: keyof Remark5Row): number[] => rows.map((row) => row[key]);
  const x = column('steps');
  return {
    title: 'Remark 5 as the mesh is refined',
    x: STEPS_AXIS,
    y: { label: errorLabel('final', notation), log: true },
    series: [
      { label: 'time error', colour: 'plain', shape: 'points', x, y: column('timeError') },
      { label: '‖W−V‖', colour: 'orange', shape: 'points', dashed: true, x, y: column('gap') },
      { label: 'η', colour: 'green', shape: 'points', x, y: column('eta') },
      {
        label: 'two-sided bound',
        colour: 'blue',
        shape: 'band',
        x,
        y: column('upper'),
        low: column('lower'),
      },
    ],
  };
}

export function efficiencyChart(rows: readonly Remark5Row[]): ChartSpec {
  const line = { shape: 'points', x: rows.map(({ steps }) => steps) } as const;
  return {
    title: 'Efficiency',
    x: STEPS_AXIS,
    y: { label: 'ratio', range: [0, 1.1] },
    series: [
      { label: 'error ÷ upper', colour: 'blue', ...line, y: rows.map(efficiency) },
      {
        label: 'lower ÷ error',
        colour: 'purple',
        dashed: true,
        ...line,
        y: rows.map((row) => row.lower / row.timeError),
      },
    ],
    rules: [{ label: 'exact', y: 1 }],
  };
}

export function remark5Table(rows: readonly Remark5Row[]): Table {
  const short = { show: (value: number) => value.toExponential(1) };
  return {
    caption: 'On uniform meshes',
    columns: [
      stepsColumn(rows),
      {
        ...numberColumn(
          'gap',
          '‖W−V‖',
          rows.map(({ gap }) => gap),
        ),
        ...short,
      },
      {
        ...numberColumn(
          'eta',
          'η',
          rows.map(({ eta }) => eta),
        ),
        ...short,
      },
      {
        name: 'efficiency',
        heading: 'Efficiency',
        values: rows.map(efficiency),
        show: (ratio) => ratio.toFixed(3),
      },
    ],
  };
}

function efficiency({ timeError, upper }: Remark5Row): number {
  return timeError / upper;
}
