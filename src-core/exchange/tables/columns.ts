import type { Bound } from '../../result.ts';
import type { CellValue } from '../csv.ts';
import { isGuaranteed } from '../extent.ts';
import { roundedDown, roundedUp, scientific } from '../wording.ts';
import type { TableColumn } from './table.ts';

export function stepsColumn(rows: readonly { steps: number }[]): TableColumn {
  return { name: 'steps', heading: 'Steps', values: rows.map(({ steps }) => steps) };
}

export function numberColumn(name: string, heading: string, values: CellValue[]): TableColumn {
  return { name, heading, values, show: scientific };
}

export function upperColumn(name: string, heading: string, values: CellValue[]): TableColumn {
  return { name, heading, values, show: roundedUp };
}

export function lowerColumn(name: string, heading: string, values: CellValue[]): TableColumn {
  return { name, heading, values, show: roundedDown };
}

export function rangeColumns(
  ranges: readonly (Pick<Bound, 'lower' | 'upper'> | undefined)[],
  prefix = '',
): TableColumn[] {
  const lower = ranges.map((range) => range?.lower);
  const upper = ranges.map((range) => range?.upper);
  return [
    lowerColumn(`${prefix}lower`, 'Lower', lower),
    upperColumn(`${prefix}upper`, 'Upper', upper),
  ];
}

export function boundColumns(rows: readonly { bound: Bound }[]): TableColumn[] {
  const bounds = rows.map(({ bound }) => bound);
  const until = bounds.map(({ guaranteedUntil }) => guaranteedUntil);
  return [
    ...rangeColumns(bounds),
    { name: 'guaranteed', heading: 'Guarantee', values: bounds.map(isGuaranteed) },
    ...(until.some((t) => t !== undefined)
      ? [lowerColumn('guaranteed_until', 'Proved until', until)]
      : []),
  ];
}

/** The paper's theorems have numbers; a bound of our own has a name. */
export function theoremHeading(id: string): string {
  return /^\d+$/.test(id) ? `Theorem ${id}` : `${id.charAt(0).toUpperCase()}${id.slice(1)} bound`;
}
