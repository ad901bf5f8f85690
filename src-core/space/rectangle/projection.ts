import { evaluateExpression } from '../../formula/evaluate.ts';
import type { Expression } from '../../formula/expression.ts';
import { clamp, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Pair } from '../../problem/rectangle/rectangle.ts';
import { type Axis, type AxisElement, lobattoBasis } from './axis.ts';
import { curvesOf } from './curves.ts';
import { type Box, CutQuadrature } from './cut-quadrature.ts';
import { PlaneSampler } from './plane-sampler.ts';

/**
 * Data that jump or have a kink along curves, at the points of a grid. In a cell that a curve cuts,
 * a point gets ∫ f φ over its weight in place of f. The grid's quadrature then gives the true moments
 * of f, which is all that is left of it once it has diffused. Samples would be off by O(h).
 */
export class Projection {
  private readonly sampler: PlaneSampler;
  private readonly quadrature: CutQuadrature;

  /**
   * Those values overshoot. Unless that is allowed, they are kept within the range of f. A positive
   * conductance adds up along a seam and its reciprocal across, so its logarithm is projected.
   */
  constructor(
    private readonly axes: Pair<Axis>,
    private readonly expression: Expression,
    private readonly mayOvershoot: boolean,
    private readonly isConductance: boolean,
  ) {
    this.sampler = new PlaneSampler([expression], axes[0].points, axes[1].points);
    this.quadrature = new CutQuadrature(curvesOf(expression));
  }

  sample(t: number, out: Vector): void {
    const [x, y] = this.axes;
    this.sampler.run(t);
    out.set(this.sampler.values[0]);
    const inLogarithms = this.isConductance && out.every((value) => value > 0);
    for (const row of y.elements) {
      for (const column of x.elements) {
        const box: Box = [column.extent, row.extent];
        if (this.quadrature.cutting(box, t).length > 0)
          this.project([column, row], t, inLogarithms, out);
      }
    }
  }

  private project(cell: Pair<AxisElement>, t: number, inLogarithms: boolean, out: Vector): void {
    const { axes, expression, quadrature } = this;
    const [column, row] = cell;
    const strides = [1, column.degree + 1];
    const moments = zeros(strides[1] * (row.degree + 1));
    const [values, sums] = [0, 1].map(() => cell.map(({ degree }) => zeros(degree + 1)));
    const basisAt = (d: number, place: number): Vector => {
      const { degree, extent } = cell[d];
      const position = (2 * (place - extent[0])) / (extent[1] - extent[0]) - 1;
      return lobattoBasis(degree).at(position, values[d]);
    };
    let [least, most] = [Infinity, -Infinity];
    const y = [0];
    const degree = Math.max(column.degree, row.degree);
    for (const line of quadrature.lines([column.extent, row.extent], t, degree)) {
      const { direction, across, places, weights } = line;
      const along = sums[direction].fill(0);
      places.forEach((place, k) => {
        y[0] = direction === 0 ? across : place;
        const plain = evaluateExpression(expression, direction === 0 ? place : across, t, y);
        const value = inLogarithms ? Math.log(plain) : plain;
        least = Math.min(least, value);
        most = Math.max(most, value);
        const basis = basisAt(direction, place);
        for (let i = 0; i < along.length; i++) along[i] += weights[k] * value * basis[i];
      });
      basisAt(1 - direction, across).forEach((factor, j) => {
        const [first, stride] = [j * strides[1 - direction], strides[direction]];
        for (let i = 0; i < along.length; i++)
          moments[first + i * stride] += line.weight * factor * along[i];
      });
    }
    if (!Number.isFinite(most - least)) return;
    moments.forEach((moment, k) => {
      const [i, j] = [column.first + (k % strides[1]), row.first + Math.floor(k / strides[1])];
      const value = moment / (axes[0].weights[i] * axes[1].weights[j]);
      const isKept = this.mayOvershoot && least < most;
      const final = isKept ? value : clamp(value, least, most);
      out[j * axes[0].points.length + i] = inLogarithms ? Math.exp(final) : final;
    });
  }
}
