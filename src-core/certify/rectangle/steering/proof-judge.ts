import { UNKNOWN } from '../../../formula/enclosure/interval.ts';
import { RADAU_STAGES } from '../../../methods/radau.ts';
import type { Surface } from '../../../numerics/surface.ts';
import { surfaceMagnitude } from '../../../numerics/surface-extremes.ts';
import { clamp } from '../../../numerics/vector.ts';
import type { Pacer } from '../../../pacer.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import { firstShape, solveShape } from '../companion/shape.ts';
import type { ModelledRectangle } from '../models/modelled-rectangle.ts';
import { SlabSites } from '../models/slab-sites.ts';
import { ErrorOperator, Obstacle } from '../proof/error-operator.ts';
import { type Evidence, measureSlab, type Negligible } from '../proof/evidence.ts';
import { RectangleBarrier } from '../proof/rectangle-barrier.ts';
import { boundShape, dampingFor } from '../proof/slab-barrier.ts';
import { type RectangleGoal, type SurfaceSlab, surfacesAt } from '../record.ts';
import { type Aim, Budget, type LoadPrice, type Standing } from './budget.ts';
import { byDirection } from './elements.ts';
import { type ProofExcess, slabExcess, UNBOUNDED } from './excess.ts';
import { firstPrices } from './first-layout.ts';
import { inflowOf } from './growth.ts';
import type { Judge, Price, SlabPlan, Trial } from './judge.ts';
import { BEARABLE_EXCESS } from './march.ts';
import { settledSlab } from './settling.ts';
import { SLACK_SHARE } from './size-limit.ts';

/** The shape, if there is one, comes after the unknowns of its slab. */
export interface ProofTrial extends Trial {
  readonly excess: ProofExcess;
  readonly sites: SlabSites;
  /** The barrier at its end, or why there is none. */
  outcome(): RectangleBarrier | Obstacle;
}

// Empirical: they affect the work, never the bound.
/** A defect that costs less than this needs no sharp bound. */
const NEGLIGIBLE = 0.05;
/** So many tries in a row with no bound end the proof. */
const MOST_OBSTACLES = 12;
/** So do this many in all, if the targets are above one in `LOOSE` of the solution: they widen the tube. */
const MOST_LOOSE_OBSTACLES = 5;
const LOOSE = 1e3;
/** So often the first shape is run through the first slab before it starts. */
const FIRST_RUNS = 2;
/** The iteration may leave an error that costs this much as a change. Its residual costs far more. */
const ITERATION_SHARE = 1e-3;
const LOOSEST_ITERATION = 1e-7;
/** That of a shape, relative to its least value. */
const SHAPE_ACCURACY = 1e-5;
/** On a mesh with more unknowns than this, the targets rise in proportion, if their slack allows it. */
const CHEAP_UNKNOWNS = 1000;
const MOST_LENIENCY = 5;
/** An inflow through a side may return this share of the barrier to it in one step. */
const MOST_FEEDBACK = 0.55;

/** Judges slabs by what they add to the barrier. */
export class ProofJudge implements Judge<ProofTrial> {
  /** There is none until a first slab has been tried. */
  budget?: Budget;
  /** The factor by which it aims above the targets. */
  private leniency = 1;
  private barrier: RectangleBarrier;
  private previous?: SlabSites;
  private obstacles = 0;
  private looseObstacles = 0;

  constructor(
    private readonly model: ModelledRectangle,
    private readonly goal: RectangleGoal,
    private readonly aim: Aim,
    private readonly pacer: Pacer,
  ) {
    this.barrier = new RectangleBarrier(model);
  }

  accept({ sites }: ProofTrial, barrier: RectangleBarrier): void {
    [this.previous, this.barrier, this.obstacles] = [sites, barrier, 0];
    const { goal, aim } = this;
    const { x, y } = sites.mesh;
    const dearness = (x.size * y.size * goal.targets.length) / CHEAP_UNKNOWNS;
    this.leniency = Math.max(
      this.leniency,
      Math.min(dearness, mostLeniency(goal) * Math.min(1, aim.caution)),
    );
    const targets = goal.targets.map((target) => this.leniency * target);
    this.budget = new Budget({ ...goal, targets }, aim, barrier.states, sites.slab.end);
  }

  prices(_: number, end: number): Price[] {
    const { budget, goal, aim } = this;
    if (budget) return budget.pricesTo(end).map(priceOfMisfit);
    const prices = firstPrices({
      ...goal,
      targets: goal.targets.map((each) => each / aim.caution),
    });
    return aim.shape ? [...prices, ...firstPrices({ ...goal, targets: [1] })] : prices;
  }

  async attempt(plan: SlabPlan): Promise<ProofTrial | undefined> {
    const { goal, aim, previous, barrier } = this;
    const solved = await this.solve(plan);
    if (!solved) return undefined;
    const { sites, slab } = solved;
    const standings = previous ? barrier.states : this.firstStandings(sites);
    if (standings instanceof Obstacle) return this.blocked(slab, sites, standings);
    const budget = (previous && this.budget) ?? new Budget(goal, aim, standings, 0);
    this.budget = budget;
    if (budget.shapeWanted) return givenUp(slab, sites, new Obstacle('too-wide'));

    const prices = budget.pricesTo(plan.end);
    const evidence = measureSlab(sites, previous, prices.map(negligibleAt));
    await this.pause(plan);
    const costs = slabExcess(sites, defectsOf(evidence), prices, previous?.mesh);
    const excess = { ...costs, inTime: Math.max(costs.inTime, feedbackExcess(standings, prices)) };
    if (Math.max(excess.inTime, ...excess.inSpace.flat()) > BEARABLE_EXCESS)
      return { slab, sites, excess, outcome: () => barrier.advance(evidence) };
    const outcome = barrier.advance(evidence);
    if (outcome instanceof Obstacle) return this.blocked(slab, sites, outcome);
    return { slab, sites, excess, outcome: () => outcome };
  }

  private async solve(plan: SlabPlan): Promise<Pick<ProofTrial, 'slab' | 'sites'> | undefined> {
    const { model, aim } = this;
    const { data, equations } = model;
    const from = plan.from?.slice(0, equations.length);
    const slab = settledSlab(this.goal, {
      ...plan,
      from,
      stages: RADAU_STAGES,
      accuracy: this.accuracyFor(plan),
    });
    await this.pause(plan);
    if (!slab || !aim.shape) return slab && { slab, sites: new SlabSites(model, slab) };

    const { kappa, beta } = aim.shape;
    const known = this.barrier.states.at(0)?.shape;
    const accuracy = SHAPE_ACCURACY * (known ? known.lower / known.upper : 1 / beta);
    const shapeFrom = (level: Surface): SurfaceSlab | undefined =>
      solveShape(data, { slab, from: level, kappa, beta, accuracy });
    let shape = shapeFrom(plan.from?.[equations.length] ?? firstShape(data, plan.mesh, beta));
    // A shape may start anywhere, and one that has run for a while fits its sides.
    for (let k = 0; k < FIRST_RUNS && shape && !plan.from; k++)
      shape = shapeFrom(normalised(surfacesAt(shape, shape.end)[0]));
    const inTime = shape?.unknowns[0];
    await this.pause(plan);
    if (!inTime) return undefined;
    const sites = new SlabSites(model, slab, { inTime, forcing: kappa });
    return { slab: { ...slab, unknowns: [...slab.unknowns, inTime] }, sites };
  }

  /** Of the iteration, relative to the size of each unknown. */
  private accuracyFor({ from, end }: SlabPlan): number | undefined {
    const prices = from && this.budget?.pricesTo(end);
    if (!prices) return undefined;
    const costs = from.map(
      (each, i) => surfaceMagnitude(each) * prices[i].bySize * prices[i].repeats,
    );
    return clamp(ITERATION_SHARE / Math.max(...costs), Number.EPSILON, LOOSEST_ITERATION);
  }

  /** From the coefficients along Ũ. */
  private firstStandings(sites: SlabSites): Standing[] | Obstacle {
    const { equations } = this.model;
    const tube = equations.map(() => ({ radius: 0, range: UNKNOWN }));
    const { lower, ...rest } = boundShape(sites);
    const shape = { ...rest, lower: lower > 0 ? lower : rest.upper };
    const standings: Standing[] = [];
    for (const i of equations.keys()) {
      const bounds = new ErrorOperator(sites, i).on(tube);
      if (bounds instanceof Obstacle) return bounds;
      const kernel = this.barrier.kernelOf(bounds.kernel, i);
      standings.push({ bounds, kernel, shape, damping: dampingFor(bounds, shape, i) });
    }
    return standings;
  }

  /** Asks for a shorter step and a finer cell, but not for ever. */
  private blocked(slab: SurfaceSlab, sites: SlabSites, obstacle: Obstacle): ProofTrial {
    const isLoose =
      !this.model.isLinear && this.aim.caution * precisionOf(sites.slab, this.goal) < LOOSE;
    const isTooLoose = isLoose && ++this.looseObstacles === MOST_LOOSE_OBSTACLES;
    if (++this.obstacles === MOST_OBSTACLES || isTooLoose) return givenUp(slab, sites, obstacle);
    const sagging = sites.shape ? saggingCells(sites) : [];
    const cells = obstacle.cell ? [obstacle.cell] : sagging;
    const inSpace = byDirection((d) =>
      sites
        .partition(d)
        .degrees.map((_, e) => (cells.some((cell) => cell[d] === e) ? UNBOUNDED : 0)),
    );
    const isSpatial = sagging.length > 0 && this.obstacles % 2 === 1;
    const excess = { inTime: isSpatial ? 0 : UNBOUNDED, inSpace, rounding: 0 };
    return { slab, sites, excess, outcome: () => obstacle };
  }

  private async pause({ start }: SlabPlan): Promise<void> {
    if (this.pacer.due) await this.pacer.pause('companion', start / this.goal.data.finalTime);
  }
}

/** The largest ratio of an unknown to its target, at a slab's end. */
export function precisionOf(slab: SurfaceSlab, { targets }: RectangleGoal): number {
  return Math.max(
    ...surfacesAt(slab, slab.end).map((each, i) => surfaceMagnitude(each) / targets[i]),
  );
}

/** A goal with no end to its slack takes any proof, but still wants its targets. */
function mostLeniency({ slack = 1 }: RectangleGoal): number {
  return slack < Infinity ? Math.min(SLACK_SHARE * slack, MOST_LENIENCY) : 1;
}

/** A trial that the march takes as it is, and that ends the proof. */
function givenUp(slab: SurfaceSlab, sites: SlabSites, obstacle: Obstacle): ProofTrial {
  const inSpace = byDirection((d) => sites.partition(d).degrees.map(() => 0));
  return { slab, sites, excess: { inTime: 0, inSpace, rounding: 0 }, outcome: () => obstacle };
}

/** Those on which the shape is not shown to be positive. */
function saggingCells(sites: SlabSites): Pair<number>[] {
  const { shape, model } = sites;
  return sites.cells
    .filter((cell) => !(boundShape({ shape, model, cells: [cell] }).lower > 0))
    .map(({ index }) => index);
}

function normalised(surface: Surface): Surface {
  const size = surfaceMagnitude(surface);
  return { ...surface, coefficients: surface.coefficients.map((each) => each / size) };
}

function defectsOf({ unknowns, shape }: Evidence): Evidence['unknowns'] {
  return shape ? [...unknowns, shape] : unknowns;
}

function priceOfMisfit({ bySize, byMass, duration, repeats, kernel }: LoadPrice): Price {
  const { diffusivity, mostCapacity } = kernel.bounds;
  return {
    change: bySize,
    curvature: byDirection((d) => bySize * repeats * duration * diffusivity[d]),
    area: bySize / (byMass * mostCapacity),
  };
}

function negligibleAt({ bySize, atWall, duration, repeats, kernel }: LoadPrice): Negligible {
  const { leastCapacity, leastDiffusion } = kernel.bounds;
  const effect = NEGLIGIBLE / (repeats * bySize);
  return {
    residual: (effect * leastCapacity) / duration,
    flux: effect * Math.sqrt((leastCapacity * Math.min(...leastDiffusion)) / duration),
    value: Math.min(effect, NEGLIGIBLE / atWall),
  };
}

/** No tube closes on a step so long that an inflow returns all of the barrier. */
function feedbackExcess(standings: readonly Standing[], prices: readonly LoadPrice[]): number {
  const shares = standings.map(({ bounds, kernel }, i) => {
    const slope = inflowOf(bounds, i, i);
    const notches = byDirection((d) => kernel.notch(d, Infinity, prices[i].duration));
    return slope && slope * Math.max(...notches);
  });
  // The share grows as the root of the step, and the step is sized as if its cost had this order.
  return (Math.max(...shares) / MOST_FEEDBACK) ** (2 * (RADAU_STAGES + 1));
}
