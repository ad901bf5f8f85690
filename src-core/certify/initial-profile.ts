import { evaluate } from '../formula/evaluate.ts';
import { sum, sumOfMagnitudes, times, type Vector } from '../numerics/vector.ts';
import { mapped, zeros } from '../numerics/zeros.ts';
import { addValueSeries, fromSeries, LOCAL_SIZE } from './basis.ts';
import type { Cost } from './cost.ts';
import type { Model } from './data-model.ts';
import type { Element } from './element.ts';
import type { End, Equation } from './equation.ts';
import { Load, Scales } from './load.ts';
import { Profile } from './profile.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from './rounding.ts';

interface Fit {
  readonly model: Model;
  /** The model cut to the companion's degree, and cleared of noise, which curvature would magnify. */
  readonly series: Vector;
}

/** Fits continuous profiles to the initial data, which may jump or miss the boundary data. */
export class InitialFitter {
  private readonly fits = new Map<Element, Fit>();

  constructor(private readonly equation: Equation) {}

  /** A profile on these elements, and the error at T that its distance from u⁰ causes. */
  fit(elements: readonly Element[]): { profile: Profile; cost: Cost } {
    const { problem, kernel, ends } = this.equation;
    const fits = elements.map((element) => this.fitOf(element));
    const atLeft = fits.map(({ series }) => series.reduceRight((total, term) => term - total, 0));
    const atRight = fits.map(({ series }) => sum(series));
    const vertices = [
      this.boundaryValue(ends[0], atLeft[0]),
      ...atLeft.slice(1).map((value, e) => (atRight[e] + value) / 2),
      this.boundaryValue(ends[1], atRight[fits.length - 1]),
    ];

    const [space, roundOff] = [new Load(elements.length), new Load(elements.length)];
    const parts = fits.map(({ model, series }, e): [Element, Vector] => {
      const local = fromSeries(series, vertices[e], vertices[e + 1]);
      const gap = zeros(Math.max(LOCAL_SIZE, model.series.length));
      gap.set(model.series);
      space.spread[e] =
        model.inSpace + model.inTime + sumOfMagnitudes(addValueSeries(local, 0, -1, gap));
      roundOff.spread[e] = model.rounding + SUM_ROUNDING * sumOfMagnitudes(local);
      const sliver = model.inside.x0 - elements[e].left + (elements[e].right - model.inside.x1);
      roundOff.points[e] = times(sliver, model.onSlivers);
      return [elements[e], local];
    });
    const scales = new Scales(problem, elements, kernel.at(0));
    const cost = {
      space: scales.total(space),
      roundOff: scales.total(roundOff),
      byElement: space.spread.map((size, e) => scales.alone(e, size)),
    };
    return { profile: Profile.join(parts), cost };
  }

  /** Drops the models made so far, which may lack bounds that are now to be guessed. */
  forget(): void {
    this.fits.clear();
  }

  private fitOf(element: Element): Fit {
    const known = this.fits.get(element);
    if (known) return known;
    const { initial } = this.equation;
    const { left: x0, right: x1 } = element;
    const model = initial.model({ x0, x1, t0: 0, t1: 0 }, initial.sampler(x0, x1));
    const noise = 2 * TERM_ROUNDING * sumOfMagnitudes(model.series);
    const series = mapped(model.series.subarray(0, LOCAL_SIZE), (term) =>
      Math.abs(term) > noise ? term : 0,
    );
    this.fits.set(element, { model, series });
    return { model, series };
  }

  private boundaryValue({ condition, value }: End, fromInside: number): number {
    if (condition.type !== 'dirichlet') return fromInside;
    const [justAfter] = value.datum.breaks.t.inside(0, this.equation.problem.finalTime);
    const given = evaluate(condition.value, 0, justAfter);
    return Number.isFinite(given) ? given : fromInside;
  }
}
