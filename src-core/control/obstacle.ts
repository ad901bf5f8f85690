import type { Companion } from '../run/companion.ts';
import { evaluationRounding, magnitude } from '../numerics/piecewise-polynomial.ts';
import type { Status } from '../result.ts';
import type { Pass } from '../run/pass.ts';
import type { Run } from '../run/run.ts';

export interface Ending {
  readonly status: Status;
  readonly reason?: string;
}

/** A part of the bound that no time mesh can remove, and that leaves the tolerance out of reach. */
export interface Obstacle extends Ending {
  readonly floor: number;
}

/** The time error needs at least the rest of the tolerance. */
const MOST_FIXED_SHARE = 0.9;
/** Time stepping cannot resolve errors below this share of the solution. */
const STEPPING_NOISE = 256 * Number.EPSILON;

export function brief(value: number): string {
  return value.toExponential(1);
}

export async function findObstacle(
  { setup, resolver }: Run,
  pass: Pass,
  tolerance: number,
): Promise<Obstacle | undefined> {
  const noise = STEPPING_NOISE * magnitude(pass.finalFunction);
  if (setup.settings.bound !== 'certified') return tolerance < noise ? roundOff(noise) : undefined;

  const companion = await resolver.companion();
  const { spaceError } = await pass.discretisation.against(companion);
  const floor = companion.error + spaceError + 2 * evaluationRounding(companion.solution);
  if (floor <= MOST_FIXED_SHARE * tolerance) return undefined;
  if (spaceError <= companion.error + noise) return companionObstacle(companion, floor);
  const { degree } = setup.settings;
  const cause = degree
    ? `degree ${degree} leaves an error of ${brief(spaceError)}. Raise the degree, or leave it automatic.`
    : `the best space tried leaves an error of ${brief(spaceError)}.`;
  return { status: 'stalled', reason: `Space is the obstacle: ${cause}`, floor };
}

export function companionObstacle({ error, parts }: Companion, floor: number): Obstacle {
  // The companion lets each of its other two parts grow as large as the round-off.
  if (5 * parts.roundOff >= error || floor > 2 * error) return roundOff(floor);
  const reason = `The data are too rough to certify the error below about ${brief(floor)}, within the limits on work and on the shortest step.`;
  return { status: 'stalled', reason, floor };
}

function roundOff(floor: number): Obstacle {
  return {
    status: 'round-off',
    reason: `Round-off keeps the bound above about ${brief(floor)}.`,
    floor,
  };
}
