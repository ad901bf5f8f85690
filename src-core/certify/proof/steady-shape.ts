import { sumOfMagnitudes, times } from '../../numerics/vector.ts';
import type { Element } from '../companion/element.ts';
import { Equations, placeConditions } from '../companion/equations.ts';
import type { Profile } from '../companion/profile.ts';
import { DEGREE, endSlope } from '../models/basis.ts';
import { applyTo, largest, sizesOn } from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { SUM_ROUNDING, TERM_ROUNDING } from '../models/rounding.ts';
import type { Hypotheses } from './hypotheses.ts';
import { notch } from './notch.ts';
import { atEnds, leastBetween, partEdges, sampleSeries, type Shape } from './shape.ts';

// Shapes for coefficients that do not depend on t: §4.1 of the proof.

/** How a candidate fares on one element. */
export interface ElementCheck {
  /** 𝓛w ≥ (γ − shortfall)·ρw there. It is Infinity if w is not shown to be positive. */
  readonly shortfall: number;
  /** Whether round-off causes most of the shortfall, so that halving the element is no use. */
  readonly isRoundOff: boolean;
  /** Whether the lower bound on w is far below its least sample. */
  readonly isCoarse: boolean;
}

/** As w > 0, a shape for the least value of each α serves for all of its values. */
export function steadyEquations(
  model: ModelledProblem,
  { sites }: Hypotheses,
  elements: readonly Element[],
): Equations {
  const operators = elements.map((element) => element.operatorOver(0, 0).parts[0]);
  return new Equations(operators, placeConditions(model, elements), (i) => sites[i].alpha.lower);
}

/** The data with which v must meet a condition, so that 1 + v does not fall short there. */
export function vertexData({ chain }: Equations, vertex: number): number {
  return Math.max(0, -chain.alphas[vertex]);
}

/**
 * Proves what it can of w = 1 + v, for any v at all that vanishes at Dirichlet ends. Where 𝓛w ≥ γρw
 * falls short by δρw, the shape gets γ − δ: a poor candidate gives a loose bound, not a false one.
 */
export function verifySteadyShape(
  model: ModelledProblem,
  facts: Hypotheses,
  v: Profile,
  gamma: number,
): { shape: Shape; checks: ElementCheck[] } {
  const { pieces } = v.toFunction();
  const equations = steadyEquations(model, facts, v.elements);
  // As c ≥ c₀ρ, the constant in w leaves at least this multiple of ρ.
  const lead = facts.minReaction - gamma;
  const constant = v.local(0).map((_, k) => (k % DEGREE === 0 ? 1 : 0));

  const parts = v.elements.map((element, e) => {
    const operator = element.operatorOver(0, 0);
    const { spread, points, capacityError, bounds } = operator;
    const sizes = sizesOn([v.values], e * DEGREE);
    const onMass = Math.abs(facts.minReaction) + Math.abs(gamma) * (1 + sizes.value);
    const { depth, rate } = notch(element.supportOver(0, 0), Infinity);
    const pointRounding =
      applyTo(points.rounding, sizes) +
      times(capacityError.points, onMass) +
      kinks(equations, v, e);
    const pointTruncation = applyTo(points.inSpace, sizes);

    const chi = times(operator.correction, sizes.slope);
    const margin =
      chi + times(pointRounding + pointTruncation, depth) + SUM_ROUNDING * (1 + sizes.value);
    const { values, sag } = sampleSeries(pieces[e]);
    const least = leastBetween(values, 1 - sag - margin);
    const most = 1 + Math.max(...values) + sag + margin;

    const [frozen] = operator.parts;
    const image = frozen.apply(v.values, e * DEGREE);
    frozen.addMass(v.values, e * DEGREE, -gamma, image);
    frozen.addMass(constant, 0, lead, image);
    const truncation =
      sumOfMagnitudes(image, 1) +
      applyTo(spread.inSpace, sizes) +
      times(capacityError.inSpace, onMass) +
      times(pointTruncation, rate * bounds.minCapacity);
    const rounding =
      applyTo(spread.rounding, sizes) +
      times(capacityError.rounding, onMass) +
      times(pointRounding, rate * bounds.minCapacity) +
      Math.abs(gamma) * bounds.maxCapacity * margin;
    const surplus = image[0] - truncation - rounding;
    const lowest = Math.min(...least);
    const isValid = lowest > 0 && most < Infinity && !Number.isNaN(surplus);
    const shortfall = isValid ? Math.max(0, -surplus) / (bounds.minCapacity * lowest) : Infinity;
    return {
      least,
      most,
      shortfall,
      isRoundOff: isValid && rounding > truncation,
      isCoarse: sag > lowest,
    };
  });

  const top = parts.reduce((all, { most }) => Math.max(all, most), 1);
  const stage = {
    start: 0,
    scale: 0,
    edges: partEdges(v.elements),
    least: parts.flatMap(({ least }) => least.map((value) => value / top)),
    atEnds: atEnds(facts, 1 / top, 1 / top),
  };
  const shortfall = parts.reduce((all, part) => Math.max(all, part.shortfall), 0);
  return { shape: { gamma: gamma - shortfall, stages: [stage] }, checks: parts };
}

/** The point loads that v leaves at an element's left edge, and at the right end if it is the last. */
function kinks(equations: Equations, { elements, values }: Profile, e: number): number {
  const { fixed, alphas, isRing } = equations.chain;
  const last = elements.length;
  const operator = elements[e].operatorOver(0, 0);
  const { radius, centrePower, degenerateSide } = operator.placing;
  const balance = (vertex: number): number =>
    equations.atVertex(values, vertex) - vertexData(equations, vertex);
  const rounding = (vertex: number): number =>
    TERM_ROUNDING * Math.abs(alphas[vertex]) * (1 + Math.abs(values[vertex * DEGREE]));
  const atEnd = (side: 0 | 1): number => {
    const vertex = side * last;
    if (fixed[side]) return values[vertex * DEGREE] === 0 ? 0 : Infinity;
    if (degenerateSide === 2 * side - 1 || (isRing && side === 1)) return 0;
    if (centrePower > 0 && side === 0)
      return (largest(operator.models.a) * Math.abs(endSlope(values, 0, -1))) / radius;
    if (isRing && values[0] !== values[last * DEGREE]) return Infinity;
    return Math.abs(balance(vertex) + (isRing ? balance(last) : 0)) + rounding(vertex);
  };
  const atLeft = e === 0 ? atEnd(0) : Math.abs(balance(e)) + rounding(e);
  return e === last - 1 ? atLeft + atEnd(1) : atLeft;
}
