import { difference, negative, product, sum, ZERO } from '../../../formula/algebra/arithmetic.ts';
import { degreeIn } from '../../../formula/algebra/degree.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { substitute } from '../../../formula/algebra/simplify.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { inputNode, inputsOf } from '../../../formula/inputs.ts';
import { type Direction, DIRECTIONS, planeMeaning, Y_INPUT } from '../../../formula/plane.ts';
import { mapOperands } from '../../../formula/walk.ts';
import { diffuses } from '../../../problem/problem.ts';
import type { RectangleData } from '../../../problem/rectangle/data.ts';
import { type Pair, type PlaneEquation, SIDE_NAMES } from '../../../problem/rectangle/rectangle.ts';
import { PatchFormula } from './patch-formula.ts';
import {
  CURVATURES,
  fieldAt,
  fieldInput,
  fieldNode,
  holdsField,
  PLACE,
  SiteForm,
  SLOPES,
} from './site-form.ts';

/** A face lies on a side, or between two cells. The seam of a periodic pair counts as a break. */
export type FaceKind = 'lower' | 'upper' | 'inner' | 'break';

/** One unknown's equation as formulas in the inputs of `site-form.ts`: §2 of docs/rectangles.md. */
export class ModelledEquation {
  readonly diffuses: boolean;
  readonly cell: SiteForm;
  readonly faces: Pair<Readonly<Record<FaceKind, SiteForm>>>;
  readonly initial: PatchFormula;
  /** The initial data less the value. */
  readonly misfit: PatchFormula;
  readonly capacity: PatchFormula;
  readonly diffusion: Pair<PatchFormula>;
  readonly flux: Pair<PatchFormula>;
  /** The coefficient of each slope, and the part of it that is not a slope of the diffusion. */
  readonly drift: Pair<PatchFormula>;
  readonly velocity: Pair<PatchFormula>;

  constructor(
    readonly equation: PlaneEquation,
    private readonly index: number,
    private readonly unknowns: number,
  ) {
    const [capacity, source, initial] = [equation.capacity, equation.source, equation.initial].map(
      inFields,
    );
    const fluxes = DIRECTIONS.map((d) => this.fluxAlong(d));
    const divergence = DIRECTIONS.map((d) =>
      sum(
        product(inFields(equation.diffusion[d]), this.field(CURVATURES[d])),
        differentiate(fluxes[d], d),
        product(differentiate(fluxes[d], fieldInput(index, 'value')), this.field(SLOPES[d])),
      ),
    );
    const row = difference(product(capacity, this.field('rate')), sum(...divergence, source));
    const byDirection = (expression: (d: Direction) => Expression): Pair<PatchFormula> => [
      new PatchFormula(expression(0)),
      new PatchFormula(expression(1)),
    ];

    this.diffuses = diffuses({ diffusion: equation.diffusion[0] });
    this.cell = new SiteForm(row, unknowns, { capacity, fluxes });
    this.faces = [this.facesAcross(0), this.facesAcross(1)];
    this.initial = new PatchFormula(initial);
    this.misfit = new PatchFormula(difference(initial, this.field('value')));
    this.capacity = new PatchFormula(capacity);
    this.diffusion = byDirection((d) => inFields(equation.diffusion[d]));
    this.flux = byDirection((d) => inFields(equation.flux[d]));
    this.drift = byDirection((d) => differentiate(row, fieldInput(index, SLOPES[d])));
    this.velocity = byDirection((d) =>
      sum(
        differentiate(inFields(equation.flux[d]), fieldInput(index, 'value')),
        differentiate(source, fieldInput(index, SLOPES[d])),
      ),
    );
  }

  /** Whether the value is given on faces of this kind. */
  isWall(direction: Direction, kind: FaceKind): boolean {
    if (kind !== 'lower' && kind !== 'upper') return false;
    return this.sideOf(direction, kind).type === 'dirichlet';
  }

  /** The fluxes out of the cells less what a side supplies, or on a wall the value less its datum. */
  private facesAcross(d: Direction): Record<FaceKind, SiteForm> {
    const [a, q] = [this.equation.diffusion[d], this.equation.flux[d]].map(inFields);
    const flux = this.fluxAlong(d);
    const beyond = (node: Expression): Expression => substitute(node, d, inputNode(PLACE.beyond));
    const onSide = (kind: 'lower' | 'upper'): Expression => {
      const out = kind === 'lower' ? negative(flux) : flux;
      const given = inFields(this.sideOf(d, kind).value);
      return difference(this.isWall(d, kind) ? this.field('value') : out, given);
    };
    const kink = (far: Expression): Expression =>
      difference(product(a, this.field(SLOPES[d])), product(far, this.field('slopeBeyond')));
    const carried = inputsOf(q).includes(d) ? difference(q, beyond(q)) : ZERO;
    const form = (row: Expression): SiteForm =>
      new SiteForm(this.diffuses ? row : ZERO, this.unknowns);
    return {
      lower: form(onSide('lower')),
      upper: form(onSide('upper')),
      inner: form(kink(a)),
      break: form(sum(kink(beyond(a)), carried)),
    };
  }

  private sideOf(direction: Direction, kind: 'lower' | 'upper'): PlaneEquation['sides']['left'] {
    return this.equation.sides[SIDE_NAMES[direction][kind === 'lower' ? 0 : 1]];
  }

  private fluxAlong(d: Direction): Expression {
    const { diffusion, flux } = this.equation;
    return sum(product(inFields(diffusion[d]), this.field(SLOPES[d])), inFields(flux[d]));
  }

  private field(name: Parameters<typeof fieldNode>[1]): Expression {
    return fieldNode(this.index, name);
  }
}

export class ModelledRectangle {
  readonly equations: readonly ModelledEquation[];
  /** Whether the equation of the error is the same whatever the solution. */
  readonly isLinear: boolean;

  constructor(readonly data: RectangleData) {
    const { equations } = data.rectangle;
    this.equations = equations.map((each, i) => new ModelledEquation(each, i, equations.length));
    const forms = this.equations.flatMap(({ cell, faces }) => [
      cell,
      ...faces.flatMap(Object.values<SiteForm>),
    ]);
    this.isLinear = forms.every(({ row, jumps }) => {
      const fields = inputsOf(row).filter((input) => fieldAt(input));
      return degreeIn(row, fields) <= 1 && !jumps.some(({ node }) => holdsField(node));
    });
  }
}

/** With the coordinates as inputs too. */
export function inFields({ expression }: Pick<Formula, 'expression'>): Expression {
  const convert = (node: Expression): Expression => {
    if (node.kind === 'variable') return inputNode(PLACE[node.name]);
    if (node.kind !== 'number' || node.input === undefined) return mapOperands(node, convert);
    if (node.input === Y_INPUT) return inputNode(PLACE.y);
    const { unknown, direction } = planeMeaning(node.input);
    return fieldNode(unknown, direction === undefined ? 'value' : SLOPES[direction]);
  };
  return convert(expression);
}
