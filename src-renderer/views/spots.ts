// The places on a rectangle that every error leaves out.
import { holds } from '../charts/grid.ts';
import { typedArray } from '../charts/sequences.ts';
import type { Box, Grid, Numbers } from '../charts/spec.ts';
import { decimal, listed } from '../format.ts';
import type { PackedResult } from '../worker/packed.ts';

export function spotsOf({ history }: Pick<PackedResult, 'history'>): readonly Box[] {
  return history?.spots ?? [];
}

const masked = new WeakMap<Numbers[], Numbers[]>();

/** Errors on a result's grid, a row a time, with NaN in the spots, where they mean nothing. */
export function outsideSpots(
  errors: Numbers[],
  { x, y }: Pick<Grid, 'x'> & Partial<Grid>,
  spots: readonly Box[],
): Numbers[] {
  if (!y || spots.length === 0) return errors;
  const known = masked.get(errors);
  if (known) return known;
  const inSpot = Array.from({ length: x.length * y.length }, (_, n) =>
    spots.some((spot) => holds(spot, [x[n % x.length], y[Math.floor(n / x.length)]])),
  );
  const rows = errors.map((row) => typedArray(row.length, (n) => (inSpot[n] ? NaN : row[n])));
  masked.set(errors, rows);
  return rows;
}

/** What the rings on a map stand for, or '' if there are none. */
export function spotsInWords({ history }: Pick<PackedResult, 'history'>): string {
  const places = (history?.spots ?? []).map(({ at }) => `(${decimal(at[0])}, ${decimal(at[1])})`);
  if (places.length === 0) return '';
  const spots = places.length > 1 ? 'The dashed rings mark spots' : 'The dashed ring marks a spot';
  return (
    `${spots} at ${listed(places)}. The values on the sides jump there, and so does the solution at all times. ` +
    'No bound holds that close to a jump: within 1/100 of the width and of the height.'
  );
}
