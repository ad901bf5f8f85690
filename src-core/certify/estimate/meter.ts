import type { SystemSpace } from '../../space/interval/system-space.ts';
import type { Linearisation } from '../../space/space.ts';

/** Newton's iteration has used up the solves that one step may take. */
export class Overrun extends Error {}

// Measured, in microseconds: for each entry of a vector, and each entry of an element's matrix.
const RATE_COST = 0.04;
const SOLVE_COST = 0.006;
const ASSEMBLY_COST = 0.02;
/** For each entry of an element's matrix and each of its rows. */
const FACTORING_COST = 0.002;

/**
 * Counts the work of a run, in about microseconds, so that no result depends on the clock. It also
 * cuts Newton's iteration short, as a run can shorten its step for far less than that may cost.
 */
export class Meter {
  work = 0;
  /** The linear solves that the present step may still take. */
  solvesLeft = Infinity;

  /** The same space, with its work counted. */
  attach(space: SystemSpace): SystemSpace {
    const { elements } = space.shape;
    const block = space.vector().length / elements;
    const entries = elements * block ** 2;
    const linearise = (): Linearisation => {
      const operator = space.linearise();
      let factored = new Set<number>();
      const charge = (shift: number): void => {
        if (this.solvesLeft-- <= 0) throw new Overrun();
        this.work += entries * (SOLVE_COST + (factored.has(shift) ? 0 : FACTORING_COST * block));
        factored.add(shift);
      };
      return {
        moveTo: (t, state, rate) => {
          this.work += ASSEMBLY_COST * entries;
          factored = new Set();
          return operator.moveTo(t, state, rate);
        },
        apply: (u, out) => operator.apply(u, out),
        solve: (shift, v) => (charge(shift), operator.solve(shift, v)),
        solveComplex: (shift, v) => (charge(shift.re), operator.solveComplex(shift, v)),
      };
    };
    const { nonlinear } = space;
    const counted: typeof nonlinear = nonlinear && {
      ...nonlinear,
      rate: (t, u, out) => {
        this.work += RATE_COST * u.length;
        return nonlinear.rate(t, u, out);
      },
    };
    return Object.assign(Object.create(space) as SystemSpace, { linearise, nonlinear: counted });
  }
}
