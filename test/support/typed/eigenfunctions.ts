import { gaussRule } from '../../../src-core/numerics/legendre.ts';

/*
 * The eigenfunctions of −x⁻ᵐ (xᵐ a φ′)′ = λρφ in a body of uniform layers. They are sines, Bessel
 * functions of both kinds, or sines over x; one power series, continued from cell to cell, sums all.
 * Places are measured from the left end, so that a far origin costs no digits.
 */

export interface Body {
  m: number;
  origin: number;
  /** `absorption` is the α of a point reaction at the layer's start. */
  layers: { to: number; capacity: number; diffusion: number; absorption: number }[];
  /** The α of each end: Infinity for a Dirichlet end, and 0 at a centre. */
  left: number;
  right: number;
}

interface Cell {
  from: number;
  width: number;
  capacity: number;
  /** In powers of the share of the width. */
  series: number[];
}

/** A cell spans at most a radian, and a quarter of its radius, so this many terms reach rounding. */
const TERMS = 26;
const GAUSS = gaussRule(14);

/** The solution for one λ that meets the left condition. */
export class Shot {
  private readonly cells: Cell[] = [];
  /** φ and a φ′ at the right end. */
  readonly end: { value: number; flux: number };
  private zeros = 0;

  constructor(
    private readonly body: Body,
    readonly lambda: number,
  ) {
    const { m, origin, layers, left } = body;
    let [value, flux] = left === Infinity ? [0, layers[0].diffusion / layers[0].to] : [1, left];
    let from = 0;
    for (const { to, capacity, diffusion, absorption } of layers) {
      const kSquared = (lambda * capacity) / diffusion;
      flux += absorption * value;
      while (from < to) {
        const radius = origin + from;
        const reach = Math.min(
          Math.abs(kSquared) ** -0.5,
          m > 0 && radius > 0 ? radius / 4 : Infinity,
        );
        const next = Math.min(to, from + reach);
        const width = next - from;
        const q = kSquared * width ** 2;
        const series = [value, (flux / diffusion) * width];
        const h = m > 0 ? width / radius : 0;
        for (let n = 0; n < TERMS - 2; n++) {
          series[n + 2] =
            h === Infinity
              ? (-q * series[n]) / ((n + 2) * (n + 1 + m))
              : -(
                  h * (n + 1) * (n + m) * series[n + 1] +
                  q * (series[n] + h * (n && series[n - 1]))
                ) /
                ((n + 2) * (n + 1));
        }
        this.cells.push({ from, width, capacity, series });
        const wasNegative = value < 0;
        [value, flux, from] = [sumAt(series, 1), (diffusion * slopeAt(series, 1)) / width, next];
        if (wasNegative !== value < 0) this.zeros++;
      }
    }
    this.end = { value, flux };
  }

  /** Sturm's count of the eigenvalues below λ. */
  get count() {
    const { value, flux } = this.end;
    const { right } = this.body;
    return (
      this.zeros + Number(right < Infinity && (flux + right * value) * (value < 0 ? -1 : 1) < 0)
    );
  }

  value(place: number) {
    const { from, width, series } = this.cellAt(place);
    return sumAt(series, (place - from) / width);
  }

  slope(place: number) {
    const { from, width, series } = this.cellAt(place);
    return slopeAt(series, (place - from) / width) / width;
  }

  /** ρ xᵐ φ */
  density(place: number) {
    return (
      this.cellAt(place).capacity * (this.body.origin + place) ** this.body.m * this.value(place)
    );
  }

  /** ∫ ρ xᵐ φ f, for an f that is smooth between the breaks but for a power −1/2 at the left end. */
  moment(f: (place: number) => number, breaks: number[] = []) {
    const [first, last] = [this.cells[0], this.cells[this.cells.length - 1]];
    const cuts = [
      ...this.cells.map(({ from }) => from),
      first.width / 2,
      last.from + last.width,
      ...breaks,
    ];
    const roots = cuts.sort((a, b) => a - b).map(Math.sqrt);
    return roots.slice(1).reduce((sum, to, i) => {
      const half = (to - roots[i]) / 2;
      if (half === 0) return sum;
      return GAUSS.nodes.reduce((all, node, j) => {
        const root = to - half + half * node;
        return all + half * GAUSS.weights[j] * 2 * root * this.density(root ** 2) * f(root ** 2);
      }, sum);
    }, 0);
  }

  private cellAt(place: number) {
    let [low, high] = [0, this.cells.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.cells[middle].from <= place) low = middle;
      else high = middle;
    }
    return this.cells[low];
  }
}

/** All eigenfunctions with λ up to a limit, for a body with no α below zero. */
export function eigenfunctions(body: Body, limit: number): Shot[] {
  let below = 0;
  return Array.from({ length: new Shot(body, limit).count }, (_, n) => {
    let above = limit;
    while (above - below > Number.EPSILON * Math.max(above, 1e-9 * limit)) {
      const middle = (below + above) / 2;
      if (new Shot(body, middle).count > n) above = middle;
      else below = middle;
    }
    return new Shot(body, below);
  });
}

function sumAt(series: number[], share: number) {
  let sum = 0;
  for (let n = TERMS - 1; n >= 0; n--) sum = sum * share + series[n];
  return sum;
}

function slopeAt(series: number[], share: number) {
  let sum = 0;
  for (let n = TERMS - 1; n > 0; n--) sum = sum * share + n * series[n];
  return sum;
}
