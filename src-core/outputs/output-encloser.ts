import type { Span } from '../certify/history.ts';
import { above, below } from '../formula/enclosure/directed.ts';
import { Input, worse } from '../formula/enclosure/tape.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { assign, type Interval, UNKNOWN } from '../formula/enclosure/interval.ts';
import { INPUTS, type Output, type Quantity, unknownsIn } from '../problem/output.ts';
import { Composition, type PartialRange } from './composition.ts';
import { isWall } from './data-ranges.ts';
import type { HistoryReader } from './history-reader.ts';
import { intersection } from './piece.ts';
import { PointReader } from './point-reader.ts';
import { integralOf, maximumOf, minimumOf } from './spikes.ts';

const NOWHERE = { x0: 0, x1: 0, t0: 0, t1: 0 };

const REDUCTIONS = { integral: integralOf, max: maximumOf, min: minimumOf } as const;

/** Encloses one quantity over a span, given the inputs that come before it. */
type Reading = (span: Span, inputs: readonly PartialRange[]) => Interval & Partial<PartialRange>;

/** Encloses the formula of one output over spans of time. */
export class OutputEncloser {
  private readonly points: PointReader;
  private readonly readings: readonly Reading[];
  private readonly inputs: readonly Input[];
  private readonly encloser: Encloser;

  /** @param readers One for each unknown. */
  constructor(
    private readonly output: Output,
    private readonly readers: readonly HistoryReader[],
  ) {
    const { quantities, formula, isEvent } = output;
    this.points = new PointReader(readers, isEvent);
    this.readings = quantities.map((each) =>
      'of' in each ? this.overDomain(each) : this.points.at(each.kind, each.unknown, each.place),
    );
    this.inputs = Array.from({ length: INPUTS.quantity(quantities.length) }, () => new Input());
    this.encloser = new Encloser(formula, this.inputs);
  }

  /** Why some enclosure so far is an estimate, if one is. */
  get unproved(): string | undefined {
    return this.points.unproved;
  }

  over(span: Span): PartialRange {
    const { inputs } = this;
    assign(inputs[INPUTS.time], ...span);
    this.readings.forEach((read, k) => {
      const { lower, upper, definedness = 'defined' } = read(span, inputs);
      const range = lower <= upper ? { lower, upper } : UNKNOWN;
      Object.assign(inputs[INPUTS.quantity(k)], range, { definedness });
    });
    const definedness = this.encloser.definedness(NOWHERE);
    const { lower, upper } = definedness === 'undefined' ? UNKNOWN : this.encloser.range(NOWHERE);
    return { lower, upper, definedness };
  }

  private overDomain({ kind, of, breaks }: Extract<Quantity, { of: unknown }>): Reading {
    const [{ data }] = this.readers;
    const held = unknownsIn(of.expression);
    const isUnknown = of.expression.kind === 'number' && held.length > 0;
    const composition = isUnknown ? undefined : new Composition(of, breaks, data.region);
    const unknowns = composition?.unknowns ?? held;
    const hasWalls = this.output.isEvent && kind !== 'integral';
    const walls = hasWalls ? this.besideWalls(unknowns, composition) : [];
    const extreme = kind === 'max' ? Math.max : Math.min;
    return (span, inputs) => {
      const enclosures = unknowns.map((unknown) => this.readers[unknown].enclosures(span));
      const results = enclosures[0].map((u, i) => {
        const us = enclosures.map((each) => each[i]);
        return composition?.apply(us, inputs) ?? { ...u, definedness: 'defined' as const };
      });
      const states = results.map(({ definedness }) => definedness);
      if (states.includes('undefined')) return { ...UNKNOWN, definedness: 'undefined' };
      const inside = intersection(results.map((each) => REDUCTIONS[kind](data, each)));
      return walls
        .map((read) => read(span, inputs))
        .reduce(
          (a, b) => ({
            lower: extreme(a.lower, b.lower),
            upper: extreme(a.upper, b.upper),
            definedness: worse(a.definedness, b.definedness),
          }),
          {
            ...this.points.checked(inside, span),
            definedness: states.includes('defined') ? 'defined' : 'doubtful',
          },
        );
    };
  }

  /** Encloses what an unknown, or a formula in some, approaches at each end where one has a wall. */
  private besideWalls(
    unknowns: readonly number[],
    composition: Composition | undefined,
  ): ((span: Span, inputs: readonly PartialRange[]) => PartialRange)[] {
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
