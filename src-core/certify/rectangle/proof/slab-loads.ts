import type { Operand } from '../../../formula/composite/composite.ts';
import { magnitude } from '../../../formula/enclosure/interval.ts';
import { sum, times } from '../../../numerics/vector.ts';
import type { FormulaBounds } from '../models/formula-bounds.ts';
import type { ErrorOperator, OperatorBounds } from './error-operator.ts';
import type { Evidence } from './evidence.ts';
import type { Kernel } from './kernel.ts';
import { type LineLump, splitsOf, type SurfaceLoad } from './loads.ts';

// What one slab gives to the rough part p of one unknown: §4.1 of docs/rectangles.md.

/** Bounds on one slab that are first supposed, and then shown to hold with room to spare: §4.4. */
export interface Supposition {
  /** For each unknown, on m and on p. */
  readonly amplitudes: readonly number[];
  readonly rough: readonly number[];
}

type Defect = Pick<FormulaBounds, 'size' | 'mean'>;

export class SlabLoads {
  constructor(
    private readonly evidence: Evidence,
    private readonly unknown: number,
    private readonly operator: ErrorOperator,
  ) {}

  /** The change of Ũ at the slab's start, and that of the shape under this amplitude. */
  change(amplitude: number): SurfaceLoad {
    const { sites, unknowns, shape } = this.evidence;
    const columns = sites.mesh.x.degrees.length;
    const lumps = unknowns[this.unknown].changes.map((change, k) => {
      const { size, mean } = withShape(change, amplitude, shape?.changes[k]);
      const capacity = this.operator.capacities[change.index[1] * columns + change.index[0]];
      return { size, mass: capacity.upper * change.area * mean };
    });
    const { start } = sites.slab;
    return { start, end: start, damping: 0, splits: splitsOf(lumps), lines: [] };
  }

  /** The defects of Ũ and of the shape, and what the couplings on lines make of the barrier itself. */
  lasting(
    supposed: Supposition,
    { lineCouplings }: OperatorBounds,
    largestShape: number,
    kernel: Kernel,
    damping: number,
  ): SurfaceLoad {
    const { evidence, unknown, operator } = this;
    const { sites, shape } = evidence;
    const own = evidence.unknowns[unknown];
    const amplitude = supposed.amplitudes[unknown];
    const lumps = own.cells.map((residual, c) => {
      const { size, mean } = withShape(residual, amplitude, shape?.cells[c]);
      return { size: size / operator.capacities[c].lower, mass: sites.cells[c].area * mean };
    });

    // A computed shape has met its couplings along Ũ, and leaves only their error. A flat one has not.
    const coupled = (coupling: Operand, j: number): number => {
      const harm = j === unknown ? Math.max(0, -coupling.lower) : magnitude(coupling);
      const ofShape = shape ? coupling.error * largestShape : harm;
      return times(harm, supposed.rough[j]) + times(ofShape, supposed.amplitudes[j]);
    };
    const lines = own.lines.flatMap((faces, l) => {
      if (!operator.hasFlux(l)) return [];
      const forces = faces.map((defect, f) => {
        const { size, mean } = withShape(defect, amplitude, shape?.lines[l][f]);
        const more = sum(lineCouplings[l][f].map(coupled));
        return { size: size + more, mean: mean + more };
      });
      return lineLump(operator, l, forces, kernel);
    });
    return {
      start: sites.slab.start,
      end: sites.slab.end,
      damping,
      splits: splitsOf(lumps),
      lines,
    };
  }

  /** The largest defect of a Dirichlet value. */
  get atWalls(): number {
    const { lines } = this.evidence.unknowns[this.unknown];
    const walls = lines.filter((_, l) => !this.operator.hasFlux(l));
    return walls.flat().reduce((most, { size }) => Math.max(most, size), 0);
  }
}

/** The forces on the faces of a line, with their notch on the side where it costs less. */
export function lineLump(
  { sites, diffusions }: ErrorOperator,
  line: number,
  forces: readonly Defect[],
  kernel: Kernel,
): LineLump {
  const { direction, rooms, faces } = sites.lines[line];
  const mass = sum(faces.map(({ length }, f) => length * forces[f].mean));
  const [first, second = first] = rooms.map((room, side) => {
    const slopes = faces.map(
      ({ beside }, f) => forces[f].size / diffusions[direction][beside[side]].lower,
    );
    return { direction, room, size: Math.max(...slopes), mass };
  });
  const cost = ({ size, room }: LineLump): number =>
    size * kernel.notch(direction, room, sites.slab.end - sites.slab.start);
  return cost(second) < cost(first) ? second : first;
}

function withShape(own: Defect, amplitude: number, ofShape?: Defect): Defect {
  if (!ofShape) return own;
  return {
    size: own.size + times(amplitude, ofShape.size),
    mean: own.mean + times(amplitude, ofShape.mean),
  };
}
