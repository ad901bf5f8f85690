import type { Result } from '../../src-core/index.ts';
import { gaussRule } from '../../src-core/numerics/legendre.ts';
import type { KnownProblem } from './known-problem.ts';
import type { Random } from './random.ts';
import { largest, rises, spaced } from './sampling.ts';

type Exact = NonNullable<ReturnType<KnownProblem['at']>>;
/** An interval that holds the true value of a quantity. */
type Truth = (exact: Exact) => [number, number];

/** Draws some outputs of a problem, with a check of their enclosures against its closed form. */
export function drawOutputs(random: Random, known: KnownProblem) {
  const { domain, finalTime } = known.file;
  const [left, right] = domain;
  // Multiples of 1/256 are the same number as a decimal and as a double.
  const place = left + Math.round(random.between(1, 255)) / 256;
  const end = random.pick(domain);
  const point = (value: number): [number, number] => [value, value];
  const quantities: [string, Truth][] = [
    [`u(${place})`, ({ value }) => point(value(place))],
    [`u_x(${end})`, ({ slope }) => point(slope(end))],
    [`u_x(${place})`, ({ slope }) => point(slope(place))],
    ['integral(u)', ({ value }) => integral(value, [left, ...known.kinks, right])],
    ['integral(u^2)', ({ value }) => integral((x) => value(x) ** 2, [left, ...known.kinks, right])],
    ['max(u)', ({ value }) => maximum(value, domain)],
    ['-min(u)', ({ value }) => maximum((x) => -value(x), domain)],
  ];
  const drawn = new Map([random.pick(quantities), random.pick(quantities)]);

  const level = known.at(finalTime * random.next())?.value(place);
  const sign = random.pick([1, -1]);
  const event =
    random.next() < 0.15 && level !== undefined && `when(${sign}*u(${place}) > ${sign * level})`;

  function* violations({ history, outputs }: Result): Generator<string> {
    for (const [name, truth] of drawn) {
      const { lower, upper, guaranteed } = outputs?.[name] ?? {};
      if (!Array.isArray(lower) || !Array.isArray(upper)) return yield `${name} is missing`;
      for (const [k, t] of guaranteed ? (history?.t.entries() ?? []) : []) {
        const exact = known.at(t) as Exact;
        const [least, most] = truth(exact);
        const size = Math.max(Math.abs(most), largest(spaced(9, left, right).map(exact.value)));
        const rounding = (name.startsWith('u_x') ? 1e3 : 10) * known.rounding * size;
        if (!(lower[k] <= most + rounding && least - rounding <= upper[k]))
          yield `${name} at t = ${t} is in [${least}, ${most}], not [${lower[k]}, ${upper[k]}]`;
      }
    }
    if (!event || level === undefined || !outputs?.[event].guaranteed) return;
    const { lower, upper } = outputs[event] as { lower: number; upper: number };
    const rounding = known.rounding * (Math.abs(level) + 1);
    const excess = (t: number) => sign * ((known.at(t)?.value(place) ?? NaN) - level);
    const early = spaced(60, 0, Math.min(lower, finalTime)).find(
      (t) => t < lower && excess(t) > rounding,
    );
    if (early !== undefined) yield `${event} holds at t = ${early}, before ${lower}`;
    if (upper < Infinity && spaced(60, lower, upper).every((t) => excess(t) < -rounding))
      yield `${event} does not hold in [${lower}, ${upper}]`;
  }

  const names = [...drawn.keys(), ...(event ? [event] : [])];
  return { formulas: Object.fromEntries(names.map((name) => [name, name])), violations };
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
