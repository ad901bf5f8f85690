import { EigenvalueDecomposition } from 'ml-matrix';
import { product, quotient, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import type { Formula } from '../../../formula/expression.ts';
import type { Names } from '../../../formula/scope.ts';
import { InputError } from '../../../input-error.ts';
import { diffuses } from '../../problem.ts';
import { type Start, valueAt } from './start.ts';
import { directionsIn, inputOf, slopeNode, slopesIn } from './unknowns.ts';

/** A double eigenvalue of 0 is found only to about the root of the rounding. */
const ROUNDING = 1e-6;
/** How many directions of the plane are tried. */
const ANGLES = 24;
/** On a rectangle, one in so many of the samples is tried. It shares no factor with a row's length. */
const STRIDE = 7;

/** An equation's terms of second order, by direction. */
interface Diffusing {
  readonly capacity: Formula;
  readonly diffusion: readonly Formula[];
  readonly flux: readonly Formula[];
}

/**
 * Petrovsky's condition on the initial data: for no direction ξ has an eigenvalue of
 * ρ⁻¹ Σ ξₖ ξₗ ∂Fₖ/∂(∂ₗu) a negative real part.
 */
export function checkCrossDiffusion(
  system: readonly Diffusing[],
  start: Start,
  names: Names,
): void {
  const directions = directionsIn(names);
  const members = [...system.keys()].filter((i) => diffuses({ diffusion: system[i].diffusion[0] }));
  const fluxes = members.map((i) =>
    directions.map((k) =>
      sum(
        product(system[i].diffusion[k].expression, slopeNode(i, names, k)),
        system[i].flux[k].expression,
      ),
    ),
  );
  const slopeCounts = fluxes
    .flat()
    .map((flux) => directions.flatMap((l) => slopesIn(flux, names, l)).length);
  if (slopeCounts.every((count) => count === 1)) return;
  const pairs = directions.flatMap((k) => directions.map((l) => [k, l] as const));
  const matrix = members.map((i, row) =>
    members.map((j) =>
      pairs.map(([k, l]) =>
        quotient(
          differentiate(fluxes[row][k], inputOf(j, names, l)),
          system[i].capacity.expression,
        ),
      ),
    ),
  );
  const [angles, stride] = names.coordinates ? [ANGLES, STRIDE] : [1, 1];
  for (const state of start.inside.filter((_, i) => i % stride === 0)) {
    const parts = matrix.map((row) =>
      row.map((entry) => entry.map((each) => valueAt(each, state))),
    );
    // The directions are spread evenly once the diffusions along x and y are scaled to be alike.
    const stretch = Math.sqrt(Math.abs(parts[0][0][0] / parts[0][0][pairs.length - 1])) || 1;
    for (let n = 0; n < angles; n++) {
      const xi = [Math.cos((Math.PI * n) / angles), stretch * Math.sin((Math.PI * n) / angles)];
      const along = (entry: number[]): number =>
        pairs.reduce((all, [k, l], p) => all + xi[k] * xi[l] * entry[p], 0);
      if (!isBackward(parts.map((row) => row.map(along)))) continue;
      const cause = members.length > 1 ? 'a cross-diffusion' : 'a mixed derivative';
      throw new InputError(
        'equation',
        `has ${cause} that makes it diffuse backward${start.describe(ZERO, state)}, which is ill-posed; check its sign and size`,
      );
    }
  }
}

function isBackward(matrix: readonly number[][]): boolean {
  const size = Math.max(...matrix.flat().map(Math.abs));
  if (!(size > 0 && size < Infinity)) return false;
  const { realEigenvalues } = new EigenvalueDecomposition(
    matrix.map((row) => row.map((entry) => entry / size)),
  );
  return Math.min(...realEigenvalues) < -ROUNDING;
}
