import { chebyshevExtrema, chebyshevTransform } from '../../numerics/chebyshev.ts';
import { lobattoJacobiNodes } from '../../numerics/jacobi.ts';
import { LagrangeBasis } from '../../numerics/lagrange.ts';
import { lobattoNodes } from '../../numerics/legendre.ts';
import { type Matrix, matrix, multiply, product, transpose } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { ParityTransform } from '../../numerics/parity-transform.ts';
import type { Vector } from '../../numerics/vector.ts';

/** Collocation points on [−1, 1], ends included, with the matrices that go with them. */
export interface ReferenceElement {
  readonly degree: number;
  readonly nodes: Vector;
  /** arccos of the nodes. */
  readonly angles: Vector;
  /** The weights integrate against (1 + ξ)^power. */
  readonly power: number;
  readonly weights: Vector;
  /** Dᵀ, where D takes values at the nodes to derivatives there. */
  readonly slopes: Matrix;
  /** Takes a flux q at the nodes to ∫ q ℓᵢ′, for each Lagrange polynomial ℓᵢ. */
  readonly weakDivergence: Matrix;
  /** Extrapolates from the inner nodes to the left and the right end. */
  readonly toEnds: readonly Vector[];
  /** A polynomial is at most this many times its largest value at a node. */
  readonly lebesgueConstant: number;
  readonly toChebyshev: { apply(values: Vector, at: number, out: Vector): void };
}

function symmetricElement(nodes: Vector): ReferenceElement {
  const degree = nodes.length - 1;
  const basis = new LagrangeBasis(nodes);
  const weights = basis.integrals(-1, 1);
  const d = basis.differentiation().entries;
  const outward = (i: number): number => (i === 0 ? -1 : i === degree ? 1 : 0);
  return {
    ...onNodes(basis),
    power: 0,
    weights,
    // Integrated by parts, so that each inner row is collocation at any nodes.
    weakDivergence: matrix(
      degree + 1,
      degree + 1,
      (i, k) => (i === k ? outward(i) : 0) - weights[i] * d[i * (degree + 1) + k],
    ),
    lebesgueConstant: 1 + (2 / Math.PI) * Math.log(degree + 1),
    toChebyshev: new ParityTransform(chebyshevMatrix(basis)),
  };
}

/** The paper's choice. */
export const chebyshevElement = memoize((degree) => symmetricElement(chebyshevExtrema(degree)));

/**
 * At these points collocation is Galerkin's method with quadrature. It is stable in energy, and
 * data that jump at element edges still give spectral accuracy once they have diffused.
 */
export const legendreElement = memoize((degree) => symmetricElement(lobattoNodes(degree)));

/**
 * Galerkin's method at the centre of a cylinder or a sphere, where xᵐ would leave a Legendre node
 * with no mass. This quadrature has xᵐ for its weight function, and all its weights are positive.
 */
export function centreElement(degree: number, power: number): ReferenceElement {
  const basis = new LagrangeBasis(lobattoJacobiNodes(degree, power));
  const common = onNodes(basis);
  const weights = basis.integrals(-1, 1, (x) => (1 + x) ** power);
  const n = degree + 1;
  const transform = chebyshevMatrix(basis);
  return {
    ...common,
    power,
    weights,
    weakDivergence: matrix(n, n, (i, k) => common.slopes.entries[i * n + k] * weights[k]),
    lebesgueConstant: Infinity,
    toChebyshev: { apply: (values, at, out) => multiply(transform, values, at, out, 0) },
  };
}

function onNodes(
  basis: LagrangeBasis,
): Pick<ReferenceElement, 'degree' | 'nodes' | 'angles' | 'slopes' | 'toEnds'> {
  const { nodes } = basis;
  const inner = new LagrangeBasis(nodes.slice(1, -1));
  return {
    degree: nodes.length - 1,
    nodes,
    angles: nodes.map(Math.acos),
    slopes: transpose(basis.differentiation()),
    toEnds: [inner.at(-1), inner.at(1)],
  };
}

function chebyshevMatrix(basis: LagrangeBasis): Matrix {
  const degree = basis.nodes.length - 1;
  return product(chebyshevTransform(degree), basis.sampling(chebyshevExtrema(degree)));
}
