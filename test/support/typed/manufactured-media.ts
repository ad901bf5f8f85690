import type { KnownProblem } from '../known-problem.ts';
import type { Random } from '../random.ts';
import { conditionMetBy, type Equation, solutionOf, typedProblem } from './equation.ts';
import { Frame, type Geometry, rounded, type Variation } from './frame.ts';
import {
  besselj0,
  cos,
  erfc,
  exp,
  fixed,
  lift,
  minus,
  negative,
  ONE,
  over,
  PI,
  plus,
  power,
  ramp,
  sin,
  sineOverArgument,
  t,
  type Term,
  times,
  x,
  ZERO,
} from './term.ts';

/*
 * Problems made from their solution u = Σ g(t)·X(x). Each X is smooth but for the kinks that
 * balance its flux at the interfaces and the point terms, and the source is what the rest leaves.
 */

export interface Features {
  geometry: Geometry;
  /** How the coefficients and each α depend on t. */
  variation?: Variation;
  /** The capacity and the diffusion jump. */
  layers?: boolean;
  /** The flux has a drift, which jumps. */
  drift?: boolean;
  /** Point sources and point reactions. */
  points?: boolean;
  /** Coefficients and data come from tables. */
  tables?: boolean;
  /** The diffusion of a slab vanishes at one end, or at both. */
  degenerate?: boolean;
  /** u grows from t = 0 by a fractional power, so that the source has a pole. */
  pole?: boolean;
  /** An end has an α so far below zero that errors grow by many powers of e. */
  feeding?: boolean;
}

interface Mode {
  amplitude: Term;
  /** X, and x⁻ᵐ (xᵐ X′)′ */
  shape: Term;
  laplacian: Term;
}

export function manufacturedMedium(random: Random, features: Features): KnownProblem {
  const fourier = features.feeding ? random.between(0.5, 1.5) : random.logBetween(0.03, 2);
  const frame = new Frame(random, features.geometry, fourier);
  const medium = drawMedium(frame, features);
  const modes = random.several(1, random.pick([1, 2]), () => ({
    amplitude: times(frame.size, drawAmplitude(frame, features)),
    ...drawShape(frame),
  }));
  const total = (of: (mode: Mode) => Term) => plus(...modes.map(of));
  const solution = () => total(({ amplitude, shape }) => times(amplitude, shape));

  const points = medium.sites.flatMap((site) => {
    const isPoint = features.points && random.chance(0.8);
    const [absorbs, emits] = isPoint
      ? random.pick([
          [1, 0],
          [0, 1],
          [1, 1],
        ])
      : [0, 0];
    const absorption = rounded((absorbs * random.between(-0.5, 4)) / frame.length);
    const emissions = modes.map((mode) => {
      const emission = rounded((emits * random.between(-3, 3)) / frame.length);
      balanceFlux(frame, mode, site, absorption, emission);
      return times(emission, mode.amplitude);
    });
    if (!isPoint) return [];
    const extra = absorbs && emits ? drawAlpha(frame, features) : ZERO;
    const value = plus(times(medium.common, plus(...emissions)), times(extra, solution()));
    const alpha = plus(times(absorption, medium.common), extra);
    return { at: site.at, value: fixed(value, 'x', site.at), alpha: fixed(alpha, 'x', site.at) };
  });

  const { capacity, diffusion, drift, convection, reaction } = medium;
  const spreading = plus(drift.by('x'), over(times(frame.m, drift), x));
  const source = total(({ amplitude, shape, laplacian }) => {
    const image = plus(
      times(plus(convection, drift, negative(diffusion.by('x'))), shape.by('x')),
      times(plus(reaction, spreading), shape),
      negative(times(diffusion, laplacian)),
    );
    return plus(times(amplitude.by('t'), capacity, shape), times(amplitude, image));
  });
  const u = solution();
  const flux = minus(times(diffusion, u.by('x')), times(drift, u));
  const equation: Equation = { ...medium, source, points, initial: fixed(u, 't', 0) };
  for (const side of medium.sides) {
    const alpha =
      features.feeding && side === 'right'
        ? feedingAlpha(frame)
        : random.pick([undefined, ZERO, drawAlpha(frame, features)]);
    equation[side] = conditionMetBy(frame, side, u, flux, alpha);
  }
  return typedProblem(
    frame,
    equation,
    solutionOf(
      u,
      medium.sites.map(({ at }) => at),
    ),
  );
}

/** A place with a and v before and after it, as multiples of the factor that they have in common. */
interface Site {
  at: number;
  diffusion: number[];
  drift: number[];
}

function drawMedium(frame: Frame, features: Features) {
  const { random, xi, length, finalTime } = frame;
  const { variation = 'steady' } = features;
  const isRing = frame.geometry === 'ring';
  const hasSites = features.layers || features.drift || features.points;
  const edges = frame.places(hasSites ? random.pick([1, 1, 2]) : 0);
  const contrasts = (isOn?: boolean) =>
    [0, ...edges].map(() => (isOn ? random.logBetween(0.1, 10) : 1));
  const conductances = contrasts(features.layers && random.chance(0.7));
  const speeds = conductances.map((conductance) =>
    features.drift ? rounded((random.between(-2, 2) * conductance) / length) : 0,
  );

  const wave = () =>
    isRing ? sin(times(2, PI, xi)) : random.pick([xi, cos(times(random.between(1, 4), xi))]);
  const profile = () => {
    if (!features.tables || random.chance(0.5))
      return random.pick([ONE, plus(1, times(random.between(-0.7, 0.7), wave()))]);
    const values = random.several(3, 5, () => random.between(0.5, 2));
    return frame.table(x, isRing ? [...values, values[0]] : values).term;
  };
  const varying = (chance: number) =>
    frame.modulation(random.chance(chance) ? variation : 'steady').factor;
  const entangled = variation === 'smooth' && random.chance(0.4);
  const inTime = entangled
    ? plus(1, times(random.between(-0.6, 0.6), wave(), sin(times(random.between(1, 5), frame.tau))))
    : varying(features.feeding ? 0 : 0.8);

  const [fromLeft, fromRight] = [xi, over(minus(frame.right, x), length)];
  const orders = features.degenerate
    ? random.pick([
        [1, 0],
        [2, 0],
        [0, 1],
        [0, 2],
        [1, 1],
      ])
    : [0, 0];
  const vanishing = (most: number) =>
    times(power(fromLeft, Math.min(orders[0], most)), power(fromRight, Math.min(orders[1], most)));
  const common = times(frame.constant('k', frame.diffusion), vanishing(2), profile(), inTime);
  // A drift that did not vanish at a centre would pile up without bound.
  const towardsCentre = frame.hasCentre ? xi : ONE;
  const site = (at: number, before: number, after: number): Site => ({
    at,
    diffusion: [conductances[before], conductances[after]],
    drift: [speeds[before], speeds[after]].map((speed) => speed * towardsCentre.at(at, 0)),
  });
  const speed = frame.constant(
    'speed',
    rounded((random.between(-3, 3) * frame.diffusion) / length),
  );
  const rate = frame.constant(
    'rate',
    rounded((random.between(-2, 4) * frame.capacity) / finalTime),
  );
  const isOpen = { left: !frame.hasCentre && orders[0] === 0, right: orders[1] === 0 };
  return {
    common,
    capacity: times(
      frame.constant('rho', frame.capacity),
      frame.layers(edges, contrasts(features.layers)),
      profile(),
      varying(0.2),
    ),
    diffusion: times(common, frame.layers(edges, conductances)),
    drift: times(common, frame.layers(edges, speeds), towardsCentre),
    convection: random.chance(0.4) ? times(speed, vanishing(1), varying(0.5)) : ZERO,
    reaction: random.chance(0.5) ? times(rate, profile(), varying(0.5)) : ZERO,
    sites: [
      ...(isRing && hasSites ? [site(frame.left, edges.length, 0)] : []),
      ...edges.map((at, i) => site(at, i, i + 1)),
    ],
    sides: (['left', 'right'] as const).filter((side) => !isRing && isOpen[side]),
  };
}

/** Gives X the kink by which its flux rises by absorption·X − emission across a site. */
function balanceFlux(frame: Frame, mode: Mode, site: Site, absorption: number, emission: number) {
  const { at, diffusion, drift } = site;
  const [value, slope] = [mode.shape.at(at, 0), mode.shape.by('x').at(at, 0)];
  const rise = (absorption + drift[1] - drift[0]) * value - emission;
  const bend = (rise - (diffusion[1] - diffusion[0]) * slope) / diffusion[1];
  // On a ring the kink has faded by the seam.
  const fading =
    frame.geometry === 'ring' ? power(over(minus(frame.right, x), frame.right - at), 2) : ONE;
  const kink = times(bend, at === frame.left ? minus(x, at) : ramp(x, at), fading);
  mode.shape = plus(mode.shape, kink);
  mode.laplacian = plus(mode.laplacian, laplacianOf(frame, kink));
}

export function laplacianOf({ m }: Frame, shape: Term) {
  const slope = shape.by('x');
  return plus(slope.by('x'), over(times(m, slope), x));
}

function drawShape(frame: Frame): Omit<Mode, 'amplitude'> {
  const { random, xi, m } = frame;
  const k = random.between(1, 7);
  if (m > 0 && frame.left < frame.length && random.chance(0.5)) {
    const wavenumber = rounded(k / frame.length);
    const shape = (m === 1 ? besselj0 : sineOverArgument)(times(wavenumber, x));
    return { shape, laplacian: negative(times(power(wavenumber, 2), shape)) };
  }
  const phase = frame.hasCentre ? 0 : random.between(0, 6);
  const middle = frame.hasCentre ? 0 : random.between(0, 1);
  const shape =
    frame.geometry === 'ring'
      ? cos(plus(times(random.pick([2, 4, 6]), PI, xi), phase))
      : random.pick([
          cos(plus(times(k, xi), phase)),
          exp(negative(times(random.logBetween(1, 300), power(minus(xi, middle), 2)))),
        ]);
  return { shape, laplacian: laplacianOf(frame, shape) };
}

function drawAmplitude(frame: Frame, { pole, tables }: Features): Term {
  const { random, tau } = frame;
  if (pole) return plus(random.pick([0, 1]), power(tau, random.pick([0.5, 0.7, 0.9])));
  if (tables && random.chance(0.6))
    return frame.table(
      t,
      random.several(3, 6, () => random.between(-1, 1)),
    ).term;
  const kind = random.next();
  if (kind < 0.2)
    return erfc(
      over(minus(frame.instant(), t), rounded(frame.finalTime * random.logBetween(1e-4, 0.1))),
    );
  if (kind < 0.6) return sin(plus(times(random.between(1, 8), tau), random.between(0, 6)));
  if (kind < 0.8) return exp(times(-random.between(0.5, 4), tau));
  return minus(0.5, over(ramp(t, frame.instant()), frame.finalTime));
}

/** An α of either sign, which may change its sign in time. */
function drawAlpha(frame: Frame, { variation = 'steady', layers }: Features): Term {
  const { random } = frame;
  const unit = frame.diffusion / frame.length;
  const biot = random.pick([random.logBetween(0.1, 30), -random.between(0.02, layers ? 0.1 : 0.3)]);
  const size = frame.constant('h', rounded(biot * unit));
  const { factor } = frame.modulation(variation);
  return times(size, variation !== 'steady' && Math.abs(biot) < 0.5 ? minus(factor, 0.8) : factor);
}

/** Errors grow at about the rate α²/aρ while it lasts, which is too short for a steady barrier. */
function feedingAlpha(frame: Frame): Term {
  const { random, tau } = frame;
  const size = lift(-rounded((random.between(2, 3.5) * frame.diffusion) / frame.length));
  const from = frame.instant(0.1, 0.6);
  const pulse = random.pick([
    power(sin(times(PI, tau)), 4),
    minus(frame.step(t, from), frame.step(t, rounded(from + 0.2 * frame.finalTime))),
    cos(times(random.between(4, 8), tau)),
  ]);
  return times(size, pulse);
}
