import { substitute } from '../../formula/algebra/simplify.ts';
import { Composite } from '../../formula/composite/composite.ts';
import { type Box, Encloser } from '../../formula/enclosure/encloser.ts';
import { assign, type Interval } from '../../formula/enclosure/interval.ts';
import { Input } from '../../formula/enclosure/tape.ts';
import type { Expression } from '../../formula/expression.ts';
import { formulaOf, inputNode, inputsOf } from '../../formula/inputs.ts';
import type { Area, Tile } from '../../numerics/tile.ts';
import { INPUTS, unknownsIn } from '../../problem/output.ts';
import type { PartialRange } from '../reader.ts';
import { type Argument, type Interpolant, interpolant } from './interpolant.ts';
import { coordinateTile, flatTile, tileRange } from './tiles.ts';

/** An area, with a tile on it for each unknown that is read, by its index. */
export interface Part {
  readonly area: Area;
  readonly us: readonly (Tile | undefined)[];
}

/** An `Encloser` knows the variables x and t. An output's own t is an input, so y takes that place. */
export function planeEncloser(expression: Expression, inputs?: readonly Input[]): Encloser {
  const inPlane = substitute(expression, INPUTS.y, { kind: 'variable', name: 't' });
  return new Encloser(formulaOf(inPlane), inputs);
}

export function boxOf({ x, y }: Area): Box {
  return { x0: x[0], x1: x[1], t0: y[0], t1: y[1] };
}

/** A formula of an output in the unknowns, x and y, on one part at a time: §8.2 of docs/outputs.md. */
export class TileFormula {
  readonly unknowns: readonly number[];
  /** The inputs that stand for t and for other quantities. Each call is given their `values`. */
  readonly others: readonly number[];
  private readonly inputs: Input[] = [];
  private readonly encloser: Encloser;
  private readonly composite: Composite;
  /** The input of the composite that stands for x. */
  private readonly x: number;

  constructor(readonly expression: Expression) {
    const held = inputsOf(expression);
    this.unknowns = unknownsIn(expression);
    const own = [INPUTS.y, ...this.unknowns.map(INPUTS.unknown)];
    this.others = held.filter((input) => !own.includes(input));
    for (const input of held) this.inputs[input] = new Input();
    this.encloser = planeEncloser(expression, this.inputs);
    this.x = Math.max(INPUTS.y, ...held) + 1;
    this.composite = new Composite([substitute(expression, 'x', inputNode(this.x))], this.x + 1);
  }

  range({ area, us }: Part, values: readonly PartialRange[]): PartialRange {
    const { inputs, encloser } = this;
    for (const unknown of this.unknowns) {
      const { lower, upper } = tileRange(us[unknown] as Tile);
      assign(inputs[INPUTS.unknown(unknown)], lower, upper);
    }
    for (const input of this.others) {
      const { lower, upper, definedness } = values[input];
      Object.assign(inputs[input], { lower, upper, definedness });
    }
    const box = boxOf(area);
    const { lower, upper } = encloser.range(box);
    return { lower, upper, definedness: encloser.definedness(box) };
  }

  polynomial({ area, us }: Part, values: readonly Interval[]): Interpolant | undefined {
    const ofTile = (input: number, tile: Tile): Argument => ({
      input,
      tile,
      range: tileRange(tile),
    });
    const coordinates = [this.x, INPUTS.y].map((input, direction) => {
      const [lower, upper] = direction === 0 ? area.x : area.y;
      return {
        input,
        tile: coordinateTile(area, direction === 0 ? 0 : 1),
        range: { lower, upper },
      };
    });
    return interpolant(this.composite, area, [
      ...coordinates.filter(({ input }) => this.composite.uses(input)),
      ...this.unknowns.map((unknown) => ofTile(INPUTS.unknown(unknown), us[unknown] as Tile)),
      ...this.others.map((input) => ofTile(input, flatTile(area, values[input]))),
    ]);
  }
}
