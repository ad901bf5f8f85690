import type { Random } from '../random.ts';
import { exp, log, minus, negative, over, plus, power, sin, sqrt } from '../typed/term.ts';
import { tanh, type Term, times } from '../typed/term.ts';

// Reactions without units, for unknowns between about 0.1 and 3.

export interface Kinetics {
  count: number;
  rates(u: Term[]): Term[];
  /** The unknowns that do not diffuse. */
  immobile?: number[];
}

type Draw = (random: Random) => Kinetics;

const saturating = (u: Term, half: number) => over(u, plus(half, u));
const arrhenius = (u: Term, energy: number) => exp(minus(energy, over(energy, u)));

export const none: Draw = () => ({ count: 1, rates: ([u]) => [times(0, u)] });

export const scalar: Draw = (random) => {
  const [a, energy] = [random.between(0.1, 0.9), random.between(2, 8)];
  const rate = random.pick<(u: Term) => Term>([
    (u) => times(u, minus(1, u)),
    (u) => minus(u, power(u, 3)),
    (u) => times(u, minus(1, u), minus(u, a)),
    (u) => power(u, 2),
    (u) => negative(power(u, 2)),
    (u) => minus(1, power(u, 4)),
    (u) => exp(u),
    (u) => negative(exp(times(2, u))),
    (u) => negative(saturating(u, a)),
    (u) => minus(saturating(power(u, 2), a), u),
    (u) => sin(times(energy, u)),
    (u) => arrhenius(u, energy),
    (u) => times(minus(2, u), arrhenius(u, energy)),
    (u) => negative(times(u, log(u))),
    (u) => negative(power(u, 1.5)),
    (u) => negative(sqrt(u)),
    (u) => tanh(times(energy, minus(1, u))),
  ]);
  return { count: 1, rates: ([u]) => [rate(u)] };
};

export const competition: Draw = (random) => {
  const count = random.pick([2, 2, 3]);
  const [a, b] = [random.between(0.3, 2), random.between(0.3, 2)];
  const rivals = (u: Term[], i: number) =>
    u.flatMap((other, j) => (j === i ? [] : times((j + 1) % count === i ? a : b, other)));
  return { count, rates: (u) => u.map((own, i) => times(own, minus(1, own, ...rivals(u, i)))) };
};

export const cooperation: Draw = (random) => {
  const a = random.between(0.2, 0.9);
  const rate = random.pick<(u: Term, v: Term) => Term>([
    (u, v) => times(u, plus(minus(1, u), times(a, v))),
    (u, v) => minus(saturating(power(v, 2), a), u),
    (u, v) => minus(exp(times(2, minus(v, u))), exp(times(a, minus(u, v)))),
  ]);
  return { count: 2, rates: ([u, v]) => [rate(u, v), rate(v, u)] };
};

export const predation: Draw = (random) => {
  const [a, b] = [random.between(0.3, 1), random.between(0.3, 1.5)];
  const rates = random.pick<Kinetics['rates']>([
    ([u, v]) => [minus(u, times(u, v)), times(b, v, minus(u, 1))],
    ([u, v]) => [
      minus(times(u, minus(1, over(u, 2))), times(v, saturating(u, a))),
      times(b, v, minus(saturating(u, a), 0.4)),
    ],
  ]);
  return { count: 2, rates };
};

/** The Brusselator, Gray and Scott's reaction, a flame, an epidemic, and A + B → C. */
export const chemistry: Draw = (random) => {
  const [a, b] = [random.between(0.02, 0.3), random.between(1, 4)];
  const cubic = (u: Term, v: Term) => times(power(u, 2), v);
  const burning = (u: Term, v: Term) => times(v, arrhenius(u, b));
  return random.pick<Kinetics>([
    {
      count: 2,
      rates: ([u, v]) => [
        minus(plus(1, cubic(u, v)), times(plus(b, 1), u)),
        minus(times(b, u), cubic(u, v)),
      ],
    },
    {
      count: 2,
      rates: ([u, v]) => [
        minus(times(a, minus(1, u)), cubic(v, u)),
        minus(cubic(v, u), times(plus(a, 0.06), v)),
      ],
    },
    { count: 2, rates: ([u, v]) => [burning(u, v), negative(times(a, burning(u, v)))] },
    {
      count: 3,
      rates: ([s, i]) => [negative(times(b, s, i)), minus(times(b, s, i), i), i],
    },
    {
      count: 3,
      rates: ([u, v]) => [negative(times(u, v)), negative(times(u, v)), times(2, u, v)],
    },
  ]);
};

/** FitzHugh and Nagumo's nerve, a gated channel, adsorption, and an enzyme that is held in place. */
export const withImmobile: Draw = (random) => {
  const [a, b] = [random.between(0.05, 0.5), random.between(0.5, 3)];
  const binding = (c: Term, s: Term) => minus(times(b, c, minus(2, s)), s);
  return random.pick<Kinetics>([
    {
      count: 2,
      immobile: [1],
      rates: ([u, v]) => [minus(u, over(power(u, 3), 3), v), times(a, minus(u, times(b, v)))],
    },
    {
      count: 2,
      immobile: [1],
      rates: ([u, n]) => [
        times(a, power(n, 4), minus(0.5, u)),
        minus(over(2, plus(1, exp(times(b, minus(1, u))))), n),
      ],
    },
    { count: 2, immobile: [1], rates: ([c, s]) => [negative(binding(c, s)), binding(c, s)] },
    {
      count: 4,
      immobile: [1, 2],
      rates: ([s, e, c]) => [
        minus(times(a, c), times(b, s, e)),
        minus(times(plus(a, 1), c), times(b, s, e)),
        minus(times(b, s, e), times(plus(a, 1), c)),
        c,
      ],
    },
  ]);
};

/** Each species turns into the next. */
export const chain =
  (count: number): Draw =>
  (random) => {
    const steps = random.several(count, count, () =>
      random.pick<(u: Term) => Term>([(u) => u, (u) => power(u, 2), (u) => saturating(u, 0.5)]),
    );
    const rates = (u: Term[]) =>
      u.map((own, i) => minus(i > 0 ? steps[i - 1](u[i - 1]) : 0, steps[i](own)));
    return { count, rates };
  };
