import { Encloser } from '../../formula/enclosure/encloser.ts';
import { isZero } from '../../formula/enclosure/interval.ts';
import { Input } from '../../formula/enclosure/tape.ts';
import type { Formula } from '../../formula/expression.ts';
import { COORDINATES, DIRECTIONS, swappedFormula, variesWith } from '../../formula/plane.ts';
import { zeros } from '../../numerics/zeros.ts';
import type { MethodName } from '../../options.ts';
import type { Breaks } from '../../problem/breaks.ts';
import type { Problem } from '../../problem/problem.ts';
import { type RectangleData, rectangleData } from '../../problem/rectangle/data.ts';
import { type LinearForm, linearForm } from '../../problem/rectangle/linear.ts';
import { SIDE_NAMES } from '../../problem/rectangle/rectangle.ts';
import type { Enclosable, Region } from '../data-variation.ts';
import { chooseConstants } from '../green/constants.ts';
import type { ProvedDecay } from '../green/decay.ts';
import { checkTypedConstants } from '../green/kernel-check.ts';
import type { TheoremInputs, TheoremSettings, Theory } from '../inputs.ts';
import { planeDecay } from './decay.ts';
import { isSeparate, lineOf, type SplitOperator, splitOperator } from './operator.ts';
import { fluxInfluence, type SideGroup, SideMeter } from './sides.ts';
import { planeSmoothings, SMOOTHING_NEEDS } from './smoothing.ts';

/** Fewer than on an interval, as each covers more boxes. */
const MOST_ENCLOSURES = 128;

const WITHOUT_SPOTS =
  'The norms leave out the spots, so what a step misses within them is taken not to spread.';

/** The theorems that need κ₁ or κ₂, by their method. */
const NEED_SMOOTHING: Partial<Record<MethodName, string>> = {
  euler: 'Theorems 2 and 6 are',
  'crank-nicolson': 'Theorem 10 is',
};

/** For a problem on a rectangle that has no `unmetHypotheses`. */
export function rectangleTheory(
  problem: Problem,
  { method, quadrature, splitStep }: TheoremSettings & { readonly method: MethodName },
): Theory {
  const form = linearForm(problem);
  if (!form) throw new RangeError("The paper's hypotheses do not hold");
  const data = rectangleData(problem);
  const { finalTime } = problem;
  const { extent } = data.rectangle;
  // Radau's residual bound needs φ₀ alone, which is always derived.
  const stated = method === 'radau' ? { ...problem, green: undefined } : problem;
  const operator = splitOperator(stated, extent, form);
  const decay = planeDecay(operator);
  const green = chooseConstants(stated, decay, () => planeSmoothings(operator), SMOOTHING_NEEDS);
  const groups = sideGroups(operator, decay, form, data);
  return {
    paper: {
      ...{ finalTime, green, quadrature, splitStep },
      source: onRegion(form.source, extent, data.breaks.t),
      boundaryMeter: (order) => new SideMeter(groups, finalTime, order),
    },
    green,
    trusted: data.spots.length > 0 ? [WITHOUT_SPOTS] : [],
    warnings: isProduct(operator)
      ? checkTypedConstants(
          lineOf(operator, operator.parts[0]),
          lineOf(operator, operator.parts[1]),
        )
      : [],
    shortfalls: shortfalls(method, green, groups),
  };
}

/** The Dirichlet sides whose data vary in time, and then those with such a flux. */
function sideGroups(
  operator: SplitOperator,
  decay: readonly ProvedDecay[],
  form: LinearForm,
  { rectangle, breaks }: RectangleData,
): SideGroup[] {
  const varying = DIRECTIONS.flatMap((direction) =>
    SIDE_NAMES[direction].flatMap((name, end) => {
      const { value } = form.sides[name];
      const at = rectangle.extent[direction][end];
      const side = rectangle.extent.with(direction, [at, at]);
      const wall = operator.parts[direction].walls[end];
      return value.uses.t ? [{ wall, datum: onRegion(value, side, breaks.t) }] : [];
    }),
  );
  return (['dirichlet', 'flux'] as const).flatMap((type) => {
    const sides = varying.filter(({ wall }) => wall.type === type);
    if (sides.length === 0) return [];
    const walls = sides.map(({ wall }) => wall);
    const influence = type === 'flux' ? fluxInfluence(operator, walls) : decay;
    return { data: sides.map(({ datum }) => datum), influence };
  });
}

/** Its y is an input with no derivative in time, so a jump at a fixed place does no harm. */
function onRegion(formula: Formula, whole: Region, breaks: Breaks): Enclosable {
  const axes = DIRECTIONS.filter(
    (axis) => whole[axis][0] < whole[axis][1] && variesWith(formula.expression, COORDINATES[axis]),
  );
  // A removable singularity is seen through along x alone.
  if (axes[0] === 1) return onRegion(swappedFormula(formula), whole.toReversed(), breaks);
  const y = new Input();
  const encloser = new Encloser(formula, [y]);
  return {
    variesInTime: formula.uses.t,
    mostEnclosures: MOST_ENCLOSURES,
    axes,
    cells: [whole],
    enclose: ([[x0, x1], alongY], start, end, order) => {
      [y.lower, y.upper] = alongY;
      const [t0, t1] = breaks.inside(start, end);
      const taylor = zeros(order + 1);
      const { lower, upper } = encloser.taylor({ x0, x1, t0, t1 }, 't', end - start, taylor);
      return { taylor, oscillation: upper - lower };
    },
  };
}

/** Whether the kernel is the product of those of two intervals. */
function isProduct({ parts, rest }: SplitOperator): boolean {
  const walls = parts.flatMap((part) => part.walls);
  return (
    isZero(rest) &&
    parts.every(isSeparate) &&
    walls.every(({ type, isUniform }) => isUniform && type !== 'periodic')
  );
}

function shortfalls(
  method: MethodName,
  { sets }: TheoremInputs['green'],
  groups: readonly SideGroup[],
): string[] {
  const none = "The paper's theorems give no bound here";
  if (sets.every(({ kappa0 }) => kappa0 === Infinity)) {
    return [`${none}, as none on the Green's function could be proved for these coefficients.`];
  }
  if (groups.some(({ influence }) => influence.length === 0)) {
    return [`${none}, as none could be proved on the effect of side data that vary in time.`];
  }
  const lost = NEED_SMOOTHING[method];
  return lost && sets.every(({ kappa1 }) => kappa1 === Infinity)
    ? [`${lost} unavailable, as κ₁ and κ₂ are proved only for ${SMOOTHING_NEEDS}.`]
    : [];
}
