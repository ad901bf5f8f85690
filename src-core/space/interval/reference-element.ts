import { chebyshevExtrema, chebyshevTransform } from '../../numerics/chebyshev.ts';
import { LagrangeBasis } from '../../numerics/lagrange.ts';
import { lobattoNodes } from '../../numerics/legendre.ts';
import { type Matrix, product } from '../../numerics/matrix.ts';
import { memoize } from '../../numerics/memoize.ts';
import { ParityTransform } from '../../numerics/parity-transform.ts';
import type { Vector } from '../../numerics/vector.ts';

/** Collocation points on [−1, 1], ends included, with the matrices that go with them. */
export interface ReferenceElement {
  readonly degree: number;
  readonly nodes: Vector;
  /** arccos of the nodes. */
  readonly angles: Vector;
  readonly weights: Vector;
  readonly differentiation: Matrix;
  readonly toChebyshev: ParityTransform;
}

function referenceElement(nodes: Vector): ReferenceElement {
  const degree = nodes.length - 1;
  const basis = new LagrangeBasis(nodes);
  return {
    degree,
    nodes,
    angles: nodes.map(Math.acos),
    weights: basis.integrals(-1, 1),
    differentiation: basis.differentiation(),
    toChebyshev: new ParityTransform(
      product(chebyshevTransform(degree), basis.sampling(chebyshevExtrema(degree))),
    ),
  };
}

/** The paper's choice. */
export const chebyshevElement = memoize((degree) => referenceElement(chebyshevExtrema(degree)));

/**
 * At these points collocation is Galerkin's method with quadrature. It is stable in energy, and
 * data that jump at element edges still give spectral accuracy once they have diffused.
 */
export const legendreElement = memoize((degree) => referenceElement(lobattoNodes(degree)));
