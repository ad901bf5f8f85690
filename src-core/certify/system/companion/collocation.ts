import { RADAU_STAGES as STAGES } from '../../../methods/radau.ts';
import { multiply } from '../../../numerics/matrix.ts';
import { largestMagnitude, mix, type Vector } from '../../../numerics/vector.ts';
import { zeros } from '../../../numerics/zeros.ts';
import { DEGREE, LOCAL_SIZE } from '../../models/basis.ts';
import { integrate } from '../../models/time-series.ts';
import { FIELD_KINDS, fieldOf, kindOf, unknownOf } from '../models/fields.ts';
import type { Term } from '../models/form.ts';
import { MeanJacobian } from './jacobian.ts';
import type { Frame, Site } from './sites.ts';
import { fieldScale, stencilOf } from './stencil.ts';

/** Equations on a slab. The last two take the fields on a site's stencil, and give samples there. */
export interface SlabEquations {
  readonly isLinear: boolean;
  terms(site: Site, index: number): readonly Term[];
  /** One for each unknown. */
  residuals(site: Site, fields: readonly Vector[], index: number): readonly Vector[];
  /** One for each term. */
  coefficients(site: Site, fields: readonly Vector[], index: number): readonly Vector[];
}

// Empirical: what the iteration leaves is measured like any other defect.
const MOST_ITERATIONS = 50;
const MOST_JACOBIANS = 3;
/** Above this contraction the Jacobian is found afresh, and above the next the iteration ends. */
const SLOW = 0.25;
const STALLED = 0.8;
/** A last correction below this share of an unknown is rounding. */
const ROUNDING_SHARE = 1e-12;

/** Radau IIA in time and the Legendre tau method in space, by Newton's iteration with a mean Jacobian. */
export class Collocation {
  /** The Legendre coefficients in time. */
  readonly levels: readonly Vector[];
  jacobian?: MeanJacobian;
  private readonly rates: readonly Vector[];
  private readonly stages: Record<'values' | 'rates' | 'residuals', readonly Vector[]>;
  private readonly fields: readonly Vector[];
  private readonly onEdges: readonly number[];

  constructor(
    private readonly frame: Frame,
    private readonly first: Vector,
  ) {
    const vectors = (count: number, length = first.length): Vector[] =>
      Array.from({ length: count }, () => zeros(length));
    [this.levels, this.rates] = [vectors(STAGES + 1), vectors(STAGES)];
    this.stages = { values: vectors(STAGES), rates: vectors(STAGES), residuals: vectors(STAGES) };
    const points = stencilOf(0).grid.x.nodes.length;
    this.fields = vectors(FIELD_KINDS.length * frame.unknowns, STAGES * points);
    this.onEdges = frame.system.equations.flatMap((_, i) => [
      fieldOf(i, 'value'),
      fieldOf(i, 'slope'),
    ]);
    this.update();
  }

  /** Says whether each row's residual came below its allowance, or down to rounding. */
  solve(equations: SlabEquations, allowed: Vector): boolean {
    const linearise = (): MeanJacobian =>
      new MeanJacobian(this.frame, (site, s) => ({
        terms: equations.terms(site, s),
        samples: equations.coefficients(site, this.fieldsAt(site), s),
      }));
    let [previous, age, jacobians, isRounding] = [Infinity, 0, 0, false];
    for (let count = 0; count < MOST_ITERATIONS; count++, age++) {
      const excess = this.measure(equations, allowed);
      if (!(excess < Infinity)) return false;
      if (excess <= 1 && count > 0) return true;
      const contraction = excess / previous;
      if (isRounding && contraction > SLOW) return true;
      const mayGain = !this.jacobian || (contraction > SLOW && age > 1);
      if (mayGain && jacobians < (equations.isLinear ? 1 : MOST_JACOBIANS)) {
        [this.jacobian, age] = [linearise(), 0];
        jacobians++;
      } else if (contraction > (age > 2 ? STALLED : Infinity)) {
        return false;
      }
      const before = this.rates[0].slice();
      this.jacobian?.correct(this.rates, this.stages.residuals);
      this.update();
      [previous, isRounding] = [excess, this.isRounding(before)];
    }
    return false;
  }

  /** They last until the next call. */
  fieldsAt({ form, e, side }: Site): readonly Vector[] {
    const { frame, fields, stages } = this;
    const stencil = stencilOf(side);
    const points = stencil.grid.x.nodes.length;
    for (const field of side === 0 ? form.fields : this.onEdges) {
      const kind = kindOf(field);
      const at = (e * frame.unknowns + unknownOf(field)) * LOCAL_SIZE;
      const [from, out] = [kind === 'rate' ? stages.rates : stages.values, fields[field]];
      for (let s = 0; s < STAGES; s++) multiply(stencil.fields[kind], from[s], at, out, s * points);
      const scale = fieldScale(kind, frame.elements[e].width, frame.end - frame.start);
      for (let i = 0; scale !== 1 && i < STAGES * points; i++) out[i] *= scale;
    }
    return fields;
  }

  private update(): void {
    const { first, rates, levels, stages } = this;
    const { t } = stencilOf(0).grid;
    integrate(first, rates, levels);
    for (let s = 0; s < STAGES; s++) {
      mix(stages.values[s], t.evaluation(STAGES + 1).entries, levels, s * (STAGES + 1));
      mix(stages.rates[s], t.evaluation(STAGES).entries, rates, s * STAGES);
    }
  }

  /** Fills in the residuals, and gives the largest ratio of one to its allowance. */
  private measure(equations: SlabEquations, allowed: Vector): number {
    const { frame } = this;
    const { residuals } = this.stages;
    const { diffuses, isRing } = frame.system;
    const size = frame.unknowns * LOCAL_SIZE;
    frame.sites.forEach((site, index) => {
      const stencil = stencilOf(site.side);
      equations.residuals(site, this.fieldsAt(site), index).forEach((samples, i) => {
        const rows = diffuses[i] ? stencil.diffusing : stencil.resting;
        if (!rows) return;
        const at = site.e * size + i * LOCAL_SIZE + rows.first;
        for (let s = 0; s < STAGES; s++)
          multiply(rows.projection, samples, s * rows.projection.columns, residuals[s], at);
      });
    });

    let excess = 0;
    for (const residual of residuals) {
      const { length } = residual;
      // The two edges of a vertex make one equation.
      for (let at = 0; at < (isRing ? length : length - size); at += LOCAL_SIZE) {
        if (!diffuses[(at % size) / LOCAL_SIZE]) continue;
        residual[(at + size) % length] += residual[at + DEGREE];
        residual[at + DEGREE] = 0;
      }
      for (let k = 0; k < length; k++)
        excess = Math.max(excess, Math.abs(residual[k]) / allowed[k]);
    }
    return excess;
  }

  private isRounding(before: Vector): boolean {
    const { unknowns } = this.frame;
    const [changes, sizes] = [zeros(unknowns), zeros(unknowns)];
    for (let at = 0, i = 0; at < before.length; at += LOCAL_SIZE, i = (i + 1) % unknowns) {
      for (let k = at; k < at + LOCAL_SIZE; k++)
        changes[i] = Math.max(changes[i], Math.abs(this.rates[0][k] - before[k]));
      sizes[i] = Math.max(sizes[i], largestMagnitude(this.levels[0], at, at + LOCAL_SIZE));
    }
    return changes.every((change, i) => change <= ROUNDING_SHARE * sizes[i]);
  }
}
