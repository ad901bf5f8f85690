import type { Operand } from '../../../formula/composite/composite.ts';
import {
  hull,
  type Interval,
  isBounded,
  magnitude,
  meet,
  mignitude,
  widened,
} from '../../../formula/enclosure/interval.ts';
import { type Direction, DIRECTIONS } from '../../../formula/plane.ts';
import { sumOfMagnitudes } from '../../../numerics/vector.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import { boundFormula } from '../models/formula-bounds.ts';
import type { ModelledEquation } from '../models/modelled-rectangle.ts';
import { exactly, type PatchFormula, type PatchOf } from '../models/patch-formula.ts';
import { fieldAt, type SiteForm } from '../models/site-form.ts';
import type { SlabSites } from '../models/slab-sites.ts';
import { AXES, type Axis, type TensorPatch } from '../models/tensor-patch.ts';
import type { KernelBounds } from './kernel.ts';

// The coefficients of the error's own equation, which depend on the true solution: §2.

/** For each unknown: a bound on |u − Ũ|, and a range that u is known to keep to. */
export type Tube = readonly { readonly radius: number; readonly range: Interval }[];

/** Bounds on the coefficients in one unknown's row. An `error` bounds the distance from the value at Ũ. */
export interface OperatorBounds {
  readonly kernel: KernelBounds;
  /** For each unknown, its coefficient over ρ, anywhere. */
  readonly couplings: readonly Operand[];
  /** The same on each face of each line, and not over ρ. Walls have none. */
  readonly lineCouplings: readonly (readonly (readonly Operand[])[])[];
  /** How far the coefficient of each slope, over ρ, may be from its value at Ũ. */
  readonly driftErrors: Pair<number>;
}

/** Why a slab has no bound, with the column and row of a cell that is to blame if there is one. */
export class Obstacle {
  constructor(
    readonly kind: 'irregular' | 'not-parabolic' | 'too-wide',
    readonly cell?: Pair<number>,
  ) {}
}

// Empirical: they decide how sharp the bounds are, and never whether they hold.
/** A coupling is bounded to this share of its size, or so that errors grow by this share too much. */
const COUPLING_SHARE = 0.03;
/** A positive function's box is halved, at most so often, until its bounds are within this ratio. */
const POSITIVE_RATIO = 3;
const MOST_HALVINGS = 12;

/** One unknown's row on one slab. What does not depend on the tube is found once. */
export class ErrorOperator {
  /** By cell. */
  readonly capacities: readonly Interval[];
  readonly diffusions: Pair<readonly Interval[]>;
  readonly equation: ModelledEquation;
  private readonly alongCells: readonly Interval[];
  private readonly alongLines: readonly (readonly Interval[])[];

  constructor(
    readonly sites: SlabSites,
    unknown: number,
  ) {
    const { model, cells, lines } = sites;
    const { capacity, diffusion, cell, faces, diffuses } = (this.equation =
      model.equations[unknown]);
    const byCell = (formula: PatchFormula): Interval[] =>
      cells.map(({ patchOf }) => positiveRange(formula, formula.inputs.map(patchOf)));
    this.capacities = byCell(capacity);
    this.diffusions = diffuses ? [byCell(diffusion[0]), byCell(diffusion[1])] : [[], []];
    const negligible = COUPLING_SHARE / model.data.finalTime;
    this.alongCells = cell.couplings.map((each) => rangeAlong(each, cells, negligible));
    this.alongLines = lines.map((line) =>
      faces[line.direction][line.kind].couplings.map((each) => rangeAlong(each, line.faces, 0)),
    );
  }

  /** Bounds that hold for any u in the tube. */
  on(tube: Tube): OperatorBounds | Obstacle {
    const { sites, equation, capacities, diffusions } = this;
    const couplings = equation.cell.couplings.map(() => ({
      lower: Infinity,
      upper: -Infinity,
      error: 0,
    }));
    const [diffusivity, velocity, drift, driftErrors] = [0, 1, 2, 3].map((): [number, number] => [
      0, 0,
    ]);
    for (const [c, { index, patchOf }] of sites.cells.entries()) {
      const enclose = (formula: PatchFormula): Operand => encloseOn(formula, patchOf, tube);
      const capacity = capacities[c].lower;
      if (![capacities, ...diffusions].every((each) => each.length === 0 || each[c].lower > 0))
        return new Obstacle('not-parabolic', index);
      const found = couplingsOn(equation.cell, enclose, this.alongCells);
      if (!found || !equation.flux.every((each) => isBounded(enclose(each))))
        return new Obstacle('irregular', index);
      found.forEach((each, j) => {
        couplings[j] = {
          ...hull([couplings[j], each]),
          error: Math.max(couplings[j].error, each.error),
        };
      });
      for (const d of equation.diffuses ? DIRECTIONS : []) {
        const { lower, upper } = diffusions[d][c];
        const [slope, carried] = [equation.drift[d], equation.velocity[d]].map(enclose);
        if (!isBounded(slope) || !isBounded(carried)) return new Obstacle('irregular', index);
        diffusivity[d] = Math.max(diffusivity[d], upper / capacity);
        velocity[d] = Math.max(
          velocity[d],
          magnitude(carried) / Math.sqrt(lower) / Math.sqrt(capacity),
        );
        drift[d] = Math.max(drift[d], magnitude(slope) / capacity);
        driftErrors[d] = Math.max(driftErrors[d], slope.error / capacity);
      }
    }

    const lineCouplings = this.onLines(tube);
    if (lineCouplings instanceof Obstacle) return lineCouplings;
    const least = (d: Direction): number => (equation.diffuses ? hull(diffusions[d]).lower : 0);
    const { lower: leastCapacity, upper: mostCapacity } = hull(capacities);
    const leastDiffusion = [least(0), least(1)] as const;
    const kernel = { leastCapacity, mostCapacity, leastDiffusion, diffusivity, velocity, drift };
    return { kernel, couplings, lineCouplings, driftErrors };
  }

  private onLines(tube: Tube): Operand[][][] | Obstacle {
    const { sites, equation } = this;
    const all = [];
    for (const [l, { direction, kind, faces }] of sites.lines.entries()) {
      const byFace = [];
      for (const { patchOf, beside } of this.hasFlux(l) ? faces : []) {
        const enclose = (formula: PatchFormula): Operand => encloseOn(formula, patchOf, tube);
        const found = couplingsOn(equation.faces[direction][kind], enclose, this.alongLines[l]);
        if (!found) return new Obstacle('irregular', sites.cells[beside[0]].index);
        byFace.push(found);
      }
      all.push(byFace);
    }
    return all;
  }

  /** Whether a line has a condition on the flux. */
  hasFlux(line: number): boolean {
    const { direction, kind } = this.sites.lines[line];
    return this.equation.diffuses && !this.equation.isWall(direction, kind);
  }
}

/** None if one is unbounded, or if something jumps that a derivative would miss. */
function couplingsOn(
  { couplings, jumps }: SiteForm,
  enclose: (formula: PatchFormula) => Operand,
  along: readonly Interval[],
): Operand[] | undefined {
  const onTube = couplings.map(enclose);
  if (!onTube.every(isBounded) || !jumps.every((jump) => jump.isDecided(enclose(jump.formula))))
    return undefined;
  return onTube.map((each, j) => ({
    ...meet(each, widened(along[j], each.error)),
    error: each.error,
  }));
}

/** The values of the unknowns may lie anywhere between Ũ and u. Their derivatives are those of Ũ. */
function encloseOn(formula: PatchFormula, patchOf: PatchOf, tube: Tube): Operand {
  return formula.encloseSum(
    formula.inputs.map((input) => {
      const own = exactly(patchOf(input));
      const meaning = fieldAt(input);
      if (meaning?.field !== 'value') return own;
      const { radius, range } = tube[meaning.unknown];
      return { ...hull([own, meet(widened(own, radius), range)]), error: radius };
    }),
  );
}

/** The range along Ũ over several sites. One that cannot widen it needs no sharp bound. */
function rangeAlong(
  formula: PatchFormula,
  sites: readonly { readonly patchOf: PatchOf }[],
  negligible: number,
): Interval {
  let all = { lower: Infinity, upper: -Infinity };
  for (const { patchOf } of sites) {
    const loose = formula.rangeOn(formula.inputs.map(patchOf));
    const allowed = Math.max(
      negligible,
      all.lower < all.upper ? COUPLING_SHARE * magnitude(all) : 0,
    );
    const isSharp =
      loose.upper - loose.lower <= Math.max(allowed, COUPLING_SHARE * mignitude(loose)) ||
      (all.lower <= loose.lower && loose.upper <= all.upper);
    const sharp = isSharp ? loose : boundFormula(formula, patchOf, allowed, COUPLING_SHARE).range;
    all = hull([all, meet(loose, sharp)]);
  }
  return all;
}

/** The range of a formula that should be positive, by halving its box along each axis in turn. */
export function positiveRange(
  formula: PatchFormula,
  patches: readonly TensorPatch[],
  halvings = 0,
): Interval {
  const { lower, upper } = formula.rangeOn(patches);
  const axes = AXES.filter((axis) => patches.some((patch) => variesMuch(patch, axis)));
  const isSharp = POSITIVE_RATIO * lower >= upper || upper <= 0;
  if (isSharp || halvings === MOST_HALVINGS || axes.length === 0) return { lower, upper };
  const axis = axes[halvings % axes.length];
  const half = (from: number): Interval =>
    positiveRange(
      formula,
      patches.map((patch) => patch.part(axis, from, from + 1)),
      halvings + 1,
    );
  const first = half(-1);
  return first.lower > 0 ? hull([first, half(0)]) : { lower, upper };
}

/** Whether a patch varies along this axis at least half as much as along any. */
function variesMuch(patch: TensorPatch, axis: Axis): boolean {
  const variations = AXES.map((each) => sumOfMagnitudes(patch.byDegree(each), 1));
  return 2 * variations[axis] > Math.max(...variations);
}
