import type { Problem } from '../../problem/problem.ts';
import type { Study, StudyRow } from '../../result.ts';
import {
  boundColumns,
  numberColumn,
  rangeColumns,
  stepsColumn,
  theoremHeading,
  upperColumn,
} from './columns.ts';
import { leavingOut, type Table, type TableColumn } from './table.ts';

/** As in the paper. More would not fit a page or a terminal. */
const THEOREMS_PER_TABLE = 3;

/** A study as the paper sets it out: errors and orders, then the theorems, then Remark 5. */
export function studyTables(study: Study, problem: Pick<Problem, 'name'>): Table[] {
  const { rows, breakdown } = study;
  const reach = breakdown ? ', until shortly before the breakdown' : '';
  const subject = `${problem.name || 'Study'}, ${study.method} on ${study.spacing} steps${reach}`;
  const table = (topic: string, columns: TableColumn[]): Table => ({
    caption: `${subject}: ${topic}`,
    columns: [stepsColumn(rows), ...columns],
  });

  const tables = [
    table(`time error and ${rows[0]?.bound.kind ?? 'its'} bound`, errorColumns(rows)),
  ];
  const ids = Object.keys(rows[0]?.theorems ?? {});
  for (let first = 0; first < ids.length; first += THEOREMS_PER_TABLE) {
    const group = ids.slice(first, first + THEOREMS_PER_TABLE);
    const columns = group.flatMap((id) => theoremColumns(rows, id));
    tables.push(table('bounds on the time error', columns));
  }
  if (rows.some((row) => row.remark5)) {
    tables.push(table('Remark 5 for the two-step Euler solution', remark5Columns(rows)));
  }
  // The later tables concern the final time alone.
  return tables.map((each, k) => leavingOut(each, k === 0 ? study : { spots: study.spots }));
}

function errorColumns(rows: readonly StudyRow[]): TableColumn[] {
  const errors = rows.map((row) => row.timeError);
  const orders = rows.map((row) => row.order);
  return [
    numberColumn('time_error', 'Time error', errors),
    { name: 'order', heading: 'Order', values: orders, show: (order) => order.toFixed(2) },
    ...boundColumns(rows),
  ];
}

function theoremColumns(rows: readonly StudyRow[], id: string): TableColumn[] {
  const bounds = rows.map((row) => row.theorems[id]);
  const efficiencies = rows.map((row) => row.efficiency[id]);
  return [
    upperColumn(`theorem_${id}`, theoremHeading(id), bounds),
    efficiencyColumn(`efficiency_${id}`, efficiencies),
  ];
}

function remark5Columns(rows: readonly StudyRow[]): TableColumn[] {
  const bounds = rows.map((row) => row.remark5?.twoStep);
  const errors = bounds.map((bound) => bound?.timeError);
  const estimates = bounds.map((bound) => bound?.estimate);
  const efficiencies = bounds.map((bound) => bound?.timeError && bound.timeError / bound.upper);
  return [
    numberColumn('remark5_time_error', 'Time error', errors),
    { ...numberColumn('remark5_estimate', '‖W−V‖', estimates), tex: '$\\|W-V\\|$' },
    ...rangeColumns(bounds, 'remark5_'),
    efficiencyColumn('remark5_efficiency', efficiencies),
  ];
}

/** A small efficiency is shown as the paper shows it: 1/702. */
function efficiencyColumn(name: string, values: TableColumn['values']): TableColumn {
  const show = (ratio: number): string =>
    ratio > 0 && ratio < 0.1 ? `1/${Math.round(1 / ratio)}` : ratio.toFixed(3);
  return { name, heading: 'Efficiency', values, show };
}
