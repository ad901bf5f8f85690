// From what a file states of its equation, conditions and initial data to the normal form.
import { parseFormula } from '../../formula/parse.ts';
import { standardName } from '../../formula/tokenize.ts';
import { quote } from '../../formula/wording.ts';
import { InputError } from '../../input-error.ts';
import { checkFinite, checkIntegrable } from '../checks.ts';
import { EarlierFault } from '../faults.ts';
import {
  COEFFICIENT_KEYS,
  equationsOf,
  type FormulaInput,
  isGiven,
  type ProblemFile,
  SIDES,
  sidesOf,
} from '../file.ts';
import { type BoundaryCondition, type Problem, RADIAL_POWER } from '../problem.ts';
import type { Refusal, Region, Setting } from '../setting.ts';
import { isStated, readCondition } from './conditions.ts';
import { checkLoadable, End, free, withLoad } from './ends.ts';
import type { Interior } from './interior.ts';
import { type Distribution, readDistribution, readKeyed } from './keyed.ts';
import { jumpsAt, mergeLoads, type PointLoad } from './points.ts';
import { readTyped } from './typed.ts';

export type NormalForm = Pick<
  Problem,
  | 'symmetry'
  | (typeof COEFFICIENT_KEYS)[number]
  | 'points'
  | 'initial'
  | 'masses'
  | 'boundary'
  | 'notes'
>;

/** Reads every part that it can, and reports each fault to the setting. */
export function readStatement(file: Partial<ProblemFile>, setting: Setting): NormalForm {
  const { faults, region, names } = setting;
  const interior = faults.attempt(() => readInterior(file, setting));
  const radialPower = RADIAL_POWER[interior?.symmetry ?? file.symmetry ?? 'slab'];
  const initial = faults.attempt(() => readInitial(file.initial, radialPower, setting));
  const notes = [...(interior?.notes ?? [])];
  const loads = mergeLoads(interior?.loads ?? []);
  const masses = mergeLoads(initial?.loads ?? []);

  const [left, right] = SIDES.map((side) =>
    faults.attempt((): BoundaryCondition => {
      const input = sidesOf(file)[side];
      const stated =
        isStated(input) && !setting.isRing
          ? readCondition(input, side, radialPower, setting)
          : undefined;
      const isInDoubt =
        faults.isMisshapen('symmetry') || (!stated && faults.isMisshapen('boundary'));
      if (!interior || !region || isInDoubt) throw new EarlierFault();
      const fallback =
        equationsOf(file).length > 0 ? undefined : readCondition({}, side, radialPower, setting);
      const end = new End(side, interior, region, names);
      const condition = setting.isRing
        ? free('periodic')
        : end.condition(stated, fallback, initial?.regular);
      notes.push(...end.notes);
      const isHere = ({ at }: PointLoad): boolean => at === region.ends[side].at;
      for (const mass of masses.filter(isHere)) checkLoadable(condition.type, mass, region);
      return withLoad(condition, loads.find(isHere), region);
    }),
  );
  if (!interior || !initial || !left || !right || !region) throw new EarlierFault();
  for (const mass of masses) checkMass(mass, interior, region, setting.isRing);
  if (setting.joinsSlopes) checkSlopesJoin(interior, loads, region);

  return {
    symmetry: interior.symmetry,
    ...interior.coefficients,
    points: loads
      .filter(({ at }) => !region.domain.includes(at))
      .map((load) => ({ at: load.at, ...formulasOf(load, region) })),
    initial: initial.regular,
    masses: masses.map((mass) => ({ at: mass.at, weight: formulasOf(mass, region).value })),
    boundary: { left, right },
    ...(notes.length > 0 && { notes }),
  };
}

/** The heat of a point mass is its weight times the capacity, which has two values at a jump. */
function checkMass(
  { at, refusal }: PointLoad,
  { coefficients }: Interior,
  region: Region,
  isRing: boolean,
): void {
  const hasTwoSides = isRing || !region.domain.includes(at);
  if (!hasTwoSides || !jumpsAt(coefficients.capacity.expression, at, region, 'capacity')) return;
  const advice = 'move it a little into one material, or give each side its share';
  throw refusal(
    `is at ${region.describe(at)}, where the capacity jumps, and so has no single meaning; ${advice}`,
  );
}

/** On a ring it is the flux that is continuous, which need not make the slope so. */
function checkSlopesJoin(
  { coefficients }: Interior,
  loads: readonly PointLoad[],
  region: Region,
): void {
  const isLoaded = loads.some(({ at }) => at === region.domain[0]);
  if (
    !isLoaded &&
    !jumpsAt(coefficients.diffusion.expression, region.domain[0], region, 'boundary')
  )
    return;
  throw new InputError(
    'boundary',
    'asks for equal slopes at the ends, but the equation makes them differ; for equal fluxes, write "periodic"',
  );
}

function readInterior(file: Partial<ProblemFile>, setting: Setting): Interior {
  const { symmetry = 'slab' } = file;
  const { region, faults, isRing } = setting;
  const equations = equationsOf(file);
  const clashes = COEFFICIENT_KEYS.filter((key) => equations.length > 0 && isGiven(file[key]));
  for (const key of clashes) {
    faults.add(
      new InputError(key, 'cannot be given beside "equation"; write its term in the equation'),
    );
  }
  if (symmetry !== 'slab' && isRing) {
    throw new InputError(
      'boundary',
      `cannot be "periodic" in a ${symmetry}; a ring has the symmetry "slab"`,
    );
  }
  if (symmetry !== 'slab' && region && region.domain[0] < 0) {
    throw new InputError(
      'domain',
      `is the radius of a ${symmetry}, and cannot start at ${region.domain[0]}; its centre is 0`,
    );
  }
  if (equations.length > 1) {
    throw new InputError(
      'equation',
      `is a list of ${equations.length}; systems of equations cannot be solved yet`,
    );
  }
  return equations.length > 0
    ? readTyped(equations[0], file.symmetry, setting)
    : readKeyed(file, setting);
}

function readInitial(
  input: ProblemFile['initial'],
  radialPower: number,
  setting: Setting,
): Distribution {
  const { region, names } = setting;
  const entries: [string, FormulaInput | undefined][] =
    typeof input === 'object' ? Object.entries(input) : [[names.unknown, input]];
  const [stray] = entries.find(([name]) => standardName(name) !== names.unknown) ?? [];
  if (stray)
    throw new InputError(
      'initial',
      `is given for ${quote(stray)}, but the unknown is ${names.unknown}`,
    );
  const [name, text] = entries.at(0) ?? [];
  const field = typeof input === 'object' ? `initial.${name}` : 'initial';
  const initial = isGiven(text)
    ? readInitialFormula(text, field, setting)
    : { regular: parseFormula(0), loads: [] };
  const refusal: Refusal = (complaint) => new InputError(field, complaint);
  if (region) {
    checkFinite(initial.regular, region, refusal);
    checkIntegrable(initial.regular, region, radialPower, refusal);
  }
  return initial;
}

/** The formula may follow `T =`, `T0 =` or `T(S, t = 0) =`, where T is the unknown. */
function readInitialFormula(input: FormulaInput, field: string, setting: Setting): Distribution {
  const text = String(input);
  const { unknown, coordinate } = setting.names;
  const [heading = ''] = /^[^=([]*(?:[([][^()[\]]*[)\]]\s*)?=(?!=)/.exec(text) ?? [];
  const places = ['', `(${coordinate})`, `(${coordinate},0)`, `(${coordinate},t=0)`, '(t=0)'];
  const headings = ['', '0', '_0'].flatMap((mark) =>
    places.map((place) => `${unknown}${mark}${place}=`),
  );
  const compact = standardName(heading).replace(/\s/g, '').replace('[', '(').replace(']', ')');
  if (!headings.includes(compact)) return readDistribution(input, field, ['x'], setting);
  // Blanks keep the positions in errors right.
  const { regular, loads } = readDistribution(
    ' '.repeat(heading.length) + text.slice(heading.length),
    field,
    ['x'],
    setting,
  );
  return { regular: loads.length > 0 ? regular : { ...regular, text }, loads };
}

function formulasOf(load: PointLoad, region: Region): Omit<Problem['points'][number], 'at'> {
  const [value, alpha] = [load.value, load.alpha].map((each) => region.formula(each, 'problem'));
  for (const formula of [value, alpha]) checkFinite(formula, region, load.refusal);
  return { value, alpha };
}
