import {
  certifySolution,
  estimateSolution,
  type IntervalSolution,
  type SolutionOptions,
} from '../../certify/certify.ts';
import { findBarrier } from '../../certify/find-barrier.ts';
import type { IntervalBarrier } from '../../certify/proof/interval-barrier.ts';
import type { SlabHistory } from '../../certify/slab-history.ts';
import { findMovingBreak } from '../../certify/steering/moving-break.ts';
import { evaluate } from '../../formula/evaluate.ts';
import { brief } from '../../formula/wording.ts';
import { distance, maximum } from '../../numerics/overlay.ts';
import {
  magnitude,
  type PiecewisePolynomial,
  type Profiles,
  valueAt,
} from '../../numerics/piecewise-polynomial.ts';
import { encloseOutputs } from '../../outputs/enclose-outputs.ts';
import type { Pacer } from '../../pacer.ts';
import { greenConstants } from '../../paper/green/constants.ts';
import { decayBounds } from '../../paper/green/decay.ts';
import { checkTypedConstants } from '../../paper/green/kernel-check.ts';
import { withConstantAlphas } from '../../paper/hypotheses.ts';
import type { Theory } from '../../paper/inputs.ts';
import { intervalInputs } from '../../paper/interval-inputs.ts';
import { type Breaks, locateBreaks, type ProblemData } from '../../problem/breaks.ts';
import { type OperatorBounds, operatorBounds } from '../../problem/operator-bounds.ts';
import { componentsOf, type Problem } from '../../problem/problem.ts';
import type { Grid, OutputEnclosure } from '../../result.ts';
import type { IntervalSpace } from '../../space/interval/spectral-space.ts';
import { askedInstants, type CheckedSettings } from '../settings.ts';
import { equallySpaced, largestFinite, samplesOf } from '../spacing.ts';
import type { Candidate, Geometry, Shape, Unfollowed } from './geometry.ts';
import { dataSizes, guessSize } from './interval-sizes.ts';
import { spaceOfDegree, spacesFor } from './interval-spaces.ts';

/** The points of a snapshot or a field, unless `samples` is given. */
const PICTURE_POINTS = 101;

export class IntervalGeometry implements Geometry<PiecewisePolynomial, number, SlabHistory> {
  readonly data: ProblemData;
  readonly breaks: Breaks;
  readonly growthRate?: number;
  readonly spots = [];
  readonly grid: Grid;
  readonly fieldTimes: readonly number[];
  readonly distance = distance;
  readonly maximum = maximum;
  readonly magnitude = magnitude;
  /** A linear problem has both, and a system neither. */
  readonly barrier?: IntervalBarrier;
  private readonly operator?: OperatorBounds;
  private readonly components: readonly Problem[];

  constructor(
    readonly problem: Problem,
    private readonly settings: CheckedSettings,
  ) {
    this.operator = problem.system ? undefined : operatorBounds(problem);
    this.data = locateBreaks(problem);
    this.barrier = this.operator && findBarrier(problem, this.data, this.operator);
    this.breaks = this.data.breaks.t;
    this.growthRate = this.barrier && -this.barrier.gamma;
    this.grid = { x: equallySpaced(problem.domain, settings.samples ?? PICTURE_POINTS) };
    this.fieldTimes = settings.field ? equallySpaced([0, problem.finalTime], settings.field) : [];
    this.components = componentsOf(problem);
  }

  theory(): Theory {
    const { problem, data, operator, barrier } = this;
    if (!operator || !barrier) throw new RangeError("The paper's hypotheses do not hold");
    const { method, quadrature, splitStep } = this.settings;
    // Radau's residual bound needs φ₀ alone, which is always derived.
    const stated = withConstantAlphas(
      method === 'radau' ? { ...problem, green: undefined } : problem,
    );
    const green = greenConstants(stated, operator, decayBounds(stated, operator));
    const endInfluence = barrier.endInfluence.bind(barrier);
    return {
      paper: intervalInputs({
        problem,
        data,
        operator,
        green,
        endInfluence,
        quadrature,
        splitStep,
      }),
      green,
      trusted: barrier.assumptions,
      warnings: checkTypedConstants(stated),
      shortfalls: [],
    };
  }

  unfollowed(): Unfollowed | undefined {
    const { problem, data } = this;
    const moving = data.equations
      .map((each) => findMovingBreak(problem, { ...data, ...each }))
      .find(Boolean);
    if (!moving) return undefined;
    const { field, kind, x, t } = moving;
    return {
      cause: `The ${field} has a moving ${kind}, near ${problem.names.coordinate} = ${brief(x)} at t = ${brief(t)}`,
      remedy: kind === 'jump' ? 'tanh' : 'a Gaussian or a square root',
    };
  }

  certify(options: SolutionOptions, pacer: Pacer): Promise<IntervalSolution> {
    return certifySolution(this, options, pacer);
  }

  estimate(options: SolutionOptions, pacer: Pacer): Promise<IntervalSolution> {
    return estimateSolution(this, options, pacer);
  }

  spaceOfDegree(degree: number, weights?: readonly number[]): IntervalSpace {
    return spaceOfDegree(this, degree, weights);
  }

  spacesFor(
    history: IntervalSolution,
    allowed: number,
  ): Iterable<Candidate<PiecewisePolynomial, number>> {
    return spacesFor(this, history, askedInstants(this.settings, history), allowed);
  }

  guessSizes(): number[] {
    const { problem, data, growthRate, settings } = this;
    if (growthRate === undefined) return dataSizes(problem);
    const firstTime = settings.times.find((t) => t > 0) ?? problem.finalTime;
    return [guessSize(problem, data, growthRate, firstTime)];
  }

  initialSize(unknown: number, { edges }: PiecewisePolynomial): number {
    const values = samplesOf(edges).map((x) => evaluate(this.components[unknown].initial, x, 0));
    return largestFinite(values);
  }

  values(profile: PiecewisePolynomial): number[] {
    return this.grid.x.map((x) => valueAt(profile, x));
  }

  typedValues(unknown: number, key: 'initial' | 'exact', t: number): number[] | undefined {
    const formula = this.components[unknown][key];
    return formula && this.grid.x.map((x) => evaluate(formula, x, t));
  }

  coordinates(x: number): { x: number } {
    return { x };
  }

  shape(profiles: Profiles): Shape {
    const [{ pieces }] = profiles;
    const [elements, degree] = [pieces.length, pieces[0].length - 1];
    return { elements, degree, unknowns: profiles.length * (elements * degree + 1) };
  }

  outputs(history: IntervalSolution, pacer: Pacer): Promise<Record<string, OutputEnclosure>> {
    const { outputs, times } = this.settings;
    const { unknowns, provedUntil } = history;
    return encloseOutputs(outputs, this.problem, this.data, unknowns, provedUntil, times, pacer);
  }
}
