import { Axis, type Place } from '../formula/algebra/one-sided.ts';
import { simplify } from '../formula/algebra/simplify.ts';
import type { Box } from '../formula/enclosure/box.ts';
import type {
  Expression,
  Formula,
  ParameterValues,
  Table,
  Variable,
} from '../formula/expression.ts';
import { tableFunctions } from '../formula/interpolation.ts';
import { parseFormula, survey } from '../formula/parse.ts';
import { type Direction, type PlaneVariable, swapped } from '../formula/plane.ts';
import { printExpression } from '../formula/print.ts';
import {
  type Callable,
  coordinatesIn,
  type Names,
  variableNode,
  type Vocabulary,
} from '../formula/scope.ts';
import { standardName } from '../formula/tokenize.ts';
import { brief } from '../formula/wording.ts';
import type { InputError } from '../input-error.ts';
import type { Faults } from './faults.ts';
import { readTable } from './fields.ts';
import { type EndsFile, type ProblemFile, type Side, SIDES } from './file.ts';
import { axisOf, type Block } from './rectangle/jumps.ts';
import { placeOfSide, type SideName } from './rectangle/rectangle.ts';
import type { Endpoints } from './samples.ts';

/** What the names in a file's formulas stand for. */
export interface Definitions {
  readonly names: Names;
  readonly parameters: ParameterValues;
  readonly functions: ReadonlyMap<string, Callable>;
}

/** What a field is read against. */
export interface Setting extends Definitions {
  readonly faults: Faults;
  /** The unknowns that a formula may hold. Most may hold none. */
  readonly unknowns?: Vocabulary['values'];
  readonly isRing: boolean;
  /** Whether the file asks for equal slopes at the ends of its ring, and not for equal fluxes. */
  readonly joinsSlopes: boolean;
  /** Absent if the domain or the final time is at fault; the formulas are then only parsed. */
  readonly region?: Region;
}

/** Makes the error for a complaint, which is the rest of a sentence about a field or a term. */
export type Refusal = (complaint: string) => InputError;

/** The direction into the domain from each end. */
export const INWARD = { left: 1, right: -1 } as const;

/** The domain and the times on which a problem is posed. */
export class Region {
  readonly ends: Readonly<Record<Side, Place>>;
  readonly coordinate: string;

  /** `typed` are the formulas of which `domain` holds the values. */
  constructor(
    typed: EndsFile,
    readonly domain: Endpoints,
    readonly finalTime: number,
    readonly names: Names,
    parameters: ParameterValues,
    /** On a rectangle, the region of y. */
    readonly across?: Region,
  ) {
    const [left, right] = typed.map((end, i) => ({
      at: domain[i],
      exactly: parseFormula(end, { parameters }).expression,
    }));
    this.ends = { left, right };
    this.coordinate = names.coordinate;
  }

  get box(): Box {
    return { x0: this.domain[0], x1: this.domain[1], t0: 0, t1: this.finalTime };
  }

  along(variable: Variable, field: string): Axis {
    return new Axis(variable, { ...this.box, y: this.across?.domain }, field);
  }

  /** On a rectangle. */
  get block(): Block {
    return { extent: [this.extent(0), this.extent(1)], finalTime: this.finalTime };
  }

  extent(direction: Direction): Endpoints {
    return direction === 1 && this.across ? this.across.domain : this.domain;
  }

  /** True only if the expression is seen not to jump as the variable changes. */
  isContinuous(node: Expression, variable: PlaneVariable, field: string): boolean {
    if (variable !== 'y') return this.along(variable, field).isContinuous(node);
    return axisOf(this.block, 1, field).isContinuous(swapped(node));
  }

  /** The limit at a side from inside, as an expression in the other variables. */
  atEnd(node: Expression, side: SideName, field: string): Expression {
    const { direction, end } = placeOfSide(side);
    if (direction === 0 || !this.across)
      return this.along('x', field).limit(node, this.ends[SIDES[end]], INWARD[SIDES[end]]);
    const limit = this.across.atEnd(swapped(node), SIDES[end], field);
    return swapped(limit, variableNode('y', this.names));
  }

  /** A derived formula, simplified and with a text that reads as it. */
  formula(node: Expression, field: string): Formula {
    const expression = simplify(node);
    const uses = survey(expression, field);
    return { text: printExpression(expression, this.coordinate), expression, uses };
  }

  /** A place within a message, such as `r = 0.5`. */
  describe(at: number, direction: Direction = 0): string {
    return `${coordinatesIn(this.names)[direction]} = ${brief(at)}`;
  }
}

/** The tables that are in order, and a function for every table, so that no name goes missing. */
export function readTables(
  inputs: ProblemFile['tables'] = {},
  faults: Faults,
): { tables: Record<string, Table>; functions: Map<string, Callable> } {
  const entries = Object.entries(inputs).flatMap(([name, rows]) => {
    const table = faults.attempt(() => readTable(name, rows));
    return table ? [[name, table] as const] : [];
  });
  const tables = Object.fromEntries(entries);
  return {
    tables,
    functions: new Map([...tableStandIns(Object.keys(inputs)), ...tableFunctions(tables)]),
  };
}

/** Functions that can be parsed, and that have no rows. */
function tableStandIns(names: readonly string[]): [string, Callable][] {
  return tableFunctions(
    Object.fromEntries(names.map((name) => [standardName(name), { name, xs: [], ys: [] }])),
  );
}
