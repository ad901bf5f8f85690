import {
  difference,
  negative,
  product,
  quotient,
  sum,
  X,
  ZERO,
} from '../../../formula/algebra/arithmetic.ts';
import { differentiate } from '../../../formula/algebra/differentiate.ts';
import { literal } from '../../../formula/build.ts';
import type { Expression, Formula } from '../../../formula/expression.ts';
import { inputNode } from '../../../formula/inputs.ts';
import { mapOperands } from '../../../formula/walk.ts';
import type { ProblemData } from '../../../problem/breaks.ts';
import { diffuses, type Equation, type Problem, RADIAL_POWER } from '../../../problem/problem.ts';
import { DataPatches, SystemElement } from './data-patches.ts';
import { type FieldKind, fieldOf } from './fields.ts';
import { Form } from './form.ts';

/** The inside of an element, or its left or right edge. */
export type Side = 0 | -1 | 1;

/** A system as the companion sees it: a form for the inside of each element, and for each edge. */
export class ModelledSystem {
  readonly equations: readonly Equation[];
  readonly diffuses: readonly boolean[];
  readonly isRing: boolean;
  readonly patches: DataPatches;
  private readonly forms = new Map<string, Form>();
  private readonly places: ReadonlySet<number>;

  constructor(
    readonly problem: Problem,
    readonly data: ProblemData,
  ) {
    this.equations = problem.system ?? [];
    this.diffuses = this.equations.map(diffuses);
    this.isRing = this.equations.some(({ boundary }) => boundary.left.type === 'periodic');
    const [x0, x1] = data.breaks.x.partition(...problem.domain);
    const core = this.hasCentre ? { x0, x1, t0: 0, t1: problem.finalTime } : undefined;
    this.patches = new DataPatches(data.breaks, core);
    const points = this.equations.flatMap(({ points }) => points.map(({ at }) => at));
    this.places = new Set([...problem.domain, ...points]);
  }

  get hasCentre(): boolean {
    return this.equations.some(({ boundary }) => boundary.left.type === 'centre');
  }

  /** Whether an unknown has a Dirichlet value at the left (−1) or right (1) end. */
  hasWall(unknown: number, side: -1 | 1): boolean {
    return this.equations[unknown].boundary[side < 0 ? 'left' : 'right'].type === 'dirichlet';
  }

  /** New elements, one between each two breaks. */
  roots(): SystemElement[] {
    const edges = this.data.breaks.x.partition(...this.problem.domain);
    return edges.slice(1).map((right, e) => new SystemElement(edges[e], right));
  }

  formOn({ left, right }: { left: number; right: number }, side: Side): Form {
    const x = side > 0 ? right : left;
    const atCentre = this.hasCentre && x === this.problem.domain[0];
    const key = `${side} ${(side === 0 ? atCentre : this.places.has(x)) ? x : ''}`;
    const form = this.forms.get(key) ?? (side === 0 ? this.inside(atCentre) : this.edge(x, side));
    this.forms.set(key, form);
    return form;
  }

  /** ρu_t − F_x − m·F/x − f, with the derivative of F carried out. */
  private inside(atCentre: boolean): Form {
    const m = literal(RADIAL_POWER[this.problem.symmetry]);
    const rows = this.equations.map((equation, i) => {
      const flux = fluxOf(equation, i);
      const divergence = sum(
        differentiate(flux, 'x'),
        product(differentiate(flux, fieldOf(i, 'value')), field(i, 'slope')),
        product(inFields(equation.diffusion), field(i, 'curvature')),
      );
      const radial = atCentre
        ? sum(
            product(inFields(equation.diffusion), field(i, 'quotient')),
            quotient(inFields(equation.flux), X),
          )
        : quotient(flux, X);
      return difference(
        product(inFields(equation.capacity), field(i, 'rate')),
        sum(divergence, product(m, radial), inFields(equation.source)),
      );
    });
    const velocities = this.equations.map(({ flux, source }, i) =>
      sum(
        differentiate(inFields(flux), fieldOf(i, 'value')),
        differentiate(inFields(source), fieldOf(i, 'slope')),
      ),
    );
    return new Form(rows, this.equations.map(fluxOf), velocities);
  }

  /** The flux out of the element, less what a condition supplies. A point term goes with its right. */
  private edge(x: number, side: -1 | 1): Form {
    const { domain } = this.problem;
    const rows = this.equations.map((equation, i) => {
      if (!this.diffuses[i]) return ZERO;
      const { boundary, points } = equation;
      const end =
        x === domain[side < 0 ? 0 : 1] ? boundary[side < 0 ? 'left' : 'right'] : undefined;
      if (end?.type === 'dirichlet') return difference(field(i, 'value'), inFields(end.value));
      if (end?.type === 'centre') return negative(field(i, 'slope'));
      const given = end ?? (side < 0 ? points.find(({ at }) => at === x) : undefined);
      const flux = fluxOf(equation, i);
      return difference(side < 0 ? negative(flux) : flux, given ? inFields(given.value) : ZERO);
    });
    return new Form(rows);
  }
}

function field(unknown: number, kind: FieldKind): Expression {
  return inputNode(fieldOf(unknown, kind));
}

function fluxOf({ diffusion, flux }: Equation, unknown: number): Expression {
  return sum(product(inFields(diffusion), field(unknown, 'slope')), inFields(flux));
}

/** A problem's inputs are the values and the slopes in turn. */
function inFields({ expression }: Formula): Expression {
  const convert = (node: Expression): Expression =>
    node.kind === 'number' && node.input !== undefined
      ? field(node.input >> 1, node.input % 2 === 0 ? 'value' : 'slope')
      : mapOperands(node, convert);
  return convert(expression);
}
