import { type Frame, rounded } from '../typed/frame.ts';
import {
  after,
  cos,
  erfc,
  exp,
  fixed,
  minus,
  negative,
  over,
  PI,
  plus,
  power,
  ramp,
  sin,
  sqrt,
  t,
  tanh,
  type Term,
  times,
  x,
  ZERO,
} from '../typed/term.ts';

/**
 * A coordinate from 0 to 1 whose slope times the conductance is continuous. So any smooth function
 * of it has a continuous flux. It is even about a centre.
 */
export function stretched(frame: Frame, edges: number[] = [], conductances = [1]): Term {
  const { xi, length, hasCentre } = frame;
  const plain = hasCentre ? power(xi, 2) : xi;
  if (edges.length === 0) return plain;
  const beyond = (edge: number) =>
    times(over(ramp(x, edge), length), hasCentre ? over(plus(x, edge), length) : 1);
  const bend = (i: number) => minus(over(1, conductances[i + 1]), over(1, conductances[i]));
  const y = plus(over(plain, conductances[0]), ...edges.map((at, i) => times(bend(i), beyond(at))));
  return over(y, fixed(y, 'x', frame.right));
}

/** A function of time between −1 and 1. With `breaks`, its slope jumps. */
export function drawAmplitude(frame: Frame, breaks = false): Term {
  const { random, tau } = frame;
  if (!breaks)
    return random.pick([
      sin(plus(times(random.between(1, 7), tau), random.between(0, 6))),
      exp(negative(times(random.between(0.5, 4), tau))),
    ]);
  if (random.chance(0.5)) return minus(0.5, over(ramp(t, frame.instant()), frame.finalTime));
  const values = random.several(3, 5, () => random.between(-1, 1));
  return frame.table(t, values).term;
}

/** A standing wave, a pulse, a travelling wave or a front in y, between −1 and 1. */
export function drawPattern(frame: Frame, y: Term, breaks = false): Term {
  const { random, tau } = frame;
  const isRing = frame.geometry === 'ring';
  const wavenumber = isRing ? times(random.pick([2, 2, 4]), PI) : random.between(1, 6);
  const angle = plus(times(wavenumber, y), random.between(0, 6));
  const offset = minus(y, random.between(0.2, 0.6));
  const pulse = exp(negative(times(random.logBetween(2, 100), power(offset, 2))));
  if (breaks || random.chance(0.6))
    return times(drawAmplitude(frame, breaks), isRing || random.chance(0.7) ? cos(angle) : pulse);
  if (isRing || random.chance(0.5)) return sin(minus(angle, times(random.between(1, 6), tau)));
  return tanh(times(random.logBetween(3, 20), minus(offset, times(random.between(0.1, 0.4), tau))));
}

/** A solution of u_t = D u_xx with a unit jump, which lies in [0, 1]. */
export interface Jump {
  solution: Term;
  initial: Term;
  instant: number;
  /** The value at the left end, if that is where it jumps. */
  leftValue?: Term;
}

export const JUMPS = ['step', 'corner', 'switched end'] as const;

export function drawJump(frame: Frame, kind: (typeof JUMPS)[number], D: Term): Jump {
  const instant = kind === 'switched end' ? frame.instant() : 0;
  const [place] = kind === 'step' ? frame.places(1) : [frame.left];
  const tail = erfc(over(minus(x, place), times(2, sqrt(times(D, minus(t, instant))))));
  if (kind === 'step')
    return { solution: over(tail, 2), initial: minus(1, frame.step(x, place)), instant };
  const leftValue = instant > 0 ? frame.step(t, instant) : plus(1);
  return { solution: after(instant, tail), initial: ZERO, instant, leftValue };
}

/** The diffusivity at which T is this share of the time that diffusion takes to cross the domain. */
export function diffusivity({ length, finalTime }: Frame, fourier: number) {
  return rounded((fourier * length ** 2) / finalTime);
}
