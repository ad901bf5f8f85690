import type { KnownProblem } from '../known-problem.ts';
import type { Frame } from './frame.ts';
import { drawNotation, symbol } from './notation.ts';
import {
  fixed,
  minus,
  negative,
  ONE,
  over,
  plus,
  power,
  type Term,
  times,
  x,
  ZERO,
} from './term.ts';

/** u = value, or with an `alpha`, the outward part of a u_x − v u, plus alpha·u, is the value. */
export interface End {
  value: Term;
  alpha?: Term;
}

/** ρ u_t = x⁻ᵐ (xᵐ (a u_x − v u))_x − b u_x − c u + f + Σ (value − alpha·u) δ(x − at). */
export interface Equation {
  capacity: Term;
  diffusion: Term;
  /** v */
  drift?: Term;
  /** b */
  convection?: Term;
  reaction?: Term;
  source?: Term;
  points?: { at: number; value: Term; alpha: Term }[];
  initial: Term;
  masses?: { at: number; weight: number }[];
  /** A ring has none, and neither has a centre or a degenerate end. */
  left?: End;
  right?: End;
}

export interface Solution extends Pick<KnownProblem, 'at' | 'kinks' | 'hasPole'> {
  rounding?: number;
}

export const solutionOf = (u: Term, kinks: number[] = []): Solution => {
  const slope = u.by('x');
  return { kinks, at: (t) => ({ value: (at) => u.at(at, t), slope: (at) => slope.at(at, t) }) };
};

/** The condition that u meets, given its a u_x − v u: with no `alpha`, a Dirichlet condition. */
export function conditionMetBy(
  frame: Frame,
  side: 'left' | 'right',
  u: Term,
  flux: Term,
  alpha?: Term,
): End {
  const value = alpha ? plus(side === 'left' ? negative(flux) : flux, times(alpha, u)) : u;
  return { value: fixed(value, 'x', frame[side]), alpha };
}

/** Writes an equation as a file, in one of the forms and spellings that people use. */
export function typedProblem(frame: Frame, equation: Equation, solution: Solution): KnownProblem {
  const { random, m } = frame;
  const names = {
    unknown: random.pick(['u', 'u', 'T', 'c', 'p', 'V', 'theta', 'phi']),
    coordinate: random.pick(m > 0 ? ['r', 'r', 'r', 'x'] : ['x', 'x', 'z', 'y', 'S']),
  };
  const typist = new Typist(frame, equation, names.unknown, names.coordinate);
  const { text, showsSymmetry } = typist.equation();
  const ends: [number, number] = [frame.left, frame.right];
  const sides = (['left', 'right'] as const).filter((side) => equation[side]);
  const file: KnownProblem['file'] = {
    equation: text,
    ...(m > 0 && !(showsSymmetry && random.chance(0.5)) && { symmetry: frame.symmetry }),
    domain: names.coordinate === 'x' ? ends : { [names.coordinate]: ends },
    finalTime: frame.finalTime,
    initial: typist.initial(),
    boundary:
      frame.geometry === 'ring'
        ? 'periodic'
        : Object.fromEntries(sides.map((side) => [side, typist.condition(side)])),
    parameters: frame.parameters,
    tables: frame.tables,
  };
  return {
    rounding: 1e-13,
    cancels: true,
    ...solution,
    file,
    names,
    domain: ends,
    m,
    size: frame.size,
  };
}

class Typist {
  private readonly u: Term;
  private readonly rate: Term;
  private readonly slope: Term;
  private readonly curvature: Term;
  private readonly derivative: (of: Term) => Term;

  constructor(
    private readonly frame: Frame,
    private readonly parts: Equation,
    unknown: string,
    private readonly coordinate: string,
  ) {
    const notation = drawNotation(frame.random);
    const [slope, curvature, whole] = notation(unknown, coordinate);
    this.u = symbol(unknown);
    this.rate = symbol(notation(unknown, 't')[0]);
    this.slope = symbol(slope);
    this.curvature = symbol(curvature);
    this.derivative = ({ text }) => symbol(whole.replace('#', text));
  }

  equation() {
    const { frame, u, slope } = this;
    const { random, m } = frame;
    const { capacity, diffusion, drift = ZERO, points = [] } = this.parts;
    const { convection = ZERO, reaction = ZERO, source = ZERO } = this.parts;
    const area = power(x, m);
    const flux = (gradient: Term) => minus(times(diffusion, gradient), times(drift, u));
    const expanded = (laplacian: Term) => [
      times(diffusion, laplacian),
      times(minus(diffusion.by('x'), drift), slope),
      negative(times(plus(drift.by('x'), over(times(m, drift), x)), u)),
    ];
    const laplacian = symbol(random.pick([`laplacian(${u.text})`, `Δ${u.text}`, `∇²${u.text}`]));
    const inside = this.derivative(times(area, flux(slope)));
    const forms = {
      div: [symbol(`div(${flux(symbol(`grad(${u.text})`)).text})`)],
      flux: [over(inside, area)],
      weighted: [inside],
      laplacian: expanded(laplacian),
      expanded: expanded(plus(this.curvature, times(over(m, x), slope))),
    };
    const mayExpand = !diffusion.jumpsInSpace && !drift.jumpsInSpace;
    const form = random.pick([
      ...(['div', 'flux', 'flux', 'weighted'] as const),
      ...(mayExpand ? (['laplacian', 'expanded', 'expanded'] as const) : []),
    ]);

    const weight = form === 'weighted' ? area : ONE;
    const others = [
      negative(times(weight, convection, slope)),
      negative(times(weight, reaction, u)),
      times(weight, source),
      ...points.map(({ at, value, alpha }) =>
        times(weight, minus(value, times(alpha, u)), this.delta(at)),
      ),
    ];
    // A delta over a capacity that jumps at its place would have no meaning.
    const divides = !(capacity.jumpsInSpace && points.length > 0) && random.chance(0.3);
    const [factor, divisor] = divides ? [ONE, capacity] : [capacity, ONE];
    const [left, right]: Term[][] = [[times(weight, factor, this.rate)], []];
    for (const term of [...forms[form], ...others]) {
      if (random.chance(0.2)) left.push(negative(over(term, divisor)));
      else right.push(over(term, divisor));
    }
    const sides = random.chance(0.1) ? [right, left] : [left, right];
    return {
      text: this.equality(plus(...sides[0]), plus(...sides[1])),
      showsSymmetry: this.coordinate === 'r' && (form === 'flux' || form === 'expanded'),
    };
  }

  initial() {
    const { initial, masses = [] } = this.parts;
    return this.renamed(
      plus(initial, ...masses.map(({ at, weight }) => times(weight, this.delta(at)))).text,
    );
  }

  condition(side: 'left' | 'right') {
    const { frame, u, slope } = this;
    const { value, alpha } = this.parts[side] as End;
    if (!alpha)
      return frame.random.chance(0.8)
        ? this.equality(u, value)
        : this.equality(minus(value, u), ZERO);
    const keepsCoordinate = frame.random.chance(0.5);
    const [diffusion, drift] = [this.parts.diffusion, this.parts.drift ?? ZERO].map((term) =>
      keepsCoordinate ? term : fixed(term, 'x', frame[side]),
    );
    const outward = (term: Term) => (side === 'left' ? negative(term) : term);
    const flux = minus(times(diffusion, slope), times(drift, u));
    const supply = minus(value, times(alpha, u));
    const [left, right] = frame.random.pick([
      [plus(outward(flux), times(alpha, u)), value],
      [flux, outward(supply)],
      [slope, over(plus(outward(supply), times(drift, u)), diffusion)],
    ]);
    return this.equality(left, right);
  }

  private delta(at: number) {
    return symbol(
      `${this.frame.random.pick(['delta', 'delta', 'DiracDelta'])}(${minus(x, at).text})`,
    );
  }

  private equality(left: Term, right: Term) {
    return this.renamed(`${left.text} = ${right.text}`);
  }

  private renamed(text: string) {
    return text.replace(/\bx\b/g, this.coordinate);
  }
}
