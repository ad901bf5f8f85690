import { erfc } from '../../../src-core/formula/erf.ts';
import type { KnownProblem } from '../known-problem.ts';
import type { Random } from '../random.ts';
import { type Body, eigenfunctions, Shot } from './eigenfunctions.ts';
import { type End, type Equation, typedProblem } from './equation.ts';
import { Frame, type Geometry, rounded, type Variation } from './frame.ts';
import { exp, lift, minus, negative, plus, power, t, type Term, times, x, ZERO } from './term.ts';

/*
 * Rough data with no source. The whole operator has one factor D(t), so that by the clock ∫ D dt it
 * is steady, and the solution is a series of eigenfunctions, or on a ring of images.
 */

/** A mode is left out once it has decayed by e to this power. */
const FADED = 36;
/** A series is used from this share of the final clock after each jump. */
const QUIET = 0.03;

export interface Roughness {
  geometry: Geometry;
  variation: Variation;
  start: 'uniform' | 'block' | 'table' | 'pole' | 'mass';
  layers?: boolean;
}

export function roughProblemIn(random: Random, roughness: Roughness): KnownProblem {
  const fourier = random.logBetween(0.05, 0.5);
  const frame = new Frame(
    random,
    roughness.geometry,
    fourier,
    roughness.start === 'pole' ? 'zero' : 'anywhere',
  );
  return (roughness.geometry === 'ring' ? roughRing : roughBody)(frame, roughness);
}

function roughBody(frame: Frame, { variation, start, layers }: Roughness): KnownProblem {
  const { random, left, right, length, finalTime, size } = frame;
  const { factor, clock } = frame.modulation(variation);
  const edges = frame.places(layers ? random.pick([1, 2]) : 0);
  const contrasts = () => [1, ...edges.map(() => random.logBetween(0.3, 3))];
  const [capacities, conductances] = [contrasts(), contrasts()];
  const transfer = () => rounded((random.logBetween(0.1, 20) * frame.diffusion) / length);
  const absorptions = edges.map(() => random.pick([0, 0, transfer()]));
  const alpha = () => random.pick([Infinity, Infinity, 0, transfer()]);
  const body: Body = {
    m: frame.m,
    origin: left,
    layers: [...edges, right].map((to, i) => ({
      to: to - left,
      capacity: frame.capacity * capacities[i],
      diffusion: frame.diffusion * conductances[i],
      absorption: absorptions[i - 1] ?? 0,
    })),
    left: frame.hasCentre ? 0 : alpha(),
    right: alpha(),
  };
  const { initial, breaks, initialAt } = drawStart(frame, start);
  const masses = start === 'mass' ? drawMasses(frame, body, edges) : [];

  // The level that the right end is held at, or exchanges with, jumps at these times.
  const instants =
    body.right === 0
      ? []
      : random.pick([[], [0], [frame.instant(0.1, 0.6)], [0, frame.instant(0.1, 0.6)]]);
  const jumps = instants.map((at) => ({ at, rise: rounded(size * random.between(-2, 2)) }));
  const level = plus(
    ...jumps.map(({ at, rise }) => (at > 0 ? times(rise, frame.step(t, at)) : rise)),
  );
  const decay = random.pick([0, rounded(random.between(-2, 2) / finalTime)]);
  const fading = decay ? exp(negative(times(decay, t))) : lift(1);

  const steady = new Shot(body, 0);
  const steadyLevel = steady.end.value + steady.end.flux / body.right;
  const quiet = QUIET * clock.at(0, finalTime);
  const modes = eigenfunctions(body, FADED / quiet).map((mode) => {
    const norm = mode.moment((at) => mode.value(at));
    const ofMasses = masses.reduce(
      (sum, { at, weight }) => sum + weight * mode.density(at - left),
      0,
    );
    return {
      mode,
      ofStart:
        (mode.moment(
          initialAt,
          breaks.map((at) => at - left),
        ) +
          ofMasses) /
        norm,
      ofJump: jumps.length > 0 ? mode.moment((at) => steady.value(at)) / steadyLevel / norm : 0,
    };
  });
  const at: KnownProblem['at'] = (time) => {
    const since = (from: number) => clock.at(0, time) - clock.at(0, from);
    const past = jumps.filter((jump) => jump.at < time);
    if (Math.min(since(0), ...past.map((jump) => since(jump.at))) < quiet) return undefined;
    const terms = modes.map(({ mode, ofStart, ofJump }) => {
      const remaining = (from: number) => Math.exp(-mode.lambda * since(from));
      const settling = past.reduce((sum, jump) => sum + jump.rise * remaining(jump.at), 0);
      return { mode, weight: ofStart * remaining(0) - ofJump * settling };
    });
    if (past.length > 0) terms.push({ mode: steady, weight: level.at(0, time) / steadyLevel });
    const felt = terms.filter(({ weight }, n) => n === 0 || Math.abs(weight) > 1e-18 * size);
    const series = (part: 'value' | 'slope') => (place: number) =>
      fading.at(0, time) *
      felt.reduce((sum, { mode, weight }) => sum + weight * mode[part](place - left), 0);
    return { value: series('value'), slope: series('slope') };
  };

  const end = (coefficient: number, outside: Term): End =>
    coefficient === Infinity
      ? { value: outside }
      : { alpha: times(coefficient, factor), value: times(coefficient, factor, outside) };
  const capacity = times(frame.constant('rho', frame.capacity), frame.layers(edges, capacities));
  const equation: Equation = {
    capacity,
    diffusion: times(
      frame.constant('k', frame.diffusion),
      frame.layers(edges, conductances),
      factor,
    ),
    reaction: times(decay, capacity),
    points: edges
      .map((place, i) => ({ at: place, value: ZERO, alpha: times(absorptions[i], factor) }))
      .filter((_, i) => absorptions[i]),
    initial,
    masses,
    left: frame.hasCentre ? undefined : end(body.left, ZERO),
    right: end(body.right, times(level, fading)),
  };
  return typedProblem(frame, equation, {
    at,
    kinks: edges,
    rounding: 1e-11,
    hasPole: start === 'pole',
  });
}

/** The initial value, also as a function of the distance from the left end. */
function drawStart(frame: Frame, start: Roughness['start']) {
  const { random, size } = frame;
  const draw = (): [shape: Term, breaks: number[]] => {
    if (start === 'pole') return [power(frame.xi, -0.5), []];
    if (start === 'uniform') return [lift(1), []];
    if (start === 'table') {
      const { term, knots } = frame.table(
        x,
        random.several(3, 12, () => random.between(-1, 1)),
      );
      return [term, knots];
    }
    if (start === 'mass' && random.chance(0.7)) return [ZERO, []];
    const [from, to] = frame.places(2);
    return [minus(frame.step(x, from), frame.step(x, to)), [from, to]];
  };
  const [shape, breaks] = draw();
  const initial = times(size, shape);
  return { initial, breaks, initialAt: (distance: number) => initial.at(frame.left + distance, 0) };
}

/** A mass inside, near a wall, or on an end that takes a flux. */
function drawMasses(frame: Frame, body: Body, edges: number[]) {
  const { random } = frame;
  const places = [
    frame.place(random.between(0.1, 0.9)),
    frame.place(random.pick([0.004, 0.02, 0.98, 0.996])),
    ...(body.left < Infinity && !frame.hasCentre ? [frame.left] : []),
    ...(body.right < Infinity ? [frame.right] : []),
  ];
  const at = random.pick(places.filter((place) => !edges.includes(place)));
  return [{ at, weight: rounded(frame.size * frame.length * random.pick([0.3, 1, -0.5])) }];
}

/** A block or a mass that a uniform current carries round. */
function roughRing(frame: Frame, { variation, start }: Roughness): KnownProblem {
  const { random, length, size } = frame;
  const { factor, clock } = frame.modulation(variation);
  const current = frame.modulation(random.pick(['steady', variation]));
  const speed = random.pick([0, rounded((random.between(-2, 2) * length) / frame.finalTime)]);
  const [from, to] = frame.places(2);
  const place = random.pick([from, frame.left, frame.right, frame.place(0.996)]);
  const weight = rounded(size * length);
  const blockEnd = random.pick([to, frame.right]);

  const at: KnownProblem['at'] = (time) => {
    if (clock.at(0, time) < QUIET * clock.at(0, frame.finalTime)) return undefined;
    const width = Math.sqrt((4 * frame.diffusion * clock.at(0, time)) / frame.capacity);
    const shift = (speed * current.clock.at(0, time)) % length;
    const reach = 2 + Math.ceil((6 * width) / length);
    const images = (centre: number, profile: (z: number) => number) => (point: number) => {
      let sum = 0;
      for (let j = -reach; j <= reach; j++)
        sum += profile((point - centre - shift - j * length) / width);
      return sum;
    };
    const kernel = (z: number) => Math.exp(-z * z) / (Math.sqrt(Math.PI) * width);
    if (start === 'mass') {
      return {
        value: images(place, (z) => weight * kernel(z)),
        slope: images(place, (z) => (-2 * weight * z * kernel(z)) / width),
      };
    }
    const span = (blockEnd - from) / width;
    return {
      value: images(from, (z) => (size * (erfc(z - span) - erfc(z))) / 2),
      slope: images(from, (z) => size * (kernel(z) - kernel(z - span))),
    };
  };

  const capacity = frame.constant('rho', frame.capacity);
  const block = minus(frame.step(x, from), blockEnd === to ? frame.step(x, to) : 0);
  const equation: Equation = {
    capacity,
    diffusion: times(frame.constant('k', frame.diffusion), factor),
    [random.pick(['drift', 'convection'])]: times(capacity, speed, current.factor),
    initial: start === 'mass' ? ZERO : times(size, block),
    masses: start === 'mass' ? [{ at: place, weight }] : [],
  };
  return typedProblem(frame, equation, { at, kinks: [], rounding: 1e-12 });
}
