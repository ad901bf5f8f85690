import { multiply } from '../../numerics/matrix.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import type { Fault } from '../space.ts';
import type { SystemLayout } from './system-layout.ts';
import { derivativesOf, termsOf } from './system-terms.ts';
import { TermSampler } from './term-sampler.ts';

/** A capacity that vanishes is raised to this share of its largest value, to divide by. */
const LEAST_CAPACITY = 1e-10;

/**
 * Galerkin's method for ρ u_t = x⁻ᵐ (xᵐ F)_x + f, with the quadrature of the nodes. The flux is tested
 * against slopes, so whatever leaves one node enters another.
 */
export class SystemEquations {
  readonly terms: TermSampler;
  readonly derivatives: TermSampler;
  /** At the state of the last `rate`: the weight of each entry in ∫ … ρ xᵐ dx, and 1 at a wall. */
  readonly mass: Vector;
  /** The same, summed at each vertex. */
  readonly nodeMass: Vector;
  private readonly flux: Vector;
  private readonly divergence: Vector;

  constructor(readonly layout: SystemLayout) {
    const terms = termsOf(layout);
    this.terms = new TermSampler(layout, terms);
    this.derivatives = new TermSampler(layout, derivativesOf(terms));
    [this.mass, this.nodeMass] = [layout.vector(), layout.vector()];
    [this.flux, this.divergence] = [layout.grid.byPoint(), layout.grid.byPoint()];
  }

  /** out = F(t, u). At a wall, it is the Dirichlet value less u. */
  rate(t: number, u: Vector, out: Vector): Fault<number> | undefined {
    const { layout, nodeMass, mass } = this;
    const { volumes } = layout.grid;
    const fault = this.terms.sample(t, u);
    const { terms, values } = this.terms;
    out.fill(0);
    for (let k = 0; k < terms.length; k++) {
      const { role, unknown, site } = terms[k];
      const first = unknown * layout.points;
      const value = values[k];
      if (role === 'capacity') this.weigh(value, first);
      else if (role === 'flux') this.addDivergence(value, out, first);
      else if (!site)
        for (let i = 0; i < value.length; i++) out[first + i] += volumes[i] * value[i];
      else if (!site.isFixed) out[site.entry] += site.area * value[0];
    }
    nodeMass.set(layout.atWalls(mass, 1));
    layout.join(nodeMass);
    layout.join(out);
    for (let i = 0; i < out.length; i++) out[i] /= nodeMass[i];
    for (const wall of layout.walls) out[wall] = -u[wall];
    for (let k = 0; k < terms.length; k++) {
      const { site } = terms[k];
      if (site?.isFixed) out[site.entry] += values[k][0];
    }
    return fault;
  }

  private weigh(capacity: Vector, first: number): void {
    const { mass } = this;
    const { volumes } = this.layout.grid;
    let least = NaN;
    for (let i = 0; i < capacity.length; i++) {
      const rho = capacity[i] > 0 ? capacity[i] : (least ||= leastOf(capacity));
      mass[first + i] = volumes[i] * rho;
    }
  }

  private addDivergence(values: Vector, out: Vector, first: number): void {
    const { flux, divergence } = this;
    const { metric, references, degree } = this.layout.grid;
    for (let i = 0; i < flux.length; i++) flux[i] = metric[i] * values[i];
    for (let e = 0, at = 0; e < references.length; e++, at += degree + 1) {
      multiply(references[e].weakDivergence, flux, at, divergence, at);
    }
    for (let i = 0; i < flux.length; i++) out[first + i] -= divergence[i];
  }
}

function leastOf(capacity: Vector): number {
  return LEAST_CAPACITY * (largestMagnitude(capacity) || 1);
}
