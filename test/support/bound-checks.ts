import type { Result } from '../../src-core/index.ts';

/** An interval that holds a true error. */
export interface TrueError {
  least: number;
  most: number;
}

/** Where the closed form does not serve. */
const ANY_ERROR: TrueError = { least: 0, most: Infinity };

/** The distance of the certified history from one unknown at one time, and what is claimed for it. */
export interface HistoryError {
  name: string;
  t: number;
  error: number;
  radius: number;
}

/** What a trial comes to, given what its other checks have found. */
export function verdictOn(result: Result, history: HistoryError[], violations: string[]) {
  const { bound, status } = result;
  return {
    result,
    certified: bound.guaranteed && (status === 'reached' || status === 'completed'),
    /** The largest share of its radius that the companion's true error took up. */
    sharpness: Math.max(0, ...history.map(({ error, radius }) => (error > 0 ? error / radius : 0))),
    violations: [
      ...violations,
      ...history
        .filter(({ error, radius }) => !(error <= radius))
        .map(
          ({ name, t, error, radius }) =>
            `At t = ${t} the history of ${name} is off by ${error}, past ${radius}`,
        ),
    ],
  };
}

/** The history brackets the largest error of all unknowns, and `unknowns` that of each. */
function* atListedTimes(
  result: Result,
  names: string[],
  errorOf: (unknown: number, t: number, values: number[]) => TrueError | undefined,
): Generator<string> {
  const { history, bound } = result;
  const until = bound.guaranteed ? Infinity : bound.guaranteedUntil;
  if (until === undefined) return;
  if (!history?.values) return yield 'There is no history';
  const { t, values, lower, upper, throughout } = history;
  const errors = names.map((name, i) =>
    t.map((time, k) => errorOf(i, time, values[name][k]) ?? ANY_ERROR),
  );
  for (const k of t.keys()) {
    const { least, most } = worst(errors.map((row) => row[k]));
    if (t[k] <= until && !(least <= upper[k] && lower[k] <= most))
      yield `At t = ${t[k]} the error is ${least}, not in [${lower[k]}, ${upper[k]}]`;
  }
  if (!bound.guaranteed) return;

  const claims = [
    {
      name: 'all unknowns',
      claim: { ...bound, tolerance: result.tolerance },
      ...worst(errors.flat()),
    },
    ...names.flatMap((name, i) =>
      names.length > 1 ? { name, claim: result.unknowns?.[name], ...worst(errors[i]) } : [],
    ),
  ];
  for (const { name, claim, least, most } of claims) {
    if (!claim) yield `There is no bound for ${name}`;
    else if (!(least <= claim.upper && (throughout || claim.lower <= most)))
      yield `The error of ${name} is ${least}, not in [${claim.lower}, ${claim.upper}]`;
    else if (result.status === 'reached' && !(claim.upper <= (claim.tolerance ?? NaN)))
      yield `The bound of ${name} is ${claim.upper}, past the tolerance ${claim.tolerance}`;
  }
}

function worst(errors: TrueError[]) {
  return {
    least: Math.max(...errors.map(({ least }) => least)),
    most: Math.max(...errors.map(({ most }) => most)),
  };
}

/** With `throughout`, the bound holds at the times of the field too. */
function* betweenListedTimes(
  result: Result,
  name: string,
  errorOf: (t: number, values: number[]) => TrueError | undefined,
): Generator<string> {
  const { field, history, bound } = result;
  if (!field || !history?.throughout || !bound.guaranteed) return;
  const own = field.unknowns?.[name] ?? field;
  const { upper } = result.unknowns?.[name] ?? bound;
  for (const [k, t] of field.t.entries()) {
    if (t === 0 || history.uncovered.some(([from, to]) => from < t && t < to)) continue;
    const method = own.u[k].map((value, i) => value - own.error[k][i]);
    const error = errorOf(t, method)?.least ?? 0;
    if (!(error <= upper)) yield `At t = ${t} the error of ${name} is ${error}, past ${upper}`;
  }
}

/** The errors of the certified history, as far as the field shows it. */
function fieldErrors(
  { field, bound }: Result,
  name: string,
  errorOf: (t: number, values: number[]) => TrueError | undefined,
): HistoryError[] {
  if (!field || !bound.guaranteed) return [];
  const { u, radius } = field.unknowns?.[name] ?? field;
  return field.t.flatMap((t, k) => {
    const error = t > 0 ? errorOf(t, u[k]) : undefined;
    return error ? { name, t, error: error.least, radius: radius[k] } : [];
  });
}

/**
 * Checks all that a result claims of its samples.
 *
 * @param errorOf Measures one row of them.
 * @param wholeError The method's error at a listed time, where more than its samples is known.
 */
export function checkSamples(
  result: Result,
  names: string[],
  errorOf: (unknown: number, t: number, values: number[]) => TrueError | undefined,
  wholeError?: (unknown: number, t: number) => TrueError | undefined,
) {
  const listedError: typeof errorOf = (i, t, values) => {
    const [sampled, whole] = [errorOf(i, t, values), wholeError?.(i, t)];
    if (!sampled || !whole) return sampled;
    return {
      least: Math.max(sampled.least, whole.least),
      most: Math.max(sampled.least, whole.most),
    };
  };
  const of = (i: number) => (t: number, values: number[]) => errorOf(i, t, values);
  return {
    history: names.flatMap((name, i) => fieldErrors(result, name, of(i))),
    violations: [
      ...atListedTimes(result, names, listedError),
      ...names.flatMap((name, i) => [...betweenListedTimes(result, name, of(i))]),
    ],
  };
}
