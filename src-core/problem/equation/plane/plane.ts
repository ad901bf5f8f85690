// From what a file states on a rectangle to its normal form.
import type { Expression, Formula } from '../../../formula/expression.ts';
import { parseFormula } from '../../../formula/parse.ts';
import { type Direction, DIRECTIONS } from '../../../formula/plane.ts';
import { unknownsIn } from '../../../formula/scope.ts';
import { InputError } from '../../../input-error.ts';
import { EarlierFault } from '../../faults.ts';
import {
  COEFFICIENT_KEYS,
  conditionEntries,
  equationEntries,
  equationsOf,
  isGiven,
  type ProblemFile,
} from '../../file.ts';
import type { Problem } from '../../problem.ts';
import { jumpsAtSeam } from '../../rectangle/jumps.ts';
import {
  type Pair,
  placeOfSide,
  type PlaneEquation,
  type Rectangle,
  type Side,
  SIDE_NAMES,
  type SideName,
} from '../../rectangle/rectangle.ts';
import type { Region, Setting } from '../../setting.ts';
import { readInitials } from '../initial.ts';
import { readEquation } from '../parse.ts';
import type { Reading } from '../system/balance.ts';
import { checkCrossDiffusion } from '../system/cross-diffusion.ts';
import { QuasilinearCollector } from '../system/quasilinear.ts';
import { withOwnRates } from '../system/rates.ts';
import { Start } from '../system/start.ts';
import { checkUnknowns } from '../system/system.ts';
import { inComponents } from '../vectors.ts';
import { PlaneOperator, sourceOf } from './operator.ts';
import { isJoined } from './seams.ts';
import { PlaneSide } from './side.ts';
import { planeFormula, withParallelSwitches } from './switches.ts';

const NOTHING = parseFormula(0);

export type PlaneForm = Pick<Problem, 'notes'> & { readonly rectangle: Rectangle };

/** Reads every part that it can, and reports each fault to the setting. */
export function readPlane(
  file: Partial<ProblemFile>,
  coordinates: Pair<string>,
  setting: Setting,
): PlaneForm {
  const { faults, region, names } = setting;
  checkKeys(file, setting);
  checkUnknowns(file, setting);
  const joined = faults.all(DIRECTIONS, (direction) => isJoined(file, direction));
  const operators = faults.attempt(() => readOperators(file, coordinates, joined, setting));
  const initials = faults.attempt(() =>
    readInitials(file.initial, 0, setting).map(({ regular }) => ({
      ...regular,
      expression: withParallelSwitches(regular.expression),
    })),
  );
  const start = initials && region && new Start(initials, region);
  const signs =
    operators && start && faults.attempt(() => faults.all(operators, (each) => each.check(start)));
  const entries = SIDE_NAMES.filter((_, direction) => !joined[direction])
    .flat()
    .map((side) => ({ side, list: conditionEntries(file, side) }));
  if (!signs || faults.isMisshapen('boundary')) {
    // The conditions may have faults of their own.
    for (const { field, input } of entries.flatMap(({ list }) => list)) {
      if (typeof input === 'string') faults.attempt(() => readEquation(input, field, setting));
    }
    throw new EarlierFault();
  }

  const plate = { operators, coordinates, start, setting, region };
  const sides = faults.all(entries, ({ side, list }) => new PlaneSide(side, list, plate));
  const states = [...start.inside, ...start.round, ...sides.flatMap((side) => side.states)];
  const equations = faults.all(operators, (operator, i): PlaneEquation => {
    const readings = operator.read(signs[i], start, states);
    const sideOf = (name: SideName): Side => {
      const side = sides.find((each) => each.side === name);
      if (side && operator.diffuses) return side.condition(operator, readings);
      return {
        type: joined[placeOfSide(name).direction] ? 'periodic' : 'degenerate',
        value: NOTHING,
      };
    };
    const [left, right, bottom, top] = faults.all(SIDE_NAMES.flat(), sideOf);
    return {
      unknown: operator.name,
      ...coefficientsOf(readings, region, operator.parsed.source.field),
      initial: initials[i],
      sides: { left, right, bottom, top },
    };
  });
  checkCrossDiffusion(equations, start, names);

  const level = [...new Set(sides.flatMap((side) => side.level))].map((i) => operators[i].name);
  const notes = [
    ...operators.flatMap((operator) => operator.notes()),
    ...sides
      .filter(({ switchesOnSide }) => switchesOnSide)
      .map(
        ({ side }) =>
          `The ${side} condition switches right on its side. It is read as its limit from inside, not as its value on the side itself.`,
      ),
    ...level.map(
      (u) =>
        `The conditions on ${u} are not imposed: ${u} does not diffuse, and takes none. Other conditions read its slope as 0.`,
    ),
  ];
  return {
    rectangle: { coordinates, extent: region.block.extent, equations },
    ...(notes.length > 0 && { notes }),
  };
}

/** Refuses the keys that only an interval has. */
function checkKeys(file: Partial<ProblemFile>, { faults, names }: Setting): void {
  const u = names.unknown;
  const example = `"${u}_t = div(k*grad(${u})) + f"`;
  const errors = COEFFICIENT_KEYS.filter((key) => isGiven(file[key])).map(
    (key) =>
      new InputError(
        key,
        `is for an interval; on a rectangle, write its term in "equation", as in ${example}`,
      ),
  );
  if (equationsOf(file).length === 0)
    errors.push(new InputError('equation', `is required on a rectangle, as in ${example}`));
  faults.raise(errors.slice(0, 1));
  if ((file.symmetry ?? 'slab') !== 'slab') {
    const r = names.coordinate;
    throw new InputError(
      'symmetry',
      `must be left out on a rectangle; write the operator out, as in "(${r}*${u}_${r})_${r}/${r}", and give an integral its weight, as in "integral(2*pi*${r}*${u})"`,
    );
  }
}

function readOperators(
  file: Partial<ProblemFile>,
  coordinates: Pair<string>,
  joined: readonly boolean[],
  setting: Setting,
): PlaneOperator[] {
  const { faults, region, names } = setting;
  const equations = faults.all(equationEntries(file), ({ field, input }) => {
    const parsed = inComponents(readEquation(input, field, setting), coordinates);
    if (!region) throw new EarlierFault();
    const collector = new QuasilinearCollector(parsed, region, {
      jumpsAtSeam: (node: Expression, direction: Direction) =>
        joined[direction] && jumpsAtSeam(node, direction, region.block),
    });
    return { parsed, collector, source: parsed.source, terms: collector.terms() };
  });
  if (!region) throw new EarlierFault();
  return faults.all(
    withOwnRates(equations, unknownsIn(names)),
    (terms, i) =>
      new PlaneOperator(equations[i].parsed, terms, i, equations[i].collector, setting, region),
  );
}

function coefficientsOf(
  readings: Pair<Reading>,
  region: Region,
  field: string,
): Pick<PlaneEquation, 'capacity' | 'diffusion' | 'flux' | 'source'> {
  const formula = (node: Expression): Formula => planeFormula(node, region, field);
  const [x, y] = readings;
  return {
    capacity: formula(x.capacity),
    diffusion: [formula(x.diffusion), formula(y.diffusion)],
    flux: [formula(x.flux), formula(y.flux)],
    source: formula(sourceOf(readings)),
  };
}
