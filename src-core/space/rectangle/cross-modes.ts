import { gradedEigensystem } from '../../numerics/graded-eigen.ts';
import { type Matrix, matrix, transpose } from '../../numerics/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Axis } from './axis.ts';
import { LineOperator } from './line-operator.ts';

/** Modes serve in place of those of a pencil that differs by less than this share. Empirical. */
const NEAR = 0.2;
const MOST_KEPT = 8;

/** −(a u′)′ = λ w u along an axis. The largest values of a and w are 1. */
export interface Pencil {
  readonly axis: Axis;
  readonly a: Vector;
  readonly w: Vector;
  /** As in `LineCoefficients`, and not negative. */
  readonly alphas: readonly number[];
}

/** The eigenfunctions of a pencil, orthonormal with its weight. */
export class CrossModes {
  readonly operator: LineOperator;
  readonly rates: Vector;
  /** ∫ w ℓᵢ at each free node. */
  readonly masses: Vector;
  /** Takes loads at the free nodes to those of the modes, and amplitudes back to values. */
  readonly toModes: Matrix;
  readonly fromModes: Matrix;

  constructor(readonly pencil: Pencil) {
    const { axis, w } = pencil;
    this.operator = new LineOperator(axis, pencil);
    this.masses = this.operator.restrict(axis.integrals(w));
    const roots = this.masses.map(Math.sqrt);
    const { band } = this.operator;
    const n = band.size;
    // The constant may be a mode, and the shift makes its rate positive.
    const shift = 1 / axis.length ** 2;
    const { values, vectors } = gradedEigensystem(
      matrix(n, n, (i, j) => band.at(i, j) / (roots[i] * roots[j]) + (i === j ? shift : 0)),
    );
    this.rates = values.map((value) => value - shift);
    this.toModes = matrix(n, n, (k, i) => vectors.entries[k * n + i] / roots[i]);
    this.fromModes = transpose(this.toModes);
  }
}

/** The modes that a space has found lately. They are its dearest part. */
export class ModeStore {
  private kept: CrossModes[] = [];

  near(pencil: Pencil): CrossModes {
    const modes = this.kept.find((each) => isNear(each.pencil, pencil)) ?? new CrossModes(pencil);
    this.kept = [modes, ...this.kept.filter((each) => each !== modes)].slice(0, MOST_KEPT);
    return modes;
  }
}

function isNear(first: Pencil, second: Pencil): boolean {
  const agree = (one: ArrayLike<number>, other: ArrayLike<number>): boolean =>
    Array.from(one).every(
      (value, k) => value === other[k] || Math.abs(value / other[k] - 1) < NEAR,
    );
  return (
    first.axis === second.axis &&
    (['a', 'w', 'alphas'] as const).every((key) => agree(first[key], second[key]))
  );
}
