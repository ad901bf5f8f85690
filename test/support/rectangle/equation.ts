import {
  type Pair,
  SIDE_NAMES,
  type SideName,
} from '../../../src-core/problem/rectangle/rectangle.ts';
import { drawPlaneNotation, symbol } from '../typed/notation.ts';
import {
  fixed,
  isZero,
  minus,
  negative,
  plus,
  RANK,
  type Term,
  times,
  ZERO,
} from '../typed/term.ts';
import type { Evolution, KnownRectangle, Landmarks } from './known-rectangle.ts';
import { both, type Plate } from './plate.ts';

/**
 * A formula in the unknowns and the slopes of one of them. Given their names it is typed, and given
 * their solutions it is data.
 */
export type Law<Value = Term> = (u: Term[], slopes: Pair<Term>) => Value;

/** ρ u_t = (a₁ u_x + q₁)_x + (a₂ u_y + q₂)_y + source */
export interface Operator {
  capacity: Term;
  /** Without it, the unknown takes no conditions. */
  diffusion?: Law<Pair<Term>>;
  flux?: Law<Pair<Term>>;
  source?: Law;
}

/** The value is given, or the outward slope, or the outflow −a ∂ₙu. */
export type Condition = { value: Term } | { slope: Law } | { outflow: Law };

export interface Unknown extends Operator {
  size: number;
  initial: Term;
  /** For a side of a direction that is not periodic. */
  condition(direction: 0 | 1, end: 0 | 1): Condition;
  solution: Evolution;
}

/** A kind of condition, whose data are still to be found from the solution. */
export type SideKind = 'value' | 'slope' | { loss: Law };

export const outward = (end: 0 | 1, term: Term) => (end === 0 ? negative(term) : term);

/** Unknown i, with the start and the data at the sides that its solution meets. */
export function solvedBy(
  plate: Plate,
  solutions: Term[],
  i: number,
  operator: Operator & { size: number },
  kindOf: (direction: 0 | 1, end: 0 | 1) => SideKind,
): Unknown {
  const solution = solutions[i];
  const slopes = slopesOf(solution);
  return {
    ...operator,
    initial: fixed(solution, 't', 0),
    solution: (t) => (x, y) => solution.at(x, t, y),
    condition(direction, end) {
      const { name, from, to } = plate.axes[direction];
      const there = (term: Term) =>
        term.jumpsInSpace || plate.random.chance(0.7) ? fixed(term, name, [from, to][end]) : term;
      const kind = kindOf(direction, end);
      const slope = outward(end, slopes[direction]);
      if (kind === 'value') return { value: there(solution) };
      if (kind === 'slope') return { slope: () => there(slope) };
      const a = operator.diffusion?.(solutions, slopes)[direction] ?? ZERO;
      const data = there(minus(negative(times(a, slope)), kind.loss(solutions, slopes)));
      return { outflow: (...state) => plus(kind.loss(...state), data) };
    },
  };
}

/** The operator with the forcing under which `solutions[i]` solves its equation. */
export function forced(operator: Operator, solutions: Term[], i: number): Operator {
  const { capacity, diffusion, flux, source = () => ZERO } = operator;
  const slopes = slopesOf(solutions[i]);
  const [a, q] = [diffusion, flux].map((law) => law?.(solutions, slopes) ?? [ZERO, ZERO]);
  const spreading = both((d) => plus(times(a[d], slopes[d]), q[d]).by(d ? 'y' : 'x'));
  const storing = times(capacity, solutions[i].by('t'));
  const forcing = minus(storing, ...spreading, source(solutions, slopes));
  return { ...operator, source: (...state) => plus(source(...state), forcing) };
}

const slopesOf = (term: Term): Pair<Term> => [term.by('x'), term.by('y')];

const SCALAR_NAMES = ['u', 'u', 'u', 'T', 'c', 'theta'];
const SYSTEM_NAMES = [
  ['u', 'v', 'w', 's'],
  ['A', 'B', 'C', 'F'],
];

/** Writes equations as a file, in the forms and spellings that people use. */
export function typedRectangle(
  plate: Plate,
  unknowns: Unknown[],
  { lines = [[], []], instants = [], spots = [], isRough = false }: Landmarks = {},
): KnownRectangle {
  const { random, axes } = plate;
  const isScalar = unknowns.length === 1;
  const names = isScalar
    ? [random.pick(SCALAR_NAMES)]
    : random.pick(SYSTEM_NAMES).slice(0, unknowns.length);
  const coordinates = ['x', random.chance(0.15) ? 'z' : 'y'] as const;
  const typist = new Typist(plate, unknowns, names, coordinates);
  const unlisted = (texts: string[]) => (isScalar ? texts[0] : texts);
  const side = (direction: 0 | 1, end: 0 | 1): [SideName, string | string[]] => [
    SIDE_NAMES[direction][end],
    axes[direction].isPeriodic
      ? 'periodic'
      : unlisted(
          unknowns.flatMap(({ diffusion }, i) =>
            diffusion ? typist.condition(i, direction, end) : [],
          ),
        ),
  ];
  const extent = both((d) => [axes[d].from, axes[d].to] as const);
  const initials = unknowns.map(({ initial }, i) => [names[i], typist.renamed(initial.text)]);
  const file: KnownRectangle['file'] = {
    equation: unlisted(unknowns.map((_, i) => typist.equation(i))),
    domain: Object.fromEntries(coordinates.map((name, d) => [name, [...extent[d]]])),
    finalTime: plate.finalTime,
    initial: isScalar ? initials[0][1] : Object.fromEntries(initials),
    boundary: axes.every(({ isPeriodic }) => isPeriodic)
      ? 'periodic'
      : Object.fromEntries(both((d) => both((end) => side(d, end))).flat()),
    parameters: plate.parameters,
    tables: plate.tables,
  };
  const known = unknowns.map(({ size, solution }, i) => ({ name: names[i], size, at: solution }));
  return { file, extent, coordinates, unknowns: known, lines, instants, spots, isRough };
}

class Typist {
  private readonly notation: ReturnType<typeof drawPlaneNotation>;
  private readonly symbols: Term[];

  constructor(
    private readonly plate: Plate,
    private readonly unknowns: Unknown[],
    private readonly names: string[],
    private readonly coordinates: Pair<string>,
  ) {
    this.notation = drawPlaneNotation(plate.random);
    this.symbols = names.map((name) => symbol(name));
  }

  equation(i: number) {
    const { capacity, flux, source } = this.unknowns[i];
    const state = [this.symbols, this.slopes(i)] as const;
    const rate = symbol(this.notation(this.names[i], 't')[0], RANK.product);
    const transport = flux?.(...state).map((q, d) => this.derivative(q, d)) ?? [];
    const right = plus(this.spreading(i), ...transport, source?.(...state) ?? ZERO);
    return this.equality(times(capacity, rate), right);
  }

  condition(i: number, direction: 0 | 1, end: 0 | 1) {
    const unknown = this.unknowns[i];
    const state = [this.symbols, this.slopes(i)] as const;
    const condition = unknown.condition(direction, end);
    const slope = state[1][direction];
    if ('value' in condition) return this.equality(this.symbols[i], condition.value);
    if ('slope' in condition) return this.equality(slope, outward(end, condition.slope(...state)));
    const conducted = times(unknown.diffusion?.(...state)[direction] ?? ZERO, slope);
    return this.equality(end === 0 ? conducted : negative(conducted), condition.outflow(...state));
  }

  renamed(text: string) {
    return text.replace(/\by\b/g, this.coordinates[1]);
  }

  private spreading(i: number): Term {
    const name = this.names[i];
    const slopes = this.slopes(i);
    const a = this.unknowns[i].diffusion?.(this.symbols, slopes);
    if (!a) return ZERO;
    const curvatures = this.coordinates.map((by) => symbol(this.notation(name, by)[1]));
    const isIsotropic = a[0].text === a[1].text;
    const isUniform = a.every(({ text }) => !RegExp(`\\b(x|y|${name})\\b`).test(text));
    const forms = [
      plus(...both((d) => this.derivative(times(a[d], slopes[d]), d))),
      isIsotropic && symbol(`div(${times(a[0], symbol(`grad(${name})`)).text})`),
      isUniform && plus(...both((d) => times(a[d], curvatures[d]))),
      isUniform && isIsotropic && times(a[0], symbol(`laplacian(${name})`)),
    ];
    return this.plate.random.pick(forms.filter((form) => form !== false));
  }

  private slopes(i: number) {
    return both((d) => {
      const [text] = this.notation(this.names[i], this.coordinates[d]);
      return symbol(text, text.includes('/') ? RANK.product : RANK.atom);
    });
  }

  private derivative(term: Term, direction: number) {
    if (isZero(term)) return ZERO;
    return symbol(this.notation('', this.coordinates[direction])[2].replace('#', term.text));
  }

  private equality(left: Term, right: Term) {
    return this.renamed(`${left.text} = ${right.text}`);
  }
}
