import type { KnownProblem } from '../known-problem.ts';
import type { Random } from '../random.ts';
import { spaced } from '../sampling.ts';
import { Frame, type Geometry, rounded, VARIATIONS } from '../typed/frame.ts';
import { laplacianOf } from '../typed/manufactured-media.ts';
import {
  exp,
  fixed,
  lift,
  minus,
  negative,
  ONE,
  over,
  plus,
  power,
  ramp,
  sqrt,
  type Term,
  times,
  x,
  ZERO,
} from '../typed/term.ts';
import type { Kinetics } from './kinetics.ts';
import { diffusivity, drawAmplitude, drawPattern, stretched } from './profiles.ts';
import { drawLinearEnds, type Law, sidesOf, typedSystem, type Unknown } from './system.ts';

/*
 * Nonlinear problems made from their solutions. Each law is drawn for unknowns of size 1, and typed
 * with units. The forcing is what the solution leaves of its equation.
 */

export interface Features {
  geometry: Geometry;
  kinetics: (random: Random) => Kinetics;
  /** Terms in the first unknown and its slope. The first three need a slab or a ring. */
  transport?: 'drift' | 'advective' | 'conservative' | 'squared slope';
  /** Whether these depend on the first unknown. */
  diffusion?: boolean;
  capacity?: boolean;
  /** Radiation and the like, or fluxes that depend on another unknown. */
  ends?: 'nonlinear' | 'coupled';
  layers?: boolean;
  /** A point source and a nonlinear point sink, in a body without layers that is no ring. */
  point?: boolean;
  /** The data and the rates have jumps or kinks in t. */
  breaks?: boolean;
  /** The first two unknowns are held in balance by an exchange up to a million times faster than T. */
  stiff?: boolean;
  /** The sizes of the unknowns differ by up to twelve orders. */
  scales?: boolean;
}

/** The logarithm of the largest factor by which the reactions may magnify an error. */
const MOST_GROWTH = Math.log(1e4);

/** An unknown in the making. Its `free` part needs no forcing, but for what the reactions make of it. */
interface Draft extends Unknown {
  smooth: Term;
  free: Term;
  /** The size of its diffusion. */
  conductance: number;
}

export function manufacturedSystem(random: Random, features: Features): KnownProblem {
  const frame = new Frame(random, features.geometry, 1, 'near');
  const kinetics = features.kinetics(random);
  const edges = frame.places(features.layers ? random.pick([1, 1, 2]) : 0);
  const contrasts = () => [1, ...edges.map(() => random.logBetween(0.2, 5))];
  const capacity = times(frame.constant('rho', frame.capacity), frame.layers(edges, contrasts()));
  const drafts = Array.from({ length: kinetics.count }, (_, i): Draft => {
    const size = rounded(frame.size * (features.scales ? random.logBetween(1e-6, 1e6) : 1));
    const conductance = rounded(frame.capacity * diffusivity(frame, random.logBetween(0.01, 1)));
    const layers = contrasts();
    const pattern = drawPattern(frame, stretched(frame, edges, layers), features.breaks);
    const smooth = times(size, plus(1, times(random.between(0.2, 0.7), pattern)));
    const draft = {
      size,
      conductance,
      smooth,
      free: ZERO,
      solution: smooth,
      capacity: () => capacity,
    };
    if (kinetics.immobile?.includes(i)) return draft;
    const diffusion = times(frame.constant(`k${i + 1}`, conductance), frame.layers(edges, layers));
    return { ...draft, diffusion: () => diffusion, ...drawLinearEnds(frame, conductance, i) };
  });

  const [first] = drafts;
  if (features.diffusion) first.diffusion = varied(first, first.diffusion, drawFactor(random));
  if (features.capacity) first.capacity = varied(first, first.capacity, drawFactor(random));
  const point = features.point ? addPoint(frame, drafts) : [];
  const exchange = features.stiff ? balance(frame, drafts, capacity) : undefined;
  for (const draft of drafts) draft.solution = plus(draft.smooth, draft.free);
  addReactions(frame, drafts, kinetics, capacity, features.breaks);
  if (features.transport) addTransport(frame, first, features.transport);
  if (features.ends) addLosses(frame, drafts, features.ends);
  for (const draft of drafts) draft.forcing = forcingOf(frame, draft, drafts);
  exchange?.();
  return typedSystem(frame, drafts, { kinks: [...edges, ...point] });
}

/** What the smooth part of an unknown leaves of its equation. */
function forcingOf(frame: Frame, draft: Draft, all: Draft[]) {
  const { solution, smooth, capacity, diffusion, carried, reaction } = draft;
  const u = all.map((each) => each.solution);
  const a = diffusion?.(u) ?? ZERO;
  return minus(
    plus(times(capacity?.(u) ?? ONE, smooth.by('t')), carried?.(u).by('x') ?? ZERO),
    times(a, laplacianOf(frame, smooth)),
    times(a.by('x'), smooth.by('x')),
    reaction?.(u, solution.by('x')) ?? ZERO,
  );
}

const scaled = (drafts: Draft[], u: Term[]) => drafts.map(({ size }, i) => over(u[i], size));

function drawFactor(random: Random) {
  const b = random.between(0.2, 1.5);
  return random.pick<(u: Term) => Term>([
    (u) => plus(1, times(b, u)),
    (u) => plus(1, times(b, power(u, 2))),
    (u) => exp(times(b, u)),
    (u) => over(3, plus(1, times(b, u))),
    (u) => minus(2, times(0.4, b, u)),
    (u) => times(2, sqrt(u)),
    (u) => plus(0.5, power(u, 2.5)),
  ]);
}

function varied({ size }: Draft, law: Law | undefined, factor: (u: Term) => Term): Law {
  return (u) => times(law?.(u) ?? ONE, factor(over(u[0], size)));
}

/** The rate is as drawn, unless errors could then grow by more than `MOST_GROWTH` allows. */
function addReactions(
  frame: Frame,
  drafts: Draft[],
  kinetics: Kinetics,
  capacity: Term,
  breaks = false,
) {
  const { random } = frame;
  const { factor } = frame.modulation(breaks ? random.pick(VARIATIONS) : 'steady');
  const solutions = scaled(
    drafts,
    drafts.map(({ solution }) => solution),
  );
  const instants = spaced(10, 0.05, 0.95).map((share) => share * frame.finalTime);
  const fastestAt = (time: number) =>
    Math.max(
      ...spaced(15, frame.left, frame.right).map((place) =>
        growthRate(
          kinetics,
          solutions.map((u) => u.at(place, time)),
        ),
      ),
    ) * factor.at(0, time);
  const growth = instants.reduce((sum, time) => sum + fastestAt(time), 0) / instants.length;
  const rate = rounded(Math.min(random.logBetween(1, 100), MOST_GROWTH / growth) / frame.finalTime);
  const common = times(capacity, frame.constant('rate', rate), factor);
  for (const [i, draft] of drafts.entries())
    draft.reaction = (u) => times(draft.size, common, kinetics.rates(scaled(drafts, u))[i]);
}

/** The logarithmic maximum norm of the Jacobian, or 0 if that is negative. */
function growthRate({ rates }: Kinetics, u: number[]) {
  const STEP = 1e-6;
  const ratesAt = (values: number[]) => rates(values.map(lift)).map((rate) => rate.at(0, 0));
  const here = ratesAt(u);
  const columns = u.map((value, j) =>
    ratesAt(u.with(j, value + STEP)).map((rate, i) => (rate - here[i]) / STEP),
  );
  const rowSum = (i: number) =>
    columns.reduce((sum, column, j) => sum + (i === j ? column[i] : Math.abs(column[i])), 0);
  return Math.max(0, ...u.map((_, i) => rowSum(i)));
}

function addTransport(frame: Frame, draft: Draft, kind: Features['transport']) {
  const { random, capacity, length, finalTime } = frame;
  const { size, conductance, reaction } = draft;
  const sign = random.pick([1, -1]);
  const speed = frame.constant(
    'speed',
    rounded((sign * random.logBetween(0.1, 1) * capacity * length) / finalTime),
  );
  const add = (term: (u: Term, slope: Term) => Term) => {
    draft.reaction = (u, slope) => minus(reaction?.(u, slope) ?? ZERO, term(u[0], slope));
  };
  if (kind === 'drift') return add((_, slope) => times(speed, slope));
  if (kind === 'squared slope') {
    const weight = rounded((sign * random.between(0.3, 3) * conductance) / size);
    return add((_, slope) => times(weight, power(slope, 2)));
  }
  // Burgers's flux, that of traffic, a cubic and Langmuir's.
  const law = random.pick<(u: Term) => Term>(
    kind === 'advective'
      ? [(u) => u, (u) => u, (u) => minus(1, u), (u) => over(power(u, 2), 2)]
      : [
          (u) => over(power(u, 2), 2),
          (u) => times(u, minus(1, over(u, 2))),
          (u) => over(power(u, 3), 6),
          (u) => over(u, plus(1, u)),
        ],
  );
  if (kind === 'advective') return add((u, slope) => times(speed, law(over(u, size)), slope));
  draft.carried = ([u]) => times(size, speed, law(over(u, size)));
}

function addLosses(frame: Frame, drafts: Draft[], kind: Features['ends']) {
  const { random } = frame;
  const side = random.pick(sidesOf(frame));
  const law = random.pick<(u: Term, other: Term) => Term>(
    kind === 'coupled'
      ? [(u, v) => minus(u, v), (u, v) => times(u, v), (u, v) => minus(power(u, 4), power(v, 4))]
      : [
          (u) => power(u, 4),
          (u) => plus(u, power(u, 4)),
          (u) => power(u, 1.25),
          (u) => over(u, plus(0.5, u)),
          (u) => minus(exp(u), exp(negative(u))),
        ],
  );
  const biot = random.logBetween(0.1, 10);
  for (const [i, draft] of drafts.slice(0, 2).entries()) {
    const weight = rounded((biot * draft.conductance * draft.size) / frame.length);
    const loss: Law = (u) => times(weight, law(scaled(drafts, u)[i], scaled(drafts, u)[1 - i]));
    draft[side] = { loss };
  }
}

/** Adds a kink to the first unknown, and the point term that it needs. Returns its place. */
function addPoint(frame: Frame, drafts: Draft[]) {
  const { random, length } = frame;
  const [draft] = drafts;
  const [at] = frame.places(1);
  const bend = times(rounded((0.2 * draft.size) / length), drawAmplitude(frame));
  draft.smooth = plus(draft.smooth, times(bend, ramp(x, at)));
  const weight = rounded((random.between(0.2, 3) * draft.conductance * draft.size) / length);
  const law = random.pick<(u: Term) => Term>([(u) => power(u, 2), (u) => over(u, plus(1, u))]);
  const sink: Law = ([u]) => times(weight, law(over(u, draft.size)));
  const solutions = drafts.map(({ smooth }) => smooth);
  const rise = times(draft.diffusion?.(solutions) ?? ZERO, bend);
  const supply = fixed(minus(sink(solutions), rise), 'x', at);
  draft.points = [{ at, strength: (u) => minus(supply, sink(u)) }];
  return [at];
}

/**
 * Makes the second unknown follow a power of the first, but for a lag of the order of 1/k. A linear
 * exchange also starts out of balance. Returns what adds the exchange, once the forcing is known.
 */
function balance(frame: Frame, drafts: Draft[], capacity: Term) {
  const { random, finalTime, tau } = frame;
  const [first, second] = drafts;
  const k = random.logBetween(1e2, 1e6);
  const order = random.pick([1, 2]);
  const lag = drawPattern(frame, stretched(frame));
  second.smooth = times(
    second.size,
    plus(power(over(first.smooth, first.size), order), over(lag, k)),
  );
  const transient = order === 1 ? times(0.25, exp(negative(times(2, k, tau)))) : ZERO;
  first.free = negative(times(first.size, transient));
  second.free = times(second.size, transient);
  return () => {
    for (const [i, draft] of [first, second].entries()) {
      const { size, reaction, forcing = ZERO } = draft;
      const weight = over(times(i === 0 ? -1 : 1, size, capacity), finalTime);
      const excess = (u: Term[]) =>
        minus(power(over(u[0], first.size), order), over(u[1], second.size));
      draft.reaction = (u, slope) =>
        plus(reaction?.(u, slope) ?? ZERO, times(k, weight, excess(u)));
      draft.forcing = plus(forcing, times(weight, lag));
    }
  };
}
