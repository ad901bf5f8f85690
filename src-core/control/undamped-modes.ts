import { mix, type Vector } from '../numerics/vector.ts';
import { errorSpace } from './adjoint.ts';
import type { KeptSolution } from './kept-solution.ts';
import type { Ramp, StepLimits } from './plan/step-profile.ts';
import type { Run } from './run.ts';
import { stiffestMode } from './stiffest-mode.ts';
import type { Stops } from './stops.ts';

/** A method leaves stiff modes undamped if a step of this many time constants keeps half of one. */
const LONG_STEP = 1e3;
/**
 * −∫ ln|R(z)| dz/z for R = (1 − z/2)/(1 + z/2). Steps that grow by e^slope each thus multiply every
 * mode within their range by exp(−DAMPING/slope).
 */
const DAMPING = Math.PI ** 2 / 2;
/** The third difference of e^(−λt) with spacing s is largest near λs = 1.4, where it is 27/256. */
const DIFFERENCE = Float64Array.of(1, -3, 3, -1).map((weight) => (weight * 256) / 27);
/** The share of the tolerance that undamped modes are left. Empirical. */
const SHARE = 0.5;

/**
 * The steps with which a method like Crank–Nicolson must start again after each break of the data.
 * It damps a mode of rate λ only on steps near 2/λ, so the steps must pass through every rate that
 * the break excites, and the more slowly the larger the mode is beside the tolerance.
 */
export async function dampingLimits(
  run: Run,
  stops: Stops,
  tolerance: number,
): Promise<Pick<StepLimits, 'ramps' | 'mostSlope'> | undefined> {
  const { setup } = run;
  const space = await errorSpace(run.space, () => run.discretisation());
  const { mode, rate, t } = stiffestMode(space, setup.problem.finalTime);
  const stepper = setup.method.start(space, mode);
  const zero = space.vector();
  stepper.advance({ tau: LONG_STEP / rate, restarts: true, time: () => t, data: () => zero });
  if (!(2 * space.nodalNorm(stepper.solution) > space.nodalNorm(mode))) return undefined;

  const { fine } = await run.discretisation();
  const breaks = stops.breaks.partition(0, setup.problem.finalTime);
  const levels = Array.from(DIFFERENCE, () => space.vector());
  const allowed = SHARE * tolerance;
  const slopeFor = (size: number): number =>
    size > allowed ? DAMPING / Math.log(size / allowed) : Infinity;
  const ramps: Ramp[] = [];
  for (const [k, start] of breaks.slice(0, -1).entries()) {
    let [opening, largest] = [Infinity, 0];
    for (let s = (breaks[k + 1] - start) / DIFFERENCE.length; s * rate > 1 / 2; s /= 2) {
      const size = space.nodalNorm(excitation(fine, start, s, levels, zero));
      if (size > allowed) [opening, largest] = [s, Math.max(largest, size)];
    }
    if (largest > 0) ramps.push({ start, opening, slope: slopeFor(largest) });
    if (setup.pacer.due) await setup.pacer.pause('space', k / breaks.length);
  }
  return { ramps, mostSlope: slopeFor((await run.certified()).history.size) };
}

/** About as large as the modes with rates near 1/s in the solution just after `start`. */
function excitation(
  fine: KeptSolution,
  start: number,
  s: number,
  levels: Vector[],
  out: Vector,
): Vector {
  levels.forEach((level, i) => fine.at(start + (i + 1) * s, level));
  return mix(out, DIFFERENCE, levels);
}
