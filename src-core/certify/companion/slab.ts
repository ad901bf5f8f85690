import { RADAU_STAGES as STAGES } from '../../methods/radau.ts';
import { ComplexChainSolver } from '../../numerics/complex-chain-solver.ts';
import { matrix } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { decoupleStages } from '../../numerics/stage-decoupling.ts';
import { combine, mix, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { DEGREE, INNER_SIZE } from '../models/basis.ts';
import type { Model } from '../models/data-model.ts';
import type { Element } from './element.ts';
import { type ModelledProblem, TIME_TERMS } from '../models/modelled-problem.ts';
import { Profile } from './profile.ts';

/** The companion over one step, as a Legendre series in θ, which runs from −1 to 1. */
export interface Slab {
  readonly start: number;
  readonly end: number;
  readonly elements: readonly Element[];
  readonly source: readonly Model[];
  readonly boundary: readonly Model[];
  /** The coefficients of ∂U/∂θ. They and `levels` last until the solver's next call. */
  readonly rates: readonly Vector[];
  /** The coefficients of U. */
  readonly levels: readonly Vector[];
  readonly final: Profile;
}

/**
 * Radau collocation leaves a residual that is a multiple of P_s − P_{s−1}. So its first s − 1
 * coefficients vanish, and the last two sum to zero. This matrix integrates ∂U/∂θ in those terms.
 */
const legendreTableau = memoize((s) =>
  decoupleStages(
    matrix(s, s, (i, j) => {
      if (i === j) return (i === 0 ? 1 : 0) + (i === s - 1 ? 1 / (2 * s - 1) : 0);
      return Math.abs(i - j) === 1 ? (i - j) / (2 * j + 1) : 0;
    }),
  ),
);

/** What the condition at a vertex asks to equal the boundary data, or zero between elements. */
export function vertexBalance(
  { ends }: ModelledProblem,
  elements: readonly Element[],
  values: Vector,
  vertex: number,
): number {
  const at = vertex * DEGREE;
  const last = elements.length;
  const condition =
    vertex === 0 ? ends[0].condition : vertex === last ? ends[1].condition : undefined;
  if (condition?.type === 'dirichlet') return values[at];
  const fromLeft = vertex > 0 ? elements[vertex - 1].operator.flux(values, at - DEGREE, 1) : 0;
  const toRight = vertex < last ? elements[vertex].operator.flux(values, at, -1) : 0;
  return fromLeft - toRight + (condition?.alpha ?? 0) * values[at];
}

/** Takes steps of Radau IIA in time and the Legendre tau method in space. */
export class SlabSolver {
  private readonly solver = new ComplexChainSolver();
  private storage = zeros(0);

  constructor(private readonly model: ModelledProblem) {}

  solve(profile: Profile, start: number, end: number): Slab {
    const { model } = this;
    const { elements, values } = profile;
    const source = elements.map(({ left, right, sampleSource }) =>
      model.source.model({ x0: left, x1: right, t0: start, t1: end }, sampleSource),
    );
    const boundary = model.ends.map(({ value, sample }) =>
      value.model({ x0: 0, x1: 0, t0: start, t1: end }, sample),
    );
    const [rates, levels] = this.workspace(values.length);
    this.fillRightHandSide(profile, source, boundary, rates);

    const { toModes, ratesFromModes, modes } = legendreTableau(STAGES);
    const decoupled = levels.slice(0, STAGES);
    const chain = profile.chain(model);
    const scale = 2 / (end - start);
    decoupled.forEach((mode, i) => mix(mode, toModes, rates, i * STAGES));
    // With an even number of stages, every shift is one of a complex pair.
    for (const { index, shift } of modes) {
      const pair = { re: decoupled[index], im: decoupled[index + 1] };
      this.solver.solve(chain, { re: scale * shift.re, im: scale * shift.im }, pair);
    }
    rates.forEach((rate, i) => mix(rate, ratesFromModes, decoupled, i * STAGES));

    combine(levels[0], 1, values, 1, rates[0], -1 / 3, rates[1]);
    for (let i = 1; i <= STAGES; i++) {
      const above = i + 1 < STAGES ? -1 / (2 * i + 3) : 0;
      combine(levels[i], 1 / (2 * i - 1), rates[i - 1], above, rates[Math.min(i + 1, STAGES - 1)]);
    }
    const final = new Profile(elements, combine(zeros(values.length), 1, values, 2, rates[0]));
    return { start, end, elements, source, boundary, rates, levels, final };
  }

  private workspace(size: number): [rates: Vector[], levels: Vector[]] {
    const count = STAGES + TIME_TERMS;
    if (this.storage.length < count * size) this.storage = zeros(2 * count * size);
    this.storage.fill(0, 0, STAGES * size);
    const vectors = Array.from({ length: count }, (_, i) =>
      this.storage.subarray(i * size, (i + 1) * size),
    );
    return [vectors.slice(0, STAGES), vectors.slice(STAGES)];
  }

  /** The data less 𝓛 of the starting profile, with the last two coefficients in time summed. */
  private fillRightHandSide(
    { elements, values }: Profile,
    source: readonly Model[],
    boundary: readonly Model[],
    rhs: readonly Vector[],
  ): void {
    const { x: columns, t: rows } = this.model.source.counts;
    elements.forEach(({ operator }, e) => {
      const image = operator.apply(values, e * DEGREE);
      for (let k = 0; k < INNER_SIZE; k++) rhs[0][e * DEGREE + 1 + k] = image[k];
    });
    for (let vertex = 0; vertex <= elements.length; vertex++) {
      rhs[0][vertex * DEGREE] = vertexBalance(this.model, elements, values, vertex);
    }
    combine(rhs[0], -1, rhs[0]);

    for (let i = 0; i < TIME_TERMS; i++) {
      const row = rhs[Math.min(i, STAGES - 1)];
      row[0] += boundary[0].series.at(i) ?? 0;
      row[values.length - 1] += boundary[1].series.at(i) ?? 0;
      for (let e = 0; e < elements.length && i < rows; e++) {
        const { series } = source[e];
        for (let k = 0; k < Math.min(columns, INNER_SIZE); k++) {
          row[e * DEGREE + 1 + k] += series[i * columns + k];
        }
      }
    }
  }
}
