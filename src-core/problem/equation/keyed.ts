import { isLiteral, negative, ONE, quotient } from '../../formula/algebra/arithmetic.ts';
import type { Formula, Variable } from '../../formula/expression.ts';
import { Source } from '../../formula/source.ts';
import { InputError } from '../../input-error.ts';
import { checkFinite, checkNotInfinite, checkPositive } from '../checks.ts';
import { EarlierFault, Faults } from '../faults.ts';
import { COEFFICIENT_KEYS, type FormulaInput, isGiven, type ProblemFile } from '../file.ts';
import type { Refusal, Setting } from '../setting.ts';
import type { Interior } from './interior.ts';
import { coefficientOf } from './collector.ts';
import { LinearCollector } from './linear.ts';
import { type Coefficients, excessOf } from './operator.ts';
import { readFormula } from './parse.ts';
import { type PointLoad, pointLoads } from './points.ts';
import { deltaInPlane } from './vectors.ts';
import { symbolsIn } from './tree.ts';

/** A formula that may have held deltas. */
export interface Distribution {
  /** As it was typed, if it held none. */
  readonly regular: Formula;
  /** The weight of each delta is the load's value. */
  readonly loads: readonly PointLoad[];
}

const CAPACITY_NOTE =
  'The diffusion jumps and no capacity is given, so the flux that is continuous is the diffusion times the slope. ' +
  'For materials that store heat differently, give the conductivity as "diffusion" and ρ·cₚ as "capacity".';

/** The normal form of the keys `capacity` to `source`, but for its ends. */
export function readKeyed(file: Partial<ProblemFile>, setting: Setting): Interior {
  const { region, faults } = setting;
  const read = COEFFICIENT_KEYS.map((key) =>
    faults.attempt(() => readCoefficient(file[key], key, setting)),
  );
  const [capacity, diffusion, , reaction, source] = read;
  if (!region || !capacity || !diffusion || !reaction || !source || read.includes(undefined))
    throw new EarlierFault();

  const unit = excessOf(capacity.regular.expression, 1);
  const entries = COEFFICIENT_KEYS.map((key, i) => {
    const { regular } = read[i] as Distribution;
    return [
      key,
      isLiteral(unit, 1) ? regular : region.formula(quotient(regular.expression, unit), key),
    ];
  });
  const sinks = reaction.loads.map((load) => ({ ...load, value: load.alpha, alpha: load.value }));
  // Only a note hangs on this, so a diffusion with too many breaks to list is no error here.
  const jumps =
    !isGiven(file.capacity) &&
    new Faults().attempt(
      () => !region.along('x', 'diffusion').isContinuous(diffusion.regular.expression),
    );
  return {
    symmetry: file.symmetry ?? 'slab',
    coefficients: Object.fromEntries(entries) as Coefficients<Formula>,
    loads: [...source.loads, ...sinks].map((load) => ({
      ...load,
      value: quotient(load.value, unit),
      alpha: quotient(load.alpha, unit),
    })),
    unit,
    notes: jumps ? [CAPACITY_NOTE] : [],
  };
}

function readCoefficient(
  input: FormulaInput | undefined,
  key: keyof Coefficients,
  setting: Setting,
): Distribution {
  const isPositive = key === 'capacity' || key === 'diffusion';
  const text = isGiven(input) ? input : Number(isPositive);
  const { region } = setting;
  const refusal: Refusal = (complaint) => new InputError(key, complaint);
  const read =
    key === 'source' || key === 'reaction'
      ? readDistribution(text, key, ['x', 't'], setting)
      : { regular: readFormula(text, key, ['x', 't'], setting), loads: [] };
  if (!region) return read;
  checkFinite(read.regular, region, refusal);
  if (key !== 'source') checkNotInfinite(read.regular, region, refusal);
  if (isPositive) checkPositive(read.regular, region, refusal);
  return read;
}

export function readDistribution(
  input: FormulaInput,
  field: string,
  variables: readonly Variable[],
  setting: Setting,
): Distribution {
  const formula = readFormula(input, field, variables, setting, true);
  if (symbolsIn(formula.expression).length === 0) return { regular: formula, loads: [] };
  const { region, isRing } = setting;
  if (!region) throw new EarlierFault();
  const source = new Source(field, formula.text);
  if (region.across) throw deltaInPlane(source, symbolsIn(formula.expression)[0].span);
  const terms = new LinearCollector(
    { source, tree: formula.expression, spans: new Map() },
    region,
  ).terms();
  return {
    regular: region.formula(coefficientOf(terms, 'free'), field),
    loads: pointLoads(terms, negative(ONE), source, region, isRing),
  };
}
