import { binary, literal } from '../formula/build.ts';
import type { Box } from '../formula/enclosure/encloser.ts';
import { encloseRange } from '../formula/enclosure/extremes.ts';
import { type Interval, magnitude } from '../formula/enclosure/interval.ts';
import type { Expression, Formula } from '../formula/expression.ts';
import { assertInterval, type Problem, RADIAL_POWER } from './problem.ts';

/** Bounds on the coefficients over a box. One that cannot be proved is infinite. */
export interface OperatorBounds {
  readonly capacity: Interval;
  readonly diffusion: Interval;
  /** At least max |b|. */
  readonly convection: number;
  /** Of c/ρ, the rate at which the reaction alone changes u. */
  readonly reaction: Interval;
}

/** min c/ρ enters an exponent, so it is enclosed more tightly than the rest. */
const REACTION_SLACK = 1e-4;

/** Over the domain and all times. */
export function operatorBounds(problem: Problem): OperatorBounds {
  assertInterval(problem);
  const box = wholeBox(problem);
  return {
    capacity: encloseRange(problem.capacity, box),
    diffusion: encloseRange(problem.diffusion, box),
    convection: magnitude(encloseRange(problem.convection, box)),
    reaction: encloseRange(reactionRateOf(problem), box, REACTION_SLACK),
  };
}

export function wholeBox({ domain, finalTime }: Problem): Box {
  return { x0: domain[0], x1: domain[1], t0: 0, t1: finalTime };
}

/** b − m·a/x, with which a cylinder or sphere reads as a slab away from its centre. */
export function driftOf({ convection: b, diffusion: a, symmetry }: Problem): Formula {
  if (symmetry === 'slab') return b;
  const m = RADIAL_POWER[symmetry];
  const x: Expression = { kind: 'variable', name: 'x' };
  return {
    text: `${b.text} - ${m}*(${a.text})/x`,
    expression: binary('-', b.expression, binary('/', binary('*', literal(m), a.expression), x)),
    uses: { x: true, t: a.uses.t || b.uses.t },
  };
}

/** c/ρ */
export function reactionRateOf({ reaction: c, capacity: rho }: Problem): Formula {
  if (rho.expression.kind === 'number' && rho.expression.value === 1) return c;
  return {
    text: `(${c.text})/(${rho.text})`,
    expression: binary('/', c.expression, rho.expression),
    uses: { x: c.uses.x || rho.uses.x, t: c.uses.t || rho.uses.t },
  };
}
