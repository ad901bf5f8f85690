import {
  enclosureText,
  eventText,
  rangeText,
  type Table,
} from '../../../src-core/exchange/index.ts';
import { briefDown } from '../../../src-core/outputs/wording.ts';
import type { EventEnclosure, QuantityEnclosure } from '../../../src-core/result.ts';
import { nthStyle } from '../../charts/palette.ts';
import { timeAxis, type ChartSpec, type Span } from '../../charts/spec.ts';
import { decimal } from '../../format.ts';
import type { Notation } from '../../notation.ts';
import type { Packed, PackedResult } from '../../worker/packed.ts';
import { certainty, isGuaranteed } from '../wording.ts';

type Named<T> = Packed<T> & { name: string };
type History = NonNullable<PackedResult['history']>;

const TIME_DIGITS = 8;

export interface Outputs {
  quantities: Named<QuantityEnclosure>[];
  events: Named<EventEnclosure>[];
}

export function outputsOf({ outputs = {} }: PackedResult): Outputs {
  const all = Object.entries(outputs).map(([name, output]) => ({ ...output, name }));
  return {
    quantities: all.filter((one): one is Named<QuantityEnclosure> => typeof one.lower !== 'number'),
    events: all.filter((one): one is Named<EventEnclosure> => typeof one.lower === 'number'),
  };
}

export function heading({ name, guaranteed }: { name: string; guaranteed: boolean }): string {
  return guaranteed ? name : `${name} (estimated)`;
}

/** A chart for each quantity, with the events across all of them. */
export function outputCharts(result: PackedResult): ChartSpec[] {
  const { quantities, events } = outputsOf(result);
  const { mesh, steps, history } = result;
  if (!history) return [];
  const spans = events
    .filter(({ lower }) => lower < Infinity)
    .map((event): Span => ({
      label: heading(event),
      from: event.lower,
      to: Math.min(event.upper, mesh[steps]),
      colour: 'vermilion',
    }));
  const frame = { x: timeAxis(mesh), spans };
  if (quantities.length === 0 && spans.length > 0) {
    return [{ title: 'Events', ...frame, y: { label: '', categories: [''] }, series: [] }];
  }
  return quantities.map((quantity, k) => ({
    title: quantity.name,
    ...frame,
    y: { label: 'value' },
    series: [
      {
        label: `${certainty(quantity)} at the points`,
        colour: nthStyle(k).colour,
        dashed: true,
        shape: 'points',
        x: history.t,
        y: quantity.upper,
        low: quantity.lower,
      },
    ],
  }));
}

function errorHeading({ bound, unknowns }: PackedResult, { computed }: Notation): string {
  const name = unknowns ? 'Largest error' : `Error of ${computed}`;
  if (bound.guaranteedUntil)
    return `${name} (estimated after t = ${briefDown(bound.guaranteedUntil)})`;
  return heading({ name, guaranteed: isGuaranteed(bound) });
}

/** The quantities and the method's error at some of the listed times, a row for each time. */
export function timesTable(
  result: PackedResult,
  history: History,
  rows: readonly number[],
  notation: Notation,
): Table {
  const column = (name: string, text: (k: number) => string): Table['columns'][number] => ({
    name,
    heading: name,
    values: rows.map(text),
  });
  return {
    caption: 'At the listed times',
    columns: [
      column('t', (k) => decimal(history.t[k], TIME_DIGITS)),
      ...outputsOf(result).quantities.map((one) =>
        column(heading(one), (k) => enclosureText(one.lower[k], one.upper[k])),
      ),
      column(errorHeading(result, notation), (k) =>
        rangeText({ lower: history.lower[k], upper: history.upper[k] }, 3),
      ),
    ],
  };
}

export function eventsTable(result: PackedResult): Table {
  const { events } = outputsOf(result);
  return {
    caption: 'Events',
    columns: [
      { name: 'event', heading: 'Event', values: events.map(heading) },
      {
        name: 'time',
        heading: 'First occurs',
        values: events.map(eventText),
      },
    ],
  };
}
