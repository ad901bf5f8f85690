import { parseFormula } from '../../../formula/parse.ts';
import { times } from '../../../numerics/vector.ts';
import { operatorBounds } from '../../../problem/operator-bounds.ts';
import { componentsOf } from '../../../problem/problem.ts';
import { type Support, total } from '../../models/local-operator.ts';
import { checkHypotheses } from '../../proof/hypotheses.ts';
import { kernelHeight } from '../../proof/kernel-height.ts';
import { type Zone, type ZoneFinder, zoneFinder } from '../../proof/zones.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
import type { SiteBounds } from './coefficient-bounds.ts';
import type { SlabEvidence } from './evidence.ts';
import { notchesFor } from './notches.ts';
import { flattens } from './scope.ts';

// The part p of an error that is tall and narrow, and is left to diffusion alone: §4.2 of the proof.

/** The loads that one slab has given to p, for one unknown. */
export interface RoughLoad {
  /** When they ceased. */
  readonly end: number;
  /** Bounds their effect at all times. */
  readonly size: number;
  readonly masses: ReadonlyMap<Zone, number>;
  /** The largest velocity since they began. */
  readonly velocity: number;
  /** About what the reactions have made of them, as a share of themselves. It only steers. */
  readonly spent: number;
}

/** For each unknown, the zone on which the kernel's height is known around a support. */
export function zonesOf(system: ModelledSystem): ((support: Support) => Zone | undefined)[] {
  const zero = parseFormula(0);
  return componentsOf(system.problem).map((component, i) => {
    if (!flattens(system.equations[i], i)) return () => undefined;
    const problem = { ...component, convection: zero, reaction: zero };
    const bounds = operatorBounds(problem);
    const facts = checkHypotheses(problem, { ...system.data, ...system.data.equations[i] }, bounds);
    const finder: ZoneFinder =
      facts.assumptions.length === 0 ? zoneFinder(problem, facts, bounds) : () => undefined;
    return (support) => finder(support, 'height');
  });
}

/** The effect of a unit mass in a zone's core, after it has diffused for this long. */
export function heightOf({ facts }: Zone, velocity: number, age: number): number {
  const { steady, early } = kernelHeight({ ...facts, drift: facts.drift + velocity });
  return age > 0 ? steady + early / Math.sqrt(age) : Infinity;
}

/** The changes, residuals and forces that a slab gives to p. Notches bound the forces' effect. */
export function roughLoadOf(
  { solution, changes, zones }: SlabEvidence,
  bounds: readonly SiteBounds[],
  i: number,
): RoughLoad[] {
  const { frame, inside, atVertices } = solution;
  if (!zones.some((each) => each[i])) return [];
  const span = frame.end - frame.start;
  const notches = notchesFor(
    frame,
    i,
    (e) => bounds[3 * e].rows[i],
    (vertex) => total(atVertices[vertex][i]),
  );
  const masses = new Map<Zone, number>();
  let [jump, rate] = [0, 0];
  frame.elements.forEach(({ width }, e) => {
    const zone = zones[e][i];
    if (!zone) return;
    const { capacity } = bounds[3 * e].rows[i];
    const [change, residual] = [changes[e][i], total(inside[e][i])];
    const mass = width * (capacity.upper * change + span * residual) + span * notches[e].force;
    masses.set(zone, (masses.get(zone) ?? 0) + mass);
    jump = Math.max(jump, change + notches[e].depth);
    rate = Math.max(rate, (residual + notches[e].residual) / capacity.lower);
  });
  return [{ end: frame.end, size: jump + span * rate, masses, velocity: 0, spent: 0 }];
}

/** Bounds the effect of loads at the time t, and at all later times. */
export function effectOf(loads: readonly RoughLoad[], t: number): number {
  return loads.reduce((all, { end, size, masses, velocity }) => {
    let flattened = 0;
    for (const [zone, mass] of masses) flattened += times(mass, heightOf(zone, velocity, t - end));
    return all + (t > end ? Math.min(size, flattened) : size);
  }, 0);
}
