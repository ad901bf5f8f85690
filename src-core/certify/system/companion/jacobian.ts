import { RADAU_STAGES as STAGES } from '../../../methods/radau.ts';
import { BlockChainSolver, type BlockElement } from '../../../numerics/block-chain.ts';
import { complexArray } from '../../../numerics/complex.ts';
import { multiply } from '../../../numerics/matrix.ts';
import { combine, mix, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { DEGREE, LOCAL_SIZE } from '../../models/basis.ts';
import { collocation, legendreTableau } from '../../models/time-series.ts';
import type { Term } from '../models/form.ts';
import type { Frame, Site } from './sites.ts';
import { fieldScale, stencilOf } from './stencil.ts';

/** Each term of a site, with its coefficient on the site's stencil. */
interface Coefficients {
  readonly terms: readonly Term[];
  readonly samples: readonly Vector[];
}

/** The linearised equations of a slab, with their coefficients averaged over time, and factored. */
export class MeanJacobian {
  private readonly solvers: readonly BlockChainSolver[];
  /** Where each of an element's stored numbers goes in the chain. */
  private readonly places: Int32Array;
  private readonly sides: readonly Vector[];
  private readonly modes: readonly Vector[];
  private readonly pair: ReturnType<typeof complexArray>;

  constructor(frame: Frame, coefficientsAt: (site: Site, index: number) => Coefficients) {
    const { diffuses, isRing } = frame.system;
    const size = diffuses.length * LOCAL_SIZE;
    const shared = diffuses.filter(Boolean).length;
    const inner = size - 2 * shared;
    const next = [0, inner, inner + shared];
    this.places = Int32Array.from({ length: size }, (_, at) => {
      const k = diffuses[Math.floor(at / LOCAL_SIZE)] ? at % LOCAL_SIZE : 1;
      return next[k === 0 ? 1 : k === DEGREE ? 2 : 0]++;
    });

    const blocks = frame.elements.map(() => ({
      mass: zeros(size * size),
      stiffness: zeros(size * size),
    }));
    frame.sites.forEach((site, s) => this.assemble(site, coefficientsAt(site, s), blocks[site.e]));
    const perTime = 2 / (frame.end - frame.start);
    this.solvers = legendreTableau(STAGES).modes.map(
      ({ shift: { re, im } }) =>
        new BlockChainSolver({ inner, shared, isRing }, blocks, {
          re: perTime * re,
          im: perTime * im,
        }),
    );
    const length = size * blocks.length;
    [this.sides, this.modes] = [0, 1].map(() =>
      Array.from({ length: STAGES }, () => zeros(length)),
    );
    this.pair = complexArray(length);
  }

  /** Corrects the coefficients of ∂U/∂θ for the residuals at the stages. */
  correct(rates: readonly Vector[], residuals: readonly Vector[]): void {
    const { sides, modes, pair, places } = this;
    const { toModes, ratesFromModes, modes: shifts } = legendreTableau(STAGES);
    const { toSeries } = collocation(STAGES);
    sides.forEach((side, i) => mix(side, toSeries.entries, residuals, i * STAGES));
    modes.forEach((mode, i) => mix(mode, toModes, sides, i * STAGES));
    // With an even number of stages, every shift is one of a complex pair.
    shifts.forEach(({ index }, i) => {
      const [re, im] = [modes[index], modes[index + 1]];
      for (let at = 0; at < re.length; at += places.length) {
        for (let k = 0; k < places.length; k++) {
          pair.re[at + places[k]] = re[at + k];
          pair.im[at + places[k]] = im[at + k];
        }
      }
      this.solvers[i].solve(pair);
      for (let at = 0; at < re.length; at += places.length) {
        for (let k = 0; k < places.length; k++) {
          re[at + k] = pair.re[at + places[k]];
          im[at + k] = pair.im[at + places[k]];
        }
      }
    });
    rates.forEach((rate, i) =>
      combine(rate, 1, rate, -1, mix(sides[0], ratesFromModes, modes, i * STAGES)),
    );
  }

  private assemble(
    { frame, e, side }: Site,
    { terms, samples }: Coefficients,
    block: BlockElement,
  ): void {
    const { places } = this;
    const stencil = stencilOf(side);
    const points = stencil.grid.x.nodes.length;
    const weights = collocation(STAGES).toSeries.entries;
    const [mean, column, image] = [zeros(points), zeros(points), zeros(LOCAL_SIZE)];
    terms.forEach(({ row, unknown, kind }, k) => {
      const rows = frame.system.diffuses[row] ? stencil.diffusing : stencil.resting;
      if (!rows) return;
      const scale = kind === 'rate' ? 1 : fieldScale(kind, frame.elements[e].width, NaN);
      mean.fill(0);
      for (let s = 0; s < STAGES; s++) {
        for (let q = 0; q < points; q++) mean[q] += scale * weights[s] * samples[k][s * points + q];
      }
      const { entries } = stencil.fields[kind];
      const target = kind === 'rate' ? block.mass : block.stiffness;
      const first = row * LOCAL_SIZE + rows.first;
      for (let j = 0; j < LOCAL_SIZE; j++) {
        for (let q = 0; q < points; q++) column[q] = mean[q] * entries[q * LOCAL_SIZE + j];
        multiply(rows.projection, column, 0, image, 0);
        const place = places[unknown * LOCAL_SIZE + j];
        for (let i = 0; i < rows.projection.rows; i++)
          target[places[first + i] * places.length + place] += image[i];
      }
    });
  }
}
