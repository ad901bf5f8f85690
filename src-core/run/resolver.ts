import { DEGREE } from '../certify/models/basis.ts';
import type { Companion, LevelObserver } from './companion.ts';
import { certify } from '../certify/certify.ts';
import { encloseRange } from '../formula/enclosure/extremes.ts';
import type { Formula } from '../formula/expression.ts';
import { LIMITS } from '../limits.ts';
import { magnitude, sufficientDegree } from '../numerics/piecewise-polynomial.ts';
import { chebyshevElement, legendreElement } from '../space/interval/reference-element.ts';
import { Discretisation } from './discretisation.ts';
import type { Setup } from './setup.ts';

/**
 * The automatic spaces, cheapest first: a degree, and the share of the time for which the companion
 * must have needed a split. Only the error at T counts here, so brief layers can mostly be left out.
 */
const CANDIDATES = [
  { degree: 10, share: 0.5 },
  { degree: DEGREE, share: 0.5 },
  { degree: DEGREE, share: 1e-2 },
  { degree: DEGREE, share: 1e-4 },
  { degree: DEGREE, share: 1e-8 },
  { degree: 24, share: 1e-8 },
  { degree: DEGREE, share: 0 },
];

/** For a space that is adopted untried: its degree, and its share of the tolerance. */
const LEAST_DEGREE = 8;
const ADOPTED_ACCURACY = 0.02;

/** The companion's accuracy, relative to the solution, where no tolerance or error sets it. */
const DEFAULT_ACCURACY = 1e-7;
/** The most by which one round of `tightenUntil` lowers the target. */
const DEEPEST_CUT = 1e-6;
const MOST_ROUNDS = 6;

/** Provides a companion, and a space for the user's method, as accurate as the run needs them. */
export class Resolver {
  /** Such a space was never tried on the companion's steps, so its own error is not known apart. */
  usesCompanionSpace = false;
  private solved?: { companion: Companion; target: number };
  private chosen?: { discretisation: Discretisation; companion?: Companion };

  constructor(private readonly setup: Setup) {}

  /** Makes the companion aim at this error from now on. */
  async aimAt(target: number, observe?: LevelObserver): Promise<Companion> {
    const { problem, data, kernel, pacer } = this.setup;
    const coverage = { times: [problem.finalTime] };
    const history = await certify({ problem, data, barrier: kernel }, { target, coverage }, pacer);
    const { error, parts, assumptions, mesh, terms } = history;
    const solution = history.at(problem.finalTime);
    const lastingEdges = (share: number): number[] => history.lastingEdges(share);
    const companion = { error, parts, assumptions, mesh, terms, solution, lastingEdges };
    for (const t of mesh) observe?.(t, () => history.at(t));
    // Past the reach of round-off or of the work limit, a lower target can give a worse bound.
    const earlier = this.solved?.companion;
    this.solved = {
      companion: earlier && earlier.error < companion.error ? earlier : companion,
      target,
    };
    return this.solved.companion;
  }

  async companion(): Promise<Companion> {
    if (!this.solved) {
      await this.aimAt(DEFAULT_ACCURACY * this.sizeOfData());
      await this.tightenUntil(async ({ solution }) => 10 * DEFAULT_ACCURACY * magnitude(solution));
    }
    return (this.solved as { companion: Companion }).companion;
  }

  /** Lowers the target until it is below what `needed` asks for, which may depend on the companion. */
  async tightenUntil(needed: (companion: Companion) => Promise<number>): Promise<void> {
    await this.companion();
    for (let round = 0; this.solved && round < MOST_ROUNDS; round++) {
      const { companion, target } = this.solved;
      const wanted = await needed(companion);
      if (target <= wanted || companion.error > target || companion.error === 0) return;
      await this.aimAt(Math.max(wanted / 2, DEEPEST_CUT * target));
    }
  }

  /** The user's fixed degree, or the cheapest space that is as accurate as the companion must be. */
  async discretisation(): Promise<Discretisation> {
    const { problem, settings } = this.setup;
    if (settings.degree) {
      this.chosen ??= {
        discretisation: new Discretisation(
          this.setup,
          problem.domain,
          chebyshevElement(settings.degree),
        ),
      };
    } else {
      const companion = await this.companion();
      if (this.chosen?.companion !== companion) {
        this.chosen = { discretisation: await this.chooseSpace(companion), companion };
      }
    }
    return this.chosen.discretisation;
  }

  /** Takes the companion's lasting elements on trust, at the degree that its final profile needs. */
  adoptSpaceOf(companion: Companion, tolerance: number): void {
    const needed = sufficientDegree(companion.solution, ADOPTED_ACCURACY * tolerance);
    const element = legendreElement(Math.max(needed, LEAST_DEGREE));
    const edges = companion.lastingEdges(CANDIDATES[0].share);
    this.chosen = { discretisation: new Discretisation(this.setup, edges, element), companion };
    this.usesCompanionSpace = true;
  }

  /** Makes the next `discretisation` try its candidates. */
  dropSpace(): void {
    this.chosen = undefined;
    this.usesCompanionSpace = false;
  }

  private async chooseSpace(companion: Companion): Promise<Discretisation> {
    const target = Math.max(this.solved?.target ?? 0, companion.error);
    let best: { discretisation: Discretisation; spaceError: number } | undefined;
    for (const discretisation of this.candidates(companion)) {
      const { spaceError } = await discretisation.against(companion);
      if (!best || spaceError < best.spaceError) best = { discretisation, spaceError };
      if (spaceError <= target) break;
    }
    return (best as { discretisation: Discretisation }).discretisation;
  }

  private *candidates(companion: Companion): Generator<Discretisation> {
    if (this.chosen) yield this.chosen.discretisation;
    let previous = 0;
    for (const { degree, share } of CANDIDATES) {
      const edges = companion.lastingEdges(share);
      const unknowns = (edges.length - 1) * degree + 1;
      if (previous > 0 && (unknowns === previous || unknowns > LIMITS.unknowns)) continue;
      previous = unknowns;
      yield new Discretisation(this.setup, edges, legendreElement(degree));
    }
  }

  /** A first guess at the size of the solution. */
  private sizeOfData(): number {
    const { domain, finalTime, source, initial, boundary } = this.setup.problem;
    const size = (formula: Formula): number => {
      const { lower, upper } = encloseRange(
        formula,
        { x0: domain[0], x1: domain[1], t0: 0, t1: finalTime },
        1,
      );
      return Math.max(upper, -lower);
    };
    const total =
      size(initial) +
      finalTime * size(source) +
      size(boundary.left.value) +
      size(boundary.right.value);
    return total > 0 && total < Infinity ? total : 1;
  }
}
