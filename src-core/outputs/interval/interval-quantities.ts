import { above, below } from '../../formula/enclosure/directed.ts';
import { UNKNOWN } from '../../formula/enclosure/interval.ts';
import { type Quantity, unknownsIn } from '../../problem/output.ts';
import { Composition } from './composition.ts';
import { isWall } from './data-ranges.ts';
import type { HistoryReader } from './history-reader.ts';
import { intersection } from '../piece.ts';
import { PointReader } from './point-reader.ts';
import { outermost, type PartialRange, type QuantityReader, type Reading } from '../reader.ts';
import { integralOf, maximumOf, minimumOf } from './spikes.ts';

const REDUCTIONS = { integral: integralOf, max: maximumOf, min: minimumOf } as const;

/** Encloses the quantities of one output on an interval. */
export class IntervalQuantities implements QuantityReader {
  private readonly points: PointReader;

  /** @param readers One for each unknown. */
  constructor(
    private readonly readers: readonly HistoryReader[],
    private readonly isEvent: boolean,
  ) {
    this.points = new PointReader(readers, isEvent);
  }

  get unproved(): string | undefined {
    return this.points.unproved;
  }

  reading(quantity: Quantity): Reading {
    if ('of' in quantity) return this.overDomain(quantity);
    return this.points.at(quantity.kind, quantity.unknown, quantity.place[0]);
  }

  private overDomain({ kind, of, breaks }: Extract<Quantity, { of: unknown }>): Reading {
    const [{ data }] = this.readers;
    const held = unknownsIn(of.expression);
    const isUnknown = of.expression.kind === 'number' && held.length > 0;
    const composition = isUnknown ? undefined : new Composition(of, breaks[0], data.region);
    const unknowns = composition?.unknowns ?? held;
    const hasWalls = this.isEvent && kind !== 'integral';
    const walls = hasWalls ? this.besideWalls(unknowns, composition) : [];
    return (span, inputs) => {
      const enclosures = unknowns.map((unknown) => this.readers[unknown].enclosures(span));
      const results = enclosures[0].map((u, i) => {
        const us = enclosures.map((each) => each[i]);
        return composition?.apply(us, inputs) ?? { ...u, definedness: 'defined' as const };
      });
      const states = results.map(({ definedness }) => definedness);
      if (states.includes('undefined')) return { ...UNKNOWN, definedness: 'undefined' };
      const inside = intersection(results.map((each) => REDUCTIONS[kind](data, each)));
      const definedness = states.includes('defined') ? 'defined' : 'doubtful';
      const whole = { ...this.points.checked(inside, span), definedness } as const;
      if (kind === 'integral') return whole;
      return outermost(kind, [whole, ...walls.map((read) => read(span, inputs))]);
    };
  }

  /** Encloses what an unknown, or a formula in some, approaches at each end where one has a wall. */
  private besideWalls(
    unknowns: readonly number[],
    composition: Composition | undefined,
  ): Reading<PartialRange>[] {
    const { readers } = this;
    const walls = readers[0].data.ends.filter(({ side }) =>
      unknowns.some((unknown) => isWall(readers[unknown].data.ends[side])),
    );
    return walls.map(({ x, inward }) => {
      const values = unknowns.map((each) => this.points.at('value', each, { lower: x, upper: x }));
      const [x0, x1] = inward > 0 ? [x, above(x)] : [below(x), x];
      return (span, inputs) => {
        const ranges = values.map((read) => read(span));
        if (!composition) return { ...ranges[0], definedness: 'defined' };
        const near = ranges.map(({ lower, upper }) => ({
          lower: below(lower),
          upper: above(upper),
        }));
        return composition.range(x0, x1, near, inputs);
      };
    });
  }
}
