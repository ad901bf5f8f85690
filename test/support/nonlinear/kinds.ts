import type { KnownProblem } from '../known-problem.ts';
import type { Random } from '../random.ts';
import { GEOMETRIES } from '../typed/frame.ts';
import * as closed from './closed-forms.ts';
import * as kinetics from './kinetics.ts';
import { type Features, manufacturedSystem } from './manufactured.ts';

type Draw = (random: Random) => KnownProblem;

const anyGeometry = (random: Random) =>
  random.pick(['slab', 'slab', 'slab', ...GEOMETRIES] as const);
const withEnds = (random: Random) =>
  random.pick(['slab', 'slab', 'slab', 'cylinder', 'sphere', 'tube', 'shell'] as const);
const flat = (random: Random) => random.pick(['slab', 'slab', 'ring'] as const);

const oneOf =
  (...draws: Features['kinetics'][]): Features['kinetics'] =>
  (random) =>
    random.pick(draws)(random);
const perhapsReacting = oneOf(kinetics.none, kinetics.scalar);
const { competition, cooperation, predation, chemistry, withImmobile, chain } = kinetics;
const allDiffusing = oneOf(competition, cooperation, predation, chemistry);
const mostlyScalar = oneOf(kinetics.scalar, kinetics.scalar, allDiffusing);

const made =
  (reactions: Features['kinetics'], features?: (random: Random) => Partial<Features>): Draw =>
  (random) =>
    manufacturedSystem(random, {
      geometry: anyGeometry(random),
      kinetics: reactions,
      ...features?.(random),
    });

/** Each kind of nonlinear or coupled problem, with how many seeds in a hundred draw it. */
export const NONLINEAR_KINDS: Record<string, [seeds: number, draw: Draw]> = {
  reaction: [10, made(kinetics.scalar)],
  'unstable state': [9, (random) => closed.unstableState(random, anyGeometry(random))],
  'Fisher wave': [4, closed.fisherWave],
  'Nagumo front': [3, closed.nagumoFront],
  'Allen–Cahn fronts': [3, closed.allenCahnFronts],
  'Burgers shock': [4, closed.burgersShock],
  'Burgers wave': [2, closed.burgersWave],
  'Burgers step': [1, closed.burgersStep],
  convection: [
    5,
    made(perhapsReacting, (random) => ({
      geometry: flat(random),
      transport: random.pick(['advective', 'conservative'] as const),
    })),
  ],
  'squared slope': [2, made(perhapsReacting, () => ({ transport: 'squared slope' }))],
  'diffusion in u': [
    6,
    made(perhapsReacting, (random) => ({ diffusion: true, capacity: random.chance(0.3) })),
  ],
  'capacity in u': [2, made(perhapsReacting, () => ({ capacity: true }))],
  'transformed heat': [3, (random) => closed.transformedHeat(random, false)],
  'transformed jump': [1, (random) => closed.transformedHeat(random, true)],
  'nonlinear end': [
    6,
    made(perhapsReacting, (random) => ({
      geometry: withEnds(random),
      ends: 'nonlinear',
      diffusion: random.chance(0.3),
    })),
  ],
  'reacting layers': [
    4,
    made(mostlyScalar, (random) => ({ layers: true, diffusion: random.chance(0.2) })),
  ],
  'point sink': [2, made(mostlyScalar, (random) => ({ geometry: withEnds(random), point: true }))],
  'breaks in t': [3, made(mostlyScalar, () => ({ breaks: true }))],
  'reacting jump': [1, closed.reactingJump],

  competition: [3, made(competition)],
  cooperation: [3, made(cooperation)],
  predation: [3, made(predation)],
  chemistry: [4, made(chemistry)],
  'autocatalytic wave': [2, closed.autocatalyticWave],
  'stiff exchange': [3, made(oneOf(cooperation, chain(2), withImmobile), () => ({ stiff: true }))],
  'no diffusion': [4, made(withImmobile)],
  'unlike sizes': [2, made(oneOf(allDiffusing, withImmobile), () => ({ scales: true }))],
  'coupled ends': [
    2,
    made(allDiffusing, (random) => ({ geometry: withEnds(random), ends: 'coupled' })),
  ],
  'carried system': [
    2,
    made(oneOf(allDiffusing, withImmobile), (random) => ({
      geometry: flat(random),
      transport: random.pick(['drift', 'drift', 'advective', 'conservative'] as const),
    })),
  ],
  'long chain': [1, made(oneOf(chain(4), chain(8)))],
};
