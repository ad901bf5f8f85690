import type { Composite, Operand } from '../../../formula/composite/composite.ts';
import { type Interval, isBounded, magnitude } from '../../../formula/enclosure/interval.ts';
import type { Site } from '../companion/sites.ts';
import { type Inputs, operandsOf } from '../models/composition.ts';
import { fieldOf } from '../models/fields.ts';

// The coefficients of the error's own equation, which depend on the true solution: §2 of the proof.

/** For each unknown: values that hold both u and Ũ, and as its `error` a bound on |u − Ũ|. */
export type Tube = readonly Operand[];

/** Bounds on the coefficients in one unknown's row, on one site, for any u in a tube. */
export interface RowBounds {
  capacity: Interval;
  diffusion: Interval;
  /** Of the magnitude of the slope's coefficient, and of what of it is carried, not diffused. */
  drift: number;
  velocity: number;
  /** Of the magnitude of the second derivative in the slope. */
  bend: number;
  /** The range of the unknown's own coefficient, and the largest magnitude of each unknown's. */
  reaction: Interval;
  readonly couplings: number[];
}

export interface SiteBounds {
  readonly rows: readonly RowBounds[];
  /** For each term, how far its coefficient may be from its value at Ũ. */
  readonly deviations: readonly number[];
  /** Whether all of these are finite, and nothing jumps that a derivative would miss. */
  readonly isRegular: boolean;
}

const NONE: Interval = { lower: 0, upper: 0 };

/** Without a tube, along Ũ itself. */
export function boundsAt(site: Site, fields: Inputs, tube: Tube = []): SiteBounds {
  const { terms, coefficients, checks, jumps, fluxData } = site.form;
  const count = site.frame.unknowns;
  const checked = encloseOn(site, checks, fields, tube);
  const rows = site.frame.system.equations.map((_, i) => ({
    capacity: NONE,
    diffusion: NONE,
    drift: 0,
    velocity: magnitude(checked[count + i]),
    bend: magnitude(checked[i]),
    reaction: NONE,
    couplings: new Array<number>(count).fill(0),
  }));
  const { system, elements, start, end } = site.frame;
  const isSmooth =
    checked.every((range, k) =>
      k < 3 * count ? isBounded(range) : jumps[k - 3 * count].isDecided(range),
    ) && fluxData.every((part) => system.patches.isLipschitz(part, elements[site.e], start, end));

  const deviations = encloseOn(site, coefficients, fields, tube).map((operand, k) => {
    const { lower, upper, error } = operand;
    const { row, unknown, kind } = terms[k];
    const bounds = rows[row];
    if (kind === 'rate') bounds.capacity = { lower, upper };
    if (kind === 'curvature') bounds.diffusion = { lower: -upper, upper: -lower };
    if (kind === 'slope') bounds.drift = magnitude(operand);
    if (kind === 'value') bounds.couplings[unknown] = magnitude(operand);
    if (kind === 'value' && unknown === row) bounds.reaction = { lower, upper };
    return upper - lower < Infinity ? error : Infinity;
  });
  return { rows, deviations, isRegular: isSmooth && deviations.every((each) => each < Infinity) };
}

/** Whether the equations inside an element are parabolic, or are ordinary ones in t. */
export function isParabolic({ rows }: SiteBounds, diffuses: readonly boolean[]): boolean {
  return rows.every(
    ({ capacity, diffusion }, i) => capacity.lower > 0 && (!diffuses[i] || diffusion.lower > 0),
  );
}

/** Bounds each row of the form where all derivatives are zero, for any u in a tube. */
export function sizesAtRest(site: Site, fields: Inputs, tube: Tube): number[] {
  const none = fields.map(() => undefined);
  return encloseOn(site, site.form.residual, none, tube).map(magnitude);
}

function encloseOn(
  site: Site,
  composite: Composite,
  fields: Inputs,
  tube: Tube,
): readonly Operand[] {
  const operands = operandsOf(fields.concat(site.dataOf(composite)), () => 0);
  tube.forEach((operand, i) => (operands[fieldOf(i, 'value')] = operand));
  return composite.enclose(operands);
}
