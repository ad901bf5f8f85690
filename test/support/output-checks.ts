import type { Result } from '../../src-core/index.ts';
import { gaussRule } from '../../src-core/numerics/legendre.ts';
import { type KnownProblem, roundingSize } from './known-problem.ts';
import type { Random } from './random.ts';
import { rises, spaced } from './sampling.ts';

type Exact = NonNullable<ReturnType<KnownProblem['at']>>;

interface Quantity {
  /** An interval that holds the true value. */
  truth(exact: Exact): [number, number];
  /** What the rounding of the truth is relative to, for a u of some size. By default, that size. */
  scale?(size: number): number;
}

/** Draws some outputs of a problem, with a check of their enclosures against its closed form. */
export function drawOutputs(random: Random, known: KnownProblem) {
  const { domain, m } = known;
  const { finalTime } = known.file;
  const { unknown: u, coordinate: x } = known.names;
  const [left, right] = domain;
  const length = right - left;
  // Far from the origin, odd multiples of 1/512 are doubles, and miss the kinks.
  const share = (2 * Math.round(random.between(0, 255)) + 1) / 512;
  const place = left + share * length;
  const end = random.pick(domain);
  const point = (value: number): [number, number] => [value, value];
  const area = (at: number) => [1, 2 * Math.PI * at, 4 * Math.PI * at ** 2][m];
  const volume = area(right) * length;
  const overVolume = (f: (x: number) => number) =>
    integral((at) => area(at) * f(at), [left, ...known.kinks.filter((at) => at > left), right]);
  const slopeScale = (size: number) => (100 * size) / length;
  const quantities: [string, Quantity][] = [
    [`${u}(${place})`, { truth: ({ value }) => point(value(place)) }],
    [`${u}(${end})`, { truth: ({ value }) => point(value(end)) }],
    [`${u}_${x}(${end})`, { truth: ({ slope }) => point(slope(end)), scale: slopeScale }],
    [`${u}_${x}(${place})`, { truth: ({ slope }) => point(slope(place)), scale: slopeScale }],
    [`integral(${u})`, { truth: ({ value }) => overVolume(value), scale: (size) => volume * size }],
    [
      `integral(${u}^2)`,
      {
        truth: ({ value }) => overVolume((at) => value(at) ** 2),
        scale: (size) => volume * size ** 2,
      },
    ],
    [`max(${u})`, { truth: ({ value }) => maximum(value, domain) }],
    [`-min(${u})`, { truth: ({ value }) => maximum((at) => -value(at), domain) }],
  ];
  const drawn = new Map([random.pick(quantities), random.pick(quantities)]);

  const level = known.at(finalTime * random.next())?.value(place);
  const sign = random.pick([1, -1]);
  const event =
    random.next() < 0.15 && level !== undefined && `when(${sign}*${u}(${place}) > ${sign * level})`;

  function* violations(result: Result): Generator<string> {
    for (const [name, { truth, scale }] of drawn) {
      yield* quantityViolations(result, name, (t) => {
        const exact = known.at(t) as Exact;
        const [least, most] = truth(exact);
        const size = roundingSize(known, spaced(9, left, right).map(exact.value));
        const rounding = 10 * known.rounding * Math.max(Math.abs(most), scale?.(size) ?? size);
        return [least - rounding, most + rounding];
      });
    }
    if (!event || level === undefined) return;
    const rounding = known.rounding * (Math.abs(level) + known.size);
    const excess = (t: number) => sign * ((known.at(t)?.value(place) ?? NaN) - level);
    yield* eventViolations(result, event, finalTime, excess, rounding);
  }

  const names = [...drawn.keys(), ...(event ? [event] : [])];
  return { formulas: Object.fromEntries(names.map((name) => [name, name])), violations };
}

/** @param truthAt An interval that holds the true value at a listed time. */
export function* quantityViolations(
  { history, outputs }: Result,
  name: string,
  truthAt: (t: number) => [number, number],
): Generator<string> {
  const { lower, upper, guaranteed } = outputs?.[name] ?? {};
  if (!Array.isArray(lower) || !Array.isArray(upper)) return yield `${name} is missing`;
  for (const [k, t] of guaranteed ? (history?.t.entries() ?? []) : []) {
    const [least, most] = truthAt(t);
    if (!(lower[k] <= most && least <= upper[k]))
      yield `${name} at t = ${t} is in [${least}, ${most}], not [${lower[k]}, ${upper[k]}]`;
  }
}

/** @param excess It is positive where the condition holds, and NaN where that is not known. */
export function* eventViolations(
  { outputs }: Result,
  name: string,
  finalTime: number,
  excess: (t: number) => number,
  rounding: number,
): Generator<string> {
  if (!outputs?.[name].guaranteed) return;
  const { lower, upper } = outputs[name] as { lower: number; upper: number };
  const early = spaced(60, 0, Math.min(lower, finalTime)).find(
    (t) => t < lower && excess(t) > rounding,
  );
  if (early !== undefined) yield `${name} holds at t = ${early}, before ${lower}`;
  if (upper < Infinity && spaced(60, lower, upper).every((t) => excess(t) < -rounding))
    yield `${name} does not hold in [${lower}, ${upper}]`;
}

/** Gauss's rule on two meshes, whose difference gauges its error. */
function integral(f: (x: number) => number, edges: number[]): [number, number] {
  const { nodes, weights } = gaussRule(12);
  const [coarse, fine] = [60, 120].map((panels) => {
    const cuts = edges.slice(1).flatMap((to, e) => spaced(panels + 1, edges[e], to).slice(e && 1));
    return cuts.slice(1).reduce((sum, to, i) => {
      const half = (to - cuts[i]) / 2;
      return nodes.reduce(
        (all, node, q) => all + half * weights[q] * f(to - half + half * node),
        sum,
      );
    }, 0);
  });
  return [fine - Math.abs(fine - coarse), fine + Math.abs(fine - coarse)];
}

function maximum(f: (x: number) => number, [left, right]: number[]): [number, number] {
  const values = spaced(2001, left, right).map(f);
  return [Math.max(...values), Math.max(...rises(values).map((rise, i) => values[i] + rise))];
}
