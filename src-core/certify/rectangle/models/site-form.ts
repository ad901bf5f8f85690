import { difference, product, quotient, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { substitute } from '../../../formula/algebra/simplify.ts';
import type { Expression } from '../../../formula/expression.ts';
import { inputNode, inputsOf } from '../../../formula/inputs.ts';
import { type Jump, jumpsIn } from '../../system/models/jumps.ts';
import { PatchFormula } from './patch-formula.ts';

/** The first inputs of a form. On a face, `beyond` is the coordinate across it, in the upper cell. */
export const PLACE = { x: 0, y: 1, t: 2, beyond: 3, forcing: 4 } as const;
const PLACES = Object.keys(PLACE).length;

/** Each unknown then has these, and after them the shape. `slopeBeyond` is in the upper cell too. */
const FIELDS = [
  'value',
  'slopeX',
  'slopeY',
  'curvatureX',
  'curvatureY',
  'rate',
  'slopeBeyond',
] as const;

export type Field = (typeof FIELDS)[number];
export const SLOPES = ['slopeX', 'slopeY'] as const;
export const CURVATURES = ['curvatureX', 'curvatureY'] as const;

export function fieldInput(unknown: number, field: Field): number {
  return PLACES + FIELDS.length * unknown + FIELDS.indexOf(field);
}

export function fieldNode(unknown: number, field: Field): Expression {
  return inputNode(fieldInput(unknown, field));
}

/** What an input stands for, unless it is one of `PLACE`. */
export function fieldAt(input: number): { unknown: number; field: Field } | undefined {
  const index = input - PLACES;
  if (index < 0) return undefined;
  return { unknown: Math.floor(index / FIELDS.length), field: FIELDS[index % FIELDS.length] };
}

/** What the true solution makes zero, for one unknown on one kind of cell or face: §2. */
export class SiteForm {
  readonly defect: PatchFormula;
  /** The same with every derivative set to zero: §4.5. */
  readonly atRest: PatchFormula;
  /** For each unknown, the derivative in its value, over the `capacity`. */
  readonly couplings: readonly PatchFormula[];
  /** The defect of the shape, which counts as the unknown after the last: §4.3. */
  readonly shapeDefect: PatchFormula;
  /** The switches that must not be thrown on the site, as no derivative shows them. */
  readonly jumps: readonly (Jump & { readonly formula: PatchFormula })[];

  /** @param fluxes Those whose derivative `row` holds. */
  constructor(
    readonly row: Expression,
    unknowns: number,
    { capacity, fluxes = [] }: { capacity?: Expression; fluxes?: readonly Expression[] } = {},
  ) {
    const fields = inputsOf(row).flatMap((input) => {
      const meaning = fieldAt(input);
      return meaning ? { input, ...meaning } : [];
    });
    const derivatives = fields.filter(({ field }) => field !== 'value');
    this.defect = new PatchFormula(row);
    this.atRest = new PatchFormula(
      derivatives.reduce((rest, { input }) => substitute(rest, input, ZERO), row),
    );
    this.couplings = Array.from({ length: unknowns }, (_, j) => {
      const coupling = differentiate(row, fieldInput(j, 'value'));
      return new PatchFormula(capacity ? quotient(coupling, capacity) : coupling);
    });
    const linearised = fields.map(({ input, field }) =>
      product(differentiate(row, input), fieldNode(unknowns, field)),
    );
    const forcing = product(capacity ?? ZERO, inputNode(PLACE.forcing));
    this.shapeDefect = new PatchFormula(difference(sum(...linearised), forcing));
    this.jumps = [
      ...jumpsIn(row).filter(({ node }) => holdsField(node)),
      ...fluxes.flatMap(jumpsIn),
    ].map((jump) => ({ ...jump, formula: new PatchFormula(jump.node) }));
  }
}

export function holdsField(node: Expression): boolean {
  return inputsOf(node).some((input) => input >= PLACES);
}
