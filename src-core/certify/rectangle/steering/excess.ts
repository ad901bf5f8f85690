import { DIRECTIONS } from '../../../formula/plane.ts';
import type { Partition, TensorMesh } from '../../../numerics/surface.ts';
import { sum, times } from '../../../numerics/vector.ts';
import type { Pair } from '../../../problem/rectangle/rectangle.ts';
import type { FormulaBounds } from '../models/formula-bounds.ts';
import { fieldInput } from '../models/site-form.ts';
import type { Cell, Line, SlabSites } from '../models/slab-sites.ts';
import { byAxis, TIME, type Triple } from '../models/tensor-patch.ts';
import type { SurfaceDefects } from '../proof/evidence.ts';
import { type Lump, splitsOf } from '../proof/loads.ts';
import { cellBlame, changeBlame, faceBlame } from './blame.ts';
import type { LoadPrice } from './budget.ts';
import { byDirection } from './elements.ts';
import type { Excess } from './judge.ts';

// Empirical: they affect the work, never the bound.
/** A defect below this many times its allowance for rounding is noise. */
const NOISE = 2;
/** So is one that a last coefficient of this share of the values would make. */
const LAST_BITS = 2 * Number.EPSILON;
/** Plain rounding is within this many times that, or the second factor of the values' last bits. */
const ALLOWANCES = 1e3;
const MOST_ROUNDING = 1e8;
/** The costs of this many columns may add up before each has to be smaller. */
const FEW_ELEMENTS = 4;
/** A kink costs this many times more again once its edge has moved or gone. */
const KINK = 8;
/** Stands for the excess of a defect that has no bound. */
export const UNBOUNDED = 1e3;

export interface ProofExcess extends Excess {
  /** The cost of noise, which no refinement cures. */
  readonly rounding: number;
}

/** The largest excess of any unknown, or of the shape. `earlier` is the mesh of the last slab. */
export function slabExcess(
  sites: SlabSites,
  defects: readonly SurfaceDefects[],
  prices: readonly LoadPrice[],
  earlier?: TensorMesh,
): ProofExcess {
  const all = defects.map((own, i) => new Costs(sites, i, prices[i]).of(own, earlier));
  return {
    inTime: Math.max(...all.map(({ inTime }) => inTime)),
    inSpace: byDirection((d) =>
      all[0].inSpace[d].map((_, e) => Math.max(...all.map(({ inSpace }) => inSpace[d][e]))),
    ),
    rounding: Math.max(...all.map(({ rounding }) => rounding)),
  };
}

/** Sorts the costs of one unknown's defects, by size and by mass, by what would reduce them. */
class Costs {
  private readonly inSpace: Pair<Lump[][]>;
  private readonly inTime: Lump[] = [];
  private readonly noise: Lump[] = [];
  /** For each cell, its share of the blame for a defect of the flux across x and across y. */
  private readonly leaks: Pair<number>[] = [];

  constructor(
    private readonly sites: SlabSites,
    private readonly unknown: number,
    private readonly price: LoadPrice,
  ) {
    this.inSpace = byDirection((d) => sites.partition(d).degrees.map(() => []));
  }

  of({ cells, lines, changes }: SurfaceDefects, earlier?: TensorMesh): ProofExcess {
    const { sites, price } = this;
    cells.forEach((residual, c) => this.addCell(sites.cells[c], residual));
    lines.forEach((faces, l) => this.addLine(sites.lines[l], faces));
    const isLossy = byDirection((d) => lossesOf(sites.partition(d), d ? earlier?.y : earlier?.x));
    for (const { index, area, ...bounds } of changes) {
      const cell = sites.cellAt(...index);
      const change = withTrueRounding(bounds, MOST_ROUNDING * this.lastBits(cell));
      const losses = DIRECTIONS.map((d) => isLossy[d][cell.index[d]]);
      const mass = price.byMass * price.kernel.bounds.mostCapacity * area;
      const blame = changeBlame(change, this.degreesOn(cell), losses);
      this.add(change, this.lastBits(cell), { size: price.bySize, mass }, blame, cell.index);
    }

    const rounding = costOf(this.noise, 1);
    const aboveNoise = (cost: number): number => Math.min(cost / Math.max(1, rounding), 1e30);
    return {
      inTime: aboveNoise(costOf(this.inTime, 1)),
      inSpace: byDirection((d) => {
        const crowding = Math.max(1, this.inSpace[d].length / FEW_ELEMENTS);
        return this.inSpace[d].map((lumps) => aboveNoise(costOf(lumps, crowding)));
      }),
      rounding,
    };
  }

  private addCell(cell: Cell, bounds: FormulaBounds): void {
    const { bySize, byMass, duration, repeats, kernel } = this.price;
    const { leastCapacity, diffusivity } = kernel.bounds;
    const degrees = this.degreesOn(cell);
    const widths = this.widthsOf(cell);
    const gains = byAxis((axis) =>
      axis === TIME
        ? degrees[axis] ** 2 / widths[axis]
        : (diffusivity[axis] * degrees[axis] ** 4) / widths[axis] ** 2,
    );
    const noise = leastCapacity * this.lastBits(cell) * sum(gains);
    const { model, slab } = this.sites;
    const isAtBreak = [slab.start, slab.end].some((t) => model.data.breaks.t.at(t));
    const most =
      ALLOWANCES * noise + MOST_ROUNDING * leastCapacity * this.lastBits(cell) * gains[TIME];
    const residual = isAtBreak ? bounds : withTrueRounding(bounds, most);
    const blame = cellBlame(residual, degrees);
    const time = repeats * duration;
    const unit = { size: (bySize * time) / leastCapacity, mass: byMass * time * cell.area };
    this.add(residual, noise, unit, blame, cell.index);
    // A Lobatto element passes on its residual at an edge, times the weight of the node there.
    this.leaks.push(byDirection((d) => (blame[d] * residual.size * widths[d]) / degrees[d] ** 2));
  }

  private addLine({ direction, kind, rooms, faces }: Line, all: readonly FormulaBounds[]): void {
    const { sites, price } = this;
    const { bySize, byMass, atWall, duration, repeats, kernel } = price;
    const isWall = sites.model.equations.at(this.unknown)?.isWall(direction, kind) ?? false;
    const diffusion = kernel.bounds.leastDiffusion[direction];
    const crowding = Math.max(1, this.inSpace[direction].length / FEW_ELEMENTS);
    const byNotch = (crowding * kernel.notch(direction, Math.max(...rooms), duration)) / diffusion;
    const again = repeats * (kind === 'inner' ? KINK : 1);
    all.forEach((defect, f) => {
      const { length, beside } = faces[f];
      const cells = beside.map((c) => sites.cells[c]);
      const blame = faceBlame(defect, this.degreesOn(cells[0]), direction, isWall);
      const noises = cells.map((cell) => {
        const slope = this.degreesOn(cell)[direction] ** 2 / this.widthsOf(cell)[direction];
        return this.lastBits(cell) * (isWall ? 1 : diffusion * slope);
      });
      const unit = isWall
        ? { size: atWall, mass: Infinity }
        : { size: again * bySize * byNotch, mass: again * byMass * duration * length };
      const leaks = beside.map((c) => this.leaks[c][direction]);
      cells.forEach(({ index }, k) => {
        const share = leaks[k] / sum(leaks);
        const own = share >= 0 ? share : 1 / cells.length;
        const parts = byAxis((axis) => blame[axis] * (axis === direction ? own : Number(k === 0)));
        this.add(defect, sum(noises), unit, parts, index);
      });
    });
  }

  /** `unit` is the cost of a defect of 1 all over its site. */
  private add(
    { size, mean, rounding }: FormulaBounds,
    lastBits: number,
    unit: Lump,
    blame: Triple,
    index: Pair<number>,
  ): void {
    const noise = rounding < Infinity ? NOISE * rounding + lastBits : 0;
    const signal = size > noise ? 1 - noise / size : 0;
    const part = (share: number): Lump =>
      size < Infinity
        ? { size: times(share * size, unit.size), mass: times(share * mean, unit.mass) }
        : { size: share * UNBOUNDED, mass: Infinity };
    const left = size < Infinity ? signal : 1;
    this.noise.push(part(1 - left));
    this.inTime.push(part(left * blame[TIME]));
    for (const d of DIRECTIONS) this.inSpace[d][index[d]].push(part(left * blame[d]));
  }

  private lastBits({ patchOf }: Cell): number {
    return LAST_BITS * patchOf(fieldInput(this.unknown, 'value')).size;
  }

  private degreesOn({ index }: Cell): Triple {
    const { mesh, slab } = this.sites;
    return [mesh.x.degrees[index[0]], mesh.y.degrees[index[1]], slab.unknowns[0].length - 1];
  }

  private widthsOf({ index: [i, j] }: Cell): Triple {
    const { mesh, slab } = this.sites;
    const [x, y] = [mesh.x.edges, mesh.y.edges];
    return [x[i + 1] - x[i], y[j + 1] - y[j], slab.end - slab.start];
  }
}

/** Near a point where the data are singular, rounding is amplified. A smaller cell does make that cheaper. */
function withTrueRounding(bounds: FormulaBounds, most: number): FormulaBounds {
  const { rounding, missed } = bounds;
  if (!(rounding > most && rounding < Infinity)) return bounds;
  const rest = (rounding - most) / 2;
  return { ...bounds, rounding: most, missed: [missed[0] + rest, missed[1] + rest, missed[TIME]] };
}

/** The tallest count by their masses, which add up, and the rest by the largest size. */
function costOf(lumps: readonly Lump[], crowding: number): number {
  return Math.min(...splitsOf(lumps).map(({ size, mass }) => size + crowding * mass));
}

/** Whether each element fails to hold all polynomials that an earlier partition had there. */
function lossesOf({ edges, degrees }: Partition, earlier?: Partition): boolean[] {
  return degrees.map((degree, e) => {
    if (!earlier) return false;
    const within = earlier.elementAt(edges[e]);
    return earlier.edges[within + 1] < edges[e + 1] || earlier.degrees[within] > degree;
  });
}
