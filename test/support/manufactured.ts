import { evaluate } from '../../src-core/formula/evaluate.ts';
import { parseFormula } from '../../src-core/formula/parse.ts';
import { type KnownProblem, unitSlab } from './known-problem.ts';
import type { Random } from './random.ts';

/*
 * Problems made from their solution u = Σ g(t)·X(x): the source and the boundary data are written
 * out from the derivatives below, so nothing is taken from the solver.
 */

/** A function of one variable as formulas: its value, then its derivatives. */
type Jet = readonly string[];

export const TIME_SHAPES = {
  wave(random: Random, T: number): Jet {
    const [w, phase] = [random.between(1, 8) / T, random.between(0, 6)];
    return [`sin(${w}*t + ${phase})`, `${w}*cos(${w}*t + ${phase})`];
  },
  growth(random: Random, T: number): Jet {
    const rate = random.between(1, 6) / T;
    return [`exp(${rate}*(t - ${T}))`, `${rate}*exp(${rate}*(t - ${T}))`];
  },
  /** Its rate is a Gaussian pulse. */
  pulse(random: Random, T: number): Jet {
    const [at, width] = [random.between(0.1 * T, 0.95 * T), random.logBetween(1e-9 * T, 0.03 * T)];
    const s = `((t - ${at})/${width})`;
    return [`(1 + erf(${s}))/2`, `exp(-${s}^2)/(${width}*sqrt(pi))`];
  },
  /** Its rate is a rectangular pulse. */
  ramp(random: Random, T: number): Jet {
    const [at, width] = [random.between(0.1 * T, 0.8 * T), random.logBetween(1e-9 * T, 0.1 * T)];
    return [`min(max((t - ${at})/${width}, 0), 1)`, `(t > ${at})*(t < ${at} + ${width})/${width}`];
  },
};

export const SPACE_SHAPES = {
  wave(random: Random): Jet {
    const [k, phase] = [random.between(1, 6), random.between(0, 6)];
    const angle = `(${k}*x + ${phase})`;
    return [`sin${angle}`, `${k}*cos${angle}`, `-${k}^2*sin${angle}`];
  },
  layer(random: Random): Jet {
    const width = random.logBetween(1e-3, 0.1);
    const layer = `exp(-x/${width})`;
    return [layer, `-${layer}/${width}`, `${layer}/${width}^2`];
  },
  front(random: Random): Jet {
    const [at, width] = [random.between(0.2, 0.8), random.logBetween(3e-3, 0.1)];
    const s = `((x - ${at})/${width})`;
    const slope = `2*exp(-${s}^2)/(${width}*sqrt(pi))`;
    return [`erf${s}`, slope, `-2*${s}/${width}*${slope}`];
  },
};

interface Mode {
  value: string;
  slope: string;
  /** (a X′)′ */
  divergence: string;
}

function smoothMedium(random: Random, shapes: readonly ((random: Random) => Jet)[]) {
  const [size, tilt] = [random.logBetween(0.01, 2), random.pick([0, random.between(-0.5, 2)])];
  const diffusion = tilt === 0 ? `${size}` : `${size}*exp(${tilt}*x)`;
  const mode = (): Mode => {
    const [value, slope, curvature] = random.pick(shapes)(random);
    return { value, slope, divergence: `${diffusion}*((${curvature}) + ${tilt}*(${slope}))` };
  };
  return { diffusion, mode, kinks: [] as number[] };
}

/** Any smooth function of s = ∫ dx/a has a continuous flux. */
function layeredMedium(random: Random) {
  const edge = random.between(0.2, 0.8);
  const [a1, a2] = [random.logBetween(0.01, 2), random.logBetween(0.01, 2)];
  const diffusion = `(${a1}*(x < ${edge}) + ${a2}*(x >= ${edge}))`;
  const resistance = `(min(x, ${edge})/${a1} + max(x - ${edge}, 0)/${a2})`;
  const mode = (): Mode => {
    const k = random.between(1, 6) / (edge / a1 + (1 - edge) / a2);
    const angle = `(${k}*${resistance} + ${random.between(0, 6)})`;
    return {
      value: `sin${angle}`,
      slope: `${k}*cos${angle}/${diffusion}`,
      divergence: `-${k}^2*sin${angle}/${diffusion}`,
    };
  };
  return { diffusion, mode, kinks: [edge] };
}

const substitute = (formula: string, variable: string, value: number | string) =>
  formula.replace(new RegExp(`\\b${variable}\\b`, 'g'), `(${value})`);

/**
 * - `smooth` has only gentle shapes, on which every method shows its order.
 * - `far` lies up to a million lengths from the origin.
 * - `long` has a strong drift, and runs for up to a million diffusion times.
 * - `growing` amplifies its errors by up to e⁴⁰⁰, as fast as the solution itself grows.
 */
export type Regime = 'smooth' | 'ordinary' | 'far' | 'long' | 'farAndLong' | 'growing';

export function manufacturedProblem(random: Random, smooth = false) {
  return manufactured(random, smooth ? 'smooth' : 'ordinary').file;
}

export function manufactured(random: Random, regime: Regime): KnownProblem {
  const smooth = regime === 'smooth';
  const isLong = regime === 'long' || regime === 'farAndLong';
  const isFar = regime === 'far' || regime === 'farAndLong';
  const T = isLong ? random.logBetween(1e2, 1e6) : random.logBetween(0.3, 3);
  const origin = isFar ? Math.round(random.logBetween(1e2, 1e6)) * random.pick([1, -1]) : 0;
  const growth = regime === 'growing' ? random.logBetween(10, 400) / T : 0;
  const isGentle = smooth || regime === 'growing';
  const { diffusion, mode, kinks } =
    !smooth && random.next() < (isFar ? 0.5 : 0.25)
      ? layeredMedium(random)
      : smoothMedium(random, isGentle ? [SPACE_SHAPES.wave] : Object.values(SPACE_SHAPES));
  const convection = isLong
    ? `${random.between(-5, 5)}*cos(${random.pick([0, random.between(0, 4)])}*x)`
    : random.pick(['0', `${random.between(-1, 1)}*cos(${random.between(0, 4)}*x)`]);
  const varying = `(${random.between(-3, 6)} + ${random.between(-2, 2)}*x)/${T}`;
  const reaction = `${random.pick(['0', varying])} - ${growth}`;
  const timeShapes = smooth ? [TIME_SHAPES.wave, TIME_SHAPES.growth] : Object.values(TIME_SHAPES);
  const exponential = `exp(${growth}*(t - ${T}))`;
  const time = (): Jet =>
    growth ? [exponential, `${growth}*${exponential}`] : random.pick(timeShapes)(random, T);
  const terms = [0, 1].map(() => ({ time: time(), space: mode() }));
  const total = (of: (term: (typeof terms)[number]) => string) => terms.map(of).join(' + ');

  const exact = total(({ time, space }) => `(${time[0]})*(${space.value})`);
  const slope = total(({ time, space }) => `(${time[0]})*(${space.slope})`);
  const source = total(({ time: [g, rate], space: { value, slope, divergence } }) => {
    const image = `-(${divergence}) + (${convection})*(${slope}) + (${reaction})*(${value})`;
    return `(${rate})*(${value}) + (${g})*(${image})`;
  });
  const end = (x: number) => {
    const type = random.pick(['dirichlet', 'neumann', 'robin'] as const);
    const alpha =
      type === 'robin' ? random.between(smooth || isLong ? 0.1 : -0.15, random.pick([0.2, 5])) : 0;
    const value =
      type === 'dirichlet' ? exact : `${2 * x - 1}*${diffusion}*(${slope}) + ${alpha}*(${exact})`;
    return { type, value: substitute(value, 'x', x), ...(type === 'robin' && { alpha }) };
  };
  const moved = (formula: string) =>
    origin ? substitute(formula, 'x', `x - (${origin})`) : formula;
  const [u, ux] = [exact, slope].map((formula) => parseFormula(moved(formula)));
  return {
    ...unitSlab(origin),
    file: {
      domain: [origin, origin + 1],
      finalTime: T,
      diffusion: moved(diffusion),
      convection: moved(convection),
      reaction: moved(reaction),
      source: moved(source),
      initial: moved(substitute(exact, 't', 0)),
      boundary: { left: end(0), right: end(1) },
      exact: moved(exact),
    },
    at: (t) => ({ value: (x) => evaluate(u, x, t), slope: (x) => evaluate(ux, x, t) }),
    kinks: kinks.map((x) => origin + x),
    rounding: 1e-14 * (1 + growth * T),
  };
}
