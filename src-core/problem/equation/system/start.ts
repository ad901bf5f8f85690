// The initial data at sample places, on which formulas in the unknowns are tried. This proves nothing.
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { evaluate, evaluateExpression } from '../../../formula/evaluate.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { formulaOf, hasInputs, slopeInput, valueInput } from '../../../formula/inputs.ts';
import { switchingSides } from '../../../formula/operations.ts';
import { nodesOf, operandsOf } from '../../../formula/walk.ts';
import { brief } from '../../../formula/wording.ts';
import {
  checkFinite,
  notFiniteComplaint,
  outsideTableComplaint,
  type Sample,
  SPACE_SAMPLES,
  TIME_SAMPLES,
} from '../../checks.ts';
import type { Side } from '../../file.ts';
import { interiorPoints, roundPoints } from '../../samples.ts';
import type { Refusal, Region } from '../../setting.ts';

/** The value of each input at one place and time. */
export interface State extends Sample {
  readonly inputs: readonly number[];
}

export function valueAt(node: Expression, { x, t, inputs }: State): number {
  return evaluateExpression(node, x, t, inputs);
}

/** The state of these formulas, one for each unknown. A slope that is not finite counts as 0. */
export function stateOf(formulas: readonly Formula[]): (x: number, t: number) => State {
  const slopes = formulas.map(({ expression }) => differentiate(expression, 'x'));
  return (x, t) => {
    const inputs: number[] = [];
    for (const [i, formula] of formulas.entries()) {
      const slope = evaluateExpression(slopes[i], x, t);
      inputs[valueInput(i)] = evaluate(formula, x, t);
      inputs[slopeInput(i)] = Number.isFinite(slope) ? slope : 0;
    }
    return { x, t, inputs };
  };
}

export class Start {
  /** Just after t = 0, and away from the places where data may be singular. */
  readonly inside: readonly State[];
  private readonly times: Float64Array;
  private readonly at: (x: number, t: number) => State;

  constructor(
    initial: readonly Formula[],
    private readonly region: Region,
  ) {
    this.at = stateOf(initial);
    this.times = interiorPoints([0, region.finalTime], TIME_SAMPLES);
    this.inside = [...interiorPoints(region.domain, SPACE_SAMPLES)].map((x) =>
      this.at(x, this.times[0]),
    );
  }

  /** At the ends and at simple fractions of the domain, where zeros are likeliest. */
  get round(): State[] {
    return roundPoints(this.region.domain).map((x) => this.at(x, this.times[0]));
  }

  /** The sample nearest to a place, as if it were there. */
  near(x: number): State {
    const distance = (state: State): number => Math.abs(state.x - x);
    return { ...this.inside.reduce((a, b) => (distance(b) < distance(a) ? b : a)), x };
  }

  /** An end's states from t = 0 on, with the values that are fixed there, by unknown. */
  fixed(side: Side, values: ReadonlyMap<number, Expression>): State[] {
    return [0, ...this.times].map((t) => {
      const state = { ...this.near(this.region.ends[side].at), t };
      const inputs = [...state.inputs];
      for (const [unknown, value] of values) inputs[valueInput(unknown)] = valueAt(value, state);
      return { ...state, inputs };
    });
  }

  /** Refuses what is undefined on the initial data, or at some time whatever the unknowns are. */
  checkFinite(node: Expression, refusal: Refusal, states = this.inside): void {
    for (const part of unswitchedData(node)) checkFinite(formulaOf(part), this.region, refusal);
    const state = hasInputs(node) && states.find((each) => !Number.isFinite(valueAt(node, each)));
    if (!state) return;
    const place = this.describe(node, state);
    const table = nodesOf(node).findLast(
      (part) =>
        part.kind === 'table' &&
        Number.isNaN(valueAt(part, state)) &&
        !Number.isNaN(valueAt(part.operand, state)),
    );
    throw refusal(
      table?.kind === 'table'
        ? outsideTableComplaint(table.table, valueAt(table.operand, state), place)
        : notFiniteComplaint(valueAt(node, state), place),
    );
  }

  /** A state as the end of a sentence, with the unknowns that an expression holds. */
  describe(node: Expression, state: State): string {
    const values = nodesOf(node).flatMap((part) =>
      part.kind === 'number' && part.input !== undefined
        ? `${part.name} = ${brief(state.inputs[part.input])}`
        : [],
    );
    const where = values.length > 0 ? `, where ${[...new Set(values)].sort().join(', ')}` : '';
    return ` at the start at ${this.region.describe(state.x)}${where}`;
  }
}

/** The largest parts without an input, but for those that a switch may turn off. */
function unswitchedData(node: Expression): Expression[] {
  if (!hasInputs(node)) return node.kind === 'number' ? [] : [node];
  return switchingSides(node).length > 0 ? [] : operandsOf(node).flatMap(unswitchedData);
}
