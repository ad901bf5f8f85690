import { times } from '../../numerics/vector.ts';
import type { Element } from '../companion/element.ts';
import { type Slab, SlabSolver } from '../companion/slab.ts';
import { exactModel } from '../models/data-model.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import { slabDefects } from './defects.ts';
import type { Hypotheses } from './hypotheses.ts';
import type { IntervalLoad } from './interval-load.ts';
import { Level } from './level.ts';
import { notch } from './notch.ts';
import { atEnds, leastBetween, partEdges, type Shape, type Stage } from './shape.ts';
import { slabRanges } from './slab-range.ts';

/** The next stage of a shape, if it is accepted. */
export interface Attempt {
  readonly slab: Slab;
  readonly stage: Stage;
  /** The constant φ at its end. */
  readonly floor: number;
  /** The exponent of the factor that makes up for all that the candidate lacks. */
  readonly loss: number;
  readonly elements: readonly ElementVerdict[];
}

export interface ElementVerdict {
  /** What `loss` would be for this element alone. */
  readonly loss: number;
  /** Whether halving the element promises more than a shorter step. */
  readonly isInSpace: boolean;
}

/**
 * A shape that follows an operator which depends on t: §4.4 of the proof. On each slab it is φ + v,
 * where the constant φ changes linearly and v solves the equation with a positive source. Any choice
 * of steps, elements, φ and source gives a true shape, and a poor one only a loose bound.
 */
export class MovingShape implements Shape {
  readonly gamma = 0;
  readonly stages: Stage[] = [];
  private readonly solver: SlabSolver;
  private latest: { level: Level; floor: number; loss: number };

  constructor(
    private readonly model: ModelledProblem,
    private readonly facts: Hypotheses,
    elements: readonly Element[],
  ) {
    this.solver = new SlabSolver(model);
    this.latest = { level: Level.zero(model, elements), floor: 1, loss: 0 };
  }

  get level(): Level {
    return this.latest.level;
  }

  get floor(): number {
    return this.latest.floor;
  }

  halve(chosen: readonly boolean[]): void {
    this.latest = { ...this.latest, level: this.level.halved(chosen) };
  }

  /** φ goes to `floor`, and the source is `push`·ρ. */
  attempt(end: number, floor: number, push: number): Attempt {
    const { model, facts, level } = this;
    const floors = [this.floor, floor] as const;
    const [lowest, highest] = [Math.min(...floors), Math.max(...floors)];
    const slab = this.solver.solve(level.profile, level.t, end, {
      source: (element, cell) =>
        exactModel([push * element.operatorOver(cell.t0, cell.t1).bounds.maxCapacity], cell),
      // α⁻φ makes up for a negative α.
      value: (condition, cell) => {
        const feeding = Math.max(0, -facts.sites[model.conditions.indexOf(condition)].alpha.lower);
        const mean = ((1 + SUM_ROUNDING) * (floors[1] + floors[0])) / 2;
        return exactModel([feeding * mean, (feeding * (floors[1] - floors[0])) / 2], cell);
      },
    });
    const { loads, seriesOffsets } = slabDefects(model, slab);
    const { dips, shortfalls, isInSpace } = needs(slab, [...level.changes, ...loads], floors);
    const ranges = slabRanges(slab).map(({ lows, most, sag }, e) => {
      const margin = seriesOffsets[e] + SUM_ROUNDING * highest + sag;
      const least = leastBetween(
        lows,
        lowest - margin - dips.reduce((all, each) => all + each[e], 0),
      );
      const bottom = Math.min(...least);
      return { least, most: highest + most + margin, bottom, isCoarse: sag > Math.abs(bottom) };
    });

    const terms = [...dips, ...shortfalls].map((sizes) =>
      ranges.map(({ bottom }, e) => (bottom > 0 && sizes[e] >= 0 ? sizes[e] / bottom : Infinity)),
    );
    const loss = terms.reduce((all, term) => all + Math.max(...term), 0);
    const top = Math.exp(loss) * Math.max(...ranges.map(({ most }) => most));
    const least = ranges.flatMap((range) => range.least.map((value) => value / top));
    const [left, right] = [least[0], least[least.length - 1]].map((value) =>
      Math.min(value, lowest / top),
    );
    const stage = {
      start: level.t,
      scale: this.latest.loss + Math.log(top),
      edges: partEdges(slab.elements),
      least,
      atEnds: atEnds(facts, left, right),
    };
    const elements = ranges.map(({ isCoarse }, e) => ({
      loss: terms.reduce((all, term) => all + term[e], 0),
      isInSpace: isCoarse || isInSpace[e],
    }));
    return { slab, stage, floor, loss, elements };
  }

  /** Takes the latest attempt, which must have a finite scale. */
  accept({ slab, stage, floor, loss }: Attempt): void {
    if (!Number.isFinite(stage.scale)) throw new RangeError('The candidate was not verified');
    this.stages.push(stage);
    this.latest = { level: Level.after(this.model, slab), floor, loss: this.latest.loss + loss };
  }
}

/**
 * What the defects of v ask for, as lists by element: sudden `dips` of the candidate, and
 * `shortfalls` of its inequality, divided by ρ and integrated over time.
 */
function needs(
  { start, end, operators, source, conditions }: Slab,
  loads: readonly IntervalLoad[],
  [first, final]: readonly [number, number],
): { dips: number[][]; shortfalls: number[][]; isInSpace: boolean[] } {
  const last = operators.length - 1;
  const isFluxEnd = [conditions[0], conditions[conditions.length - 1]].map(
    ({ condition }) => condition.type !== 'dirichlet',
  );
  const [dips, shortfalls]: number[][][] = [[], []];
  const [lasting, inSpace] = [0, 1].map(() => operators.map(() => 0));
  for (const { supports, spread, points, ends, cause, ...load } of loads) {
    const span = load.end - load.start;
    if (span === 0) {
      // A change from before the last halving lies on other elements, so its largest size counts.
      const largest = Math.max(...(spread ?? [0]));
      dips.push(
        operators.map((_, e) => (supports.length === last + 1 ? (spread?.[e] ?? 0) : largest)),
      );
      continue;
    }
    const costs = supports.map((support, e) => {
      const atEnd = (side: number): number =>
        isFluxEnd[side] && e === side * last ? (ends?.[side] ?? 0) : 0;
      const force = (points?.[e] ?? 0) + atEnd(0) + atEnd(1);
      const { depth, rate } = notch(support, span);
      const perTime = (spread?.[e] ?? 0) / operators[e].bounds.minCapacity + times(force, rate);
      return { dip: times(force, depth), total: span * perTime };
    });
    dips.push(costs.map(({ dip }) => dip));
    if (span < end - start) shortfalls.push(costs.map(({ total }) => total));
    else costs.forEach(({ total }, e) => (lasting[e] += total));
    if (cause === 'space') costs.forEach(({ total }, e) => (inSpace[e] += total));
  }
  const excess = operators.map(({ bounds: { minCapacity, maxCapacity, minReaction } }, e) => {
    const ofFloor =
      (end - start) * Math.max(first, final) * Math.max(0, -minReaction) +
      maxCapacity * Math.max(0, first - final);
    return Math.max(0, lasting[e] + (ofFloor - (end - start) * source[e].series[0]) / minCapacity);
  });
  return {
    dips,
    shortfalls: [excess, ...shortfalls],
    isInSpace: lasting.map((all, e) => 2 * inSpace[e] > all),
  };
}
