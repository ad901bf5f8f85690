import { roundOf } from '../kinds.ts';
import * as kinetics from '../nonlinear/kinetics.ts';
import type { Random } from '../random.ts';
import { VARIATIONS } from '../typed/frame.ts';
import { balancedGrowth, spreadingHill, travellingFront } from './closed-forms.ts';
import type { KnownRectangle } from './known-rectangle.ts';
import { type Features, manufacturedRectangle } from './manufactured.ts';
import * as rough from './rough.ts';

type Draw = (random: Random) => KnownRectangle;

const made =
  (features: (random: Random) => Features): Draw =>
  (random) =>
    manufacturedRectangle(random, features(random));
const oneOf =
  (...draws: Draw[]): Draw =>
  (random) =>
    random.pick(draws)(random);

const someOf = (random: Random, chance: number, ...keys: (keyof Features)[]) =>
  Object.fromEntries(keys.map((key) => [key, random.chance(chance)]));
const anyMedium = (random: Random) => someOf(random, 0.3, 'uneven', 'anisotropic');
const anyDrift = (random: Random) => random.pick(['advective', 'conservative'] as const);
const { competition, cooperation, predation, chemistry, withImmobile } = kinetics;
const anySystem: Features['kinetics'] = (random) =>
  random.pick([competition, cooperation, predation, chemistry, withImmobile])(random);

const JUMPS: rough.Profile[] = ['level', 'step', 'band'];

/**
 * Each kind of problem on a rectangle, with how many seeds in a round draw it, and the tightest
 * tolerance that it is asked for, as a share of the solution. Both keep the dear kinds affordable.
 */
export const RECTANGLE_KINDS: Record<string, [seeds: number, tightest: number, draw: Draw]> = {
  uniform: [4, 1e-7, made((random) => someOf(random, 0.5, 'anisotropic', 'linearReaction'))],
  uneven: [
    7,
    1e-7,
    made((random) => ({ uneven: true, ...someOf(random, 0.5, 'anisotropic', 'linearReaction') })),
  ],
  drift: [7, 1e-6, made((random) => ({ drift: anyDrift(random), ...anyMedium(random) }))],
  'varying in t': [
    6,
    1e-6,
    made((random) => ({
      variation: random.pick(VARIATIONS),
      drift: random.chance(0.3) ? anyDrift(random) : undefined,
      ...someOf(random, 0.3, 'uneven', 'linearReaction'),
    })),
  ],
  periodic: [
    4,
    1e-6,
    made((random) => ({
      periodic: 0.8,
      drift: random.chance(0.5) ? anyDrift(random) : undefined,
      ...anyMedium(random),
    })),
  ],
  'feeding sides': [
    4,
    1e-6,
    made(() => ({ sides: ['feeding', 'feeding', 'cooling', 'value', 'slope'] })),
  ],
  'radiating sides': [
    4,
    1e-6,
    made((random) => ({
      sides: ['radiating', 'radiating', 'value', 'slope'],
      ...anyMedium(random),
    })),
  ],
  layers: [
    7,
    1e-6,
    made((random) => ({
      layers: random.pick<Features['layers']>([[0], [1], [0, 1]]),
      drift: random.chance(0.2) ? anyDrift(random) : undefined,
      kinetics: random.chance(0.2) ? kinetics.scalar : undefined,
    })),
  ],
  reaction: [7, 1e-6, made((random) => ({ kinetics: kinetics.scalar, ...anyMedium(random) }))],
  system: [5, 1e-5, made(() => ({ kinetics: anySystem }))],
  front: [4, 1e-5, travellingFront],
  'drifting hill': [2, 1e-5, (random) => spreadingHill(random, false)],
  'balanced growth': [4, 1e-7, balancedGrowth],
  'thin plate': [
    4,
    1e-3,
    oneOf(
      made((random) => ({ isThin: true, ...anyMedium(random) })),
      (random) => rough.roughStart(random, ['level', 'step'], { isThin: true }),
      (random) => rough.roughSource(random, ['level', 'step'], { isThin: true }),
    ),
  ],
  narrow: [
    4,
    3e-3,
    oneOf(
      made(() => ({ narrow: 'needle' })),
      made(() => ({ narrow: 'flash' })),
      (random) => spreadingHill(random, true),
      (random) => rough.roughSource(random, ['sliver']),
    ),
  ],
  'cold corners': [3, 1e-3, (random) => rough.roughStart(random, ['level'])],
  'jumping start': [
    4,
    3e-3,
    (random) =>
      rough.roughStart(random, JUMPS, {
        periodic: 0.25,
        variation: random.chance(0.2) ? random.pick(VARIATIONS) : 'steady',
      }),
  ],
  'cooled sides': [2, 1e-4, (random) => rough.quenchedLayers(random, false)],
  'quenched layers': [2, 1e-3, (random) => rough.quenchedLayers(random, true)],
  'heated corners': [2, 1e-5, (random) => rough.roughSource(random, ['level'])],
  'jumping source': [3, 1e-3, (random) => rough.roughSource(random, JUMPS, { periodic: 0.15 })],
  'switched sides': [2, 1e-3, rough.switchedSides],
  'heated strip': [2, 1e-2, (random) => rough.drivenSide(random, 'flux')],
  'hot side': [2, 1e-2, (random) => rough.drivenSide(random, 'value')],
  'rough system': [2, 1e-3, rough.roughSystem],
  quasilinear: [
    2,
    1e-4,
    made((random) => ({
      extra: random.pick(['diffusion in u', 'mixed derivative', 'convection'] as const),
      sides: ['value'],
    })),
  ],
};

/** The stride spreads each kind over the round, so that a few dozen seeds already mix them. */
const STRIDE = 37;
const IN_ORDER = roundOf(RECTANGLE_KINDS);
export const RECTANGLE_ROUND = IN_ORDER.map((_, i) => IN_ORDER[(i * STRIDE) % IN_ORDER.length]);
