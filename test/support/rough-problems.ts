import { type KnownProblem, unitSlab } from './known-problem.ts';
import type { Random } from './random.ts';

/** A mode is left out once it has decayed by e to this power. */
const FADED = 40;
/** The series is used from this share of T after the last forcing. */
const QUIET = 1e-3;

/**
 * Constant coefficients on [0, 1] with rough data: a block as initial value, a needle as source, and
 * a rectangular pulse at the left end. The eigenfunction series converges fast while nothing forces
 * the solution, which is so at T at least.
 */
export function roughProblem(random: Random): KnownProblem {
  const types = ['dirichlet', 'neumann'] as const;
  const [left, right] = [random.pick(types), random.pick(types)];
  const a = random.logBetween(0.05, 2);
  const T = random.logBetween(0.01 / a, 0.3 / a);
  const b = left === 'dirichlet' && right === 'dirichlet' ? random.between(-8 * a, 8 * a) : 0;
  const c = random.pick([0, random.between(-4 / T, 3 / T)]);
  const block = random.pick([
    [0, 1],
    [random.between(0.1, 0.4), random.between(0.5, 0.9)],
  ]);
  const needleAt = random.between(0.1, 0.8);
  const needle = [needleAt, needleAt + random.logBetween(1e-9, 0.1)];
  const needleHeight = random.pick([0, Math.round(1 / (needle[1] - needle[0]) / T)]);
  const pulseAt = random.between(0.1 * T, 0.5 * T);
  const pulse = [pulseAt, pulseAt + random.logBetween(1e-6 * T, 0.3 * T)];
  const pulseHeight = random.pick([0, random.between(1, 5)]);
  const needleEnd = random.between(0.2 * T, 0.8 * T);

  const drift = b / (2 * a);
  const phase = left === 'dirichlet' ? 0 : Math.PI / 2;
  const first = left === right ? (left === 'dirichlet' ? 1 : 0) : 0.5;
  const forcings = [[0, 0], [0, needleHeight ? needleEnd : 0], pulseHeight ? pulse : [0, 0]];
  const at: KnownProblem['at'] = (t) => {
    const quiet = Math.min(...forcings.filter(([from]) => from <= t).map(([, to]) => t - to));
    if (quiet < QUIET * T) return undefined;
    const count = Math.ceil(Math.sqrt(FADED / (a * quiet)) / Math.PI) + 2;
    const modes = Array.from({ length: count }, (_, n) => {
      const k = (first + n) * Math.PI;
      const rate = a * (k * k + drift * drift) + c;
      const moment = (span: number[]) => dampedSineIntegral(drift, k, phase, span);
      const lasting = (from: number, to: number) =>
        to > t
          ? 0
          : Math.exp(-rate * (t - to)) *
            (rate === 0 ? to - from : -Math.expm1(-rate * (to - from)) / rate);
      const weight =
        moment(block) * Math.exp(-rate * t) +
        needleHeight * moment(needle) * lasting(0, needleEnd) +
        pulseHeight * (left === 'dirichlet' ? a * k : 1) * lasting(pulse[0], pulse[1]);
      return { k, weight: (k === 0 ? 1 : 2) * weight };
    });
    const series = (x: number, term: (k: number, angle: number) => number) =>
      Math.exp(drift * x) *
      modes.reduce((sum, { k, weight }) => sum + weight * term(k, k * x + phase), 0);
    return {
      value: (x) => series(x, (_, angle) => Math.sin(angle)),
      slope: (x) => series(x, (k, angle) => drift * Math.sin(angle) + k * Math.cos(angle)),
    };
  };

  const between = (variable: string, [from, to]: number[]) => `(${from} < ${variable} < ${to})`;
  return {
    ...unitSlab(),
    file: {
      domain: [0, 1],
      finalTime: T,
      diffusion: a,
      convection: b,
      reaction: c,
      initial: between('x', block),
      source: `${needleHeight}*${between('x', needle)}*(t < ${needleEnd})`,
      boundary: {
        left: { type: left, value: `${pulseHeight}*${between('t', pulse)}` },
        right: { type: right },
      },
    },
    at,
    kinks: [],
    rounding: 1e-12,
  };
}

/** ∫ e^(−dx) sin(kx + phase), about the middle of the span, so that a narrow one loses no digits. */
function dampedSineIntegral(d: number, k: number, phase: number, [from, to]: number[]) {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  if (d === 0 && k === 0) return 2 * half * Math.sin(phase);
  // sinh(z·half)/z for z = −d + ik.
  const [re, im] = [
    -Math.sinh(d * half) * Math.cos(k * half),
    Math.cosh(d * half) * Math.sin(k * half),
  ];
  const [real, imaginary] = [-d * re + k * im, -d * im - k * re].map(
    (part) => part / (d * d + k * k),
  );
  const angle = k * middle + phase;
  return 2 * Math.exp(-d * middle) * (real * Math.sin(angle) + imaginary * Math.cos(angle));
}
