import type { Composite } from '../../../formula/composite/composite.ts';
import { RADAU_STAGES as STAGES } from '../../../methods/radau.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { fieldOf } from '../models/fields.ts';
import type { Term } from '../models/form.ts';
import type { Collocation, SlabEquations } from './collocation.ts';
import type { Frame, Site } from './sites.ts';
import { stencilOf } from './stencil.ts';

/** σc + η ≥ |c| on a cell, for the coefficient c of another unknown. */
export interface Chord {
  readonly sigma: number;
  readonly eta: number;
}

/** What drives the shape of the barrier, for each unknown. */
export interface Drive {
  /** The source, over the capacity. */
  readonly pushes: readonly number[];
  /** The first value. At a Dirichlet end, w + `give`·∂ₙw keeps it. */
  readonly starts: readonly number[];
  /** A short length, which lets w rise there when it grows inside, or else 0. */
  readonly give: number;
}

function sampleAt(site: Site, composite: Composite, fields: readonly Vector[]): readonly Vector[] {
  const { grid } = stencilOf(site.side);
  const data = site.dataOf(composite).map((patch) => patch.samplesOn(grid));
  return composite.sample(fields.concat(data), STAGES * grid.x.nodes.length);
}

export const OWN_EQUATIONS: SlabEquations = {
  isLinear: false,
  terms: ({ form }) => form.terms,
  residuals: (site, fields) => sampleAt(site, site.form.residual, fields),
  coefficients: (site, fields) => sampleAt(site, site.form.coefficients, fields),
};

/** The comparison system along a solution: §3 of the proof. `chords` go by site and by term. */
export function shapeEquations(
  { sites, system, elements }: Frame,
  solution: Collocation,
  chords: readonly (readonly (Chord | undefined)[])[],
  { pushes, starts, give }: Drive,
): SlabEquations {
  const countOn = (side: number): number => STAGES * stencilOf(side).grid.x.nodes.length;
  const walls = sites.map(({ e, side }) => {
    const isEnd = side !== 0 && e === (side < 0 ? 0 : elements.length - 1);
    return pushes.flatMap((_, i) => (isEnd && system.hasWall(i, side) ? i : []));
  });
  const terms = sites.map(({ form }, s) => [
    ...form.terms,
    ...walls[s].map((i): Term => ({
      row: i,
      unknown: i,
      kind: 'slope',
      field: fieldOf(i, 'slope'),
    })),
  ]);
  const coefficients = sites.map((site, s) => [
    ...OWN_EQUATIONS.coefficients(site, solution.fieldsAt(site), s).map((samples, k) => {
      const { sigma, eta } = chords[s][k] ?? { sigma: -1, eta: 0 };
      const own = zeros(countOn(site.side));
      for (let q = 0; q < own.length; q++) own[q] = -(sigma * samples[q] + eta);
      return own;
    }),
    ...walls[s].map(() => zeros(STAGES).fill(site.side * give)),
  ]);
  const sums = pushes.map(() => zeros(countOn(0)));
  return {
    isLinear: true,
    terms: (_site, s) => terms[s],
    coefficients: (_site, _fields, s) => coefficients[s],
    residuals: ({ side }, fields, s) => {
      const count = countOn(side);
      sums.forEach((sum, i) => sum.fill(walls[s].includes(i) ? -starts[i] : 0, 0, count));
      terms[s].forEach(({ row, field, kind }, k) => {
        const [sum, factor, values] = [sums[row], coefficients[s][k], fields[field]];
        const shift = kind === 'rate' ? pushes[row] : 0;
        for (let q = 0; q < count; q++) sum[q] += factor[q] * (values[q] - shift);
      });
      return sums;
    },
  };
}
