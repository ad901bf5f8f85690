import type { Problem } from '../../src-core/problem/problem.ts';
import { type NormalForm, normalForm } from '../support/normal-form.ts';
import type { Random } from '../support/random.ts';

const KINDS = ['slab', 'cylinder', 'sphere', 'ring', 'degenerate'] as const;

/**
 * Draws a normal form on [0, 1] whose source is made to suit a known solution. Any of its
 * coefficients may vary in x and t, and it may have a point term.
 */
export function generalProblem(random: Random): Problem {
  const kind = random.pick([...KINDS]);
  const m = Math.max(0, ['slab', 'cylinder', 'sphere'].indexOf(kind));
  const number = (low: number, high: number) => `(${random.between(low, high).toPrecision(3)})`;
  const maybe = (text: string) => (random.next() < 0.6 ? text : '0');
  const wave = () => (kind === 'ring' ? `(2pi*${random.pick([1, 2])})` : number(1, 8));
  const shift = () => (m > 0 ? '0' : number(0, 6));
  const swing = () => (random.next() < 0.5 ? `cos(${number(1, 6)}*t)` : '1');

  // Every formula takes the place, as the conditions need them there.
  const [k, phase, rate] = [wave(), shift(), number(-1, 3)];
  const p = random.pick([0.25, 0.625]);
  const kink = kind === 'slab' && random.next() < 0.5 ? number(-1, 1) : undefined;
  const decay = `exp(-${rate}*t)`;
  const plus = (term: string) => (kink ? ` + ${kink}*${term}` : '');
  const u = (x: string) => `(${decay}*(cos(${k}*${x} + ${phase})${plus(`abs(${x} - ${p})`)}))`;
  const ux = (x: string) =>
    `(${decay}*(-${k}*sin(${k}*${x} + ${phase})${plus(`(2*(${x} > ${p}) - 1)`)}))`;
  const uxx = `(-${decay}*${k}^2*cos(${k}*x + ${phase}))`;

  const [size, j, inTime] = [`(${random.logBetween(0.02, 3).toPrecision(2)})`, wave(), swing()];
  const ripple = random.next() < 0.6 ? `${number(0.1, 0.6)}*${inTime}` : undefined;
  const level = (x: string) =>
    `(${size}*(1.5 + 0.5*${inTime}${ripple ? ` + ${ripple}*cos(${j}*${x})` : ''}))`;
  const levelSlope = ripple ? `(-${size}*${ripple}*${j}*sin(${j}*x))` : '0';
  const isDegenerate = kind === 'degenerate';
  const a = (x: string) => (isDegenerate ? `(${x}*${level(x)})` : level(x));
  const ax = isDegenerate ? `(${level('x')} + x*${levelSlope})` : levelSlope;

  const capacity = random.pick([
    '1',
    `(2 + cos(${wave()}*x)*${swing()})`,
    `(0.3 + ${number(0.1, 5)}*(x > 0.75))`,
  ]);
  const convection = maybe(`(${number(-3, 3)}*${m > 0 || isDegenerate ? 'x' : swing()})`);
  const reaction = maybe(`(${number(-2, 4)}*${swing()})`);
  const radial = m > 0 ? ` + ${m}*${a('x')}*${decay}*${k}^2*sinc(${k}*x/pi)` : '';
  const source = `(${reaction} - ${rate}*${capacity})*${u('x')} - ${a('x')}*${uxx} + (${convection} - ${ax})*${ux('x')}${radial}`;

  const end = (x: string, outward: string): NormalForm['left'] => {
    if (kind === 'ring') return { type: 'periodic' };
    if (x === '0' && kind !== 'slab') return { type: isDegenerate ? 'degenerate' : 'centre' };
    if (random.next() < 0.6) return { type: 'dirichlet', value: u(x) };
    const alpha = `(${number(0, 2)}*(1 + ${swing()}))`;
    return { type: 'robin', alpha, value: `${outward}${a(x)}*${ux(x)} + ${alpha}*${u(x)}` };
  };
  const alpha = maybe(number(0, 3));
  const value = `${alpha}*${u(`${p}`)} - 2*${kink}*${decay}*${a(`${p}`)}`;
  return normalForm({
    finalTime: Number(random.logBetween(0.05, 2).toPrecision(2)),
    symmetry: m > 0 ? (kind as 'sphere') : 'slab',
    capacity,
    diffusion: a('x'),
    convection,
    reaction,
    source,
    initial: u('x').replaceAll(decay, '1'),
    exact: u('x'),
    left: end('0', '-'),
    right: end('1', ''),
    points: kink ? [{ at: p, alpha, value }] : [],
  });
}
