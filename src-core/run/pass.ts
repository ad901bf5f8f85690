import { paperBound } from '../paper/bound.ts';
import { type Remark5, remark5 } from '../paper/theorems/remark5.ts';
import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import { combine, type Vector } from '../numerics/vector.ts';
import type { Progress } from '../options.ts';
import type { Bound, Result } from '../result.ts';
import { certifiedBound } from './bounds.ts';
import type { Discretisation } from './discretisation.ts';
import { estimate, type Estimates } from '../paper/estimates.ts';
import { march, type Marching } from '../methods/march.ts';
import type { Run } from './run.ts';
import { marching, theoremInputs } from './setup.ts';
import type { SignedErrors } from './signed-errors.ts';
import { SnapshotRecorder } from './snapshots.ts';

/**
 * The method's solution on one mesh. No time level is stored: whatever else is asked of a pass is
 * found by stepping again, once, so memory grows by a few numbers a step.
 */
export class Pass {
  readonly steps: number;
  private found: { estimates?: Estimates; remark5?: Remark5; signed?: SignedErrors[] } = {};

  private constructor(
    private readonly run: Run,
    readonly discretisation: Discretisation,
    readonly mesh: number[],
    readonly solution: Vector,
    readonly snapshots: Result['snapshots'],
  ) {
    this.steps = mesh.length - 1;
  }

  static async solve(
    run: Run,
    mesh: number[],
    activity: Progress['activity'] = 'stepping',
  ): Promise<Pass> {
    const { setup } = run;
    const discretisation = await run.resolver.discretisation();
    const { space } = discretisation;
    const stepper = setup.method.start(space);
    const { snapshots, offer } = new SnapshotRecorder(setup);
    const level = (): PiecewisePolynomial => space.toFunction(stepper.solution);
    offer(0, level);
    await march(stepper, marching(setup, space, mesh, activity), ({ end }) => offer(end, level));
    return new Pass(run, discretisation, mesh, stepper.solution, snapshots);
  }

  get finalFunction(): PiecewisePolynomial {
    return this.discretisation.space.toFunction(this.solution);
  }

  /** The bound of the kind that the settings ask for. */
  async bound(): Promise<Bound> {
    const { setup, resolver } = this.run;
    const kind = setup.settings.bound;
    if (kind === 'certified') return certifiedBound(this.finalFunction, await resolver.companion());
    const { lower, upper } =
      kind === 'remark5'
        ? (await this.remark5()).bounds.oneStep
        : { lower: 0, upper: (await this.estimates()).theorems[setup.method.drivingTheorem] };
    return paperBound(theoremInputs(setup), { kind, lower, upper }, setup.kernel.assumptions);
  }

  async estimates(): Promise<Estimates> {
    const { setup } = this.run;
    if (setup.method.name === 'extrapolated-euler') return (await this.remark5()).estimates;
    return (this.found.estimates ??= await estimate(
      setup.method,
      theoremInputs(setup),
      this.marching,
    ));
  }

  async remark5(): Promise<Remark5> {
    const { setup } = this.run;
    const detail = setup.method.name === 'extrapolated-euler' ? 'all' : 'totals';
    return (this.found.remark5 ??= await remark5(theoremInputs(setup), this.marching, detail));
  }

  async signedErrors(): Promise<SignedErrors[]> {
    const companion = await this.run.resolver.companion();
    const attribution = this.run.attribution(this.discretisation.space);
    return (this.found.signed ??= await attribution.attribute(
      this.mesh,
      await this.finalTimeError(),
      companion,
    ));
  }

  /** u(T) − U, with this space's solution on the companion's steps for u. */
  async finalTimeError(): Promise<Vector> {
    const { solution } = await this.discretisation.against(await this.run.resolver.companion());
    return combine(solution.slice(), 1, solution, -1, this.solution);
  }

  private get marching(): Marching {
    return marching(this.run.setup, this.discretisation.space, this.mesh);
  }
}
