import type { PiecewisePolynomial } from '../numerics/piecewise-polynomial.ts';
import { refuseOverflow } from '../overflow.ts';
import type { Pacer } from '../pacer.ts';
import { AdaptiveMesh } from './adaptive-mesh.ts';
import { Budget } from './budget.ts';
import type { Cost, SlabCost } from './cost.ts';
import type { Equation } from './equation.ts';
import { slabCost } from './residual.ts';
import { SlabSolver } from './slab.ts';
import { StepSizer } from './step-sizer.ts';

/** A high-order solution Ũ on meshes of its own, with a bound on its whole error. */
export interface Companion {
  readonly solution: PiecewisePolynomial;
  /** η̃ ≥ ‖u(T) − Ũ(T)‖, provided that there are no assumptions. */
  readonly error: number;
  readonly parts: Readonly<Budget['spent']>;
  readonly assumptions: readonly string[];
  readonly mesh: number[];
  /** What each step adds to the time part. */
  readonly terms: readonly SlabCost['terms'][];
  /** The edges at T, with those of each split that lasted at least this share of the time. */
  lastingEdges(share: number): number[];
}

/** Sees the companion at t = 0 and after each step. */
export type LevelObserver = (t: number, solution: () => PiecewisePolynomial) => void;

// Empirical shares of a step's allowance. They affect the work, never the bound.
const TIME_SHARE = 0.75;
const SPACE_SHARE = 0.25;
const MERGE_SHARE = 0.05;
/** A cost this many times the other may be the cause of the other, and is dealt with first. */
const DOMINANCE = 100;
/** In one step, the solution may grow by at most e to this power. */
const MOST_GROWTH = 4;
/** Past this leniency, there is no work left to look for bounds that are missing. */
const EXHAUSTED = 1e3;

/** Marches to the final time, adapting steps and elements so that η̃ stays below `target`. */
export async function solveCompanion(
  equation: Equation,
  target: number,
  pacer: Pacer,
  observe?: LevelObserver,
): Promise<Companion> {
  return new March(equation, target, pacer).run(observe);
}

/** How many times too large a part of a cost is. Nothing is pushed below the round-off beside it. */
function excessOf(part: number, allowed: number, { roundOff }: Cost): number {
  return part === 0 ? 0 : part / Math.max(allowed, roundOff < Infinity ? roundOff : 0);
}

class March {
  private readonly budget: Budget;
  private readonly mesh: AdaptiveMesh;
  private readonly solver: SlabSolver;
  private readonly sizer: StepSizer;
  private readonly times = [0];
  private readonly terms: SlabCost['terms'][] = [];
  private lastRoundOff = 0;

  constructor(
    private readonly equation: Equation,
    target: number,
    private readonly pacer: Pacer,
  ) {
    this.budget = new Budget(target, equation);
    this.mesh = new AdaptiveMesh(equation, this.budget);
    this.solver = new SlabSolver(equation);
    this.sizer = new StepSizer(equation.problem.finalTime);
  }

  async run(observe?: LevelObserver): Promise<Companion> {
    const { problem, data, kernel, doubts } = this.equation;
    const { mesh, budget } = this;
    const solution = (): PiecewisePolynomial => mesh.profile.toFunction();
    const stops = data.breaks.t.partition(0, problem.finalTime).slice(1);
    for (const [index, stop] of stops.entries()) {
      budget.beginStretch(mesh.t, stop, stops.length - index);
      if (index === 0) {
        while (this.refineInitialData()) await this.breathe();
        observe?.(0, solution);
      }
      while (mesh.t < stop) {
        if (mesh.t > 0) this.mergeElements(stop);
        do await this.breathe();
        while (!this.attemptStep(stop));
        observe?.(mesh.t, solution);
      }
    }
    return {
      solution: solution(),
      error: budget.total,
      parts: budget.spent,
      assumptions: [...kernel.assumptions, ...doubts.assumptions],
      mesh: this.times,
      terms: this.terms,
      lastingEdges: (share) => mesh.lastingEdges(share),
    };
  }

  private async breathe(): Promise<void> {
    const { pacer, mesh, equation } = this;
    if (pacer.due) await pacer.pause('companion', mesh.t / equation.problem.finalTime);
  }

  private refineInitialData(): boolean {
    const cost = this.mesh.initialCost;
    const excess = excessOf(cost.space, SPACE_SHARE * this.budget.allowance(0, 0), cost);
    return excess > 1 && this.mesh.split(cost, excess);
  }

  private nextEnd(stop: number): number {
    const { t } = this.mesh;
    const growth = Math.max(0, -this.equation.kernel.gamma);
    return this.sizer.nextEnd(t, stop, (MOST_GROWTH * this.budget.leniency(t)) / growth);
  }

  /** Tiny elements raise the round-off, so a merge may also cost a part of that. */
  private mergeElements(stop: number): void {
    const end = this.nextEnd(stop);
    const allowed = MERGE_SHARE * this.budget.allowance(this.mesh.t, end);
    this.mesh.merge(end, Math.max(allowed, this.lastRoundOff / 10));
  }

  /** Takes the step if its cost is allowed or cannot be reduced; else refines, and returns false. */
  private attemptStep(stop: number): boolean {
    const { budget, mesh } = this;
    const [start, end] = [mesh.t, this.nextEnd(stop)];
    const slab = this.solver.solve(mesh.profile, start, end);
    const cost = slabCost(this.equation, slab);
    budget.countAttempt(slab.elements.length);

    const allowance = budget.allowance(start, end);
    const inTime = excessOf(cost.time, TIME_SHARE * allowance, cost);
    const inSpace = excessOf(cost.space, SPACE_SHARE * allowance, cost);
    const isBounded = [cost, mesh.initialCost].every(
      ({ space, roundOff }) => space + roundOff + cost.time < Infinity,
    );
    if (!isBounded && budget.leniency(start) > EXHAUSTED && this.startGuessing()) return false;
    if (this.refine(end, cost, inTime, inSpace)) return false;
    if (!isBounded && this.startGuessing()) return false;

    refuseOverflow(slab.final.values, start);
    mesh.advance(slab);
    budget.spend(cost);
    budget.countStep();
    this.sizer.accept(end - start, inTime);
    this.lastRoundOff = cost.roundOff < Infinity ? cost.roundOff : 0;
    this.terms.push(cost.terms);
    this.times.push(end);
    return true;
  }

  /** Shortens the step or halves elements, as the two excesses ask. False if nothing was changed. */
  private refine(end: number, cost: Cost, inTime: number, inSpace: number): boolean {
    const { mesh, sizer } = this;
    const canShorten = inTime > 1 && sizer.canShorten(mesh.t, end);
    const timeFirst = canShorten && inTime > DOMINANCE * inSpace;
    const hasSplit = inSpace > 1 && !timeFirst && mesh.split(cost, inSpace);
    const spaceFirst = hasSplit && inSpace > DOMINANCE * inTime;
    if (canShorten && !spaceFirst) sizer.reject(end - mesh.t, inTime);
    return hasSplit || canShorten;
  }

  /** Gives up on bounds that refinement has not found. False if that was done before. */
  private startGuessing(): boolean {
    const { doubts } = this.equation;
    if (doubts.guessing) return false;
    doubts.guessing = true;
    this.mesh.remodel();
    return true;
  }
}
