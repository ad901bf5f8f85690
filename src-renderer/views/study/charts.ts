import { METHODS } from '../../../src-core/methods.ts';
import type { Study } from '../../../src-core/result.ts';
import { nthStyle } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { USUAL_NOTATION } from '../../notation.ts';
import { errorLabel } from '../coverage.ts';
import { STEPS_AXIS } from '../remark5/charts.ts';

export function convergenceChart({ method, rows }: Study, notation = USUAL_NOTATION): ChartSpec {
  const line = { shape: 'points', x: rows.map(({ steps }) => steps) } as const;
  const theorems = METHODS[method].theorems.map(({ id, label }, k): Series => ({
    label,
    ...nthStyle(k),
    ...line,
    y: rows.map((row) => row.theorems[id] ?? NaN),
  }));
  const available = theorems.filter(({ y }) => Array.from(y).some(Number.isFinite));
  const errors = rows.map(({ timeError }) => timeError);
  return {
    title: 'Convergence',
    x: STEPS_AXIS,
    y: { label: errorLabel('final', notation), log: true },
    series: [{ label: 'time error', colour: 'plain', ...line, y: errors }, ...available],
  };
}
