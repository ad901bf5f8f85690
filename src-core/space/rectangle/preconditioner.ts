import type { Complex } from '../../numerics/complex.ts';
import { combine, type Vector } from '../../numerics/vector.ts';
import { Block, type SolverStore } from './block.ts';
import { isReaction, type Jacobian } from './jacobian.ts';
import { OwnOperator } from './own-operator.ts';
import { SlowPart } from './slow-part.ts';

/** A reaction is stiff if its rate is this many times the shift. Empirical. */
const STIFF = 10;

/** Solves with each unknown's own part of a Jacobian, or with an operator near that. */
export class Preconditioner {
  private readonly blocks: readonly Block[];
  /** The fastest reaction of an unknown that others act on. */
  private readonly stiffness: number;
  /** For stiff reactions: what they leave alone, and the blocks without them. */
  private slow?: { readonly part: SlowPart; readonly blocks: readonly Block[] };

  constructor(
    private readonly jacobian: Jacobian,
    private readonly store: SolverStore,
  ) {
    this.blocks = this.blocksOf(jacobian.coefficients);
    const rates = this.blocks.map(({ own }) => (own.isPlain ? 0 : own.largest('source')));
    this.stiffness = rates.length > 1 ? Math.max(...rates) : 0;
  }

  /** Whether the last solve was with the Jacobian itself, but for round-off. */
  get isExact(): boolean {
    return this.blocks.every(({ isExact }) => isExact);
  }

  /** Replaces v, given as a real part and maybe an imaginary one, by about (shift + 𝓛)⁻¹v. */
  solve(shift: Complex, parts: readonly Vector[]): void {
    const { divisor, scale } = this.jacobian;
    const size = Math.hypot(shift.re, shift.im);
    if (size > 0 && this.stiffness > STIFF * size) this.solveStiff(shift, parts);
    else this.solveWith(this.blocks, shift, parts, divisor);
    if (!scale) return;
    for (const part of parts) for (let i = 0; i < scale.length; i++) part[i] /= scale[i];
  }

  /**
   * The blocks B would damp all of v at the stiff rate, and its slow part Πv would hardly move. So
   * that part is solved with the blocks B₀ that lack the reactions: B⁻¹(1 − Π²)v + ΠB₀⁻¹Πv.
   */
  private solveStiff(shift: Complex, parts: readonly Vector[]): void {
    const { coefficients, divisor } = this.jacobian;
    const { part, blocks } = (this.slow ??= {
      part: new SlowPart(this.jacobian),
      blocks: this.blocksOf(coefficients.filter((each) => !isReaction(each))),
    });
    const { mass } = part;
    const slow = parts.map((v) => mass.map((each, i) => (divisor[i] * v[i]) / each));
    part.keep(shift, slow);
    const twice = slow.map((v) => v.slice());
    part.keep(shift, twice);
    parts.forEach((v, k) =>
      twice[k].forEach((value, i) => (v[i] -= (mass[i] * value) / divisor[i])),
    );
    this.solveWith(this.blocks, shift, parts, divisor);
    this.solveWith(blocks, shift, slow, mass);
    part.keep(shift, slow);
    slow.forEach((v, k) => parts[k].set(combine(v, 1, v, 1, parts[k])));
  }

  private solveWith(
    blocks: readonly Block[],
    shift: Complex,
    parts: readonly Vector[],
    weights: Vector,
  ): void {
    const { equations } = this.jacobian;
    blocks.forEach((block, unknown) => {
      const own = parts.map((part) => equations.partOf(part, unknown));
      block.solverFor(shift).solve(shift, own, equations.partOf(weights, unknown));
    });
  }

  private blocksOf(coefficients: Jacobian['coefficients']): Block[] {
    const { equations, capacities } = this.jacobian;
    const parts = { equations, capacities, coefficients };
    return capacities.map((_, unknown) => new Block(new OwnOperator(parts, unknown), this.store));
  }
}
