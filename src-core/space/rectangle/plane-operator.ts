import type { Complex } from '../../numerics/complex.ts';
import { Gmres } from '../../numerics/gmres.ts';
import { combine, largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Linearisation, Path } from '../space.ts';
import type { SolverStore } from './block.ts';
import type { Jacobian } from './jacobian.ts';
import { Preconditioner } from './preconditioner.ts';

/** No solve tries for a better relative accuracy. */
const ROUND_OFF = 1e-13;
/** Where no element is narrower than this share of its axis, an exact solve needs no refinement. */
const MILD_GRADING = 1e-3;

export interface OperatorSetting {
  readonly jacobian: Jacobian;
  readonly store: SolverStore;
  /** The relative accuracy of a solve. With Infinity it is the preconditioner's. */
  readonly accuracy: number;
  readonly isSteady: boolean;
  /** The state at each time, if 𝓛 depends on one. */
  readonly path?: Path;
}

/** 𝓛 on the values at the nodes. At a wall it is the condition, and the shift does not act. */
export class PlaneOperator implements Linearisation {
  readonly jacobian: Jacobian;
  private preconditioner?: Preconditioner;
  /** By the number of parts: real, or real and imaginary. */
  private readonly iterations: Iteration[] = [];
  private shift: Complex = { re: 0, im: 0 };
  /** The time, if the state is the path's. */
  private time = NaN;
  private state?: Vector;

  constructor(private readonly setting: OperatorSetting) {
    this.jacobian = setting.jacobian;
    if (setting.isSteady) this.jacobian.moveTo(0);
  }

  moveTo(t: number, state?: Vector, rate?: Vector): boolean {
    const { isSteady, path } = this.setting;
    if (isSteady || (!state && t === this.time)) return false;
    this.time = state ? NaN : t;
    const u = state ?? path?.(t, (this.state ??= zeros(this.jacobian.equations.length)));
    this.jacobian.moveTo(t, u, rate);
    this.preconditioner = undefined;
    return true;
  }

  apply(u: Vector, out: Vector): void {
    this.jacobian.apply(u, out);
  }

  solve(shift: number, v: Vector): void {
    this.solveParts({ re: shift, im: 0 }, [v]);
  }

  solveComplex(shift: Complex, { re, im }: Complex<Vector>): void {
    this.solveParts(shift, [re, im]);
  }

  /** With P the preconditioner and x = P⁻¹v, GMRES finds the correction that x lacks. */
  private solveParts(shift: Complex, parts: readonly Vector[]): void {
    const { jacobian, store } = this.setting;
    const accuracy = Math.max(this.setting.accuracy, ROUND_OFF);
    const preconditioner = (this.preconditioner ??= new Preconditioner(jacobian, store));
    preconditioner.solve(shift, parts);
    if (accuracy === Infinity || (preconditioner.isExact && this.isMildlyGraded())) return;
    this.shift = shift;
    const { gmres, x, defect, correction } = (this.iterations[parts.length] ??= this.iteration(
      parts.length,
    ));
    const { length } = jacobian.equations;
    parts.forEach((part, k) => x.set(part.subarray(0, length), k * length));
    this.precondition(x, defect);
    combine(defect, 1, x, -1, defect);
    const share = largestMagnitude(defect) / largestMagnitude(x);
    if (!(share > (preconditioner.isExact ? Math.sqrt(accuracy) : accuracy)))
      correction.set(defect);
    else gmres.solve(defect, correction, accuracy / share);
    combine(x, 1, x, 1, correction);
    this.partsOf(x).forEach((part, k) => parts[k].set(part));
  }

  /** out = P⁻¹(shift + 𝓛)v */
  private precondition(v: Vector, out: Vector): void {
    const { jacobian, shift } = this;
    const { walls } = jacobian.equations;
    const [given, images] = [this.partsOf(v), this.partsOf(out)];
    images.forEach((image, k) => {
      jacobian.apply(given[k], image);
      const conditions = Float64Array.from(walls, (wall) => image[wall]);
      combine(image, 1, image, shift.re, given[k], (2 * k - 1) * shift.im, given[1 - k]);
      walls.forEach((wall, j) => (image[wall] = conditions[j]));
    });
    this.preconditioner?.solve(shift, images);
  }

  private iteration(parts: number): Iteration {
    const length = parts * this.jacobian.equations.length;
    const [x, defect, correction] = [0, 1, 2].map(() => zeros(length));
    return {
      gmres: new Gmres(length, (v, out) => this.precondition(v, out)),
      x,
      defect,
      correction,
    };
  }

  private partsOf(all: Vector): Vector[] {
    const { length } = this.jacobian.equations;
    return all.length > length ? [all.subarray(0, length), all.subarray(length)] : [all];
  }

  private isMildlyGraded(): boolean {
    return this.jacobian.equations.grid.axes.every(({ partition: { edges }, length }) =>
      edges.every((edge, e) => e === 0 || edge - edges[e - 1] > MILD_GRADING * length),
    );
  }
}

interface Iteration {
  readonly gmres: Gmres;
  readonly x: Vector;
  readonly defect: Vector;
  readonly correction: Vector;
}
