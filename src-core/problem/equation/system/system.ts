// From what a file states of a nonlinear equation or a system to its normal form.
import { sum } from '../../../formula/algebra/arithmetic.ts';
import type { Formula } from '../../../formula/expression.ts';
import { parseFormula } from '../../../formula/parse.ts';
import { coordinatesIn, unknownsIn } from '../../../formula/scope.ts';
import { InputError } from '../../../input-error.ts';
import { EarlierFault } from '../../faults.ts';
import { conditionEntries, equationEntries, type ProblemFile, SIDES } from '../../file.ts';
import {
  type BoundaryCondition,
  type Equation,
  type Problem,
  RADIAL_POWER,
} from '../../problem.ts';
import type { Setting } from '../../setting.ts';
import { checkLoadable, free } from '../ends.ts';
import { readInitials } from '../initial.ts';
import { symmetryNotes } from '../interior.ts';
import { equationUnknowns } from '../names.ts';
import { EquationParser, readEquation } from '../parse.ts';
import { jumpsAt, type PointLoad } from '../points.ts';
import { checkJoined, checkNoneJoined, unequalSlopes } from '../ring.ts';
import type { Reading } from './balance.ts';
import { checkCrossDiffusion } from './cross-diffusion.ts';
import { type Body, SystemEnd } from './ends.ts';
import { Operator } from './operator.ts';
import { QuasilinearCollector } from './quasilinear.ts';
import { withoutRate, withOwnRates } from './rates.ts';
import { Start } from './start.ts';
import { symmetryOf } from './symmetry.ts';

const NOTHING = parseFormula(0);

export type SystemForm = Pick<Problem, 'symmetry' | 'notes'> & {
  readonly system: readonly Equation[];
};

/** Reads every part that it can, and reports each fault to the setting. */
export function readSystem(file: Partial<ProblemFile>, setting: Setting): SystemForm {
  const { faults, region, isRing } = setting;
  checkUnknowns(file, setting);
  if (!isRing) checkNoneJoined(file, setting);
  const operators = faults.attempt(() => readOperators(file, setting));
  const symmetry =
    operators &&
    region &&
    faults.attempt(() => symmetryOf(operators, file.symmetry, region, isRing));
  const radialPower = RADIAL_POWER[symmetry ?? file.symmetry ?? 'slab'];
  const initial = faults.attempt(() => readSmoothInitials(file, radialPower, setting));
  const start = initial && region && new Start(initial, region);
  const signs =
    operators && start && faults.attempt(() => faults.all(operators, (each) => each.check(start)));
  const entries = (isRing ? [] : SIDES).map((side) => ({
    side,
    list: conditionEntries(file, side),
  }));
  if (!signs || !symmetry || faults.isMisshapen('symmetry') || faults.isMisshapen('boundary')) {
    // The conditions may have faults of their own.
    for (const { field, input } of entries.flatMap(({ list }) => list)) {
      if (typeof input === 'string') faults.attempt(() => readEquation(input, field, setting));
    }
    throw new EarlierFault();
  }

  const body = { operators, signs, symmetry, start, setting, region };
  const ends = faults.all(entries, ({ side, list }) => new SystemEnd(side, list, body));
  if (isRing)
    checkJoined(
      file,
      operators.filter(({ diffuses }) => diffuses).map(({ name }) => name),
      setting,
    );
  const states = [...start.inside, ...start.round, ...ends.flatMap((end) => end.states)];
  const system = faults.all(operators, (operator, i) => {
    const reading = operator.read(radialPower, signs[i], start, states);
    return { ...equationOf(operator, reading, ends, body), initial: initial[i] };
  });
  checkCrossDiffusion(
    system.map(({ capacity, diffusion, flux }) => ({
      capacity,
      diffusion: [diffusion],
      flux: [flux],
    })),
    start,
    setting.names,
  );
  const notes = [
    ...operators.flatMap((operator) => operator.notes()),
    ...symmetryNotes(
      operators.map(({ parsed }) => parsed.tree),
      file.symmetry,
      radialPower,
      region,
    ),
    ...ends.flatMap((end) => end.notes),
  ];
  return { symmetry, system, ...(notes.length > 0 && { notes }) };
}

/** Refuses an equation that has no unknown of its own, which explains any name that is not known. */
export function checkUnknowns(file: Partial<ProblemFile>, setting: Setting): void {
  const unknowns = equationUnknowns(file);
  setting.faults.all(equationEntries(file), ({ field, input }, i) => {
    const parser = new EquationParser(input, field, setting, true);
    const [, right] = parser.sides();
    const derivatives = parser.symbols.flatMap((node) =>
      node.role === 'derivative' ? node.variables : [],
    );
    const isInSpace = (variable: string): boolean =>
      coordinatesIn(setting.names).includes(variable);
    const isSteady = right && derivatives.every(isInSpace);
    // A slip such as ut has a better explanation.
    if (isSteady && unknowns[i]) readEquation(input, field, setting);
    if (isSteady) throw withoutRate(field, unknowns[i]);
    if (unknowns[i]) return;
    if (!right || !derivatives.includes('t')) readEquation(input, field, setting);
    throw new InputError(
      field,
      `has no unknown of its own, as ${unknownsIn(setting.names).join(', ')} can each have only one equation`,
    );
  });
}

function readOperators(file: Partial<ProblemFile>, setting: Setting): Operator[] {
  const { faults, region, names, isRing } = setting;
  const equations = faults.all(equationEntries(file), ({ field, input }) => {
    const parsed = readEquation(input, field, setting);
    if (!region) throw new EarlierFault();
    const collector = new QuasilinearCollector(parsed, region, {
      radialPower: RADIAL_POWER[file.symmetry ?? 'slab'],
      jumpsAtSeam: (node) => isRing && jumpsAt(node, region.domain[0], region, field),
    });
    return { parsed, collector, source: parsed.source, terms: collector.terms() };
  });
  if (!region) throw new EarlierFault();
  return faults.all(withOwnRates(equations, unknownsIn(names)), (terms, i) => {
    const { parsed, collector } = equations[i];
    const operator = new Operator(parsed, terms, i, collector, setting, region);
    operator.checkOrder();
    return operator;
  });
}

function readSmoothInitials(
  file: Partial<ProblemFile>,
  radialPower: number,
  setting: Setting,
): Formula[] {
  return setting.faults.all(
    readInitials(file.initial, radialPower, setting),
    ({ regular, loads: [mass] }) => {
      if (!mass) return regular;
      throw mass.refusal(
        'is a point mass, which a nonlinear equation or a system cannot start from; use a narrow Gaussian',
      );
    },
  );
}

function equationOf(
  operator: Operator,
  reading: Reading,
  ends: readonly SystemEnd[],
  body: Body,
): Omit<Equation, 'initial'> {
  const { region, setting, start } = body;
  const { field } = operator.parsed.source;
  const loads = operator.loads(reading);
  const valueOf = ({ at, value, refusal }: PointLoad): Formula => {
    const formula = region.formula(value, field);
    start.checkFinite(formula.expression, refusal, [start.near(at)]);
    return formula;
  };
  const [left, right] = setting.faults.all(region.domain, (at, i): BoundaryCondition => {
    const condition = ends.at(i)?.condition(operator, reading) ?? free('periodic');
    const load = loads.find((each) => each.at === at);
    if (!load) return condition;
    checkLoadable(condition.type, load, region);
    return {
      ...condition,
      value: valueOf({ ...load, value: sum(condition.value.expression, load.value) }),
    };
  });
  if (
    setting.joinsSlopes &&
    (left.value !== right.value || jumpsAt(reading.total, region.domain[0], region, field))
  ) {
    throw unequalSlopes();
  }
  return {
    unknown: operator.name,
    capacity: region.formula(reading.capacity, field),
    diffusion: region.formula(reading.diffusion, field),
    flux: region.formula(reading.flux, field),
    source: region.formula(reading.source, field),
    points: loads
      .filter(({ at }) => !region.domain.includes(at))
      .map((load) => ({ at: load.at, value: valueOf(load), alpha: NOTHING })),
    masses: [],
    boundary: { left, right },
  };
}
