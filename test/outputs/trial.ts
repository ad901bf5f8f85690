import { Encloser } from '../../src-core/formula/enclosure/encloser.ts';
import type { Formula } from '../../src-core/formula/expression.ts';
import { evaluate } from '../../src-core/formula/evaluate.ts';
import { buildProblem } from '../../src-core/index.ts';
import { type Problem, RADIAL_POWER } from '../../src-core/problem/problem.ts';
import { manufacturedProblem } from '../support/manufactured.ts';
import { Random } from '../support/random.ts';
import { certified } from './support.ts';

const drawSlab = (random: Random) => buildProblem(manufacturedProblem(random, random.next() < 0.5));

/**
 * Draws a problem on [0, 1] with a known solution, a coarse or a fine history of it, and outputs. Gives a line
 * for each enclosure that misses the truth, and the number that were finite and guaranteed.
 */
export async function outputTrial(seed: number, draw: (random: Random) => Problem = drawSlab) {
  const random = new Random(seed);
  const problem = draw(random);
  const { finalTime, symmetry } = problem;
  const times = [0, random.between(0.01, 0.5), random.between(0.51, 0.99), 1].map(
    (share) => share * finalTime,
  );
  const throughout = random.next() < 0.5;
  const run = await certified(problem, random.logBetween(1e-7, 1), { times, throughout });
  const exact = problem.exact as Formula;
  const encloser = new Encloser(exact);
  const u = (x: number, t: number) => evaluate(exact, x, t);
  const slope = (x: number, t: number) => {
    const { lower, upper } = encloser.slope({ x0: x, x1: x, t0: t, t1: t }, 'x');
    return (lower + upper) / 2;
  };

  const misses: string[] = [];
  let checked = 0;
  const check = async (
    text: string,
    truth: (t: number) => number,
    below = 1e-11,
    above = below,
  ) => {
    const { lower, upper, guaranteed } = await run.quantity(text);
    times.forEach((t, i) => {
      if (guaranteed && upper[i] - lower[i] < Infinity) checked++;
      const value = truth(t);
      const size = 1 + Math.abs(value);
      if (guaranteed && !(lower[i] <= value + above * size && value - below * size <= upper[i]))
        misses.push(`seed ${seed}: ${text} at ${t} is ${value}, not in [${lower[i]}, ${upper[i]}]`);
    });
  };

  const place = random.pick([0.5, random.between(0.01, 0.99)]);
  await check(`u(${place})`, (t) => u(place, t));
  for (const x of [0, place, 1]) await check(`u_x(${x})`, (t) => slope(x, t));

  // Simpson's rule and samples know these to a few digits only.
  const grid = (to: number) => Array.from({ length: 2001 }, (_, i) => (to * i) / 2000);
  const m = RADIAL_POWER[symmetry];
  const area = (x: number) => (m === 0 ? 1 : 2 * m * Math.PI * x ** m);
  const simpson = (to: number, f: (x: number) => number) =>
    grid(to).reduce(
      (total, x, i) => total + (i % 2000 === 0 ? 1 : 2 + 2 * (i % 2)) * f(x) * area(x),
      0,
    ) *
    (to / 6000);
  await check('integral(u)', (t) => simpson(1, (x) => u(x, t)), 1e-5);
  await check(
    `integral(sin(u + t)*x*(x < ${place}))`,
    (t) => simpson(place, (x) => Math.sin(u(x, t) + t) * x),
    1e-5,
  );
  await check('max(u)', (t) => Math.max(...grid(1).map((x) => u(x, t))), 1e-11, 1e-2);
  await check('-min(u)', (t) => Math.max(...grid(1).map((x) => -u(x, t))), 1e-11, 1e-2);

  if (throughout) {
    const [text, value] = random.pick([
      [`u(${place})`, (t: number) => u(place, t)],
      [`u_x(${place})`, (t: number) => slope(place, t)],
      ['u_x(0)', (t: number) => slope(0, t)],
    ] as const);
    const level = Number(value(random.next() * finalTime).toPrecision(3));
    const sign = value(0) < level ? 1 : -1;
    const { lower, upper, guaranteed } = await run.event(`when(${sign}*${text} > ${sign * level})`);
    const excess = (t: number) => (sign * (value(t) - level)) / (1 + Math.abs(level));
    const isTooLate = lower > 0 && grid(Math.min(lower, finalTime)).some((t) => excess(t) > 1e-11);
    if (guaranteed && (isTooLate || (upper < Infinity && excess(upper) < -1e-11)))
      misses.push(`seed ${seed}: ${text} does not pass ${level} in [${lower}, ${upper}]`);
    if (guaranteed && lower > 0) checked++;
  }
  return { misses, checked };
}
