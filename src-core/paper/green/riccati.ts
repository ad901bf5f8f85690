/**
 * For w > 0 and r = a w′/w, the inequality 𝓛w ≥ γw reads r′ ≤ c − γ + (b/a) r − r²/a. This file
 * solves it exactly, with equality, for the least favourable coefficients of a segment.
 */

/** A piece of the domain, with bounds on a, on the drift b/a and on c. */
export interface Segment {
  readonly length: number;
  readonly aMin: number;
  readonly aMax: number;
  readonly driftMin: number;
  readonly driftMax: number;
  readonly cMin: number;
}

export interface Advance {
  /** How far r went: the length asked for, unless it reached zero sooner. */
  readonly length: number;
  /** The value there, which is −Infinity if w has vanished on the way. */
  readonly r: number;
  /** ∫ r/aMin over that length. */
  readonly logGrowth: number;
}

/** Enough to place a zero to the last bit of a segment's length. */
const HALVINGS = 52;

/** Follows r along `length` of the segment, and stops where it changes sign. */
export function advance(segment: Segment, gamma: number, r: number, length: number): Advance {
  const q = segment.cMin - gamma;
  const sign = Math.sign(r === 0 ? q : r);
  if (sign === 0) return { length, r, logGrowth: 0 };
  const drift = sign > 0 ? segment.driftMin : segment.driftMax;
  const whole = flow(segment.aMin, drift, q, r, length);
  // Only a reaction of the other sign can take r through zero.
  if (sign * whole.r > 0 || sign * q >= 0) return whole;

  let before = 0;
  let after = length;
  for (let i = 0; i < HALVINGS; i++) {
    const middle = (before + after) / 2;
    if (sign * flow(segment.aMin, drift, q, r, middle).r > 0) before = middle;
    else after = middle;
  }
  return { length: after, r: 0, logGrowth: flow(segment.aMin, drift, q, r, before).logGrowth };
}

/** The segment seen from its right end. */
export function mirror(segment: Segment): Segment {
  return { ...segment, driftMin: -segment.driftMax, driftMax: -segment.driftMin };
}

/** Solves r′ = q + drift·r − r²/a over `length`, through the linear equation for w. */
function flow(a: number, drift: number, q: number, r: number, length: number): Advance {
  const discriminant = (drift * drift) / 4 + q / a;
  const root = Math.sqrt(Math.abs(discriminant));
  // At the end w = e^(rate·length) · amplitude, and r has moved by r′(0) · reach/amplitude.
  let rate = drift / 2;
  let reach: number;
  let amplitude: number;
  if (discriminant < 0) {
    reach = Math.sin(root * length) / root;
    amplitude = root * length < Math.PI ? Math.cos(root * length) + reach * (r / a - rate) : 0;
  } else {
    // The exponents drift/2 ± root, the smaller in size from their product to avoid cancellation.
    const large = drift < 0 ? drift / 2 - root : drift / 2 + root;
    const small = large === 0 ? 0 : -q / a / large;
    rate = Math.max(large, small);
    reach = root === 0 ? length : -Math.expm1(-2 * root * length) / (2 * root);
    amplitude = Math.exp(-2 * root * length) + reach * (r / a - Math.min(large, small));
  }
  if (!(amplitude > 0)) return { length, r: -Infinity, logGrowth: -Infinity };
  return {
    length,
    r: r + ((q + r * (drift - r / a)) * reach) / amplitude,
    logGrowth: rate * length + Math.log(amplitude),
  };
}
