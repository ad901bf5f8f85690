import type { StepCursor } from '../methods/step-cursor.ts';
import type { Vector } from '../numerics/vector.ts';
import { zeros } from '../numerics/zeros.ts';
import type { Extent } from '../problem/rectangle/rectangle.ts';
import type { Variation } from './data-gaps.ts';

/**
 * Bisections in space for each enclosure, times its order, by the number of axes. At a high order,
 * a looser enclosure is made up for by slightly shorter steps.
 */
const BISECTION_EFFORT = [0, 36, 144];

/** A box in space, with one extent for each coordinate. */
export type Region = readonly Extent[];

/** A formula in space and time, on its domain. */
export interface Enclosable {
  readonly variesInTime: boolean;
  /** Fine meshes share one enclosure among neighbouring steps, so that about this many are made. */
  readonly mostEnclosures: number;
  /** The coordinates that it depends on. */
  readonly axes: readonly number[];
  /** The parts of the domain between its breaks. */
  readonly cells: readonly Region[];
  enclose(region: Region, start: number, end: number, order: number): Variation;
}

interface EnclosedRegion extends Variation {
  readonly region: Region;
  /** The bisections that led to it. */
  readonly depth: number;
}

/** Encloses the time derivatives of a formula, over all its domain, on each step of a mesh in turn. */
export class DataVariation {
  private readonly scaled: { taylor: Vector; oscillation: number };
  private shared = { lastStep: 0, span: 1, variation: undefined as Variation | undefined };

  constructor(
    private readonly datum: Enclosable,
    private readonly order: number,
  ) {
    this.scaled = { taylor: zeros(order + 1), oscillation: 0 };
  }

  /** Valid until the next call. */
  on(step: StepCursor): Variation {
    if (!this.datum.variesInTime) return this.scaled;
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
      index + Math.floor((mesh.length - 2) / this.datum.mostEnclosures),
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
    const { axes, cells } = this.datum;
    const encloseOn = (region: Region, depth: number): EnclosedRegion => ({
      region,
      depth,
      ...this.datum.enclose(region, start, end, this.order),
    });
    const parts = cells.map((cell) => encloseOn(cell, 0));
    for (let turn = 0; turn * this.order < BISECTION_EFFORT[axes.length]; turn++) {
      const k = this.order - (turn % 2);
      const worst = parts.reduce(
        (at, part, i) => (part.taylor[k] > parts[at].taylor[k] ? i : at),
        0,
      );
      const { region, depth } = parts[worst];
      const halves = bisect(region, axes[depth % axes.length]);
      parts.splice(worst, 1, ...halves.map((half) => encloseOn(half, depth + 1)));
    }
    const largest = (of: (part: Variation) => number): number =>
      parts.reduce((most, part) => Math.max(most, of(part)), 0);
    return {
      taylor: parts[0].taylor.map((_, k) => largest(({ taylor }) => taylor[k])),
      oscillation: largest(({ oscillation }) => oscillation),
    };
  }
}

function bisect(region: Region, axis: number): Region[] {
  const [from, to] = region[axis];
  return [region.with(axis, [from, (from + to) / 2]), region.with(axis, [(from + to) / 2, to])];
}
