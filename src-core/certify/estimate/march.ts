import { valueInput } from '../../formula/inputs.ts';
import { RadauCollocation } from '../../methods/collocation.ts';
import type { Step } from '../../methods/method.ts';
import { StepFailure } from '../../methods/step-failure.ts';
import { stepTimes } from '../../methods/step-times.ts';
import { largestMagnitude, type Vector } from '../../numerics/vector.ts';
import { type SystemSpace, systemSpace } from '../../space/interval/system-space.ts';
import { Allowance, scaleOf } from './allowance.ts';
import { collapse, overflow } from './collapse.ts';
import { joinedTail, type Mesh, tailOf } from './mesh.ts';
import type { Setting } from './setting.ts';
import { type Profiles, Slab, Slabs } from './slab.ts';
import { type State, stateOf } from './state.ts';
import { StepControl } from './step-control.ts';

/** How one run is discretised. */
export interface Accuracy {
  /** The local errors that are allowed, relative to the size of each unknown. */
  readonly level: number;
  readonly degree: number;
  readonly stages: number;
}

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
const NEWTON_SHARE = 0.003;
/** As a share of the domain. */
const NARROWEST = 1e-12;
const MOST_ELEMENTS = 2000;
/** A change that speeds up is followed to this relative accuracy, however small, above round-off. */
const GROWTH_ACCURACY = 0.01;
const ROUND_OFF = 1e-12;
/** The shortest step is taken anyway this many such steps from a break, or with this relative error. */
const NEAR_BREAK = 100;
const BEARABLE_ERROR = 1e-3;
const LARGEST_VALUE = 1e140;

/** One run, which adapts its steps and its elements as it goes. */
export class March {
  readonly slabs = new Slabs();
  /** In about microseconds, but counted, so that a result does not depend on the machine. */
  work = 0;
  attempts = 0;
  /** The largest size of each unknown so far, and its largest scale at a covered instant. */
  readonly peaks: number[];
  readonly coveredScales: number[];
  private readonly control: StepControl;
  private mesh: Mesh;
  private space!: SystemSpace;
  private stepper!: RadauCollocation;
  /** The solution where the slabs end. At the start, each mesh takes it from the initial data. */
  private profiles?: Profiles;
  private level!: Vector;
  private lastJump = 0;
  private speeds: readonly number[] = [];

  /** `peaks` are those of an earlier run, if there was one. */
  constructor(
    private readonly setting: Setting,
    readonly accuracy: Accuracy,
    peaks: readonly number[] = setting.system.map(() => 0),
  ) {
    this.peaks = [...peaks];
    this.coveredScales = peaks.map(() => 0);
    this.control = new StepControl(setting.horizon, accuracy.stages);
    this.mesh = setting.firstMesh;
    this.moveTo(this.mesh);
  }

  /** It yields after every attempt at a step, and throws a `Breakdown` where the solution ends. */
  *steps(): Generator<void, void> {
    const { slabs, setting } = this;
    while (this.refineStart()) yield;
    for (const stop of setting.stops) {
      if (setting.data.breaks.t.at(slabs.end)?.jump) this.lastJump = slabs.end;
      while (slabs.end < stop) {
        this.attempt(slabs.end, this.control.nextEnd(slabs.end, stop));
        yield;
      }
    }
  }

  private refineStart(): boolean {
    const profiles = this.space.toFunction(this.level);
    const { inSpace } = this.assess(profiles, 0);
    return this.adapt((e) => inSpace[e] > 1);
  }

  private attempt(start: number, end: number): void {
    const { control, setting } = this;
    const tau = end - start;
    const canShorten = tau > 1.5 * control.shortest(start);
    const trial = this.solve(start, end);
    if (!trial || setting.watch.passesPole(trial.slab)) {
      if (!canShorten) throw collapse(setting, this.slabs);
      this.stepper.solution.set(this.level);
      return control.reject(tau, Infinity);
    }
    const { inTime, inSpace } = trial;
    const worst = Math.max(...inSpace.filter((_, e) => this.canHalve(e)));
    const shortens = inTime > 1 && canShorten;
    const refines =
      worst > (shortens ? 1 : REPEAT_EXCESS) && !(shortens && inTime > DOMINANCE * worst);
    if (shortens && !(refines && worst > DOMINANCE * inTime)) control.reject(tau, inTime);
    if (refines) this.adapt((e) => inSpace[e] > 1);
    else if (shortens) this.stepper.solution.set(this.level);
    else if (inTime > 1 && !this.isBearable(trial)) throw collapse(setting, this.slabs);
    else this.accept(trial);
  }

  private solve(start: number, end: number): Trial | undefined {
    const { space, stepper, setting } = this;
    const { degree, stages } = this.accuracy;
    const time = stepTimes(space, setting.data.breaks.t, start, end);
    const none = space.vector();
    const step: Step = {
      tau: end - start,
      restarts: start === this.lastJump,
      time,
      data: () => none,
    };
    const block = setting.system.length * (degree + 1);
    this.attempts++;
    this.work += 200 + this.mesh.count * stages * block * (0.5 + block ** 2 / 2000);
    try {
      stepper.advance(step);
    } catch (error) {
      if (error instanceof StepFailure) return undefined;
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
    const { setting, slabs, peaks, coveredScales, mesh } = this;
    const { slab, profiles, state, scales, allowance, inTime, inSpace } = trial;
    slabs.add(slab);
    this.profiles = profiles;
    this.level.set(this.stepper.solution);
    const isCovered = setting.schedule.next(slab.start) <= slab.end;
    scales.forEach((scale, i) => {
      peaks[i] = Math.max(peaks[i], largestMagnitude(state.inputs[valueInput(i)]));
      if (isCovered) coveredScales[i] = Math.max(coveredScales[i], scale);
      if (peaks[i] > LARGEST_VALUE) throw overflow(setting, slabs, i);
    });
    setting.watch.check(
      slabs,
      state,
      profiles,
      scales.map((scale) => scale * this.accuracy.level),
    );
    this.control.accept(slab.end - slab.start, inTime, !this.hidesGrowth(trial));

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

  /** A long implicit step damps an instability that is still too small for the allowance to notice. */
  private hidesGrowth({ slab, scales }: Trial): boolean {
    const earlier = this.speeds;
    const changes = scales.map((_, i) => Math.max(...slab.sizes(i, 1)));
    this.speeds = changes.map((change) => change / (slab.end - slab.start));
    return changes.some(
      (change, i) =>
        this.speeds[i] > earlier[i] &&
        change > ROUND_OFF * scales[i] &&
        Math.max(...slab.sizes(i)) > GROWTH_ACCURACY * change,
    );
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
    const { problem, data } = this.setting;
    const { level, degree, stages } = this.accuracy;
    const space = (this.space = systemSpace(problem, data, mesh.edges, degree));
    this.mesh = mesh;
    this.level = this.profiles ? space.fromFunction(this.profiles) : space.initial();
    const accuracy = Math.max(NEWTON_SHARE * level, 1e-14);
    this.stepper = new RadauCollocation(space, stages, this.level.slice(), accuracy);
  }
}
