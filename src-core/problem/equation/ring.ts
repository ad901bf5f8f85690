// The ways of saying that the two ends are one point.
import { unknownsIn } from '../../formula/scope.ts';
import { InputError } from '../../input-error.ts';
import { NODE_ROUNDING } from '../breaks.ts';
import { constantValue } from '../constants.ts';
import { Faults } from '../faults.ts';
import { conditionEntries, type ProblemFile, SIDES } from '../file.ts';
import type { Definitions, Region, Setting } from '../setting.ts';

/** `u(a) = u(b)` or `u_x(a, t) = u_x(b, t)`. */
const JOIN = /^([^([]+)[([]([^,=]+)(?:,t)?[)\]]==?\1[([]([^,=]+)(?:,t)?[)\]]$/u;

const ALL_OR_NONE = 'on a ring every unknown is periodic, so write "boundary": "periodic"';

/** What a side says is equal at both ends. "periodic" means the value and the flux. */
export interface Join {
  readonly kind: 'periodic' | 'value' | 'slope';
  readonly unknown?: string;
}

/** What each stated condition joins, if together they make a ring. Otherwise the list is empty. */
export function joinsOf(
  file: Partial<ProblemFile>,
  definitions: Definitions,
  region?: Region,
): Join[] {
  if (file.boundary === 'periodic') return [{ kind: 'periodic' }];
  const joins = SIDES.flatMap((side) => conditionEntries(file, side)).map(({ input }) =>
    typeof input === 'string' ? joinOf(input, definitions, region) : undefined,
  );
  const isRing =
    joins.every((join) => join !== undefined) && joins.some(({ kind }) => kind !== 'slope');
  return isRing ? joins : [];
}

/** Refuses a ring that is stated for some of these unknowns only. */
export function checkJoined(
  file: Partial<ProblemFile>,
  unknowns: readonly string[],
  setting: Setting,
): void {
  const joins = joinsOf(file, setting, setting.region).filter(({ kind }) => kind !== 'slope');
  const open = unknowns.find((name) => !joins.some(({ unknown = name }) => unknown === name));
  if (!open) return;
  throw new InputError('boundary', `does not join the ends for ${open}; ${ALL_OR_NONE}`);
}

/** Refuses a condition that joins the ends, in a system whose other conditions do not. */
export function checkNoneJoined(file: Partial<ProblemFile>, setting: Setting): void {
  const joined = SIDES.flatMap((side) => conditionEntries(file, side)).find(
    ({ input }) => typeof input === 'string' && joinOf(input, setting, setting.region),
  );
  if (!joined) return;
  throw new InputError(joined.field, `joins the ends, but other conditions do not; ${ALL_OR_NONE}`);
}

/** On a ring it is the flux that is continuous, which need not make the slope so. */
export function unequalSlopes(): InputError {
  return new InputError(
    'boundary',
    'asks for equal slopes at the ends, but the equation makes them differ; for equal fluxes, write "periodic"',
  );
}

function joinOf(
  text: string,
  { names, parameters }: Definitions,
  region?: Region,
): Join | undefined {
  const compact = text.replace(/\s/g, '');
  if (compact.toLowerCase() === 'periodic') return { kind: 'periodic' };
  const [, stem, ...places] = JOIN.exec(compact) ?? [];
  if (!stem || !region) return undefined;
  const at = places
    .map((place) => new Faults().attempt(() => constantValue(place, 'boundary', parameters)) ?? NaN)
    .toSorted((a, b) => a - b);
  if (!region.domain.every((end, i) => Math.abs(at[i] - end) <= NODE_ROUNDING * Math.abs(end)))
    return undefined;
  if (unknownsIn(names).includes(stem)) return { kind: 'value', unknown: stem };
  const unknown = unknownsIn(names).find((u) =>
    [`${u}_${names.coordinate}`, `${u}'`, `${u}′`].includes(stem),
  );
  return unknown ? { kind: 'slope', unknown } : undefined;
}
