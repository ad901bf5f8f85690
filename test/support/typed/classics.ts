import type { KnownProblem } from '../known-problem.ts';
import type { Random } from '../random.ts';
import { conditionMetBy, type Equation, solutionOf, typedProblem } from './equation.ts';
import { Frame, rounded, type Variation } from './frame.ts';
import {
  besselj0,
  erfc,
  exp,
  fixed,
  lift,
  log,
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
  sqrt,
  t,
  type Term,
  times,
  x,
  ZERO,
} from './term.ts';

// Solutions from the textbooks, which need no source.

/** The price of a put or a call, from S = 0, with a volatility that may depend on t. */
export function blackScholes(random: Random, variation: Variation): KnownProblem {
  const frame = new Frame(random, 'slab', 1, 'zero');
  const { factor, clock } = frame.modulation(variation);
  const strike = frame.place(random.between(0.2, 0.5));
  const halfVariance = frame.constant('v', rounded(random.logBetween(0.01, 0.2) / frame.finalTime));
  const interest = frame.constant('q', rounded(random.between(-0.02, 0.15) / frame.finalTime));
  const spread = times(halfVariance, clock);
  const moneyness = plus(log(over(x, strike)), times(interest, t));
  const isCall = random.chance(0.3);
  const signed = (term: Term) => (isCall ? negative(term) : term);
  const tail = (d: Term) => over(erfc(over(signed(d), times(2, sqrt(spread)))), 2);
  const [ofStock, ofStrike] = [tail(plus(moneyness, spread)), tail(minus(moneyness, spread))];
  const u = signed(
    minus(times(strike, exp(negative(times(interest, t))), ofStrike), times(x, ofStock)),
  );
  const diffusion = times(halfVariance, factor, power(x, 2));
  const equation: Equation = {
    capacity: ONE,
    diffusion,
    convection: minus(diffusion.by('x'), times(interest, x)),
    reaction: interest,
    initial: isCall ? ramp(x, strike) : minus(ramp(x, strike), minus(x, strike)),
    right: conditionMetBy(frame, 'right', u, ZERO),
  };
  const slope = negative(signed(ofStock));
  const at: KnownProblem['at'] = (time) =>
    time > 0 ? { value: (s) => u.at(s, time), slope: (s) => slope.at(s, time) } : undefined;
  return { ...typedProblem(frame, equation, { at, kinks: [strike] }), size: strike };
}

/** Legendre's operator, which takes no condition at either end, from a step or from a point mass. */
export function legendre(random: Random, variation: Variation): KnownProblem {
  const frame = new Frame(random, 'slab', random.logBetween(0.1, 0.7));
  const { left, right, length, size, finalTime } = frame;
  const { factor, clock } = frame.modulation(variation);
  const rate = rounded(frame.diffusion / frame.capacity / length ** 2);
  const [edge] = frame.places(1);
  const isMass = random.chance(0.2);
  const weight = rounded(size * length);
  const scaled = (place: number) => (2 * (place - left)) / length - 1;

  const at: KnownProblem['at'] = (time) => {
    if (clock.at(0, time) < 0.03 * clock.at(0, finalTime)) return undefined;
    const age = rate * clock.at(0, time);
    const count = Math.ceil(Math.sqrt(45 / age));
    const P = legendrePolynomials(count + 1, scaled(edge)).value;
    const weights = P.slice(0, count).map((value, n) => {
      const share = isMass
        ? ((2 * n + 1) * weight * value) / length
        : (size * ((P[n - 1] ?? 1) - P[n + 1])) / 2;
      return share * Math.exp(-n * (n + 1) * age);
    });
    const series = (part: 'value' | 'slope', place: number) =>
      legendrePolynomials(count, scaled(place))[part].reduce(
        (sum, value, n) => sum + weights[n] * value,
        0,
      );
    return {
      value: (place) => series('value', place),
      slope: (place) => (2 * series('slope', place)) / length,
    };
  };
  const equation: Equation = {
    capacity: ONE,
    diffusion: times(frame.constant('k', rate), factor, minus(x, left), minus(right, x)),
    initial: isMass ? ZERO : times(size, frame.step(x, edge)),
    masses: isMass ? [{ at: edge, weight }] : [],
  };
  return typedProblem(frame, equation, { at, kinks: [], rounding: 1e-12 });
}

function legendrePolynomials(count: number, z: number) {
  const [value, slope] = [
    [1, z],
    [0, 1],
  ];
  for (let n = 1; n + 1 < count; n++) {
    value.push(((2 * n + 1) * z * value[n] - n * value[n - 1]) / (n + 1));
    slope.push(slope[n - 1] + (2 * n + 1) * value[n]);
  }
  return { value, slope };
}

/** The density of an Ornstein–Uhlenbeck process that a force drives to and fro. */
export function drivenDensity(random: Random): KnownProblem {
  const frame = new Frame(random, 'slab', 1);
  const { length, finalTime, size } = frame;
  const stiffness = frame.constant('k', rounded(random.between(5, 8) / finalTime));
  const settled = lift(rounded((random.between(0.13, 0.2) * length) ** 2));
  const variance = times(
    settled,
    plus(1, times(random.pick([0, -0.5]), exp(times(-2, stiffness, t)))),
  );
  const mean = times(
    rounded(random.between(0.05, 0.2) * length),
    sin(times(random.between(2, 6), frame.tau)),
  );
  const offset = minus(x, frame.place(0.5), mean);
  const bell = exp(negative(over(power(offset, 2), times(2, variance))));
  const u = times(size, sqrt(over(settled, variance)), bell);
  const diffusion = times(stiffness, settled);
  const drift = minus(mean.by('t'), times(stiffness, offset));
  const flux = times(minus(negative(over(times(diffusion, offset), variance)), drift), u);
  const alpha = random.pick([ZERO, ZERO, undefined]);
  const [left, right] = (['left', 'right'] as const).map((side) =>
    conditionMetBy(frame, side, u, flux, alpha),
  );
  const equation = { capacity: ONE, diffusion, drift, initial: fixed(u, 't', 0), left, right };
  return typedProblem(frame, equation, solutionOf(u));
}

/** One decaying mode of a cylinder or a sphere: J₀(kr) or sin(kr)/kr. */
export function radialMode(random: Random, variation: Variation): KnownProblem {
  const frame = new Frame(
    random,
    random.pick(['cylinder', 'sphere'] as const),
    random.logBetween(0.01, 0.2),
  );
  const { factor, clock } = frame.modulation(variation);
  const k = frame.constant('beta', rounded(random.between(1, 9) / frame.length));
  const [capacity, conductance] = [
    frame.constant('rho', frame.capacity),
    frame.constant('k', frame.diffusion),
  ];
  const shape = times(frame.size, (frame.m === 1 ? besselj0 : sineOverArgument)(times(k, x)));
  const u = times(shape, exp(negative(over(times(conductance, power(k, 2), clock), capacity))));
  const diffusion = times(conductance, factor);
  const right = conditionMetBy(
    frame,
    'right',
    u,
    times(diffusion, u.by('x')),
    random.pick([undefined, ZERO]),
  );
  return typedProblem(frame, { capacity, diffusion, initial: shape, right }, solutionOf(u));
}

/** erfc(x/2√t), in a shell over r, fed by a flux like 1/√t at the left end or at a point inside. */
export function rootFlux(random: Random): KnownProblem {
  const frame = new Frame(
    random,
    random.pick(['slab', 'slab', 'shell'] as const),
    random.logBetween(0.02, 1),
  );
  const { left, right, size } = frame;
  const [capacity, diffusion] = [
    frame.constant('rho', frame.capacity),
    frame.constant('k', frame.diffusion),
  ];
  const width = sqrt(over(times(4, diffusion, t), capacity));
  const wave = (distance: Term) =>
    times(size, erfc(over(distance, width)), frame.m ? over(left, x) : 1);
  const pole = over(times(2, size, diffusion), times(sqrt(PI), width));
  const met = (side: 'left' | 'right', u: Term) =>
    conditionMetBy(frame, side, u, times(diffusion, u.by('x')), random.pick([undefined, ZERO]));
  const equation: Equation = { capacity, diffusion, initial: ZERO };

  const from = frame.m === 0 && random.chance(0.3) ? frame.places(1)[0] : left;
  const [before, after] = [wave(minus(from, x)), wave(minus(x, from))];
  equation.right = met('right', after);
  if (from > left) {
    equation.left = met('left', before);
    equation.points = [{ at: from, value: times(2, pole), alpha: ZERO }];
  } else
    equation.left = {
      alpha: ZERO,
      value: plus(pole, frame.m ? over(times(size, diffusion), left) : 0),
    };

  const [first, second] = [before, after].map((u) => solutionOf(u));
  const at: KnownProblem['at'] = (time) => {
    const [near, far] = [first.at(time), second.at(time)];
    if (time === 0 || !near || !far) return undefined;
    const side = (place: number) => (place < from ? near : far);
    return {
      value: (place) => side(place).value(place),
      slope: (place) => side(place).slope(place),
    };
  };
  return typedProblem(frame, equation, { at, kinks: left < from && from < right ? [from] : [] });
}
