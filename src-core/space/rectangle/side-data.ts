import type { Complex } from '../../numerics/complex.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Linearisation } from '../space.ts';
import type { PlaneEquations } from './plane-equations.ts';
import type { GridBorder } from './plane-grid.ts';
import type { PlaneOperator } from './plane-operator.ts';
import type { PlaneTerm } from './plane-terms.ts';
import { TermValues } from './term-values.ts';

/**
 * The data of a linear problem. In a vector, the values at the nodes are followed by the Dirichlet
 * value of each wall, and then by the flux that enters at each point of the other sides.
 */
export class SideData {
  readonly length: number;
  /** Where the data of each side with a flux start. */
  private readonly starts = new Map<GridBorder, number>();
  private readonly values: TermValues;
  private steady?: Vector;

  constructor(
    private readonly equations: PlaneEquations,
    terms: readonly PlaneTerm[],
  ) {
    const { grid, walls } = equations;
    const [{ sides }] = grid.data.rectangle.equations;
    this.length = grid.size + walls.length;
    for (const border of grid.borders.filter(({ name }) => sides[name].type === 'neumann')) {
      this.starts.set(border, this.length);
      this.length += border.nodes.length;
    }
    this.values = new TermValues(
      grid,
      terms.filter(({ role }) => role !== 'capacity'),
    );
  }

  /** f at the nodes, and the data of the sides. */
  sample(t: number, out: Vector): void {
    if (this.steady) return out.set(this.steady);
    const { equations, values } = this;
    const { mass, walls, length } = equations;
    equations.refuse(values.sample(t) ?? equations.weigh(t), t);
    out.fill(0);
    for (const term of values.terms)
      if (term.role === 'dirichlet') equations.add(term, term.values, out);
    walls.forEach((wall, k) => (out[length + k] = out[wall]));
    for (const wall of walls) out[wall] = 0;
    for (const term of values.terms) {
      if (!term.border) equations.add(term, term.values, out);
      else if (term.role !== 'dirichlet') out.set(term.values, this.starts.get(term.border));
    }
    for (let i = 0; i < length; i++) out[i] /= mass[i];
    const isSteady = [...values.terms, equations.capacityOf(0)].every(
      ({ isConstant }) => isConstant,
    );
    if (isSteady) (this.steady = zeros(out.length)).set(out);
  }

  /** Gives the walls their values. */
  impose(v: Vector): void {
    const { walls, length } = this.equations;
    walls.forEach((wall, k) => (v[wall] = v[length + k]));
  }

  /** The operator on vectors with data. */
  attach(operator: PlaneOperator): Linearisation {
    const { jacobian } = operator;
    const { length } = this.equations;
    const prepare = (v: Vector): void => {
      this.addFluxes(v, 1, jacobian.divisor);
      this.impose(v);
    };
    return {
      moveTo: (t) => operator.moveTo(t),
      apply: (u, out) => {
        jacobian.apply(u, out, true);
        out.set(u.subarray(length), length);
        this.addFluxes(out, -1, jacobian.divisor);
      },
      solve: (shift, v) => {
        prepare(v);
        operator.solve(shift, v);
        this.impose(v);
      },
      solveComplex: (shift: Complex, v: Complex<Vector>) => {
        [v.re, v.im].forEach(prepare);
        operator.solveComplex(shift, v);
        for (const part of [v.re, v.im]) this.impose(part);
      },
    };
  }

  /** Adds a multiple of the load of a vector's own flux data to its values. */
  private addFluxes(v: Vector, factor: number, mass: Vector): void {
    for (const [{ nodes, weights }, start] of this.starts) {
      nodes.forEach((node, k) => (v[node] += (factor * weights[k] * v[start + k]) / mass[node]));
    }
  }
}
