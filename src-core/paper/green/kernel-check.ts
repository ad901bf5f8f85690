import { brief } from '../../formula/wording.ts';
import type { Problem } from '../../problem/problem.ts';
import type { GreenBound } from '../../problem/green-bound.ts';
import { kernelNorms, type KernelNorms, productNorms } from './kernel.ts';
import { operatorBounds } from '../../problem/operator-bounds.ts';

const CELLS = 40;

/**
 * One check for each derivative of the kernel. The margins are empirical: while a discrete kernel
 * is a few cells wide, the norms of its derivatives overshoot on every grid alike.
 */
const CHECKS = [
  { constants: 'kappa0 and gamma', norm: '‖G‖₁', margin: 1.05 },
  { constants: 'kappa1, kappa1Prime and gamma', norm: '‖∂ₜG‖₁', margin: 1.25 },
  { constants: 'kappa2, kappa2Prime and gamma', norm: '‖∂ₜ²G‖₁', margin: 1.4 },
] as const;

/**
 * A warning for each typed bound that the computed kernel clearly exceeds. Silence proves nothing.
 * On a rectangle the kernel is the product of those of two problems.
 */
export function checkTypedConstants(problem: Problem, across?: Problem): string[] {
  const typed = problem.green;
  if (!typed) return [];
  const horizon = Math.min(trustedUntil(problem), across ? trustedUntil(across) : Infinity);
  const samples = cautiousNorms((cells) =>
    across ? productNorms(problem, across, cells) : kernelNorms(problem, cells),
  ).filter(({ time }) => time <= horizon);
  return CHECKS.flatMap(({ constants, norm, margin }, p) => {
    const [worst] = samples
      .map(({ time, norms }) => ({ time, computed: norms[p], allowed: phi(typed, p, time) }))
      .filter(({ computed, allowed }) => computed > margin * allowed)
      .sort((x, y) => y.computed / y.allowed - x.computed / x.allowed);
    if (!worst) return [];
    return (
      `The typed ${constants} in "green" look wrong: at t = ${brief(worst.time, 3)} they allow ` +
      `${norm} up to ${brief(worst.allowed, 3)}, but the computed kernel has at least ` +
      `${brief(worst.computed, 3)}. The theorems may understate the error; remove "green" to use ` +
      `proved constants.`
    );
  });
}

/** The computed norms, less their change from a grid half as fine. */
function cautiousNorms(normsOn: (cells: number) => KernelNorms[]): KernelNorms[] {
  const coarse = new Map(normsOn(CELLS / 2).map(({ time, norms }) => [time, norms]));
  return normsOn(CELLS).flatMap(({ time, norms }) => {
    const other = coarse.get(time);
    return other ? { time, norms: norms.map((norm, p) => norm - Math.abs(norm - other[p])) } : [];
  });
}

/** A grid too coarse for the convection smears the moment at which the kernel leaves the domain. */
function trustedUntil(problem: Problem): number {
  const { diffusion, convection } = operatorBounds(problem);
  const length = problem.domain[1] - problem.domain[0];
  const cellPeclet = (convection * length) / (CELLS * diffusion.lower);
  return cellPeclet <= 1 ? Infinity : length / (2 * convection);
}

/** φₚ(t), the set's bound on the p-th time derivative of the kernel, for t > 0. */
export function phi(set: GreenBound, p: number, t: number): number {
  const factor = [
    set.kappa0,
    set.kappa1 / t + set.kappa1Prime,
    set.kappa2 / (t * t) + set.kappa2Prime,
  ][p];
  return factor === Infinity ? Infinity : factor * Math.exp(-set.gamma * t);
}
