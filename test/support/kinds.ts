import type { KnownProblem } from './known-problem.ts';
import { manufactured } from './manufactured.ts';
import { NONLINEAR_KINDS } from './nonlinear/kinds.ts';
import type { Random } from './random.ts';
import { roughProblem } from './rough-problems.ts';
import { blackScholes, drivenDensity, legendre, radialMode, rootFlux } from './typed/classics.ts';
import { GEOMETRIES, type Variation, VARIATIONS } from './typed/frame.ts';
import { type Features, manufacturedMedium } from './typed/manufactured-media.ts';
import { type Roughness, roughProblemIn } from './typed/rough-bodies.ts';

type Draw = (random: Random) => KnownProblem;

const anyGeometry = (random: Random) => random.pick(['slab', ...GEOMETRIES] as const);
const anyVariation = (random: Random) => random.pick(VARIATIONS);
const mostlySteady = (random: Random): Variation =>
  random.chance(0.25) ? anyVariation(random) : 'steady';

const medium =
  (features: (random: Random) => Partial<Features>): Draw =>
  (random) =>
    manufacturedMedium(random, { geometry: anyGeometry(random), ...features(random) });

const rough =
  (roughness: (random: Random) => Partial<Roughness>): Draw =>
  (random) =>
    roughProblemIn(random, {
      geometry: anyGeometry(random),
      variation: 'steady',
      start: random.pick(['uniform', 'block', 'block', 'table'] as const),
      layers: random.chance(0.4),
      ...roughness(random),
    });

const someOf = (random: Random, chance: number, ...keys: (keyof Features)[]) =>
  Object.fromEntries(keys.map((key) => [key, random.chance(chance)]));

/**
 * Each kind of linear problem, with how many of the seeds in a round draw it: few, if it is dear.
 * The first six are keyed.
 */
const KINDS: Record<string, [seeds: number, draw: Draw]> = {
  ordinary: [12, (random) => manufactured(random, 'ordinary')],
  rough: [2, roughProblem],
  far: [2, (random) => manufactured(random, 'far')],
  long: [2, (random) => manufactured(random, 'long')],
  'far and long': [2, (random) => manufactured(random, 'farAndLong')],
  growing: [2, (random) => manufactured(random, 'growing')],

  layers: [16, medium(() => ({ layers: true }))],
  'jumping drift': [4, medium((random) => ({ drift: true, layers: random.chance(0.5) }))],
  radial: [
    14,
    medium((random) => ({
      geometry: random.pick(['cylinder', 'sphere', 'tube', 'shell'] as const),
    })),
  ],
  'radial mode': [12, (random) => radialMode(random, mostlySteady(random))],
  ring: [
    16,
    medium((random) => ({ geometry: 'ring', ...someOf(random, 0.3, 'layers', 'drift', 'points') })),
  ],
  degenerate: [
    14,
    medium((random) => ({
      geometry: 'slab',
      degenerate: true,
      variation: mostlySteady(random),
      ...someOf(random, 0.2, 'layers', 'points'),
    })),
  ],
  'Black–Scholes': [1, (random) => blackScholes(random, mostlySteady(random))],
  Legendre: [2, (random) => legendre(random, mostlySteady(random))],
  'varying in t': [10, medium((random) => ({ variation: anyVariation(random) }))],
  'negative α(t)': [
    2,
    medium((random) => ({
      geometry: random.pick(['slab', 'slab', 'tube', 'shell'] as const),
      feeding: true,
    })),
  ],
  'driven density': [3, drivenDensity],
  tables: [
    9,
    medium((random) => ({ tables: true, variation: random.pick(['steady', 'table'] as const) })),
  ],
  'point terms': [14, medium((random) => ({ points: true, variation: mostlySteady(random) }))],
  'point mass': [1, rough((random) => ({ start: 'mass', variation: mostlySteady(random) }))],
  'rough start': [5, rough(() => ({}))],
  'rough, varying in t': [1, rough((random) => ({ variation: anyVariation(random) }))],
  poles: [
    3,
    (random) =>
      random.pick([
        rootFlux,
        medium(() => ({ pole: true })),
        rough(() => ({
          start: 'pole',
          geometry: random.pick(['slab', 'slab', 'cylinder', 'sphere'] as const),
        })),
      ])(random),
  ],
  mixture: [
    1,
    medium((random) => ({
      variation: random.pick(['steady', ...VARIATIONS] as const),
      ...someOf(random, 0.5, 'layers', 'drift', 'points', 'tables'),
    })),
  ],
};

/** These cost the most, so their runs are kept small. */
export const DEAR_KINDS = [
  'Legendre',
  'varying in t',
  'negative α(t)',
  'driven density',
  'point mass',
  'rough, varying in t',
  'poles',
  'mixture',
];

export const roundOf = (kinds: Record<string, [seeds: number, ...unknown[]]>) =>
  Object.entries(kinds).flatMap(([kind, [seeds]]) => Array<string>(seeds).fill(kind));

/** Seeds take the kinds in one of these orders, round and round. */
export const ROUND = roundOf(KINDS);
export const NONLINEAR_ROUND = roundOf(NONLINEAR_KINDS);

export const kindOf = (seed: number, round = ROUND) => round[seed % round.length];

export const drawProblem = (kind: string, random: Random) =>
  (KINDS[kind] ?? NONLINEAR_KINDS[kind])[1](random);
