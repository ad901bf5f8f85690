import type { KnownProblem } from '../known-problem.ts';
import type { Random } from '../random.ts';
import { Frame, type Geometry, rounded } from '../typed/frame.ts';
import { laplacianOf } from '../typed/manufactured-media.ts';
import {
  cos,
  erfc,
  exp,
  lift,
  log,
  minus,
  negative,
  over,
  PI,
  plus,
  power,
  sin,
  sqrt,
  t,
  tanh,
  type Term,
  times,
  x,
} from '../typed/term.ts';
import { diffusivity, drawJump, JUMPS, stretched } from './profiles.ts';
import { drawLinearEnds, typedSystem, type Unknown } from './system.ts';

// Nonlinear solutions from the textbooks. In an unstable state, errors grow by up to e⁹.

type Unary = (u: Term) => Term;

const logistic: Unary = (u) => times(u, minus(1, u));
const bistable: Unary = (u) => minus(u, power(u, 3));
const falling: Unary = (z) => over(1, plus(1, exp(z)));

/**
 * A slab in which u_t = D u_xx + rate·f(u) becomes u_s = u_zz + f(u). It is `width` long in z, from
 * z = −`behind`, and T is `age` in s.
 */
function frontFrame(random: Random, age: number, width: number, behind: number) {
  const frame = new Frame(random, 'slab', 1, 'near');
  const { size } = frame;
  const conductance = diffusivity(frame, age / width ** 2);
  const D = frame.constant('k', conductance);
  const rate = frame.constant('rate', rounded(age / frame.finalTime));
  const z = times(sqrt(over(rate, D)), minus(x, frame.place(rounded(behind / width, 2))));
  const unknown = (i: number, solution: Term, f: (u: Term[]) => Term): Unknown => ({
    size,
    solution: times(size, solution),
    diffusion: () => D,
    reaction: (u) => times(size, rate, f(u.map((each) => over(each, size)))),
    ...drawLinearEnds(frame, conductance, i),
  });
  return { frame, z, s: times(rate, t), unknown };
}

function ablowitzZeppetella(random: Random) {
  const age = random.between(1, 9);
  const behind = random.between(3, 10);
  const front = frontFrame(random, age, behind + 2 * age + random.between(5, 25), behind);
  const phase = minus(over(front.z, sqrt(lift(6))), over(times(5, front.s), 6));
  return { ...front, wave: power(falling(phase), 2) };
}

export function fisherWave(random: Random): KnownProblem {
  const { frame, unknown, wave } = ablowitzZeppetella(random);
  return typedSystem(frame, [unknown(0, wave, ([u]) => logistic(u))]);
}

/** A + B → 2B, whose front is Fisher's, since A + B stays 1. */
export function autocatalyticWave(random: Random): KnownProblem {
  const { frame, unknown, wave } = ablowitzZeppetella(random);
  return typedSystem(frame, [
    unknown(0, minus(1, wave), ([a, b]) => negative(times(a, b))),
    unknown(1, wave, ([a, b]) => times(a, b)),
  ]);
}

export function nagumoFront(random: Random): KnownProblem {
  const [age, threshold] = [random.logBetween(3, 60), random.between(0.1, 0.5)];
  const [behind, travel] = [random.between(5, 12), Math.SQRT2 * (0.5 - threshold) * age];
  const { frame, z, s, unknown } = frontFrame(random, age, 2 * behind + travel, behind);
  const front = falling(minus(over(z, sqrt(lift(2))), times(minus(0.5, threshold), s)));
  return typedSystem(frame, [unknown(0, front, ([u]) => times(logistic(u), minus(u, threshold)))]);
}

/** Kawahara and Tanaka's solution: two fronts invade the unstable state 0, and merge into a kink. */
export function allenCahnFronts(random: Random): KnownProblem {
  const [delay, behind] = [random.between(0, 8), random.between(8, 20)];
  const age = random.between(2, 6 + delay);
  const { frame, z, s, unknown } = frontFrame(random, age, 2 * behind, behind);
  const [rising, sinking] = [z, negative(z)].map((place) =>
    exp(minus(plus(over(place, sqrt(lift(2))), times(1.5, s)), delay)),
  );
  const fronts = over(minus(rising, sinking), plus(1, rising, sinking));
  return typedSystem(frame, [unknown(0, fronts, ([u]) => bistable(u))]);
}

/** A solution of u_s = f(u) up to s = `age`, with f′. */
interface Orbit {
  f: Unary;
  slope: Unary;
  at: Unary;
  age: number;
}

/** It leaves an unstable state, or stops short of a blow-up. */
function drawOrbit(random: Random): Orbit {
  const delay = random.between(2, 9);
  const [escape, nearEnd] = [delay * random.between(0.7, 1.5), 1 - random.logBetween(0.02, 0.5)];
  return random.pick<Orbit>([
    {
      f: logistic,
      slope: (u) => minus(1, times(2, u)),
      at: (s) => falling(minus(delay, s)),
      age: escape,
    },
    {
      f: bistable,
      slope: (u) => minus(1, times(3, power(u, 2))),
      at: (s) => sqrt(falling(times(2, minus(delay, s)))),
      age: escape,
    },
    {
      f: (u) => power(u, 2),
      slope: (u) => times(2, u),
      at: (s) => over(1, minus(1, s)),
      age: nearEnd,
    },
    { f: exp, slope: exp, at: (s) => negative(log(minus(1, s))), age: nearEnd },
  ]);
}

/** Every place follows one orbit. If some lag behind, a forcing makes up for the diffusion. */
export function unstableState(random: Random, geometry: Geometry): KnownProblem {
  const frame = new Frame(random, geometry, 1, 'near');
  const { size, finalTime } = frame;
  const { f, slope, at, age } = drawOrbit(random);
  const angle = times(geometry === 'ring' ? 2 : 1, PI, stretched(frame));
  const lag = times(random.pick([0, random.between(0.02, 0.2)]), minus(1, cos(angle)));
  const rate = frame.constant('rate', rounded(age / finalTime));
  const D = frame.constant('k', diffusivity(frame, random.logBetween(0.003, 1)));
  const orbit = at(minus(times(rate, t), lag));
  const bend = minus(laplacianOf(frame, lag), times(slope(orbit), power(lag.by('x'), 2)));
  const unknown: Unknown = {
    size,
    solution: times(size, orbit),
    diffusion: () => D,
    reaction: ([u]) => times(size, rate, f(over(u, size))),
    forcing: times(size, D, f(orbit), bend),
    left: 'insulated',
    right: 'insulated',
  };
  return typedSystem(frame, [unknown]);
}

/** u_t + u u_x = ν u_xx at a Reynolds number, for a u that crosses some of the domain by T. */
function burgersFrame(random: Random, geometry: Geometry, reynolds: number) {
  const frame = new Frame(random, geometry, 1, 'near');
  const size = rounded((random.between(0.2, 1) * frame.length) / frame.finalTime);
  const viscosity = rounded((size * frame.length) / reynolds);
  const nu = frame.constant('nu', viscosity);
  const transport = random.pick<Partial<Unknown>>([
    { reaction: ([u], slope) => negative(times(u, slope)) },
    { carried: ([u]) => over(power(u, 2), 2) },
  ]);
  const unknown = {
    size,
    diffusion: () => nu,
    left: 'value',
    right: 'value',
    ...transport,
  } as const;
  return { frame, size, nu, unknown };
}

export function burgersShock(random: Random): KnownProblem {
  const { frame, size, nu, unknown } = burgersFrame(random, 'slab', random.logBetween(5, 200));
  const speed = rounded(size * random.between(-0.25, 0.25));
  const distance = minus(x, frame.place(random.between(0.4, 0.6)), times(speed, t));
  const solution = minus(speed, times(size, tanh(over(times(size, distance), times(2, nu)))));
  return typedSystem(frame, [{ ...unknown, solution }]);
}

/** Cole and Hopf's u = −2ν φ_x/φ, for a φ with one mode. */
export function burgersWave(random: Random): KnownProblem {
  const geometry = random.pick(['slab', 'ring'] as const);
  const { frame, nu, unknown } = burgersFrame(random, geometry, random.logBetween(5, 50));
  const k = over(times(geometry === 'ring' ? 2 : 1, PI), frame.length);
  const angle = times(k, minus(x, frame.left));
  const decay = exp(negative(times(nu, power(k, 2), t)));
  const phi = plus(plus(1, random.logBetween(0.02, 1)), times(decay, cos(angle)));
  const solution = over(times(2, nu, k, decay, sin(angle)), phi);
  const ends = { left: { value: lift(0) }, right: { value: lift(0) } };
  return typedSystem(frame, [{ ...unknown, ...ends, solution }]);
}

/** The same from a step, which becomes a shock or a fan. */
export function burgersStep(random: Random): KnownProblem {
  const { frame, size, nu, unknown } = burgersFrame(random, 'slab', random.logBetween(3, 50));
  const states = [size, rounded(size * random.between(-1, 0.3))];
  const [before, beyond] = random.chance(0.6) ? states : states.reverse();
  const place = frame.place(rounded(random.between(0.3, 0.5), 2));
  const weight = (state: number, sign: number) =>
    times(
      exp(over(times(state, minus(over(times(state, t), 2), minus(x, place))), times(2, nu))),
      erfc(over(times(sign, minus(x, place, times(state, t))), times(2, sqrt(times(nu, t))))),
    );
  const [a, b] = [weight(before, 1), weight(beyond, -1)];
  const solution = over(plus(times(before, a), times(beyond, b)), plus(a, b));
  const initial = frame.layers([place], [before, beyond]);
  return typedSystem(frame, [{ ...unknown, solution, initial }], { jump: 0 });
}

/**
 * Equations that a change of the unknown turns into w_t = D w_xx: k(u) u_t = D (k(u) u_x)_x by
 * Kirchhoff's w = ∫ k du, and u_t = D (u_xx + b u_x²) by the same w for k = exp(b u).
 */
export function transformedHeat(random: Random, isRough: boolean): KnownProblem {
  const frame = new Frame(random, isRough ? 'slab' : random.pick(['slab', 'ring']), 1, 'near');
  const { size } = frame;
  const conductance = diffusivity(frame, random.logBetween(0.01, 0.3));
  const D = frame.constant('k', conductance);
  const b = random.pick([random.between(0.3, 4), random.between(-0.4, -0.1)]);
  const byKirchhoff = (k: Unary): Partial<Unknown> => ({
    capacity: ([u]) => k(over(u, size)),
    diffusion: ([u]) => times(D, k(over(u, size))),
  });
  const logarithm: Unary = (w) => over(log(plus(1, times(b, w))), b);
  const [laws, inverse] = random.pick<[Partial<Unknown>, Unary]>([
    [
      byKirchhoff((u) => plus(1, times(b, u))),
      (w) => over(minus(sqrt(plus(1, times(2, b, w))), 1), b),
    ],
    [byKirchhoff((u) => exp(times(b, u))), logarithm],
    [
      { diffusion: () => D, reaction: (_, slope) => over(times(b, D, power(slope, 2)), size) },
      logarithm,
    ],
  ]);
  const u: Unary = (w) => times(size, inverse(w));
  const unknown = { size, ...laws, ...drawLinearEnds(frame, conductance) };
  if (isRough) {
    const { solution, initial, instant, leftValue } = drawJump(frame, random.pick(JUMPS), D);
    const left = leftValue ? { value: u(leftValue) } : unknown.left;
    const rough = { ...unknown, left, solution: u(solution), initial: u(initial) };
    return typedSystem(frame, [rough], { jump: instant });
  }
  const k = over(frame.geometry === 'ring' ? times(2, PI) : random.between(2, 7), frame.length);
  const wave = cos(plus(times(k, minus(x, frame.left)), random.between(0, 6)));
  const w = over(plus(1, times(exp(negative(times(D, power(k, 2), t))), wave)), 2);
  return typedSystem(frame, [{ ...unknown, solution: u(w) }]);
}

/**
 * Two unknowns that jump alike, so that a nonlinear exchange between them vanishes. It does not
 * vanish for their errors. A forcing for a lone unknown would itself be singular at the jump.
 */
export function reactingJump(random: Random): KnownProblem {
  const frame = new Frame(random, 'slab', 1, 'near');
  const { size } = frame;
  const conductance = diffusivity(frame, random.logBetween(0.01, 0.3));
  const D = frame.constant('k', conductance);
  const rate = frame.constant('rate', rounded(random.logBetween(0.3, 30) / frame.finalTime));
  const law = random.pick<Unary>([(u) => power(u, 3), exp, (u) => over(u, plus(0.5, u)), sin]);
  const { solution, initial, instant, leftValue } = drawJump(frame, random.pick(JUMPS), D);
  const unknowns = [0, 1].map((i): Unknown => {
    const ends = drawLinearEnds(frame, conductance, i);
    return {
      size,
      solution: times(size, solution),
      initial: times(size, initial),
      diffusion: () => D,
      reaction: (u) => times(size, rate, minus(law(over(u[1 - i], size)), law(over(u[i], size)))),
      ...ends,
      ...(leftValue && { left: { value: times(size, leftValue) } }),
    };
  });
  return typedSystem(frame, unknowns, { jump: instant });
}
