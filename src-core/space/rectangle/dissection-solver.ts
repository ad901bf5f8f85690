import { DIRECTIONS } from '../../formula/plane.ts';
import { type Complex, complexArray } from '../../numerics/complex.ts';
import { Front } from '../../numerics/front.ts';
import type { Vector } from '../../numerics/vector.ts';
import { mapped, zeros } from '../../numerics/zeros.ts';
import type { Pair } from '../../problem/rectangle/rectangle.ts';
import type { AxisElement } from './axis.ts';
import { assembleElement } from './line-operator.ts';
import type { OwnOperator } from './own-operator.ts';
import type { PlaneGrid } from './plane-grid.ts';
import { ByShift } from './by-shift.ts';

/** The fronts between the cells take about this many products for each node, and each node across. */
const SKELETON_PRODUCTS = 12;
const SKELETON_NUMBERS = 60;

/** A matrix on some nodes, from the cells of a patch. Each node has `shares` of its points there. */
interface Patch {
  readonly nodes: readonly number[];
  readonly shares: readonly number[];
  readonly matrix: Complex<Vector>;
  /** The matrix is this wide, and its rows and columns for the nodes are its last. */
  readonly width: number;
}

/**
 * Gaussian elimination in the order of nested dissection (George, 1973): the inside of each cell, and
 * then the seams between ever larger patches. It does not mind any contrast or drift, but is dear.
 */
export class DissectionSolver {
  private readonly fronts = new ByShift((shift) => this.factor(shift));
  /** For each node, the number of its points. Those of a wall are in no patch. */
  private readonly shares: Vector;
  private readonly isWall: Uint8Array;
  /** What the walls give the loads: the node, the wall and the entry. */
  private couplings: [number, number, number][] = [];

  constructor(private readonly own: OwnOperator) {
    const { axes, size } = own.grid;
    this.shares = zeros(size);
    for (const j of axes[1].nodes)
      for (const i of axes[0].nodes) this.shares[j * axes[0].size + i]++;
    this.isWall = new Uint8Array(size);
    for (const { nodes } of own.walls) for (const node of nodes) this.isWall[node] = 1;
  }

  /** For each node and shift: the complex products that the factors take, and the numbers they hold. */
  static costs({ axes: [x, y], size }: PlaneGrid): { products: number; numbers: number } {
    const moment = (power: number): number =>
      [x, y].reduce(
        (all, { elements }) =>
          all * elements.reduce((sum, { degree }) => sum + (degree + 1) ** power, 0),
        1,
      );
    return {
      products: moment(3) / 3 / size + SKELETON_PRODUCTS * Math.min(x.size, y.size),
      numbers: (1.5 * moment(2)) / size + SKELETON_NUMBERS,
    };
  }

  /** As that of a `SeparableSolver`. */
  solve(shift: Complex, parts: readonly Vector[], weights: Vector): void {
    const fronts = this.fronts.at(shift);
    for (const part of parts) {
      for (let i = 0; i < weights.length; i++) if (!this.isWall[i]) part[i] *= weights[i];
      for (const [node, wall, value] of this.couplings) part[node] -= value * part[wall];
    }
    const [re, im = zeros(re.length)] = parts;
    for (const front of fronts) front.forward({ re, im });
    for (const front of fronts.toReversed()) front.backward({ re, im });
  }

  private factor(shift: Complex): Front[] {
    const { own } = this;
    const isSymmetric = DIRECTIONS.every((d) => !own.factor(d) && !own.factor('source', d));
    const cellOf = this.cells(shift);
    const fronts: Front[] = [];
    const dissect = ([columns, rows]: Pair<readonly AxisElement[]>): Patch => {
      const lengths = [columns, rows].map((all) =>
        all.length > 1 ? all.reduce((sum, { degree }) => sum + degree, 0) : 0,
      );
      const patches =
        lengths[0] + lengths[1] === 0
          ? [cellOf(columns[0], rows[0])]
          : lengths[0] >= lengths[1]
            ? halves(columns).map((half) => dissect([half, rows]))
            : halves(rows).map((half) => dissect([columns, half]));
      const { count, ...whole } = this.joined(patches);
      fronts.push(new Front(Int32Array.from(whole.nodes), count, whole.matrix, isSymmetric));
      return { ...whole, nodes: whole.nodes.slice(count), shares: whole.shares.slice(count) };
    };
    dissect([own.grid.axes[0].elements, own.grid.axes[1].elements]);
    return fronts;
  }

  /** The sum of patches. Its first `count` nodes have all their points in it. */
  private joined(patches: readonly Patch[]): Patch & { count: number } {
    const found = new Map<number, number>();
    for (const { nodes, shares } of patches) {
      nodes.forEach(
        (node, k) => this.isWall[node] || found.set(node, (found.get(node) ?? 0) + shares[k]),
      );
    }
    const isInner = (node: number): boolean => found.get(node) === this.shares[node];
    const inner = [...found.keys()].filter(isInner);
    const nodes = [...inner, ...[...found.keys()].filter((node) => !isInner(node))];
    const rows = new Map(nodes.map((node, row) => [node, row]));
    const width = nodes.length;
    const { re, im } = complexArray(width * width);
    for (const patch of patches) {
      const targets = Int32Array.from(patch.nodes, (node) => rows.get(node) ?? -1);
      const skipped = patch.width - targets.length;
      targets.forEach((row, i) => {
        const first = (skipped + i) * patch.width + skipped;
        for (let j = 0; j < targets.length && row >= 0; j++) {
          if (targets[j] < 0) continue;
          re[row * width + targets[j]] += patch.matrix.re[first + j];
          im[row * width + targets[j]] += patch.matrix.im[first + j];
        }
      });
    }
    const shares = nodes.map((node) => found.get(node) ?? 0);
    return { nodes, shares, matrix: { re, im }, width, count: inner.length };
  }

  /** Gives the matrix of a cell on its points, and notes its couplings to the walls. */
  private cells(shift: Complex): (column: AxisElement, row: AxisElement) => Patch {
    const { own, isWall } = this;
    const { axes } = own.grid;
    const strides = [1, axes[0].points.length];
    const growth = own.factor('source');
    const factors = DIRECTIONS.map((d) => [
      own.factor(d, d),
      own.factor(d),
      own.factor('source', d),
    ]);
    const sides = DIRECTIONS.map((d) => own.sideFactors(d));
    this.couplings = [];
    return (...cell) => {
      const counts = cell.map(({ degree }) => degree + 1);
      const [width, steps] = [counts[0] * counts[1], [1, counts[0]]];
      const { re, im } = complexArray(width * width);
      const nodes = Array.from({ length: width }, (_, k) => {
        const [i, j] = [cell[0].first + (k % counts[0]), cell[1].first + Math.floor(k / counts[0])];
        const [point, volume] = [j * strides[1] + i, axes[0].weights[i] * axes[1].weights[j]];
        re[k * width + k] = volume * (shift.re * own.rho[point] - (growth?.[point] ?? 0));
        im[k * width + k] = volume * shift.im * own.rho[point];
        return axes[1].nodes[j] * axes[0].size + axes[0].nodes[i];
      });
      for (const d of DIRECTIONS) {
        for (let line = 0; line < counts[1 - d]; line++) {
          const across = cell[1 - d].first + line;
          const add = (i: number, j: number, value: number): void => {
            const [row, column] = [
              line * steps[1 - d] + i * steps[d],
              line * steps[1 - d] + j * steps[d],
            ];
            const entry = axes[1 - d].weights[across] * value;
            re[row * width + column] += entry;
            if (isWall[nodes[column]] && !isWall[nodes[row]])
              this.couplings.push([nodes[row], nodes[column], entry]);
          };
          const first = across * strides[1 - d] + cell[d].first * strides[d];
          const [a, q, b] = factors[d].map(
            (values) =>
              values && mapped(zeros(counts[d]), (_, k) => values[first + k * strides[d]]),
          );
          if (a)
            assembleElement(cell[d], axes[d].weights.subarray(cell[d].first), { a, q, b }, add);
          sides[d].forEach((values, end) => {
            const k = end * cell[d].degree;
            if (values && cell[d].first + k === axes[d].endPoint(end)) add(k, k, -values[across]);
          });
        }
      }
      return { nodes, shares: nodes.map(() => 1), matrix: { re, im }, width };
    };
  }
}

function halves<Item>(all: readonly Item[]): Item[][] {
  return [all.slice(0, all.length >> 1), all.slice(all.length >> 1)];
}
