import { parseFormula } from '../../../formula/parse.ts';
import { times } from '../../../numerics/vector.ts';
import { operatorBounds } from '../../../problem/operator-bounds.ts';
import { componentsOf } from '../../../problem/problem.ts';
import type { Support } from '../../models/local-operator.ts';
import { checkHypotheses } from '../../proof/hypotheses.ts';
import { kernelHeight } from '../../proof/kernel-height.ts';
import { type Zone, type ZoneFinder, zoneFinder } from '../../proof/zones.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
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

/** Bounds the effect of loads at the time t, and at all later times. */
export function effectOf(loads: readonly RoughLoad[], t: number): number {
  return loads.reduce((all, { end, size, masses, velocity }) => {
    let flattened = 0;
    for (const [zone, mass] of masses) flattened += times(mass, heightOf(zone, velocity, t - end));
    return all + (t > end ? Math.min(size, flattened) : size);
  }, 0);
}
