import { type Box, Encloser } from '../formula/enclosure/encloser.ts';
import type { Variation } from './data-gaps.ts';
import type { StepCursor } from '../methods/step-cursor.ts';
import type { Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Datum } from '../problem/breaks.ts';

/** Fine meshes share one enclosure among neighbouring steps, so that about this many are made. */
const MOST_ENCLOSURES = 512;
/**
 * Bisections in x for each enclosure, times its order. At a high order, a looser enclosure is made
 * up for by slightly shorter steps.
 */
const BISECTION_EFFORT = 36;

interface EnclosedBox {
  readonly box: Box;
  readonly taylor: Vector;
  readonly oscillation: number;
}

/** Encloses the time derivatives of a formula, for all x, on each step of a mesh in turn. */
export class DataVariation {
  private readonly encloser: Encloser;
  private readonly pieces: readonly (readonly [number, number])[];
  private readonly scaled: { taylor: Vector; oscillation: number };
  private shared = { lastStep: 0, span: 1, variation: undefined as Variation | undefined };

  constructor(
    private readonly datum: Datum,
    domain: readonly [number, number],
    private readonly order: number,
  ) {
    const edges = datum.breaks.x.partition(...domain);
    this.encloser = new Encloser(datum.formula);
    this.pieces = edges.slice(1).map((right, i) => datum.breaks.x.inside(edges[i], right));
    this.scaled = { taylor: zeros(order + 1), oscillation: 0 };
  }

  /** Valid until the next call. */
  on(step: StepCursor): Variation {
    if (!this.datum.formula.uses.t) return this.scaled;
    if (step.index > this.shared.lastStep) this.share(step);
    const { variation, span } = this.shared;
    if (!variation) return this.enclose(step.start, step.end);
    for (let k = 0, scale = 1; k <= this.order; k++, scale *= step.tau / span) {
      this.scaled.taylor[k] = variation.taylor[k] * scale;
    }
    this.scaled.oscillation = variation.oscillation;
    return this.scaled;
  }

  /** A group of steps over which the formula is not smooth is enclosed step by step instead. */
  private share({ mesh, index, start, tau }: StepCursor): void {
    const limit = Math.min(
      mesh.length - 1,
      index + Math.floor((mesh.length - 2) / MOST_ENCLOSURES),
    );
    let lastStep = index;
    const isAlike = (next: number): boolean => tau / 3 < next && next < 3 * tau;
    while (lastStep < limit && isAlike(mesh[lastStep + 1] - mesh[lastStep])) lastStep++;
    const variation = this.enclose(start, mesh[lastStep]);
    const usable = lastStep === index || variation.taylor[this.order] < Infinity;
    this.shared = {
      lastStep,
      span: mesh[lastStep] - start,
      variation: usable ? variation : undefined,
    };
  }

  private enclose(start: number, end: number): Variation {
    const [t0, t1] = this.datum.breaks.t.inside(start, end);
    const encloseOn = (x0: number, x1: number): EnclosedBox => {
      const box = { x0, x1, t0, t1 };
      const taylor = zeros(this.order + 1);
      const { lower, upper } = this.encloser.taylor(box, 't', end - start, taylor);
      return { box, taylor, oscillation: upper - lower };
    };
    const parts = this.pieces.map(([x0, x1]) => encloseOn(x0, x1));
    for (let turn = 0; turn * this.order < BISECTION_EFFORT && this.datum.formula.uses.x; turn++) {
      const k = this.order - (turn % 2);
      const worst = parts.reduce(
        (at, part, i) => (part.taylor[k] > parts[at].taylor[k] ? i : at),
        0,
      );
      const { x0, x1 } = parts[worst].box;
      parts.splice(worst, 1, encloseOn(x0, (x0 + x1) / 2), encloseOn((x0 + x1) / 2, x1));
    }
    const largest = (of: (part: EnclosedBox) => number): number =>
      parts.reduce((most, part) => Math.max(most, of(part)), 0);
    return {
      taylor: parts[0].taylor.map((_, k) => largest(({ taylor }) => taylor[k])),
      oscillation: largest(({ oscillation }) => oscillation),
    };
  }
}
