// From what a file states of its equation, conditions and initial data to the normal form.
import { literal } from '../../formula/build.ts';
import { formulaOf } from '../../formula/inputs.ts';
import { parseFormula } from '../../formula/parse.ts';
import { InputError } from '../../input-error.ts';
import { checkFinite } from '../checks.ts';
import { EarlierFault } from '../faults.ts';
import {
  COEFFICIENT_KEYS,
  conditionEntries,
  equationEntries,
  equationsOf,
  isGiven,
  type ProblemFile,
  SIDES,
} from '../file.ts';
import { type BoundaryCondition, type Problem, RADIAL_POWER } from '../problem.ts';
import type { Region, Setting } from '../setting.ts';
import { readCondition, readKeyedCondition } from './conditions.ts';
import { checkLoadable, End, free, withLoad } from './ends.ts';
import { readInitials } from './initial.ts';
import type { Interior } from './interior.ts';
import { readKeyed } from './keyed.ts';
import { readPlane } from './plane/plane.ts';
import { jumpsAt, mergeLoads, type PointLoad } from './points.ts';
import { unequalSlopes } from './ring.ts';
import { listedEquations } from './several.ts';
import { isSystem } from './system/linearity.ts';
import { readSystem } from './system/system.ts';
import { readTyped } from './typed.ts';

export type NormalForm = Pick<
  Problem,
  | 'symmetry'
  | (typeof COEFFICIENT_KEYS)[number]
  | 'points'
  | 'initial'
  | 'masses'
  | 'boundary'
  | 'system'
  | 'rectangle'
  | 'notes'
>;

/** On a rectangle the interval's formulas have no value, so that nothing is computed from them unnoticed. */
const UNUSED = formulaOf(literal(NaN));
const UNUSED_END: BoundaryCondition = { type: 'dirichlet', value: UNUSED, alpha: NaN };
const WITHOUT_INTERVAL: NormalForm = {
  symmetry: 'slab',
  capacity: UNUSED,
  diffusion: UNUSED,
  convection: UNUSED,
  reaction: UNUSED,
  source: UNUSED,
  points: [],
  initial: UNUSED,
  masses: [],
  boundary: { left: UNUSED_END, right: UNUSED_END },
};

/** Reads every part that it can, and reports each fault to the setting. */
export function readStatement(file: Partial<ProblemFile>, setting: Setting): NormalForm {
  for (const { field, input } of equationEntries(file)) {
    const { length } = listedEquations(input);
    if (length > 1)
      throw new InputError(
        field,
        `holds ${length} equations; write a system as a list, ["u_t = …", "v_t = …"]`,
      );
  }
  const { coordinates } = setting.names;
  if (coordinates) return { ...WITHOUT_INTERVAL, ...readPlane(file, coordinates, setting) };
  if (!isSystem(file, setting)) return readLinear(file, setting);
  checkKeys(file, setting);
  const form = readSystem(file, setting);
  const [{ capacity, diffusion, source, points, initial, masses, boundary }] = form.system;
  const [convection, reaction] = [parseFormula(0), parseFormula(0)];
  return {
    capacity,
    diffusion,
    convection,
    reaction,
    source,
    points,
    initial,
    masses,
    boundary,
    ...form,
  };
}

function readLinear(file: Partial<ProblemFile>, setting: Setting): NormalForm {
  const { faults, region, names } = setting;
  const interior = faults.attempt(() => readInterior(file, setting));
  const radialPower = RADIAL_POWER[interior?.symmetry ?? file.symmetry ?? 'slab'];
  const initial = faults.attempt(() => readInitials(file.initial, radialPower, setting)[0]);
  const notes = [...(interior?.notes ?? [])];
  const loads = mergeLoads(interior?.loads ?? []);
  const masses = mergeLoads(initial?.loads ?? []);

  const [left, right] = SIDES.map((side) =>
    faults.attempt((): BoundaryCondition => {
      const [entry, surplus] = setting.isRing ? [] : conditionEntries(file, side);
      if (surplus) {
        throw new InputError(
          surplus.field,
          `is a surplus condition: ${names.unknown} has one at this end already`,
        );
      }
      const stated = entry ? readCondition(entry, side, radialPower, setting) : undefined;
      const isInDoubt =
        faults.isMisshapen('symmetry') || (!stated && faults.isMisshapen('boundary'));
      if (!interior || !region || isInDoubt) throw new EarlierFault();
      const fallback =
        equationsOf(file).length > 0 ? undefined : readKeyedCondition({}, side, setting);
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

function checkSlopesJoin(
  { coefficients }: Interior,
  loads: readonly PointLoad[],
  region: Region,
): void {
  const [seam] = region.domain;
  const isLoaded = loads.some(({ at }) => at === seam);
  if (isLoaded || jumpsAt(coefficients.diffusion.expression, seam, region, 'boundary'))
    throw unequalSlopes();
}

function readInterior(file: Partial<ProblemFile>, setting: Setting): Interior {
  checkKeys(file, setting);
  const [equation] = equationEntries(file);
  return equation ? readTyped(equation, file.symmetry, setting) : readKeyed(file, setting);
}

/** Refuses keys that contradict each other. */
function checkKeys(file: Partial<ProblemFile>, { region, faults, isRing }: Setting): void {
  const { symmetry = 'slab' } = file;
  const clashes = COEFFICIENT_KEYS.filter(
    (key) => equationsOf(file).length > 0 && isGiven(file[key]),
  );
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
}

function formulasOf(load: PointLoad, region: Region): Omit<Problem['points'][number], 'at'> {
  const [value, alpha] = [load.value, load.alpha].map((each) => region.formula(each, 'problem'));
  for (const formula of [value, alpha]) checkFinite(formula, region, load.refusal);
  return { value, alpha };
}
