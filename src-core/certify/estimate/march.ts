import type { Breakdown } from '../../breakdown.ts';
import { valueInput } from '../../formula/inputs.ts';
import { RadauCollocation } from '../../methods/collocation.ts';
import type { Step } from '../../methods/method.ts';
import { StepFailure } from '../../methods/step-failure.ts';
import { stepTimes } from '../../methods/step-times.ts';
import { largestMagnitude, lastAtMost, type Vector } from '../../numerics/vector.ts';
import type { ProblemData } from '../../problem/breaks.ts';
import { type SystemSpace, systemSpace } from '../../space/interval/system-space.ts';
import type { Accuracy } from './accuracy.ts';
import { Allowance, scaleOf } from './allowance.ts';
import { collapse, LARGEST_VALUE, overflow } from './collapse.ts';
import { Growth } from './growth.ts';
import { joinedTail, type Mesh, tailOf } from './mesh.ts';
import { Meter, Overrun } from './meter.ts';
import type { Setting } from './setting.ts';
import type { Profiles } from '../../numerics/piecewise-polynomial.ts';
import { Slab, Slabs } from './slab.ts';
import { softened } from './softening.ts';
import { type State, stateOf } from './state.ts';
import { StepControl } from './step-control.ts';

/** A step that has been solved, with its errors over their allowances. */
interface Trial {
  readonly slab: Slab;
  readonly profiles: Profiles;
  readonly state: State;
  readonly scales: readonly number[];
  readonly allowance: Allowance;
  readonly inTime: number;
  /** For each element. */
  readonly inSpace: readonly number[];
}

// Empirical.
/** An element is halved once its tail passes its allowance, and the step is repeated past this. */
const REPEAT_EXCESS = 8;
const JOIN_EXCESS = 0.1;
/** An error this many times the other may be the cause of the other, and is dealt with first. */
const DOMINANCE = 30;
/** Newton's iteration may leave this share of the allowance, and take this many linear solves. */
const NEWTON_SHARE = 0.003;
const SOLVES_PER_STAGE = 150;
/** As a share of the domain. */
const NARROWEST = 1e-12;
const MOST_ELEMENTS = 2000;
/** The shortest step is taken anyway this many such steps from a break, or with this relative error. */
const NEAR_BREAK = 100;
const BEARABLE_ERROR = 1e-3;
/** In the units of the meter: for a step, for each entry of each of its stages, and for a new mesh. */
const STEP_COST = 200;
const ENTRY_COST = 0.3;
const MESH_COST = 500;

/** One run, which adapts its steps and its elements as it goes. */
export class March {
  readonly slabs = new Slabs();
  readonly meter = new Meter();
  /** Why it cannot go on, once that is so. */
  ending?: Breakdown;
  /** The local error that each unknown was allowed in the last step. */
  tolerances: readonly number[] = [];
  /** The largest size of each unknown so far. */
  private readonly peaks: number[];
  private readonly data: ProblemData;
  private readonly control: StepControl;
  private readonly growth: Growth;
  private mesh: Mesh;
  private space!: SystemSpace;
  private stepper!: RadauCollocation;
  /** The solution where the slabs end. At the start, each mesh takes it from the initial data. */
  private profiles?: Profiles;
  /** The same in the present space, to which a rejected step goes back. */
  private values!: Vector;
  private lastJump = 0;

  constructor(
    private readonly setting: Setting,
    readonly accuracy: Accuracy,
  ) {
    const { data, system, horizon, firstMesh, onInitialData } = setting;
    this.data = softened(data, accuracy.level, onInitialData);
    this.peaks = system.map(() => 0);
    this.control = new StepControl(horizon, accuracy.stages);
    this.growth = new Growth(accuracy.level);
    this.mesh = firstMesh;
    this.moveTo(firstMesh);
    while (this.refineStart());
  }

  /** Makes one attempt at a step. */
  advance(): void {
    const { stops, data } = this.setting;
    const t = this.slabs.end;
    const passed = lastAtMost(stops, t);
    if (stops[passed] === t && data.breaks.t.at(t)?.jump) this.lastJump = t;
    this.attempt(t, this.control.nextEnd(t, stops[passed + 1]));
  }

  private refineStart(): boolean {
    const profiles = this.space.toFunction(this.values);
    const { inSpace } = this.assess(profiles, 0);
    return this.adapt((e) => inSpace[e] > 1);
  }

  private attempt(start: number, end: number): void {
    const { control, setting } = this;
    const tau = end - start;
    const canShorten = tau > 1.5 * control.shortest(start);
    const trial = this.solve(start, end);
    if (!trial || setting.watch.passesPole(trial.slab)) {
      if (!canShorten) this.ending = collapse(setting, this.slabs);
      this.stepper.solution.set(this.values);
      return control.reject(tau, Infinity);
    }
    const { inTime, inSpace } = trial;
    const worst = Math.max(...inSpace.filter((_, e) => this.canHalve(e)));
    const shortens = inTime > 1 && canShorten;
    const refines =
      worst > (shortens ? 1 : REPEAT_EXCESS) && !(shortens && inTime > DOMINANCE * worst);
    if (shortens && !(refines && worst > DOMINANCE * inTime)) control.reject(tau, inTime);
    if (refines) this.adapt((e) => inSpace[e] > 1);
    else if (shortens) this.stepper.solution.set(this.values);
    else if (inTime > 1 && !this.isBearable(trial)) this.ending = collapse(setting, this.slabs);
    else this.accept(trial);
  }

  private solve(start: number, end: number): Trial | undefined {
    const { space, stepper, setting, meter } = this;
    const { stages } = this.accuracy;
    const time = stepTimes(space, setting.data.breaks.t, start, end);
    const none = space.vector();
    const step: Step = {
      tau: end - start,
      restarts: start === this.lastJump,
      time,
      data: () => none,
    };
    meter.solvesLeft = SOLVES_PER_STAGE * stages;
    meter.work += STEP_COST + ENTRY_COST * stages * none.length;
    try {
      stepper.advance(step);
    } catch (error) {
      if (error instanceof StepFailure || error instanceof Overrun) return undefined;
      throw error;
    }
    const slab = new Slab(space, stepper, start, end);
    const assessed = this.assess(space.toFunction(stepper.solution), end, time(1));
    const excesses = setting.system.map((_, i) =>
      assessed.allowance.excessInTime(i, slab.sizes(i)),
    );
    const inTime = Math.max(...excesses);
    return inTime < Infinity ? { ...assessed, slab, inTime } : undefined;
  }

  /** The data are read at the time `inside`, which keeps off a break at t. */
  private assess(profiles: Profiles, t: number, inside = t): Omit<Trial, 'slab' | 'inTime'> {
    const { setting, mesh, peaks } = this;
    const { level } = this.accuracy;
    const state = stateOf(profiles, inside, setting.data.breaks.x);
    const scales = peaks.map((peak, i) =>
      scaleOf(state.inputs[valueInput(i)], peak, setting.targets[i]),
    );
    const allowance = new Allowance(setting, {
      level,
      scales,
      profiles,
      state,
      t,
      age: t - this.lastJump,
    });
    const inSpace = profiles[0].pieces.map((_, e) =>
      Math.max(
        ...profiles.map(
          ({ pieces }, i) => tailOf(pieces[e]) / allowance.inSpace(i, e, mesh.width(e)) || 0,
        ),
      ),
    );
    return { profiles, state, scales, allowance, inSpace };
  }

  private accept(trial: Trial): void {
    const { setting, slabs, peaks, mesh } = this;
    const { slab, profiles, state, scales, allowance, inTime, inSpace } = trial;
    slabs.add(slab);
    this.profiles = profiles;
    this.values.set(this.stepper.solution);
    scales.forEach((_, i) => {
      peaks[i] = Math.max(peaks[i], largestMagnitude(state.inputs[valueInput(i)]));
      if (peaks[i] > LARGEST_VALUE) this.ending = overflow(setting, slabs, i);
    });
    this.tolerances = scales.map((scale) => scale * this.accuracy.level);
    this.control.accept(slab.end - slab.start, inTime, this.growth.longestAfter(slab, scales));

    const joins = (e: number): boolean =>
      profiles.every(({ pieces }, i) => {
        const tail = Math.max(
          joinedTail(pieces[e], pieces[e + 1]),
          tailOf(pieces[e]),
          tailOf(pieces[e + 1]),
        );
        const allowed = [e, e + 1].map((half) => allowance.inSpace(i, half, 2 * mesh.width(e)));
        return tail <= JOIN_EXCESS * Math.min(...allowed);
      });
    if (slab.end < setting.horizon) this.adapt((e) => inSpace[e] > 1, joins);
  }

  /** Whether to take a step that is too inaccurate, and cannot be shortened. */
  private isBearable({ slab: { start, end }, inTime }: Trial): boolean {
    const near = NEAR_BREAK * (end - start);
    const breaks = [0, ...this.setting.data.breaks.t.around(start)];
    return (
      breaks.some((at) => Math.abs(at - start) < near) ||
      inTime * this.accuracy.level < BEARABLE_ERROR
    );
  }

  private canHalve(element: number): boolean {
    const { mesh, setting } = this;
    const hasRoom = mesh.count < setting.firstMesh.count + MOST_ELEMENTS;
    return hasRoom && mesh.canHalve(element) && mesh.width(element) > NARROWEST * setting.length;
  }

  /** It says whether the mesh has changed. */
  private adapt(
    halves: (element: number) => boolean,
    joins?: (element: number) => boolean,
  ): boolean {
    const mesh = this.mesh.adapted((e) => halves(e) && this.canHalve(e), joins);
    if (mesh === this.mesh) return false;
    this.moveTo(mesh);
    return true;
  }

  private moveTo(mesh: Mesh): void {
    const { level, degree, stages } = this.accuracy;
    const space = (this.space = systemSpace(this.setting.problem, this.data, mesh.edges, degree));
    this.mesh = mesh;
    this.meter.work += MESH_COST;
    this.values = this.profiles ? space.fromFunction(this.profiles) : space.initial();
    const accuracy = Math.max(NEWTON_SHARE * level, 1e-14);
    this.stepper = new RadauCollocation(
      this.meter.attach(space),
      stages,
      this.values.slice(),
      accuracy,
    );
  }
}
