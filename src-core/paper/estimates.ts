import { march, type Marching } from '../methods/march.ts';
import { tabulate, times, type Vector } from '../numerics/vector.ts';
import type { Contributions } from '../result.ts';
import type { Estimator, Theorems } from './estimator.ts';
import type { TheoremInputs } from './inputs.ts';
import { StepBoundsCursor } from './step-bounds.ts';
import { BOUNDARY } from './theorems/terms.ts';

/** A method's theorems on one mesh. Infinity marks what is unavailable. */
export interface Estimates {
  readonly theorems: Readonly<Record<string, number>>;
  readonly contributions: Contributions;
}

/** `totals` leaves out every term and branch, and Theorems 6 and 10, which need a second march. */
export type Detail = 'all' | 'totals';

/** Steps along the mesh and sums every theorem of the method, which may have none. */
export async function estimate(
  method: Omit<Theorems, 'estimator'> & Partial<Theorems>,
  inputs: TheoremInputs,
  marching: Marching,
  detail: Detail = 'all',
): Promise<Estimates> {
  if (!method.estimator) {
    const contributions = { theorem: '', total: [], weight: [], terms: {}, branches: {} };
    return { theorems: {}, contributions };
  }
  const closing =
    detail === 'all' ? await findClosing(method.estimator(marching.space), marching) : undefined;
  return sumTheorems(method, method.estimator(marching.space), inputs, marching, {
    detail,
    closing,
  });
}

/** What stands for a method's theorems where their hypotheses fail. */
export function unavailable(
  { theorems, drivingTheorem }: Omit<Theorems, 'estimator'>,
  steps: number,
): Estimates {
  return {
    theorems: Object.fromEntries(theorems.map(({ id }) => [id, Infinity])),
    contributions: {
      theorem: drivingTheorem,
      total: tabulate(steps, () => Infinity),
      weight: tabulate(steps, () => 1),
      terms: {},
      branches: {},
    },
  };
}

/** `estimate` with an estimator of the caller's, which ends at the final level. */
export async function sumTheorems(
  method: Omit<Theorems, 'estimator'>,
  estimator: Estimator,
  inputs: TheoremInputs,
  marching: Marching,
  { detail, closing }: { detail: Detail; closing?: Vector },
): Promise<Estimates> {
  const column = (): number[] => tabulate(marching.mesh.length - 1, () => NaN);
  const columns = (named: readonly { name: string }[]): [string, number[]][] =>
    detail === 'totals' ? [] : named.map(({ name }) => [name, column()]);
  const [total, weight] = [column(), column()];
  const [terms, branches] = [columns(method.terms), columns(method.minima)];
  const sums = method.theorems.map(({ id }) => ({ id, value: 0 }));
  const bounds = new StepBoundsCursor(inputs, marching.space, method.dataOrder, closing);

  await march(estimator, marching, (step) => {
    bounds.moveTo(step);
    const found = estimator.estimate(step, bounds);
    const j = step.index - 1;
    weight[j] = bounds.green.weight;
    total[j] = orUnavailable(times(weight[j], found.theorems[method.drivingTheorem]));
    for (const sum of sums) sum.value += times(weight[j], found.theorems[sum.id]);
    for (const [name, values] of terms) values[j] = found.terms[name];
    for (const [name, values] of branches) values[j] = found.branches[name] ? 1 : 0;
  });
  const [, boundary] = terms.find(([name]) => name === BOUNDARY.name) ?? [];
  bounds.boundaryMeter.shares?.().forEach((share, j) => {
    total[j] += share;
    for (const sum of sums) sum.value += share;
    if (boundary && weight[j] > 0) boundary[j] += share / weight[j];
  });

  return {
    theorems: Object.fromEntries(sums.map(({ id, value }) => [id, orUnavailable(value)])),
    contributions: {
      theorem: method.drivingTheorem,
      total,
      weight,
      terms: Object.fromEntries(terms.filter(([, values]) => values.every(Number.isFinite))),
      branches: Object.fromEntries(branches),
    },
  };
}

async function findClosing(estimator: Estimator, marching: Marching): Promise<Vector | undefined> {
  return estimator.closing?.(await march(estimator, marching));
}

function orUnavailable(bound: number): number {
  return Number.isNaN(bound) ? Infinity : bound;
}
