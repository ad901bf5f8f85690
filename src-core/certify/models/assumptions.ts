import type { Box } from '../../formula/enclosure/encloser.ts';
import { brief } from '../../formula/wording.ts';
import type { Datum } from '../../problem/breaks.ts';

/** What has been taken on trust about the data. Anything here voids the guarantee. */
export class Assumptions {
  /** Once a bound is known to be missing for good, the other missing ones are guessed too. */
  allowsGuesses = false;
  private readonly byField = new Map<string, string>();

  get list(): string[] {
    return [...this.byField.values()];
  }

  add({ field }: Datum, assumption: string): void {
    if (!this.byField.has(field)) this.byField.set(field, assumption);
  }

  /** The bound if there is one. Else Infinity, which asks for refinement, or at last the guess. */
  boundOrGuess(bound: number, guess: number, datum: Datum, cell: Box): number {
    if (bound < Infinity) return bound;
    if (!this.allowsGuesses) return Infinity;
    this.trustSamples(datum, cell);
    return guess;
  }

  trustSamples(datum: Datum, { x0, t0 }: Box): void {
    this.allowsGuesses = true;
    const { uses } = datum.formula;
    const place = [uses.x && `x = ${brief(x0)}`, uses.t && `t = ${brief(t0)}`].filter(Boolean);
    this.add(
      datum,
      `No bound was found for ${datum.field} near ${place.join(', ')}, where it may be singular; its samples were trusted.`,
    );
  }
}
