import type { Schedule } from '../../schedule.ts';
import { remedyFor } from '../../steering/remedy.ts';
import { StepSizer } from '../../steering/step-sizer.ts';
import { Collocation } from '../companion/collocation.ts';
import { type Drive, OWN_EQUATIONS, shapeEquations } from '../companion/equations.ts';
import { Frame } from '../companion/sites.ts';
import type { ModelledSystem } from '../models/modelled-system.ts';
import { boundsAt } from '../proof/coefficient-bounds.ts';
import { chordsOf, measureShape, measureSolution } from '../proof/defects.ts';
import { changesOf, type SlabEvidence } from '../proof/evidence.ts';
import { SystemLevel } from '../proof/level.ts';
import { zonesOf } from '../proof/rough-part.ts';
import { changeExcess, defectExcess, type Excess, withPositivity } from './excess.ts';
import { type Circumstances, type Price, Prices } from './prices.ts';
import { Remesher } from './remeshing.ts';
import { type Aim, driveFor, survey, surveyStart, type Typical } from './survey.ts';

/** One try at a slab. It has evidence unless it was given up early. */
interface Attempt {
  readonly excess: Excess;
  readonly evidence?: SlabEvidence;
}

/** A slab that is as good as the march can make it. */
export interface ProposedSlab extends Required<Attempt> {
  readonly rates: readonly number[];
}

// Empirical: they affect the work, never the bound.
/** Step n after a break may add this share of the amplitude, over n + SLOW_DECLINE. */
const SHARE_BY_COUNT = 0.5;
const SLOW_DECLINE = 20;
/** Stands for the excess of a step whose equations were not solved. */
const UNSOLVED = 1e3;
/** A change above this share of an unknown is a jump. */
const JUMP_SHARE = 1e-3;
/** A jump that cannot flatten is given up if it costs this much. */
const HOPELESS = 1e3;
/** A step must reach past the sliver of a break at its start. */
const SHORTEST_SHARE = 16 * Number.EPSILON;
const MOST_ATTEMPTS = 80;

/** Chooses the slabs of Ũ and of the shape, which share their steps and elements. */
export class SystemMarch {
  /** Elements solved, summed over all attempts. */
  work = 0;
  /** Whether it ended at a jump of the solution that nothing can cover. */
  metJump = false;
  private level: SystemLevel;
  private typical: readonly Typical[];
  private readonly drive: Drive;
  private readonly zones: Circumstances['zones'];
  private readonly sizer: StepSizer;
  private readonly remesher: Remesher;
  private stepsSinceBreak = 0;

  constructor(
    private readonly system: ModelledSystem,
    private readonly schedule: Schedule,
    private readonly aim: Aim,
  ) {
    const roots = system.roots();
    this.level = SystemLevel.initial(system, roots, aim.scales);
    this.typical = surveyStart(system, this.level, aim.scales);
    this.drive = driveFor(system, this.typical, aim);
    this.zones = zonesOf(system);
    this.sizer = new StepSizer(system.problem.finalTime, SHORTEST_SHARE);
    this.remesher = new Remesher(roots.length);
  }

  /** Yields after every attempt, with the slab if that was accepted. It ends early if none can be solved. */
  *slabs(): Generator<ProposedSlab | undefined, void> {
    const { sizer, remesher } = this;
    for (const stop of this.schedule.stops) {
      while (this.level.t < stop) {
        const { t } = this.level;
        if (t > 0)
          this.level = remesher.coarsen(
            this.level,
            this.pricesTo(sizer.nextEnd(t, stop, Infinity)),
          );
        if (this.isAtBreak) this.stepsSinceBreak = 0;
        const slab = yield* this.takeStep(stop);
        if (!slab) return;
        yield slab;
        const { solution, shape } = slab.evidence;
        this.level = this.level.after(solution.frame.end, solution.levels, shape.levels);
        this.stepsSinceBreak++;
      }
    }
  }

  /** Tries slabs until the cost of one is allowed, or cannot be reduced. */
  private *takeStep(stop: number): Generator<undefined, ProposedSlab | undefined> {
    const { sizer, remesher } = this;
    const { t } = this.level;
    this.metJump = (t === 0 || this.isAtBreak) && !this.resolveChanges(stop);
    for (let count = 0; count < MOST_ATTEMPTS && !this.metJump; count++, yield) {
      const end = sizer.nextEnd(t, stop, Infinity);
      let attempt = this.attempt(end, false);
      const { inTime, inSpace } = attempt.excess;
      const { shortens, finer } = remedyFor(
        { inTime, inSpace: Math.max(...inSpace), canShorten: sizer.canShorten(t, end) },
        () => remesher.refine(this.level, inSpace, this.narrowest),
      );
      if (shortens) sizer.reject(end - t, inTime);
      if (finer) this.level = finer;
      if (finer || shortens) continue;

      if (!attempt.evidence) attempt = this.attempt(end, true);
      const { excess, evidence } = attempt;
      sizer.accept(end - t, inTime);
      return evidence && { excess, evidence, rates: this.typical.map(({ rate }) => rate) };
    }
    return undefined;
  }

  private get isAtBreak(): boolean {
    return this.system.data.breaks.t.at(this.level.t) !== undefined;
  }

  /** Diffusion must not cross an element in less than the shortest step that doubles allow. */
  private get narrowest(): number {
    const rates = this.typical.flatMap(({ diffusion, capacity }, i) =>
      this.system.diffuses[i] ? diffusion / capacity : [],
    );
    return rates.length > 0 ? Math.sqrt(SHORTEST_SHARE * this.level.t * Math.min(...rates)) : 0;
  }

  /**
   * Halving is all that helps the misfit of u⁰, or the jump of a Dirichlet value, and needs no solve.
   * Says whether what is left can be borne.
   */
  private resolveChanges(stop: number): boolean {
    const { sizer, remesher } = this;
    for (;;) {
      const { t, pieces } = this.level;
      const prices = this.table(this.pricesTo(sizer.nextEnd(t, stop, Infinity)), 'ofSolution');
      const excess = changeExcess(this.level, prices);
      const finer = remesher.refine(this.level, excess, this.narrowest);
      if (finer) {
        this.level = finer;
        continue;
      }
      // The first step after a jump lasts about as long as diffusion takes to cross its element.
      pieces.forEach(({ element, locals }, e) => {
        this.typical.forEach(({ capacity, diffusion }, i) => {
          if (prices[e][i].zone && locals[i].change > JUMP_SHARE * this.aim.scales[i])
            sizer.limit((element.width ** 2 * capacity) / diffusion);
        });
      });
      return excess.every((each, e) => each < HOPELESS || prices[e].some(({ zone }) => zone));
    }
  }

  /** Unless it `insists`, it spares the shape when Ũ alone costs too much. */
  private attempt(end: number, insists: boolean): Attempt {
    const { system, level, drive, aim } = this;
    const frame = new Frame(system, level.elements, level.t, end);
    const unsolved = { excess: { inTime: UNSOLVED, inSpace: [0], rounding: 0 } };
    const prices = this.pricesTo(end);
    const own = this.table(prices, 'ofSolution');
    this.work += frame.elements.length;

    const companion = new Collocation(frame, level.vector('solution'));
    if (!companion.solve(OWN_EQUATIONS, prices.allowances(frame, own))) return unsolved;
    const solution = measureSolution(frame, companion.levels);
    const inside = frame.elements.map((_, e) =>
      boundsAt(frame.sites[3 * e], solution.fields[3 * e]),
    );
    const atWalls = drive.starts.map((start) => 2 / (aim.amplitude * start));
    const excess = defectExcess(solution, level, inside, own, atWalls);
    if (!insists && Math.max(excess.inTime, ...excess.inSpace) > 1) return { excess };
    this.typical = survey(frame, inside, aim.scales, this.typical);

    const chords = chordsOf(solution);
    const ofShape = this.table(prices, 'ofShape');
    const shaper = new Collocation(frame, level.vector('shape'));
    // Where the unknowns only feed each other, the comparison system is the linearisation itself.
    const isSame = chords
      .flat()
      .every((chord) => !chord || (chord.sigma === -1 && chord.eta === 0));
    if (isSame && drive.give === 0) shaper.jacobian = companion.jacobian;
    const equations = shapeEquations(frame, companion, chords, drive);
    if (!shaper.solve(equations, prices.allowances(frame, ofShape))) return unsolved;
    const shape = measureShape(solution, shaper.levels, chords, drive.pushes);
    const more = withPositivity(defectExcess(shape, level, inside, ofShape), shape);
    const zones = frame.elements.map((element, e) =>
      this.zones.map((zoneOf, i) => (own[e][i].zone ? zoneOf(element) : undefined)),
    );
    const changes = changesOf(level, 'solution', solution);
    const shapeChanges = changesOf(level, 'shape', shape);
    return {
      excess: {
        inTime: Math.max(excess.inTime, more.inTime),
        inSpace: excess.inSpace.map((each, e) => Math.max(each, more.inSpace[e])),
        rounding: excess.rounding,
      },
      evidence: { solution, shape, pushes: drive.pushes, changes, shapeChanges, zones },
    };
  }

  private pricesTo(end: number): Prices {
    const { system, level, drive, typical, zones } = this;
    const breaks = system.data.breaks.t.list.length;
    const circumstances = {
      amplitude: this.aim.amplitude,
      drive,
      typical,
      diffuses: system.diffuses,
      zones,
      share: SHARE_BY_COUNT / ((this.stepsSinceBreak + SLOW_DECLINE) * Math.sqrt(1 + breaks)),
      span: end - level.t,
      grace: this.schedule.next(level.t) - level.t,
    };
    return new Prices(circumstances, level);
  }

  private table(prices: Prices, of: 'ofSolution' | 'ofShape'): Price[][] {
    return this.level.pieces.map((piece) => this.typical.map((_, i) => prices[of](piece, i)));
  }
}
