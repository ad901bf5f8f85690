import { zeros } from '../../../numerics/zeros.ts';
import type { Drive } from '../companion/equations.ts';
import { Frame } from '../companion/sites.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
import { fieldPatches } from '../proof/cell-fields.ts';
import { boundsAt, type SiteBounds } from '../proof/coefficient-bounds.ts';
import { SystemLevel } from '../proof/level.ts';

/** Typical coefficients of one unknown's equation. They steer the work, and enter no bound. */
export interface Typical {
  /** The least of each. */
  readonly capacity: number;
  readonly diffusion: number;
  readonly velocity: number;
  /** How fast an error of this unknown drives all of them: at most, and on average over x. */
  readonly rate: number;
  readonly meanRate: number;
  /** How fast the reactions alone damp an error, at least. */
  readonly damping: number;
}

/** What a march aims at: the barrier's amplitude, for a shape that starts at these scales. */
export interface Aim {
  readonly amplitude: number;
  readonly scales: readonly number[];
  /** The factor by which the shape is expected to grow. */
  readonly growth: number;
}

/** Empirical: past this growth, the shape's ends give by this share of the domain. */
const MUCH_GROWTH = 100;
const GIVE = 1 / 300;

const PLAIN: Typical = { capacity: 1, diffusion: 1, velocity: 0, rate: 0, meanRate: 0, damping: 0 };

/** `inside` has the bounds on each element. What they leave open is taken from `earlier`. */
export function survey(
  { elements, system }: Frame,
  inside: readonly SiteBounds[],
  scales: readonly number[],
  earlier?: readonly Typical[],
): Typical[] {
  const [first, last] = system.problem.domain;
  const usable = inside.flatMap(({ rows, isRegular }, e) =>
    isRegular && rows.every(({ capacity }) => capacity.lower > 0)
      ? { rows, share: elements[e].width / (last - first) }
      : [],
  );
  return scales.map((scale, i) => {
    const fallback = earlier?.[i] ?? PLAIN;
    if (usable.length === 0) return fallback;
    const own = usable.map(({ rows }) => rows[i]);
    const rates = usable.map(({ rows }) =>
      Math.max(
        ...rows.map((row, j) => (row.couplings[i] * scale) / (row.capacity.lower * scales[j])),
      ),
    );
    const dampings = own.map(({ reaction, couplings, capacity }) => {
      const others = couplings.reduce((all, each, j) => all + (j === i ? 0 : each * scales[j]), 0);
      return (reaction.lower - others / scale) / capacity.upper;
    });
    const diffusion = Math.min(...own.map(({ diffusion }) => diffusion.lower));
    return {
      capacity: Math.min(...own.map(({ capacity }) => capacity.lower)),
      diffusion: diffusion > 0 ? diffusion : fallback.diffusion,
      velocity: Math.max(...own.map(({ velocity }) => velocity)),
      rate: Math.max(...rates),
      meanRate: rates.reduce((all, rate, e) => all + rate * usable[e].share, 0),
      damping: Math.min(...dampings),
    };
  });
}

/** At most about the factor by which the first reactions would let errors grow over the whole time. */
export function likelyGrowth(system: ModelledSystem, scales: readonly number[]): number {
  const level = SystemLevel.initial(system, system.roots(), scales);
  const damping = Math.min(0, ...surveyStart(system, level, scales).map((each) => each.damping));
  return Math.exp(-damping * system.problem.finalTime);
}

export function surveyStart(
  system: ModelledSystem,
  level: SystemLevel,
  scales: readonly number[],
): Typical[] {
  const frame = new Frame(system, level.elements, 0, Number.EPSILON * system.problem.finalTime);
  const values = level.vector('solution');
  const fields = fieldPatches(frame, [values, zeros(values.length)]);
  const inside = frame.elements.map((_, e) => boundsAt(frame.sites[3 * e], fields[3 * e]));
  return survey(frame, inside, scales);
}

/**
 * The shape is the response to a source of each unknown's own scale. It starts at about the size at
 * which it would settle, so that no layer forms at a Dirichlet end.
 */
export function driveFor(
  system: ModelledSystem,
  typical: readonly Typical[],
  { scales, growth }: Aim,
): Drive {
  const { domain, finalTime } = system.problem;
  const rates = typical.map(({ capacity, diffusion, damping }, i) => {
    const walls = Number(system.hasWall(i, -1)) + Number(system.hasWall(i, 1));
    const throughWalls = (2 * walls ** 2 * diffusion) / (capacity * (domain[1] - domain[0]) ** 2);
    return Math.max(1 / finalTime, throughWalls, damping);
  });
  const hasWalls = scales.some((_, i) => system.hasWall(i, -1) || system.hasWall(i, 1));
  const give = hasWalls && growth > MUCH_GROWTH ? GIVE * (domain[1] - domain[0]) : 0;
  const slowest = Math.min(...rates);
  return { pushes: scales.map((scale) => scale * slowest), starts: scales, give };
}
