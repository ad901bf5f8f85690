import { Encloser } from '../../formula/enclosure/encloser.ts';
import { magnitude } from '../../formula/enclosure/interval.ts';
import { evaluate } from '../../formula/evaluate.ts';
import { combine, type Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { PointMass } from '../../problem/problem.ts';
import { DEEPEST_LEVEL } from '../companion/bisection.ts';
import type { Element } from '../companion/element.ts';
import { Profile } from '../companion/profile.ts';
import { fromSeries, LOCAL_SIZE } from '../models/basis.ts';
import { sizesOn } from '../models/local-operator.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import type { IntervalLoad } from './interval-load.ts';

/** The Legendre series of (315/128)(1 − ξ²)⁴, whose mean is 1. */
const BUMP = Float64Array.of(1, 0, -20 / 11, 0, 162 / 143, 0, -4 / 11, 0, 7 / 143);
const BUMP_HEIGHT = 315 / 128;

/** What stands for a point mass in Ũ(0): the same mass, spread over one element. §3.9 of the proof. */
export class Bump {
  /** The element that starts at the point mass, or at the right end the one that ends there. */
  readonly carrier: Element;
  private readonly local: Vector;
  private readonly weight: { size: number; error: number };

  constructor({ at, weight }: PointMass, elements: readonly Element[]) {
    this.carrier = elements.find(({ right }) => right > at) ?? elements[elements.length - 1];
    const range = new Encloser(weight).range(this.carrier.cell(0, 0));
    const value = evaluate(weight, 0, 0);
    this.weight = {
      size: magnitude(range),
      error: Math.max(range.upper - value, value - range.lower),
    };
    const series = zeros(LOCAL_SIZE);
    series.set(BUMP);
    this.local = fromSeries(combine(series, value / this.carrier.width, series), 0, 0);
  }

  /** The profile's mesh may have divided the carrier. */
  addTo({ elements, values }: Profile): Profile {
    const bump = Profile.join(
      elements.map((element) => [element, this.on(element) ?? zeros(LOCAL_SIZE)]),
    );
    return new Profile(elements, combine(bump.values, 1, bump.values, 1, values));
  }

  defects(): IntervalLoad[] {
    const { carrier, weight, local } = this;
    const size = sizesOn([local], 0).value;
    // Each halving of the carrier rounds once.
    const rounding =
      (DEEPEST_LEVEL + 2) * SUM_ROUNDING * size + (BUMP_HEIGHT * weight.error) / carrier.width;
    const change = { start: 0, end: 0, supports: [carrier.supportOver(0, 0)] };
    return [
      { cause: 'roundOff', ...change, smeared: [weight.size] },
      { cause: 'roundOff', ...change, spread: [rounding] },
    ];
  }

  private on(element: Element): Vector | undefined {
    if (element === this.carrier) return this.local;
    const { parent } = element;
    const onParent = parent && this.on(parent);
    return onParent && parent.restrict(onParent)[parent.children.indexOf(element)];
  }
}
