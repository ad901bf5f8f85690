import type { Interval } from '../../../formula/enclosure/interval.ts';
import { times } from '../../../numerics/vector.ts';
import { dampedLength } from './loads.ts';

/** The inequalities w mᵢ′ ≥ qᵢ − σᵢ mᵢ + Σ Cᵢⱼ mⱼ, for every w in a range: §4.2 of docs/rectangles.md. */
export interface AmplitudeLaw {
  readonly shape: Interval;
  /** σ, and C with zeros on its diagonal. */
  readonly surpluses: readonly number[];
  readonly couplings: readonly (readonly number[])[];
  /** No amplitude may fall below its floor. */
  readonly floors: readonly number[];
}

export interface Amplitudes {
  readonly last: readonly number[];
  readonly most: readonly number[];
}

// Empirical: they decide how sharp the amplitudes are, and never whether they hold.
const STEPS_PER_EXCHANGE = 12;
const MOST_STEPS = 4000;
const EXTRA_TRIES = 8;

/** Amplitudes that obey the law for some time under the sources q, if any are found. */
export function advanceAmplitudes(
  law: AmplitudeLaw,
  first: readonly number[],
  sources: readonly number[],
  duration: number,
): Amplitudes | undefined {
  const { couplings, floors } = law;
  const exchange = Math.max(
    ...couplings.map((row, i) =>
      row.reduce((all, c, j) => all + Math.sqrt(c * couplings[j][i]), 0),
    ),
  );
  const steps = Math.min(Math.ceil(STEPS_PER_EXCHANGE * exchange * duration), MOST_STEPS) || 1;
  let last: readonly number[] = first.map((m, i) => Math.max(m, floors[i]));
  let most = last;
  for (let k = 0; k < steps; k++) {
    const next = step(law, last, sources, duration / steps);
    if (!next) return undefined;
    last = next;
    most = most.map((m, i) => Math.max(m, next[i]));
  }
  return { last, most };
}

/** With bounds on the others supposed, each amplitude solves a scalar equation, and is monotone. */
function step(
  { shape, surpluses, couplings, floors }: AmplitudeLaw,
  first: readonly number[],
  sources: readonly number[],
  duration: number,
): number[] | undefined {
  let supposed = first;
  for (let tries = first.length + EXTRA_TRIES; tries > 0; tries--) {
    const bounds = supposed;
    const found = first.map((m, i) => {
      const driven = couplings[i].reduce((all, c, j) => all + times(c, bounds[j]), sources[i]);
      const w = driven >= times(surpluses[i], m) ? shape.lower : shape.upper;
      const rate = surpluses[i] / w;
      const next =
        times(m, Math.exp(-rate * duration)) + times(driven / w, dampedLength(duration, rate));
      return Math.max(next, floors[i]);
    });
    if (!found.every((m) => m < Infinity)) return undefined;
    if (found.every((m, i) => m <= bounds[i])) return found;
    supposed = found.map((m, i) =>
      m <= bounds[i] ? bounds[i] : m + (m - first[i]) / 4 + 4 * Number.EPSILON * m,
    );
  }
  return undefined;
}
