import { evaluate } from '../../formula/evaluate.ts';
import { tabulate } from '../../numerics/vector.ts';
import type { Problem } from '../../problem/problem.ts';

/** Estimates of ‖∂ₜᵖG(t)‖₁, the largest over x, for p = 0, 1, 2. They are not bounds. */
export interface KernelNorms {
  readonly time: number;
  readonly norms: readonly number[];
}

/** The kernel and its first two derivatives, as square matrices. */
interface Kernel {
  readonly time: number;
  readonly size: number;
  /** The largest entry of the operator. */
  readonly rate: number;
  readonly matrices: readonly Float64Array[];
}

interface Tridiagonal {
  readonly lower: number[];
  readonly diagonal: number[];
  readonly upper: number[];
}

/** Halvings of the final time. Each squaring doubles the relative rounding error. */
const MIN_HALVINGS = 8;
const MAX_SQUARINGS = 36;
/** Terms of the exponential series for a matrix of norm at most 2. */
const SERIES_TERMS = 24;
/** The rounding error of a product with the operator, relative to the norms of its factors. */
const PRODUCT_NOISE = 64 * Number.EPSILON;
/** On a rectangle, the norms are taken at about this many points along each direction. */
const PRODUCT_ROWS = 10;

export function kernelNorms(problem: Problem, cells: number): KernelNorms[] {
  return kernels(problem, cells).map(({ time, size, rate, matrices }) =>
    lessNoise(
      time,
      rate,
      matrices.map((matrix) => rowSumNorm(matrix, size)),
    ),
  );
}

/** For the rectangle whose operator is the sum of those of two intervals. */
export function productNorms(alongX: Problem, alongY: Problem, cells: number): KernelNorms[] {
  const others = new Map(kernels(alongY, cells).map((kernel) => [kernel.time, kernel]));
  return kernels(alongX, cells).flatMap((g) => {
    const h = others.get(g.time);
    if (!h) return [];
    const points = rowsOf(g).flatMap((p) => rowsOf(h).map((q) => productSums(p, q)));
    const norms = [0, 1, 2].map((order) => Math.max(...points.map((sums) => sums[order])));
    return lessNoise(g.time, g.rate + h.rate, norms);
  });
}

function lessNoise(time: number, rate: number, norms: readonly number[]): KernelNorms {
  const noise = (p: number): number => PRODUCT_NOISE * (2 * rate) ** p * norms[0];
  return { time, norms: norms.map((norm, p) => Math.max(0, norm - noise(p))) };
}

function rowsOf({ size, matrices }: Kernel): Float64Array[][] {
  return tabulate(PRODUCT_ROWS + 1, (k) => Math.round((k * (size - 1)) / PRODUCT_ROWS)).map((i) =>
    matrices.map((matrix) => matrix.subarray(i * size, (i + 1) * size)),
  );
}

/** Leibniz' rule, at one point. */
function productSums([g, g1, g2]: Float64Array[], [h, h1, h2]: Float64Array[]): number[] {
  const sums = [0, 0, 0];
  for (let i = 0; i < g.length; i++) {
    for (let j = 0; j < h.length; j++) {
      sums[0] += Math.abs(g[i] * h[j]);
      sums[1] += Math.abs(g1[i] * h[j] + g[i] * h1[j]);
      sums[2] += Math.abs(g2[i] * h[j] + 2 * g1[i] * h1[j] + g[i] * h2[j]);
    }
  }
  return sums;
}

/**
 * The kernel of a positivity-preserving scheme on `cells` equal cells, exact in time, at the times
 * …, T/4, T/2, T. The list stops early if the problem is too stiff to get that far.
 */
function kernels(problem: Problem, cells: number): Kernel[] {
  const operator = discretise(problem, cells);
  const rate = Math.max(...operator.diagonal.map(Math.abs));
  if (!Number.isFinite(rate)) return [];
  const halvings = Math.max(MIN_HALVINGS, Math.ceil(Math.log2(rate * problem.finalTime)));
  const size = operator.diagonal.length;
  const samples: Kernel[] = [];
  let time = problem.finalTime / 2 ** halvings;
  let kernel = shortTimeKernel(operator, rate, time);
  for (let k = 0; k <= Math.min(halvings, MAX_SQUARINGS); k++, time *= 2) {
    if (k > 0) kernel = square(kernel, size);
    const first = tridiagonalProduct(operator, kernel);
    samples.push({
      time,
      size,
      rate,
      matrices: [kernel, first, tridiagonalProduct(operator, first)],
    });
  }
  return samples;
}

/** Finite volumes about the nodes, with Scharfetter–Gummel fluxes, which never oscillate. */
function discretise(problem: Problem, cells: number): Tridiagonal {
  const { left, right } = problem.boundary;
  const h = (problem.domain[1] - problem.domain[0]) / cells;
  const coupling = (x: number, direction: number): number => {
    const a = evaluate(problem.diffusion, x + (direction * h) / 2, 0);
    const peclet = (direction * h * evaluate(problem.convection, x + (direction * h) / 2, 0)) / a;
    return (a / h) * (peclet === 0 ? 1 : peclet / Math.expm1(peclet));
  };
  const operator: Tridiagonal = { lower: [], diagonal: [], upper: [] };
  for (let i = 0; i <= cells; i++) {
    const end = i === 0 ? left : i === cells ? right : undefined;
    if (end?.type === 'dirichlet') continue;
    const x = i === cells ? problem.domain[1] : problem.domain[0] + i * h;
    const volume = end ? h / 2 : h;
    const west = i > 0 ? coupling(x, -1) / volume : 0;
    const east = i < cells ? coupling(x, 1) / volume : 0;
    const loss = evaluate(problem.reaction, x, 0) + (end?.alpha ?? 0) / volume;
    operator.lower.push(-west);
    operator.diagonal.push(west + east + loss);
    operator.upper.push(-east);
  }
  return operator;
}

/** e^(−tL) = e^(−t·rate) Σ (t(rate − L))ᵏ/k!, a sum of matrices without negative entries. */
function shortTimeKernel(operator: Tridiagonal, rate: number, time: number): Float64Array {
  const size = operator.diagonal.length;
  let sum: Float64Array = new Float64Array(size * size);
  for (let k = SERIES_TERMS; k > 0; k--) {
    const factor = time / k;
    const shifted = {
      lower: operator.lower.map((entry) => -factor * entry),
      diagonal: operator.diagonal.map((entry) => factor * (rate - entry)),
      upper: operator.upper.map((entry) => -factor * entry),
    };
    sum = tridiagonalProduct(shifted, sum);
    for (let i = 0; i < size; i++) sum[i * size + i] += Math.exp(-time * rate);
  }
  return sum;
}

function tridiagonalProduct(
  { lower, diagonal, upper }: Tridiagonal,
  matrix: Float64Array,
): Float64Array {
  const size = diagonal.length;
  const product = new Float64Array(matrix.length);
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k < (i + 1) * size; k++) {
      const west = i > 0 ? lower[i] * matrix[k - size] : 0;
      const east = i < size - 1 ? upper[i] * matrix[k + size] : 0;
      product[k] = west + diagonal[i] * matrix[k] + east;
    }
  }
  return product;
}

function square(matrix: Float64Array, size: number): Float64Array {
  const product = new Float64Array(matrix.length);
  for (let row = 0; row < matrix.length; row += size) {
    for (let k = 0; k < size; k++) {
      const entry = matrix[row + k];
      if (entry === 0) continue;
      for (let j = 0; j < size; j++) product[row + j] += entry * matrix[k * size + j];
    }
  }
  return product;
}

function rowSumNorm(matrix: Float64Array, size: number): number {
  let norm = 0;
  for (let row = 0; row < matrix.length; row += size) {
    let sum = 0;
    for (let j = 0; j < size; j++) sum += Math.abs(matrix[row + j]);
    norm = Math.max(norm, sum);
  }
  return norm;
}
