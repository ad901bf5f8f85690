import type { Minimum, Term, Theorem } from '../description.ts';

/** The terms that more than one method uses. */

export const SOURCE_CONSTANT: Term = {
  name: 'sourceConstant',
  symbol: 'η(f̄)',
  formula: String.raw`\eta_{\bar f} = \kappa_0 \int_{I_j} \|f(s) - f^j\| \,ds`,
  meaning: 'How far the source moves away from its value at the end of the step.',
};

export const SOURCE_LINEAR: Term = {
  name: 'sourceLinear',
  symbol: 'η(f̂)',
  formula: String.raw`\eta_{\hat f} = \kappa_0 \int_{I_j} \|(f - \hat f)(s)\| \,ds`,
  meaning: 'How far the source bends away from a straight line over the step.',
};

export const DELTA_LU: Term = {
  name: 'deltaLU',
  symbol: 'η(δℒU)',
  formula: String.raw`\eta_{\delta\mathcal{L}U} = \tfrac{1}{2} \kappa_0 \tau_j^2 \|\delta_t \mathcal{L}U^j\|`,
  meaning: 'The change of ℒU over the step, which is large where the solution is rough.',
};

export const DELTA_U: Term = {
  name: 'deltaU',
  symbol: 'η(δU)',
  formula: String.raw`\eta_{\delta U} = \varrho_j \|\delta_t U^j\|`,
  meaning: 'The change of the solution over the step, less what diffusion smooths away before T.',
};

export const DELTA_PSI: Term = {
  name: 'deltaPsi',
  symbol: 'η(δψ)',
  formula: String.raw`\eta_{\delta\psi} = \tfrac{1}{2} \Psi_{1,j} \|\delta_t \psi^j\|, \quad \psi = \mathcal{L}U - f`,
  meaning: 'The curvature of the solution in time, which a straight line between levels misses.',
};

export const BOUNDARY: Term = {
  name: 'boundary',
  symbol: 'η(g)',
  formula: String.raw`\eta_g = \sum_{\text{boundary}} b_j \max_{I_j} |g - Ig|`,
  meaning: 'What the method misses of boundary data that vary in time; zero if they are constant.',
};

export const SMOOTHING: Minimum = { name: 'etaMin', branches: [DELTA_LU.symbol, DELTA_U.symbol] };

export function paperTheorems(...numbers: number[]): Theorem[] {
  return numbers.map((number) => ({ id: String(number), label: `Theorem ${number}` }));
}
