import { valueInput } from '../../formula/inputs.ts';
import { BlockChainSolver, type BlockElement } from '../../numerics/block-chain.ts';
import { type Complex, complexArray } from '../../numerics/complex.ts';
import { multiply } from '../../numerics/matrix.ts';
import { RealBlockChain } from '../../numerics/real-block-chain.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { Linearisation, Path } from '../space.ts';
import type { SystemEquations } from './system-equations.ts';
import type { SystemLayout } from './system-layout.ts';
import type { Term } from './system-terms.ts';

/** The factors of this many complex shifts are kept, which serves the modes of any Radau method. */
const MOST_SHIFTS = 8;

/**
 * 𝓛 = M⁻¹K at one time and state, with K the exact Jacobian of M u′ − M F. At a wall, K has the
 * derivative of the condition, and the shift does not act.
 *
 * The adjoint, in the inner product of the volumes V, is V⁻¹KᵀM⁻¹V. Its entries at the walls are the
 * multipliers of the conditions, which `inner` leaves out.
 */
export class SystemOperator implements Linearisation {
  private readonly layout: SystemLayout;
  private readonly size: number;
  /** The row and column in its element's matrix of each entry of the first element. */
  private readonly slots: Int32Array;
  private readonly elements: BlockElement[] = [];
  /** What multiplies a right-hand side, what multiplies a solution, and what divides Ku. */
  private readonly load: Vector;
  private readonly scale: Vector;
  private readonly divisor: Vector;
  private readonly state: Vector;
  private readonly rate: Vector;
  private readonly blocks: Complex<Vector>;
  /** A row of one element's matrix, as it acts on an input, and on the values behind a slope. */
  private readonly row: Vector;
  private readonly onValues: Vector;
  private factors: { shift: Complex; solver: BlockChainSolver }[] = [];
  private real?: RealBlockChain;
  /** What the real factors are for. */
  private shift = NaN;
  /** The time, if the state is the path's. */
  private time = NaN;

  constructor(
    private readonly equations: SystemEquations,
    private readonly path: Path,
    private readonly isAdjoint: boolean,
  ) {
    const layout = (this.layout = equations.layout);
    this.size = layout.blockEntries.length;
    this.slots = new Int32Array(layout.count * layout.points);
    layout.blockEntries.forEach((entry, slot) => (this.slots[entry] = slot));
    [this.load, this.scale, this.divisor, this.state, this.rate] = [0, 1, 2, 3, 4].map(() =>
      layout.vector(),
    );
    [this.row, this.onValues] = [0, 1].map(() => zeros(layout.grid.degree + 1));
    this.blocks = complexArray(this.size * layout.grid.elements);
  }

  moveTo(t: number, state?: Vector, rate?: Vector): boolean {
    if (!state && t === this.time) return false;
    const { equations, layout } = this;
    const u = state ?? this.path(t, this.state);
    this.time = state ? NaN : t;
    this.factors = [];
    this.shift = NaN;
    equations.rate(t, u, this.rate);
    equations.derivatives.sample(t, u);
    this.assemble(rate ?? this.rate);
    const { mass, nodeMass } = equations;
    this.load.set(this.isAdjoint ? layout.volumes : mass);
    this.divisor.set(this.isAdjoint ? layout.nodeVolumes : nodeMass);
    for (let i = 0; i < mass.length; i++) this.scale[i] = nodeMass[i] / this.divisor[i];
    return true;
  }

  apply(u: Vector, out: Vector): void {
    const { size, blocks, scale, divisor } = this;
    const { blockEntries, grid } = this.layout;
    for (let i = 0; i < u.length; i++) out[i] = u[i] / scale[i];
    this.toBlocks(out, blocks.re);
    this.elements.forEach(({ stiffness }, e) => {
      const matrix = { rows: size, columns: size, entries: stiffness };
      multiply(matrix, blocks.re, e * size, blocks.im, 0);
      for (let k = 0; k < size; k++) out[blockEntries[k] + e * (grid.degree + 1)] = blocks.im[k];
    });
    this.layout.join(out);
    for (let i = 0; i < out.length; i++) out[i] /= divisor[i];
  }

  solve(shift: number, v: Vector): void {
    const { blocks, layout } = this;
    this.real ??= new RealBlockChain(layout.blocks, layout.grid.elements);
    if (shift !== this.shift) this.real.factor(this.elements, shift);
    this.shift = shift;
    this.toBlocks(v, blocks.re, this.load);
    this.real.solve(blocks.re);
    this.fromBlocks(blocks.re, v);
  }

  solveComplex(shift: Complex, v: Complex<Vector>): void {
    const { blocks } = this;
    this.toBlocks(v.re, blocks.re, this.load);
    this.toBlocks(v.im, blocks.im, this.load);
    this.factored(shift).solve(blocks);
    this.fromBlocks(blocks.re, v.re);
    this.fromBlocks(blocks.im, v.im);
  }

  private factored(shift: Complex): BlockChainSolver {
    const found = this.factors.find(({ shift: { re, im } }) => re === shift.re && im === shift.im);
    if (found) return found.solver;
    const solver = new BlockChainSolver(this.layout.blocks, this.elements, shift);
    this.factors = [{ shift, solver }, ...this.factors.slice(0, MOST_SHIFTS - 1)];
    return solver;
  }

  private toBlocks(v: Vector, blocks: Vector, weights?: Vector): void {
    const { blockEntries, points, grid } = this.layout;
    for (let first = 0, at = 0; first < points; first += grid.degree + 1) {
      for (let k = 0; k < blockEntries.length; k++, at++) {
        const entry = first + blockEntries[k];
        blocks[at] = weights ? weights[entry] * v[entry] : v[entry];
      }
    }
  }

  private fromBlocks(blocks: Vector, v: Vector): void {
    const { blockEntries, points, grid } = this.layout;
    for (let first = 0, at = 0; first < points; first += grid.degree + 1) {
      for (let k = 0; k < blockEntries.length; k++, at++) {
        const entry = first + blockEntries[k];
        v[entry] = this.scale[entry] * blocks[at];
      }
    }
  }

  private assemble(rate: Vector): void {
    const { layout, size, elements, slots } = this;
    const { grid, blockEntries, points } = layout;
    const { mass, derivatives } = this.equations;
    const n = grid.degree + 1;
    for (let e = 0; e < grid.elements; e++) {
      const element = (elements[e] ??= { mass: zeros(size * size), stiffness: zeros(size * size) });
      element.stiffness.fill(0);
      for (let k = 0; k < size; k++) element.mass[k * size + k] = mass[blockEntries[k] + e * n];
    }
    const { terms, values } = derivatives;
    terms.forEach((term, k) => {
      if (!term.site) for (let e = 0; e < grid.elements; e++) this.add(term, e, values[k], rate);
    });
    for (const { isFixed, point, unknown } of layout.sites) {
      if (!isFixed) continue;
      const { mass, stiffness } = elements[Math.floor(point / n)];
      const row = slots[unknown * points + (point % n)];
      mass[row * size + row] = 0;
      stiffness.fill(0, row * size, (row + 1) * size)[row * size + row] = 1;
    }
    terms.forEach((term, k) => {
      const { site } = term;
      if (!site) return;
      const [e, i] = [Math.floor(site.point / n), site.point % n];
      this.addAt(term, e, i, -(site.isFixed ? 1 : site.area) * values[k][0]);
    });
    if (this.isAdjoint) for (const { stiffness } of elements) transposeInPlace(stiffness, size);
  }

  /** Adds to element e the derivative of a term that holds at every point. */
  private add(term: Term, e: number, values: Vector, rate: Vector): void {
    const { row } = this;
    const { grid, points } = this.layout;
    const n = grid.degree + 1;
    const at = e * n;
    const divergence = grid.references[e].weakDivergence.entries;
    for (let i = 0; i < n; i++) {
      if (term.role !== 'flux') {
        const factor = term.role === 'capacity' ? rate[term.unknown * points + at + i] : -1;
        this.addAt(term, e, i, grid.volumes[at + i] * factor * values[at + i]);
        continue;
      }
      for (let k = 0; k < n; k++) {
        row[k] = finite(divergence[i * n + k] * grid.metric[at + k] * values[at + k]);
      }
      this.addRow(term, e, i);
    }
  }

  /** Adds a multiple of the term's input at point i to its equation there. */
  private addAt(term: Term, e: number, i: number, by: number): void {
    const { slots, layout } = this;
    const { unknown, input = 0 } = term;
    const other = input >> 1;
    if (input === valueInput(other)) {
      const place =
        slots[unknown * layout.points + i] * this.size + slots[other * layout.points + i];
      this.elements[e].stiffness[place] += finite(by);
    } else {
      this.row.fill(0)[i] = finite(by);
      this.addRow(term, e, i);
    }
  }

  /** Adds to the term's equation at point i its input at each point, times that entry of `row`. */
  private addRow({ unknown, input = 0 }: Term, e: number, i: number): void {
    const { slots, layout, row, onValues } = this;
    const { stiffness } = this.elements[e];
    const other = input >> 1;
    const isSlope = input !== valueInput(other);
    if (isSlope) multiply(layout.grid.references[e].slopes, row, 0, onValues, 0);
    const [entries, scale] = isSlope ? [onValues, 2 / layout.grid.width(e)] : [row, 1];
    const start = slots[unknown * layout.points + i] * this.size;
    for (let k = 0, first = other * layout.points; k < row.length; k++) {
      stiffness[start + slots[first + k]] += scale * entries[k];
    }
  }
}

/** A derivative that is infinite, as that of √u is at 0, would freeze the iteration. */
function finite(derivative: number): number {
  return Number.isFinite(derivative) ? derivative : 0;
}

function transposeInPlace(entries: Vector, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const below = entries[i * size + j];
      entries[i * size + j] = entries[j * size + i];
      entries[j * size + i] = below;
    }
  }
}
