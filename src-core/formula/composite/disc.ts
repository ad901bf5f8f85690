/**
 * Circular arithmetic: each function maps discs in the complex plane into a disc. The bounds are
 * derived in docs/enclosures.md, under "Discs". `out` may be one of the operands.
 */
import { BESSEL_ERROR, besselDerivative } from '../bessel.ts';

/** Covers the round-off of a centre, which is at most that of `erf`. */
const CENTRE_ERROR = 32 * Number.EPSILON;
/** Covers the round-off of a radius. No formula for one cancels unless it says so. */
const SAFETY = 1 + 1e-9;
const UNDERFLOW = 1e-300;
/** Pushes a result of a few operations past its exact value. */
const NUDGE = 1 + 16 * Number.EPSILON;
/** Just below π/2. */
const QUARTER_TURN = 1.57;

/** The complex numbers within `radius` of a real `centre`. An infinite radius means "unknown". */
export class Disc {
  centre = 0;
  radius = Infinity;
  /** A lower bound on the modulus of the values, which may be positive though the disc holds 0. */
  least = 0;

  get isZero(): boolean {
    return this.centre === 0 && this.radius === 0;
  }

  get most(): number {
    return (Math.abs(this.centre) + this.radius) * NUDGE;
  }

  setExactly(centre: number, radius: number, least = 0): void {
    const isKnown = Math.abs(centre) + radius < Infinity;
    this.centre = isKnown ? centre : 0;
    this.radius = isKnown ? radius : Infinity;
    this.least = isKnown ? Math.max((Math.abs(centre) - radius) / NUDGE, least, 0) : 0;
  }

  /** From numbers that were computed with round-off. */
  set(centre: number, radius: number, least = 0): void {
    const widened = radius * SAFETY + CENTRE_ERROR * Math.abs(centre) + UNDERFLOW;
    this.setExactly(centre, widened, least / SAFETY - UNDERFLOW);
  }

  setUnknown(): void {
    this.setExactly(0, Infinity);
  }

  copy({ centre, radius, least }: Disc, sign = 1): void {
    this.setExactly(sign * centre, radius, least);
  }
}

/** a + sign·b. */
export function add(out: Disc, a: Disc, b: Disc, sign: number): void {
  if (b.isZero) return out.copy(a);
  const least = Math.max(a.least - b.most, b.least - a.most);
  out.set(a.centre + sign * b.centre, a.radius + b.radius, least);
}

export function multiply(out: Disc, a: Disc, b: Disc): void {
  if ((a.isZero || b.isZero) && a.radius + b.radius < Infinity) return out.setExactly(0, 0);
  const radius = Math.abs(a.centre) * b.radius + (Math.abs(b.centre) + b.radius) * a.radius;
  out.set(a.centre * b.centre, radius, a.least * b.least);
}

export function square(out: Disc, a: Disc): void {
  const { centre: c, radius: r, least } = a;
  if (3 * r >= 4 * Math.abs(c)) multiply(out, a, a);
  else out.set(c * c + r * r, 2 * r * Math.sqrt(c * c + r * r), least * least);
}

export function invert(out: Disc, { centre: c, radius: r, least }: Disc): void {
  const near = 1 / (Math.abs(c) - r);
  const far = 1 / (Math.abs(c) + r);
  const radius = r * far * near;
  if (near > 0 && radius * least < 1) out.set((Math.sign(c) * (near + far)) / 2, radius, far);
  else out.set(0, 1 / least, far);
}

export function exp(out: Disc, { centre: c, radius: r }: Disc): void {
  out.set(Math.exp(c), Math.exp(c + r) * -Math.expm1(-r), Math.exp(c - r));
}

export function log(out: Disc, { centre: c, radius: r }: Disc): void {
  if (!(c > r)) return out.setUnknown();
  const radius = Math.log1p((2 * r) / (c - r)) / 2;
  out.set((Math.log(c - r) + Math.log(c + r)) / 2, radius + CENTRE_ERROR);
}

export function sqrt(out: Disc, a: Disc): void {
  const { centre: c, radius: r } = a;
  if (a.isZero) out.copy(a);
  else if (c > r) out.set(Math.sqrt(c), r / (Math.sqrt(c) + Math.sqrt(c - r)));
  else out.setUnknown();
}

/** exp(p log a). Here `out` must not be `p`. */
export function power(out: Disc, a: Disc, p: Disc): void {
  if (a.isZero && p.centre > p.radius) return out.copy(a);
  log(out, a);
  multiply(out, out, p);
  exp(out, out);
}

/** A function with f″ = ±f, from its value and slope at the centre. */
export function wave(out: Disc, value: number, slope: number, r: number): void {
  out.set(value, 2 * Math.abs(value) * Math.sinh(r / 2) ** 2 + Math.abs(slope) * Math.sinh(r));
}

export function cosh(out: Disc, { centre: c, radius: r }: Disc): void {
  wave(out, Math.cosh(c), Math.sinh(c), r);
  out.setExactly(out.centre, out.radius, leastCosh(c, r) / SAFETY);
}

/** |cosh(x + iy)|² = sinh²x + cos²y. */
function leastCosh(c: number, r: number): number {
  return Math.hypot(Math.sinh(Math.max(Math.abs(c) - r, 0)), r < QUARTER_TURN ? Math.cos(r) : 0);
}

export function tan(out: Disc, { centre: c, radius: r }: Disc): void {
  const value = Math.tan(c);
  const room = 1 - Math.abs(value) * Math.tan(r) * NUDGE;
  if (r < QUARTER_TURN && room > 0) out.set(value, (Math.tan(r) * (1 + value * value)) / room);
  else out.setUnknown();
}

export function tanh(out: Disc, { centre: c, radius: r }: Disc): void {
  // sinh r / cosh c, in a form that cannot overflow while the disc is clear of the poles.
  const ratio =
    (Math.exp(r - Math.abs(c)) * -Math.expm1(-2 * r)) / (1 + Math.exp(-2 * Math.abs(c)));
  out.set(Math.tanh(c), ratio / leastCosh(c, r));
}

export function atan(out: Disc, { centre: c, radius: r }: Disc): void {
  const distance = Math.hypot(c, 1) / NUDGE;
  if (distance > r) out.set(Math.atan(c), r / distance / (distance - r));
  else out.setUnknown();
}

/** erf or erfc, from its value at the centre. */
export function errorFunction(out: Disc, value: number, { centre: c, radius: r }: Disc): void {
  const exponent = Math.abs(c) > 2 * r ? -((Math.abs(c) - r) ** 2) : r * r * NUDGE - (c * c) / 2;
  out.set(value, (2 / Math.sqrt(Math.PI)) * r * Math.exp(exponent));
}

/** J₀ or J₀′, by the order. */
export function bessel(out: Disc, { centre: c, radius: r }: Disc, order: number): void {
  const value = besselDerivative(order, c);
  // Bessel's equation gives J₀″ at the large arguments that `besselDerivative` leaves out.
  const slope =
    order === 1 && Math.abs(c) > 1
      ? besselDerivative(0, c) + value / c
      : besselDerivative(order + 1, c);
  const rest = (Math.expm1(r) * NUDGE - r) / 2;
  out.set(value, BESSEL_ERROR + (Math.abs(slope) + 3 * BESSEL_ERROR) * r + rest);
}

/** y + slope·(a − x), for a slope that is known to a few ulps. */
export function line(out: Disc, a: Disc, x: number, y: number, slope: number): void {
  const rise = slope * (a.centre - x);
  out.set(y + rise, Math.abs(slope) * a.radius + CENTRE_ERROR * Math.abs(rise));
}
