import { EigenvalueDecomposition } from 'ml-matrix';
import { product, quotient, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { inputNode, slopeInput } from '../../../formula/inputs.ts';
import { InputError } from '../../../input-error.ts';
import { diffuses, type Equation } from '../../problem.ts';
import { type Start, valueAt } from './start.ts';
import { slopesIn } from './unknowns.ts';

/** A double eigenvalue of 0 is found only to about the root of the rounding. */
const ROUNDING = 1e-6;

/** Petrovsky's condition on the initial data: no eigenvalue of ρ⁻¹ ∂F/∂u_x has a negative real part. */
export function checkCrossDiffusion(system: readonly Equation[], start: Start): void {
  const members = [...system.keys()].filter((i) => diffuses(system[i]));
  const fluxes = members.map((i) => {
    const { diffusion, flux } = system[i];
    return sum(product(diffusion.expression, inputNode(slopeInput(i))), flux.expression);
  });
  if (fluxes.every((flux) => slopesIn(flux).length === 1)) return;
  const matrix = members.map((i, row) =>
    members.map((j) =>
      quotient(differentiate(fluxes[row], slopeInput(j)), system[i].capacity.expression),
    ),
  );
  for (const state of start.inside) {
    const values = matrix.map((row) => row.map((entry) => valueAt(entry, state)));
    const size = Math.max(...values.flat().map(Math.abs));
    if (!(size > 0 && size < Infinity)) continue;
    const { realEigenvalues } = new EigenvalueDecomposition(
      values.map((row) => row.map((entry) => entry / size)),
    );
    if (Math.min(...realEigenvalues) >= -ROUNDING) continue;
    const place = start.describe(ZERO, state);
    throw new InputError(
      'equation',
      `has a cross-diffusion that makes it diffuse backward${place}, which is ill-posed; check its sign and size`,
    );
  }
}
