import { planeMeaning } from '../../formula/plane.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { GridBorder, PlaneGrid } from './plane-grid.ts';

/** The values and slopes of a state at the grid's points, each found when it is first asked for. */
export class Fields {
  private state: Vector = zeros(0);
  /** By the input that stands for them. */
  private readonly values: Vector[] = [];
  private readonly current = new Set<number>();

  constructor(private readonly grid: PlaneGrid) {}

  /** The state has each unknown's values at the nodes, one unknown after another. */
  of(state: Vector): this {
    this.state = state;
    this.current.clear();
    return this;
  }

  get(input: number): Vector {
    const { grid, current } = this;
    const out = (this.values[input] ??= zeros(grid.points));
    if (current.has(input)) return out;
    current.add(input);
    const { unknown, direction } = planeMeaning(input);
    const u = this.state.subarray(unknown * grid.size);
    return direction === undefined ? grid.spread(u, out) : grid.slopes(u, direction, out);
  }

  /** Copies an input at every point, or at those of a border. */
  read(input: number, out: Vector, border?: GridBorder): void {
    const values = this.get(input);
    if (!border) return out.set(values);
    for (let k = 0; k < out.length; k++) out[k] = values[border.first + k * border.stride];
  }
}
