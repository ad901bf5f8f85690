// These checks sample, so they catch mistakes and prove nothing. Proof is the certificate's job.
import { tablesOutOfRange } from '../formula/enclosure/table-range.ts';
import { evaluateInPlane } from '../formula/evaluate.ts';
import { type Expression, type Formula, INLINE_TABLE, type Table } from '../formula/expression.ts';
import { isY, swappedFormula, variesWith } from '../formula/plane.ts';
import { dataPartsOf } from '../formula/inputs.ts';
import { compileSampler } from '../formula/sampler.ts';
import { nodesOf } from '../formula/walk.ts';
import { brief, quote } from '../formula/wording.ts';
import { InputError } from '../input-error.ts';
import {
  type Endpoints,
  gridOf,
  interiorPoints,
  roundPoints,
  type Sample,
  skewPoints,
} from './samples.ts';
import type { Refusal, Region } from './setting.ts';

export const SPACE_SAMPLES = 66;
/** Along each side of a rectangle. */
export const PLANE_SAMPLES = 26;
export const TIME_SAMPLES = 26;
/** Distances from a suspect point, as shares of the way to an end. */
const [NEAR, FAR, FARTHEST] = [1e-12, 1e-6, 1e-3];
/** Growth by this factor from FAR to NEAR marks a pole. A logarithm doubles. */
const POLE_GROWTH = 1.5;

function valueOf(formula: Formula, { x, y = NaN, t }: Sample): number {
  return evaluateInPlane(formula, x, y, t);
}

/** The extent in y, if the formula depends on it. */
function heightOf({ expression }: Formula, { across }: Region): Endpoints | undefined {
  return across && variesWith(expression, 'y') ? across.domain : undefined;
}

/** Times within (0, T), or a single one if the formula does not depend on t. */
export function sampleTimes(
  { uses }: Formula,
  { finalTime }: Region,
): ArrayLike<number> & Iterable<number> {
  return uses.t ? interiorPoints([0, finalTime], TIME_SAMPLES) : [0];
}

/** The first sample within the domain and (0, T) whose value passes the test. */
export function findSample(
  formula: Formula,
  region: Region,
  test: (value: number) => boolean,
): Sample | undefined {
  const height = heightOf(formula, region);
  const count = height && formula.uses.x ? PLANE_SAMPLES : SPACE_SAMPLES;
  const points = gridOf(
    interiorPoints(region.domain, formula.uses.x ? count : 2),
    height && skewPoints(height, count),
  );
  const xs = Float64Array.from(points, ({ x }) => x);
  const sample = compileSampler(formula, xs, height && Float64Array.from(points, ({ y = 0 }) => y));
  const values = new Float64Array(xs.length);
  for (const t of sampleTimes(formula, region)) {
    sample(t, values);
    const i = values.findIndex(test);
    if (i >= 0) return { ...points[i], t };
  }
  return undefined;
}

/** Refuses data that are undefined or infinite at a sample. A singular point is let through. */
export function checkFinite(formula: Formula, region: Region, refusal: Refusal): void {
  checkTables(formula, region, refusal);
  const sample = findSample(formula, region, (value) => !Number.isFinite(value));
  if (sample) throw refusal(finiteComplaint(formula, sample, region.coordinate));
}

/** Refuses a pole in x. A 0/0 at one point, as in sin(x)/x, is let through. */
export function checkBounded(formula: Formula, region: Region, refusal: Refusal): void {
  const pole = findPole(formula, region);
  if (pole) throw refusal(finiteComplaint(formula, pole, region.coordinate));
}

/** Refuses a pole at which the formula is infinite. Every 0/0 is left to the certificate. */
export function checkNotInfinite(
  formula: Formula,
  region: Region,
  refusal: Refusal,
  growth?: (x: number) => number,
): void {
  const pole = findRoundPoint(
    formula,
    region,
    (sample) =>
      Math.abs(valueOf(formula, sample)) === Infinity && grows(formula, sample, region, growth),
  );
  if (pole) throw refusal(finiteComplaint(formula, pole, region.coordinate));
}

/** Refuses a pole as strong as 1/x, or at a centre as 1/x^(1 + radialPower). */
export function checkIntegrable(
  formula: Formula,
  region: Region,
  radialPower: number,
  refusal: Refusal,
): void {
  const growth = (x: number): number => 0.9 * (FAR / NEAR) ** (x === 0 ? 1 + radialPower : 1);
  checkNotInfinite(formula, region, refusal, growth);
}

/** A round point where the formula is not finite, and towards which it grows. */
export function findPole(formula: Formula, region: Region): Sample | undefined {
  return findRoundPoint(
    formula,
    region,
    (sample) => !Number.isFinite(valueOf(formula, sample)) && grows(formula, sample, region),
  );
}

/** Round-off alone makes (eˣ − 1 − x)/x² grow very near 0, so the growth must show further off too. */
function grows(
  formula: Formula,
  sample: Sample,
  region: Region,
  growth: (x: number) => number = () => POLE_GROWTH,
): boolean {
  const isInfinite = Math.abs(valueOf(formula, sample)) === Infinity;
  return valuesBeside(formula, sample, region)
    .map((values) => values.map(Math.abs))
    .some(
      ([near, far, farthest]) =>
        (near === Infinity || (far !== 0 && near > growth(sample.x) * far)) &&
        (isInfinite || far > POLE_GROWTH * farthest),
    );
}

/** Refuses a formula that is not positive. It may be 0 at an end, and at the very point of a jump. */
export function checkPositive(formula: Formula, region: Region, refusal: Refusal): void {
  const isNotPositive = (sample: Sample): boolean => {
    const { x, y = NaN } = sample;
    const isAtEnd =
      (formula.uses.x && region.domain.includes(x)) || region.across?.domain.includes(y);
    if (!(valueOf(formula, sample) <= 0) || isAtEnd) return false;
    return valuesBeside(formula, sample, region).some(
      ([near, far]) => near <= Math.max(far / 2, 0),
    );
  };
  const sample =
    findRoundPoint(formula, region, isNotPositive) ??
    findSample(formula, region, (value) => value <= 0);
  if (!sample) return;
  const value = brief(valueOf(formula, sample));
  throw refusal(`must be positive, but is ${value}${place(formula, sample, region.coordinate)}`);
}

/** Where a formula has been sampled, as the end of a sentence. */
export function place(
  { uses, expression }: Formula,
  { x, y, t }: Sample,
  coordinate: string,
): string {
  const node = nodesOf(expression).find(isY);
  const height = y !== undefined && node?.kind === 'number' && `${node.name} = ${brief(y)}`;
  const coordinates = [
    uses.x && `${coordinate} = ${brief(x)}`,
    height,
    uses.t && `t = ${brief(t)}`,
  ].filter(Boolean);
  return coordinates.length > 0 ? ` at ${coordinates.join(', ')}` : '';
}

function findRoundPoint(
  formula: Formula,
  region: Region,
  test: (sample: Sample) => boolean,
): Sample | undefined {
  const height = heightOf(formula, region);
  const xs = formula.uses.x ? roundPoints(region.domain) : height ? [region.domain[0]] : [];
  const points = gridOf(xs, height && roundPoints(height));
  return [...sampleTimes(formula, region)]
    .flatMap((t) => points.map((point) => ({ ...point, t })))
    .find(test);
}

/** On each side of a point that lies in the domain, the values near it and further off. */
function valuesBeside(formula: Formula, sample: Sample, region: Region): number[][] {
  const along = (key: 'x' | 'y', ends: readonly number[], at = NaN): number[][] =>
    ends
      .filter((end) => end !== at)
      .map((end) =>
        [NEAR, FAR, FARTHEST].map((share) =>
          valueOf(formula, { ...sample, [key]: at + share * (end - at) }),
        ),
      );
  return [
    ...along('x', region.domain, sample.x),
    ...along('y', heightOf(formula, region) ?? [], sample.y),
  ];
}

export function notFinite(formula: Formula, field: string, x: number, t: number): InputError {
  return new InputError(field, finiteComplaint(formula, { x, t }, 'x'));
}

function finiteComplaint(formula: Formula, sample: Sample, coordinate: string): string {
  const valueAt = (expression: Expression): number => valueOf({ ...formula, expression }, sample);
  return undefinedComplaint(formula.expression, valueAt, place(formula, sample, coordinate));
}

/** Why an expression is not finite at a place: a table that is asked outside its rows, or else arithmetic. */
export function undefinedComplaint(
  node: Expression,
  valueAt: (part: Expression) => number,
  where: string,
): string {
  const table = nodesOf(node).findLast(
    (part) =>
      part.kind === 'table' && Number.isNaN(valueAt(part)) && !Number.isNaN(valueAt(part.operand)),
  );
  return table?.kind === 'table'
    ? outsideTableComplaint(table.table, valueAt(table.operand), where)
    : notFiniteComplaint(valueAt(node), where);
}

function notFiniteComplaint(value: number, where: string): string {
  const causes = Number.isNaN(value)
    ? 'a root, power or logarithm of a negative number, 0/0 or an overflow'
    : 'a division by zero, log(0) or an overflow';
  return `is not finite (${value})${where}; look for ${causes}`;
}

function checkTables(formula: Formula, { box, across }: Region, refusal: Refusal): void {
  if (!nodesOf(formula.expression).some(({ kind }) => kind === 'table')) return;
  const outside = across
    ? [
        ...dataPartsOf(formula).flatMap((part) => [...tablesOutOfRange(part, box)]),
        ...dataPartsOf(swappedFormula(formula)).flatMap((part) => [
          ...tablesOutOfRange(part, across.box),
        ]),
      ]
    : tablesOutOfRange(formula, box);
  for (const { table, asked } of outside) {
    const isAbove = asked.upper > table.xs[table.xs.length - 1];
    throw refusal(outsideTableComplaint(table, isAbove ? asked.upper : asked.lower));
  }
}

function outsideTableComplaint({ name, xs }: Table, asked: number, where = ''): string {
  const last = xs[xs.length - 1];
  const end = asked > last ? `ends at ${last}` : `starts at ${xs[0]}`;
  const subject = name === INLINE_TABLE ? 'its table' : `the table ${quote(name)}`;
  const advice = 'add rows, or hold the argument within them by clip(…)';
  return `asks ${subject} for ${brief(asked, 12)}${where}, outside its range, which ${end}; ${advice}`;
}
