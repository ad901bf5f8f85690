import { EigenvalueDecomposition, Matrix as DenseMatrix } from 'ml-matrix';
import type { Vector } from './vector.ts';

/**
 * The degree + 1 Gauss–Lobatto points in [−1, 1] for the weight (1 + x)^power. The inner ones are
 * the roots of the Jacobi polynomial with α = 1 and β = power + 1, which are the eigenvalues of the
 * matrix of its recurrence (Golub and Welsch, 1969).
 */
export function lobattoJacobiNodes(degree: number, power: number): Vector {
  if (degree === 1) return Float64Array.of(-1, 1);
  const [alpha, beta] = [1, power + 1];
  const recurrence = DenseMatrix.zeros(degree - 1, degree - 1);
  for (let k = 0; k < degree - 1; k++) {
    const s = 2 * k + alpha + beta;
    recurrence.set(k, k, (beta ** 2 - alpha ** 2) / (s * (s + 2)));
    if (k === 0) continue;
    const beside = (2 / s) * Math.sqrt((k * (k + alpha) * (k + beta) * (s - k)) / (s * s - 1));
    recurrence.set(k, k - 1, beside).set(k - 1, k, beside);
  }
  const { realEigenvalues } = new EigenvalueDecomposition(recurrence, { assumeSymmetric: true });
  return Float64Array.of(-1, ...realEigenvalues, 1).sort();
}
