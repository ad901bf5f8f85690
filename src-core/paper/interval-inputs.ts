import { Encloser } from '../formula/enclosure/encloser.ts';
import { times } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Datum, ProblemData } from '../problem/breaks.ts';
import type { GreenConstants } from '../problem/green-bound.ts';
import type { OperatorBounds } from '../problem/operator-bounds.ts';
import type { Problem } from '../problem/problem.ts';
import { DataVariation, type Enclosable } from './data-variation.ts';
import type { BoundaryMeter, TheoremInputs, TheoremSettings } from './inputs.ts';

const MOST_ENCLOSURES = 512;

interface IntervalFacts extends TheoremSettings {
  readonly problem: Problem;
  readonly data: ProblemData;
  readonly operator: OperatorBounds;
  readonly green: GreenConstants;
  /** Bounds the effect at T of a unit defect in the condition of the left (0) or right (1) end. */
  endInfluence(side: 0 | 1, start: number, end: number): number;
}

export function intervalInputs(facts: IntervalFacts): TheoremInputs {
  const { problem, data, green, quadrature, splitStep } = facts;
  return {
    finalTime: problem.finalTime,
    green,
    quadrature,
    splitStep,
    source: onInterval(data.of.source, problem.domain),
    boundaryMeter: (order) => endMeter(facts, order),
  };
}

function onInterval({ formula, breaks }: Datum, domain: Problem['domain']): Enclosable {
  const encloser = new Encloser(formula);
  const edges = breaks.x.partition(...domain);
  return {
    variesInTime: formula.uses.t,
    mostEnclosures: MOST_ENCLOSURES,
    axes: formula.uses.x ? [0] : [],
    cells: edges.slice(1).map((right, i) => [breaks.x.inside(edges[i], right)]),
    enclose: ([[x0, x1]], start, end, order) => {
      const [t0, t1] = breaks.t.inside(start, end);
      const taylor = zeros(order + 1);
      const { lower, upper } = encloser.taylor({ x0, x1, t0, t1 }, 't', end - start, taylor);
      return { taylor, oscillation: upper - lower };
    },
  };
}

function endMeter(facts: IntervalFacts, order: number): BoundaryMeter {
  const { problem, data, operator } = facts;
  const ends = (['left', 'right'] as const)
    .filter((name) => problem.boundary[name].value.uses.t)
    .map((name) => ({
      side: name === 'left' ? (0 as const) : (1 as const),
      // With c ≥ 0 the lifting of unit Dirichlet data is at most 1, so ∂ₜG bounds their effect too.
      isLifted: problem.boundary[name].type === 'dirichlet' && operator.reaction.lower >= 0,
      variation: new DataVariation(
        onInterval(data.of[`boundary.${name}.value`], problem.domain),
        order,
      ),
    }));
  return {
    measure: (gap, step, { weight, theta }) => {
      let total = 0;
      for (const { side, isLifted, variation } of ends) {
        // Weights too small for doubles leave nothing of this step at T.
        const unweighted = weight > 0 ? facts.endInfluence(side, step.start, step.end) / weight : 0;
        const least = isLifted ? Math.min(unweighted, theta) : unweighted;
        total += times(least, gap.largest(variation.on(step)));
      }
      return total;
    },
  };
}
