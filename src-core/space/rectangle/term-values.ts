import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression } from '../../formula/expression.ts';
import { DIRECTIONS, holdsUnknown, Y_INPUT } from '../../formula/plane.ts';
import type { Sampler } from '../../formula/sampler.ts';
import { dependsOn, operandsOf } from '../../formula/walk.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import type { Pair } from '../../problem/rectangle/rectangle.ts';
import { isPole } from '../poles.ts';
import type { Fault } from '../space.ts';
import { curvedParts } from './curves.ts';
import type { Fields } from './fields.ts';
import type { GridBorder, PlaneGrid } from './plane-grid.ts';
import { PlaneSampler } from './plane-sampler.ts';
import type { PlaneTerm } from './plane-terms.ts';
import { Projection } from './projection.ts';

// Empirical: they decide where data are sampled, and never whether a bound holds.
/** A sample moves off a removable singularity by this share of the gap to the next point, or of T. */
const NUDGE = 1e-6;
/** Off a pole it moves by this share of the gap. A value that it lowers this much marks one. */
const OFF_POLE = 1 / 9;
const POLE_RATIO = 2;
/** A pole in t is looked for at about this many points. */
const POLE_SAMPLES = 50;

export interface SampledTerm extends PlaneTerm {
  readonly border?: GridBorder;
  /** One for each point of the grid, or of the border. */
  readonly values: Vector;
  /** Whether they are the same at all times and states. */
  readonly isConstant: boolean;
}

/** Terms that are computed together: those on one side, or those at every point. */
interface Group {
  readonly border?: GridBorder;
  readonly sampler: PlaneSampler;
  readonly terms: readonly SampledTerm[];
}

/** Computes terms at a time and a state. */
export class TermValues {
  readonly terms: readonly SampledTerm[];
  private readonly groups: readonly Group[];
  /** The constant terms that are known to be finite. */
  private readonly checked = new Set<SampledTerm>();

  constructor(
    private readonly grid: PlaneGrid,
    terms: readonly PlaneTerm[],
  ) {
    this.groups = [undefined, ...grid.borders].flatMap((border) => {
      const own = terms.filter(({ side }) => side === border?.name);
      return own.length > 0 ? [this.groupOf(own, border)] : [];
    });
    this.terms = this.groups.flatMap((group) => group.terms);
  }

  /** It returns the first place where a term is undefined, if there is one. */
  sample(t: number, fields?: Fields): Fault<Pair<number>> | undefined {
    let fault: Fault<Pair<number>> | undefined;
    for (const group of this.groups) {
      const { sampler, border } = group;
      for (const [input, values] of sampler.inputs) fields?.read(input, values, border);
      sampler.run(t);
      for (const term of group.terms) {
        if (this.checked.has(term)) continue;
        if (!Number.isFinite(sum(term.values))) fault ??= this.mend(term, sampler, t);
        else if (term.isConstant) this.checked.add(term);
      }
    }
    return fault;
  }

  hasPoleAt(t: number, side: -1 | 1): boolean {
    const { breaks, finalTime } = this.grid.data;
    const found = breaks.t.at(t);
    if (!found?.jump) return false;
    return this.terms.some(({ expression, values, border }) => {
      const places = Array.from({ length: POLE_SAMPLES }, (_, k) =>
        this.placeOf(Math.floor((k * values.length) / POLE_SAMPLES), border),
      );
      return timedParts(expression).some((part) => {
        const sizeAt = (time: number): number =>
          Math.max(
            ...places.map(([x, y]) => Math.abs(evaluateExpression(part, x, time, [y])) || 0),
          );
        return isPole(sizeAt, found, side * finalTime);
      });
    });
  }

  /**
   * Where a value is not finite, it takes one from close by: the limit of sin(x)/x, or a sample
   * beside a pole. A derivative that is infinite, as that of √u is at 0, would freeze an iteration.
   */
  private mend(
    term: SampledTerm,
    sampler: PlaneSampler,
    t: number,
  ): Fault<Pair<number>> | undefined {
    const { expression, values, border, field, unknown } = term;
    const { finalTime } = this.grid.data;
    const time = t + (t > finalTime / 2 ? -NUDGE : NUDGE) ** 3 * finalTime;
    for (let k = 0; k < values.length; k++) {
      if (Number.isFinite(values[k])) continue;
      const inputs: number[] = [];
      for (const [input, given] of sampler.inputs) inputs[input] = given[k];
      const [near, far] = [NUDGE, OFF_POLE].map((share) => {
        const [x, y] = this.placeOf(k, border, share);
        inputs[Y_INPUT] = y;
        return evaluateExpression(expression, x, time, inputs);
      });
      const value = Math.abs(near) < POLE_RATIO * Math.abs(far) || near === far ? near : far;
      if (Number.isFinite(value)) values[k] = value;
      else if (term.input !== undefined) values[k] = 0;
      else return { field, unknown, place: this.placeOf(k, border) };
    }
    return undefined;
  }

  /** The k-th point of a term, moved into its cell by a share of the gap to the next. */
  private placeOf(k: number, border?: GridBorder, share = 0): Pair<number> {
    const { axes } = this.grid;
    const point = border ? border.first + k * border.stride : k;
    const width = axes[0].points.length;
    const [x, y] = [point % width, Math.floor(point / width)].map(
      (index, d) => axes[d].points[index] + share * axes[d].inwardGap(index),
    );
    return [x, y];
  }

  private projections(terms: readonly PlaneTerm[]): Map<Expression, Sampler> {
    return new Map(
      terms.flatMap(({ expression, role, mayOvershoot = false }) =>
        curvedParts(expression).map((part): [Expression, Sampler] => {
          const projection = new Projection(
            this.grid.axes,
            part,
            mayOvershoot,
            typeof role === 'number',
          );
          return [part, (t, out) => projection.sample(t, out)];
        }),
      ),
    );
  }

  private groupOf(terms: readonly PlaneTerm[], border?: GridBorder): Group {
    const [xs, ys] = DIRECTIONS.map((direction) => {
      const axis = this.grid.axes[direction];
      if (direction !== border?.direction) return axis.points;
      return Float64Array.of(axis.points[axis.endPoint(border.end)]);
    });
    const expressions = terms.map(({ expression }) => expression);
    const sampler = new PlaneSampler(
      expressions,
      xs,
      ys,
      border ? undefined : this.projections(terms),
    );
    const sampled = terms.map((term, k) => {
      const isConstant = !dependsOn(term.expression, 't') && !holdsUnknown(term.expression);
      return { ...term, border, values: sampler.values[k], isConstant };
    });
    return { border, sampler, terms: sampled };
  }
}

/** The largest parts that hold t but no unknown. */
function timedParts(node: Expression): Expression[] {
  if (holdsUnknown(node)) return operandsOf(node).flatMap(timedParts);
  return dependsOn(node, 't') ? [node] : [];
}
