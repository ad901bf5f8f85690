import type { KnownProblem } from '../known-problem.ts';
import { solutionOf } from '../typed/equation.ts';
import { type Frame, rounded } from '../typed/frame.ts';
import { drawNotation, symbol } from '../typed/notation.ts';
import {
  fixed,
  isZero,
  minus,
  negative,
  ONE,
  over,
  plus,
  power,
  RANK,
  type Term,
  times,
  x,
  ZERO,
} from '../typed/term.ts';

export type Side = 'left' | 'right';

/** A formula in the unknowns. Given their names it is typed, and given their solutions it is data. */
export type Law = (unknowns: Term[]) => Term;

/**
 * The value or the slope is given, or else −a ∂ₙu = loss + data. The data are those that the solution
 * meets, unless a `value` states them.
 */
export type End = 'value' | 'slope' | 'insulated' | { value: Term } | { loss: Law };

/** ρ u_t + q_x = x⁻ᵐ (xᵐ a u_x)_x + reaction + forcing + Σ strength·δ(x − at), and its solution. */
export interface Unknown extends Partial<Record<Side, End>> {
  size: number;
  solution: Term;
  /** For a solution that has no value at t = 0. */
  initial?: Term;
  capacity?: Law;
  /** Without one, the unknown takes no conditions. */
  diffusion?: Law;
  /** q */
  carried?: Law;
  /** It may hold the unknown's own slope. */
  reaction?: (unknowns: Term[], slope: Term) => Term;
  forcing?: Term;
  points?: { at: number; strength: Law }[];
}

export interface Singularities {
  kinks?: number[];
  /** The instant of a jump in the solution. */
  jump?: number;
}

/** For this share of T after a jump, the layer is too thin for the checks to sample. */
const UNRESOLVED = 1e-3;

const SCALAR_NAMES = ['u', 'u', 'u', 'T', 'c', 'theta'];
const SYSTEM_NAMES = [
  ['u', 'v', 'w', 'z', 'p', 'q', 'n', 's'],
  ['A', 'B', 'C', 'F', 'G', 'H', 'M', 'N'],
  ['c1', 'c2', 'c3', 'c4', 'c5', 'c6', 'c7', 'c8'],
];

export function sidesOf({ geometry, hasCentre }: Frame): Side[] {
  return geometry === 'ring' ? [] : hasCentre ? ['right'] : ['left', 'right'];
}

/** A value, a slope or a linear exchange for each end of unknown i, whose diffusion is about `a`. */
export function drawLinearEnds(frame: Frame, a: number, i = 0): Partial<Record<Side, End>> {
  const { random } = frame;
  const drawEnd = (): End => {
    if (random.chance(0.75)) return random.pick(['value', 'value', 'slope'] as const);
    const h = frame.constant('h', rounded((random.logBetween(0.1, 30) * a) / frame.length));
    return { loss: (u) => times(h, u[i]) };
  };
  return Object.fromEntries(sidesOf(frame).map((side) => [side, drawEnd()]));
}

/** Writes equations as a file, in the forms and spellings that people use. */
export function typedSystem(
  frame: Frame,
  unknowns: Unknown[],
  { kinks = [], jump = -Infinity }: Singularities = {},
): KnownProblem {
  const { random, m } = frame;
  const names =
    unknowns.length === 1
      ? [random.pick(SCALAR_NAMES)]
      : random.pick(SYSTEM_NAMES).slice(0, unknowns.length);
  const coordinate = m > 0 ? 'r' : random.pick(['x', 'x', 'x', 'y']);
  const typist = new Typist(frame, unknowns, names, coordinate);
  const domain: [number, number] = [frame.left, frame.right];
  const unlisted = (texts: string[]) => (unknowns.length === 1 ? texts[0] : texts);
  const conditions = (side: Side) =>
    unlisted(
      unknowns.flatMap((unknown, i) => (unknown.diffusion ? typist.condition(i, side) : [])),
    );
  const initials = unknowns.map((_, i) => [names[i], typist.initial(i)]);
  const file: KnownProblem['file'] = {
    equation: unlisted(unknowns.map((_, i) => typist.equation(i))),
    ...(m > 0 && { symmetry: frame.symmetry }),
    domain: coordinate === 'x' ? domain : { [coordinate]: domain },
    finalTime: frame.finalTime,
    initial: unknowns.length === 1 ? initials[0][1] : Object.fromEntries(initials),
    boundary:
      frame.geometry === 'ring'
        ? 'periodic'
        : Object.fromEntries(sidesOf(frame).map((side) => [side, conditions(side)])),
    parameters: frame.parameters,
    tables: frame.tables,
  };
  const [first, ...others] = unknowns.map(({ solution, size }, i): KnownProblem => {
    const { at } = solutionOf(solution);
    return {
      file,
      domain,
      names: { unknown: names[i], coordinate },
      m,
      size,
      at: (t) => (t >= jump && t < jump + UNRESOLVED * frame.finalTime ? undefined : at(t)),
      kinks,
      rounding: 1e-13,
      cancels: true,
    };
  });
  return { ...first, others };
}

class Typist {
  private readonly notation: ReturnType<typeof drawNotation>;
  private readonly symbols: Term[];
  private readonly solutions: Term[];

  constructor(
    private readonly frame: Frame,
    private readonly unknowns: Unknown[],
    private readonly names: string[],
    private readonly coordinate: string,
  ) {
    this.notation = drawNotation(frame.random);
    this.symbols = names.map((name) => symbol(name));
    this.solutions = unknowns.map(({ solution }) => solution);
  }

  equation(i: number) {
    const { symbols: u } = this;
    const { random } = this.frame;
    const { capacity, carried, reaction, forcing = ZERO, points = [] } = this.unknowns[i];
    const rate = symbol(this.notation(this.names[i], 't')[0]);
    const transport = carried ? this.derivative(carried(u)) : ZERO;
    const right = plus(
      this.spreading(i),
      reaction?.(u, this.slope(i)) ?? ZERO,
      forcing,
      ...points.map(({ at, strength }) =>
        times(strength(u), symbol(`delta(${minus(x, at).text})`)),
      ),
    );
    const rho = capacity?.(u) ?? ONE;
    if (!rho.jumpsInSpace && random.chance(0.25))
      return this.equality(rate, over(minus(right, transport), rho));
    return this.equality(plus(times(rho, rate), transport), right);
  }

  initial(i: number) {
    const { initial, solution } = this.unknowns[i];
    return this.renamed((initial ?? fixed(solution, 't', 0)).text);
  }

  condition(i: number, side: Side) {
    const { symbols: u, solutions } = this;
    const { solution, diffusion, [side]: end } = this.unknowns[i] as Required<Unknown>;
    const there = (term: Term) => fixed(term, 'x', this.frame[side]);
    if (end === 'value') return this.equality(u[i], there(solution));
    if (end === 'slope') return this.equality(this.slope(i), there(solution.by('x')));
    if (end === 'insulated') return this.equality(this.slope(i), ZERO);
    if ('value' in end) return this.equality(u[i], end.value);
    const outflow = (values: Term[], slope: Term) =>
      side === 'left' ? times(diffusion(values), slope) : negative(times(diffusion(values), slope));
    const data = minus(outflow(solutions, solution.by('x')), end.loss(solutions));
    return this.equality(outflow(u, this.slope(i)), plus(end.loss(u), there(data)));
  }

  private spreading(i: number): Term {
    const { random, m } = this.frame;
    const name = this.names[i];
    const { diffusion } = this.unknowns[i];
    if (!diffusion) return ZERO;
    const a = diffusion(this.symbols);
    const area = power(x, m);
    const curvature = symbol(this.notation(name, this.coordinate)[1]);
    const inside = [
      symbol(`div(${times(a, symbol(`grad(${name})`)).text})`),
      over(this.derivative(times(area, a, this.slope(i))), area),
    ];
    const outside = [
      times(a, symbol(`laplacian(${name})`)),
      times(a, plus(curvature, times(over(m, x), this.slope(i)))),
    ];
    const isUniform = !a.jumpsInSpace && isZero(diffusion(this.solutions).by('x'));
    return random.pick(isUniform ? [...inside, ...outside, outside[1]] : [...inside, inside[1]]);
  }

  private slope(i: number) {
    const [text] = this.notation(this.names[i], this.coordinate);
    return symbol(text, text.includes('/') ? RANK.product : RANK.atom);
  }

  private derivative({ text }: Term) {
    return symbol(this.notation('', this.coordinate)[2].replace('#', text));
  }

  private equality(left: Term, right: Term) {
    return this.renamed(`${left.text} = ${right.text}`);
  }

  private renamed(text: string) {
    return text.replace(/\bx\b/g, this.coordinate);
  }
}
