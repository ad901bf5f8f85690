// The initial data at sample places, on which formulas in the unknowns are tried. This proves nothing.
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { evaluateExpression, evaluateInPlane } from '../../../formula/evaluate.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { formulaOf } from '../../../formula/inputs.ts';
import { COORDINATES, variableKey, Y_INPUT } from '../../../formula/plane.ts';
import type { Names } from '../../../formula/scope.ts';
import { switchingSides } from '../../../formula/operations.ts';
import { nodesOf, operandsOf } from '../../../formula/walk.ts';
import { brief } from '../../../formula/wording.ts';
import {
  checkFinite,
  PLANE_SAMPLES,
  SPACE_SAMPLES,
  TIME_SAMPLES,
  undefinedComplaint,
} from '../../checks.ts';
import { placeOfSide, type SideName } from '../../rectangle/rectangle.ts';
import { gridOf, interiorPoints, roundPoints, type Sample, skewPoints } from '../../samples.ts';
import type { Refusal, Region } from '../../setting.ts';
import { directionsIn, inputOf, isData, unknownOf } from './unknowns.ts';

/** The value of each input at one place and time. */
export interface State extends Sample {
  readonly inputs: readonly number[];
}

export function valueAt(node: Expression, { x, t, inputs }: State): number {
  return evaluateExpression(node, x, t, inputs);
}

/** The state of these formulas, one for each unknown. A slope that is not finite counts as 0. */
export function stateOf(formulas: readonly Formula[], names: Names): (sample: Sample) => State {
  const slopes = formulas.flatMap(({ expression }, i) =>
    directionsIn(names).map((direction) => ({
      input: inputOf(i, names, direction),
      slope: differentiate(expression, variableKey(COORDINATES[direction])),
    })),
  );
  return (sample) => {
    const { x, y = NaN, t } = sample;
    const inputs = names.coordinates ? [y] : [];
    for (const [i, formula] of formulas.entries())
      inputs[inputOf(i, names)] = evaluateInPlane(formula, x, y, t);
    for (const { input, slope } of slopes) {
      const value = evaluateExpression(slope, x, t, inputs);
      inputs[input] = Number.isFinite(value) ? value : 0;
    }
    return { ...sample, inputs };
  };
}

export class Start {
  /** Just after t = 0, and away from the places where data may be singular. */
  readonly inside: readonly State[];
  private readonly times: Float64Array;
  private readonly at: (sample: Sample) => State;

  constructor(
    initial: readonly Formula[],
    private readonly region: Region,
  ) {
    const { domain, across } = region;
    this.at = stateOf(initial, region.names);
    this.times = interiorPoints([0, region.finalTime], TIME_SAMPLES);
    this.inside = this.on(
      interiorPoints(domain, across ? PLANE_SAMPLES : SPACE_SAMPLES),
      across && skewPoints(across.domain, PLANE_SAMPLES),
    );
  }

  /** At the ends and at simple fractions of the domain, where zeros are likeliest. */
  get round(): State[] {
    const { domain, across } = this.region;
    return this.on(roundPoints(domain), across && roundPoints(across.domain));
  }

  /** The sample nearest to a place on an interval, as if it were there. */
  near(x: number): State {
    const distance = (state: State): number => Math.abs(state.x - x);
    return { ...this.inside.reduce((a, b) => (distance(b) < distance(a) ? b : a)), x };
  }

  /** The samples nearest to a side, as if they were on it. */
  beside(side: SideName): State[] {
    const { direction, end } = placeOfSide(side);
    const [key, at] = [COORDINATES[direction], this.region.extent(direction)[end]];
    const nearest = this.inside[end * (this.inside.length - 1)][key];
    return this.inside
      .filter((state) => state[key] === nearest)
      .map((state) =>
        key === 'x'
          ? { ...state, x: at }
          : { ...state, y: at, inputs: state.inputs.with(Y_INPUT, at) },
      );
  }

  /** A side's states from t = 0 on, with the values that are fixed there, by unknown. */
  fixed(side: SideName, values: ReadonlyMap<number, Expression>): State[] {
    const first = this.beside(side);
    return [0, ...this.times].flatMap((t) =>
      first.map((each) => {
        const state = { ...each, t };
        const inputs = [...state.inputs];
        for (const [unknown, value] of values)
          inputs[inputOf(unknown, this.region.names)] = valueAt(value, state);
        return { ...state, inputs };
      }),
    );
  }

  /** Refuses what is undefined on the initial data, or at some time whatever the unknowns are. */
  checkFinite(node: Expression, refusal: Refusal, states = this.inside): void {
    const { names } = this.region;
    for (const part of unswitchedData(node, names))
      checkFinite(formulaOf(part), this.region, refusal);
    const state =
      !isData(node, names) && states.find((each) => !Number.isFinite(valueAt(node, each)));
    if (!state) return;
    throw refusal(
      undefinedComplaint(node, (part) => valueAt(part, state), this.describe(node, state)),
    );
  }

  /** A state as the end of a sentence, with the unknowns that an expression holds. */
  describe(node: Expression, state: State): string {
    const { region } = this;
    const values = nodesOf(node).flatMap((part) =>
      part.kind === 'number' &&
      part.input !== undefined &&
      unknownOf(part.input, region.names) !== undefined
        ? `${part.name} = ${brief(state.inputs[part.input])}`
        : [],
    );
    const where = values.length > 0 ? `, where ${[...new Set(values)].sort().join(', ')}` : '';
    const height = state.y === undefined ? '' : `, ${region.describe(state.y, 1)}`;
    return ` at the start at ${region.describe(state.x)}${height}${where}`;
  }

  private on(xs: Iterable<number>, ys?: Iterable<number>): State[] {
    return gridOf(xs, ys).map((point) => this.at({ ...point, t: this.times[0] }));
  }
}

/** The largest parts without an unknown, but for those that a switch may turn off. */
function unswitchedData(node: Expression, names: Names): Expression[] {
  if (isData(node, names)) return node.kind === 'number' ? [] : [node];
  return switchingSides(node).length > 0
    ? []
    : operandsOf(node).flatMap((operand) => unswitchedData(operand, names));
}
