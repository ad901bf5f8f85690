import type { Box } from '../formula/enclosure/encloser.ts';
import { brief } from '../formula/wording.ts';
import type { Datum } from '../problem/breaks.ts';

/** What stands between a companion and a guarantee. */
export class Doubts {
  /** Set once the data are known to have no bound, or refining has found none. Missing bounds are then guessed. */
  guessing = false;
  private readonly byField = new Map<string, string>();

  get assumptions(): string[] {
    return [...this.byField.values()];
  }

  add({ field }: Datum, assumption: string): void {
    if (!this.byField.has(field)) this.byField.set(field, assumption);
  }

  /** The bound if there is one. Else Infinity, which asks for refinement, or at last the guess. */
  orGuess(bound: number, guess: number, datum: Datum, cell: Box): number {
    if (bound < Infinity) return bound;
    if (!this.guessing) return Infinity;
    this.giveUpOn(datum, cell);
    return guess;
  }

  giveUpOn(datum: Datum, { x0, t0 }: Box): void {
    this.guessing = true;
    const { uses } = datum.formula;
    const place = [uses.x && `x = ${brief(x0)}`, uses.t && `t = ${brief(t0)}`].filter(Boolean);
    this.add(
      datum,
      `No bound was found for ${datum.field} near ${place.join(', ')}, where it may be singular; its samples were trusted.`,
    );
  }
}
