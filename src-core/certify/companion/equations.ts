import type { Box } from '../../formula/enclosure/encloser.ts';
import type { Chain } from '../../numerics/chain.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { DEGREE } from '../models/basis.ts';
import type { FrozenOperator } from '../models/frozen-operator.ts';
import type { ModelledCondition, ModelledProblem } from '../models/modelled-problem.ts';
import type { Element } from './element.ts';

/** A condition, with the vertex of a mesh at which it holds. */
export interface PlacedCondition {
  readonly condition: ModelledCondition;
  readonly vertex: number;
}

/** Every point term is a break, and so an edge of every mesh. */
export function placeConditions(
  { conditions }: ModelledProblem,
  elements: readonly Element[],
): PlacedCondition[] {
  let vertex = 0;
  return conditions.map((condition) => {
    while (vertex < elements.length && elements[vertex].left < condition.at) vertex++;
    return { condition, vertex };
  });
}

/** The cell of a formula in t alone. */
export function spanCell(t0: number, t1: number): Box {
  return { x0: 0, x1: 0, t0, t1 };
}

/** The companion's equations on a mesh at one time: an operator for each element, α for each vertex. */
export class Equations {
  readonly chain: Chain;

  constructor(
    readonly operators: readonly FrozenOperator[],
    conditions: readonly PlacedCondition[],
    alphaOf: (index: number) => number,
  ) {
    const alphas = zeros(operators.length + 1);
    conditions.forEach(({ vertex }, i) => (alphas[vertex] = alphaOf(i)));
    const [left, right] = [conditions[0], conditions[conditions.length - 1]].map(
      ({ condition }) => condition.type,
    );
    let elements: Chain['elements'];
    this.chain = {
      degree: DEGREE,
      alphas,
      fixed: [left === 'dirichlet', right === 'dirichlet'],
      isRing: left === 'periodic',
      // Only equations that are solved need this, and it is dear.
      get elements() {
        return (elements ??= operators.map(({ reduced }) => reduced));
      },
    };
  }

  /** What the equation of a vertex asks to equal its data, or zero if it has none. */
  atVertex(values: Vector, vertex: number): number {
    const { operators, chain } = this;
    const [at, last] = [vertex * DEGREE, operators.length];
    if ((vertex === 0 && chain.fixed[0]) || (vertex === last && chain.fixed[1])) return values[at];
    const fromLeft = vertex > 0 ? operators[vertex - 1].atVertex(values, at - DEGREE, 1) : 0;
    const fromRight = vertex < last ? operators[vertex].atVertex(values, at, -1) : 0;
    return fromLeft + fromRight + chain.alphas[vertex] * values[at];
  }
}
