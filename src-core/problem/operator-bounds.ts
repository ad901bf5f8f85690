import { encloseRange } from '../formula/enclosure/extremes.ts';
import { type Interval, magnitude } from '../formula/enclosure/interval.ts';
import type { Problem } from './problem.ts';

/** Bounds on a, b and c over the domain and all times. One that cannot be proved is infinite. */
export interface OperatorBounds {
  readonly diffusion: Interval;
  /** At least max |b|. */
  readonly convection: number;
  readonly reaction: Interval;
}

/** min c enters an exponent, so it is enclosed more tightly than the rest. */
const REACTION_SLACK = 1e-4;

export function operatorBounds(problem: Problem): OperatorBounds {
  const box = { x0: problem.domain[0], x1: problem.domain[1], t0: 0, t1: problem.finalTime };
  return {
    diffusion: encloseRange(problem.diffusion, box),
    convection: magnitude(encloseRange(problem.convection, box)),
    reaction: encloseRange(problem.reaction, box, REACTION_SLACK),
  };
}
