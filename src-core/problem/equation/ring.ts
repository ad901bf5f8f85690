// The ways of saying that the two ends are one point.
import { NODE_ROUNDING } from '../breaks.ts';
import { constantValue } from '../constants.ts';
import { Faults } from '../faults.ts';
import { type ProblemFile, SIDES, sidesOf } from '../file.ts';
import type { Definitions, Region } from '../setting.ts';
import { isStated } from './conditions.ts';

/** `u(a) = u(b)` or `u_x(a, t) = u_x(b, t)`. */
const JOIN = /^([^([]+)[([]([^,=]+)(?:,t)?[)\]]==?\1[([]([^,=]+)(?:,t)?[)\]]$/u;

/** What a side says is equal at both ends. "periodic" means the value and the flux. */
export type Join = 'periodic' | 'value' | 'slope';

/** What each stated side joins, if together they make a ring. Otherwise the list is empty. */
export function joinsOf(
  file: Partial<ProblemFile>,
  definitions: Definitions,
  region?: Region,
): Join[] {
  if (file.boundary === 'periodic') return ['periodic'];
  const joins = SIDES.map((side) => sidesOf(file)[side])
    .filter(isStated)
    .map((input) => (typeof input === 'string' ? joinOf(input, definitions, region) : undefined));
  const isRing = !joins.includes(undefined) && joins.some((join) => join !== 'slope');
  return isRing ? (joins as Join[]) : [];
}

function joinOf(
  text: string,
  { names, parameters }: Definitions,
  region?: Region,
): Join | undefined {
  const compact = text.replace(/\s/g, '');
  if (compact.toLowerCase() === 'periodic') return 'periodic';
  const [, stem, ...places] = JOIN.exec(compact) ?? [];
  if (!stem || !region) return undefined;
  const at = places
    .map((place) => new Faults().attempt(() => constantValue(place, 'boundary', parameters)) ?? NaN)
    .toSorted((a, b) => a - b);
  if (!region.domain.every((end, i) => Math.abs(at[i] - end) <= NODE_ROUNDING * Math.abs(end)))
    return undefined;
  const { unknown: u, coordinate: x } = names;
  if (stem === u) return 'value';
  return [`${u}_${x}`, `${u}'`, `${u}′`].includes(stem) ? 'slope' : undefined;
}
