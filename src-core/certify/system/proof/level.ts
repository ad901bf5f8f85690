import { evaluate } from '../../../formula/evaluate.ts';
import { legendreEnd } from '../../../numerics/legendre.ts';
import { combine, sumOfMagnitudes, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { withoutNoise } from '../../companion/initial-profile.ts';
import { addValueSeries, DEGREE, fromSeries, LOCAL_SIZE, valueSeries } from '../../models/basis.ts';
import { sizesOn } from '../../models/local-operator.ts';
import { SUM_ROUNDING, UNDERFLOW } from '../../models/rounding.ts';
import type { SystemElement } from '../models/data-patches.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';

/** One function on one element, with bounds on how far it has moved since the slab before. */
export interface Local {
  readonly values: Vector;
  readonly change: number;
  readonly rounding: number;
}

export interface Piece {
  readonly element: SystemElement;
  /** Each unknown of Ũ, and then each of the shape. */
  readonly locals: readonly Local[];
}

export interface Merge extends Piece {
  /** For each function, the new one less the old on each half. */
  readonly differences: readonly (readonly Vector[])[];
}

/**
 * What a slab starts from, with all that sets it apart from u⁰ or from the slab before: §5.3 of the
 * proof. There is no other way to change it, so no change goes uncounted.
 */
export class SystemLevel {
  readonly pieces: readonly Piece[];

  /** `given` has not yet been fitted to u⁰, or to a Dirichlet value that jumps. */
  private constructor(
    private readonly system: ModelledSystem,
    readonly t: number,
    private readonly given: readonly Piece[],
  ) {
    const fitted = t === 0 ? this.withInitialData() : given;
    this.pieces = t === 0 || system.data.breaks.t.at(t) ? this.withWalls(fitted) : fitted;
  }

  /** The shape starts as a constant for each unknown. */
  static initial(
    system: ModelledSystem,
    elements: readonly SystemElement[],
    starts: readonly number[],
  ): SystemLevel {
    const locals = [...starts.map(() => 0), ...starts].map((value) => ({
      values: fromSeries(zeros(1), value, value),
      change: 0,
      rounding: 0,
    }));
    return new SystemLevel(
      system,
      0,
      elements.map((element) => ({ element, locals })),
    );
  }

  get elements(): SystemElement[] {
    return this.pieces.map(({ element }) => element);
  }

  /** The vector of a frame, for Ũ or for the shape. */
  vector(of: 'solution' | 'shape'): Vector {
    const count = this.system.equations.length;
    const all = zeros(this.pieces.length * count * LOCAL_SIZE);
    this.pieces.forEach(({ locals }, e) => {
      for (let i = 0; i < count; i++)
        all.set(locals[of === 'shape' ? count + i : i].values, (e * count + i) * LOCAL_SIZE);
    });
    return all;
  }

  /** The end of a slab that starts here, from the coefficients in time of Ũ and of the shape. */
  after(end: number, ...both: (readonly Vector[])[]): SystemLevel {
    const { system } = this;
    const finals = both.map((levels) =>
      levels.reduceRight((all, level) => combine(all, 1, all, 1, level), zeros(levels[0].length)),
    );
    const pieces = this.elements.map((element, e) => ({
      element,
      locals: both.flatMap((levels, k) =>
        system.equations.map((_, i, { length }) => {
          const at = (e * length + i) * LOCAL_SIZE;
          const rounding = (SUM_ROUNDING / 2) * sizesOn(levels, at).value;
          return { values: finals[k].subarray(at, at + LOCAL_SIZE), change: 0, rounding };
        }),
      ),
    }));
    return new SystemLevel(system, end, pieces);
  }

  halved(chosen: readonly boolean[]): SystemLevel {
    const pieces = this.given.flatMap((piece, e) => {
      if (!chosen[e]) return piece;
      const { element, locals } = piece;
      const halves = locals.map(({ values }) => element.restrict(values));
      return element.children.map((child, side) => ({
        element: child,
        locals: locals.map(({ values, change, rounding }, k) => ({
          values: halves[k][side],
          change,
          rounding: rounding + roundingOf(values),
        })),
      }));
    });
    return new SystemLevel(this.system, this.t, pieces);
  }

  /** Merges siblings wherever that is wanted. */
  merged(isWanted: (element: SystemElement, merge: () => Merge) => boolean): SystemLevel {
    const pieces: Piece[] = [];
    for (let piece of this.given) {
      for (let last; (last = pieces.at(-1)); pieces.pop()) {
        const { parent } = piece.element;
        if (!parent || last.element.parent !== parent) break;
        const halves = [last, piece] as const;
        let both: Merge | undefined;
        if (!isWanted(parent, () => (both ??= merge(parent, halves)))) break;
        piece = both ?? merge(parent, halves);
      }
      pieces.push(piece);
    }
    return pieces.length < this.given.length ? new SystemLevel(this.system, this.t, pieces) : this;
  }

  /** An unknown that diffuses is made continuous, so it may miss u⁰ by much on a tiny element. */
  private withInitialData(): Piece[] {
    const { system, given } = this;
    const fits = system.equations.map(({ initial }, i) => {
      const patches = given.map(({ element }) => system.patches.on(initial, element, 0, 0));
      const series = patches.map(withoutNoise);
      const end = (e: number, side: -1 | 1): number => {
        const own = legendreEnd(series[e], side);
        const next = system.isRing ? (e + side + given.length) % given.length : e + side;
        const isShared = system.diffuses[i] && next >= 0 && next < given.length;
        return isShared ? (own + legendreEnd(series[next], side < 0 ? 1 : -1)) / 2 : own;
      };
      return patches.map(({ series: exact, error, size }, e): Local => {
        const values = fromSeries(series[e], end(e, -1), end(e, 1));
        const gap = zeros(Math.max(LOCAL_SIZE, exact.length));
        gap.set(exact);
        return {
          values,
          change:
            error.inSpace + error.inTime + sumOfMagnitudes(addValueSeries(values, 0, -1, gap)),
          rounding: error.rounding + SUM_ROUNDING * size + roundingOf(values),
        };
      });
    });
    return given.map(({ element, locals }, e) => ({
      element,
      locals: locals.map((local, k) => (k < fits.length ? fits[k][e] : local)),
    }));
  }

  /** Moving the value at an end changes its element by a straight line. */
  private withWalls(pieces: readonly Piece[]): Piece[] {
    const { system } = this;
    const { domain, finalTime } = system.problem;
    const [t] = system.data.breaks.t.inside(this.t, finalTime);
    const onWall = (local: Local, i: number, side: -1 | 1): Local => {
      if (i >= system.equations.length || !system.hasWall(i, side)) return local;
      const { value } = system.equations[i].boundary[side < 0 ? 'left' : 'right'];
      const [at, values] = [side < 0 ? 0 : DEGREE, local.values.slice()];
      values[at] = evaluate(value, domain[side < 0 ? 0 : 1], t);
      const shift = Math.abs(values[at] - local.values[at]);
      return shift < Infinity ? { ...local, values, change: local.change + shift } : local;
    };
    return pieces.map(({ element, locals }, e) => ({
      element,
      locals: locals.map((local, i) => {
        const left = e === 0 ? onWall(local, i, -1) : local;
        return e === pieces.length - 1 ? onWall(left, i, 1) : left;
      }),
    }));
  }
}

function roundingOf(values: Vector): number {
  return SUM_ROUNDING * sizesOn([values], 0).value + UNDERFLOW;
}

function merge(element: SystemElement, [first, second]: readonly [Piece, Piece]): Merge {
  const parts = first.locals.map((left, k) => {
    const right = second.locals[k];
    const halves = [left.values, right.values] as const;
    const values = element.project(halves);
    const differences = element
      .restrict(values)
      .map((half, side) => combine(half, 1, half, -1, halves[side]));
    const moved = Math.max(...differences.map((each) => sumOfMagnitudes(valueSeries(each))));
    const change = Math.max(left.change, right.change) + moved;
    const rounding = Math.max(left.rounding, right.rounding) + roundingOf(values);
    return { local: { values, change, rounding }, differences };
  });
  return {
    element,
    locals: parts.map(({ local }) => local),
    differences: parts.map(({ differences }) => differences),
  };
}
