import {
  roundedDown,
  roundedUp,
  scientific,
  type Table,
} from '../../../src-core/exchange/index.ts';
import { upperColumn } from '../../../src-core/exchange/tables/columns.ts';
import { METHODS } from '../../../src-core/methods.ts';
import type { Bound } from '../../../src-core/result.ts';
import { decimal } from '../../format.ts';
import type { Notation } from '../../notation.ts';
import type { PackedResult } from '../../worker/packed.ts';
import { coverageLabel, coverageOf, finalBound } from '../coverage.ts';
import { certainty } from '../wording.ts';

type Parts = NonNullable<Bound['parts']>;

const PART_LABELS: Record<keyof Parts, string> = {
  time: 'Time stepping',
  space: 'Space',
  companion: 'Companion',
  roundOff: 'Round-off',
};

export function partsTable(parts: Parts, { upper, kind }: Bound): Table {
  const values = (Object.keys(PART_LABELS) as (keyof Parts)[]).map((part) => parts[part]);
  return {
    caption: `Parts of the upper ${kind === 'estimated' ? 'estimate' : 'bound'}`,
    columns: [
      { name: 'part', heading: 'Part', values: Object.values(PART_LABELS) },
      upperColumn('size', 'Size', values),
      {
        name: 'share',
        heading: 'Share',
        values: values.map((value) => value / upper),
        show: (share) => `${(100 * share).toFixed(1)}%`,
      },
    ],
  };
}

export function unknownsTable(result: PackedResult): Table {
  const { bound, unknowns = {} } = result;
  const brackets = Object.values(unknowns);
  const tolerances = brackets.flatMap(({ tolerance }) => tolerance ?? []);
  return {
    caption: `Each unknown’s ${certainty(bound)} error ${coverageLabel(coverageOf(result), result)}`,
    columns: [
      { name: 'unknown', heading: 'Unknown', values: Object.keys(unknowns) },
      {
        name: 'lower',
        heading: 'Lower',
        values: brackets.map(({ lower }) => lower),
        show: (lower) => roundedDown(lower, 2),
      },
      {
        name: 'upper',
        heading: 'Upper',
        values: brackets.map(({ upper }) => upper),
        show: (upper) => (upper < Infinity ? roundedUp(upper, 2) : '∞'),
      },
      ...(tolerances.length > 0
        ? [
            {
              name: 'tolerance',
              heading: 'Tolerance',
              values: tolerances,
              show: (value: number) => scientific(value, 2),
            },
          ]
        : []),
    ],
  };
}

export function theoremTable(result: PackedResult, { finalTime }: Notation): Table {
  const { method, theorems } = result;
  const bound = finalBound(result);
  const listed = METHODS[method].theorems;
  const values = listed.map(({ id }) => theorems[id] ?? 'unavailable');
  return {
    caption: `Bounds on the time error at ${finalTime}`,
    columns: [
      { name: 'theorem', heading: 'Bound', values: listed.map(({ label }) => label) },
      upperColumn('value', 'Value', values),
      {
        name: 'ratio',
        heading: '÷ upper',
        values: values.map((value) => Number(value) / bound.upper),
        show: (ratio) => decimal(ratio, 3),
      },
    ],
  };
}
