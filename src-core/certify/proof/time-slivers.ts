import { SAME_INSTANT } from '../../formula/enclosure/encloser.ts';
import { magnitude } from '../../formula/enclosure/interval.ts';
import { times, type Vector } from '../../numerics/vector.ts';
import { spanCell } from '../companion/equations.ts';
import type { Slab, SlabCondition } from '../companion/slab.ts';
import type { Span } from '../history.ts';
import { DEGREE, endSlope } from '../models/basis.ts';
import type { Model } from '../models/data-model.ts';
import {
  largest,
  type LocalOperator,
  sizesOn,
  sliverWidth,
  type Support,
} from '../models/local-operator.ts';
import type { ModelledProblem } from '../models/modelled-problem.ts';
import { SUM_ROUNDING } from '../models/rounding.ts';
import { atVertex, type IntervalLoad } from './interval-load.ts';

// Within a few ulps of a break in time, a formula is known by its range alone: §3.7 of the proof.

/** The loads on a slab's slivers in time, given those that act all through it. */
export function timeSlivers(
  model: ModelledProblem,
  slab: Slab,
  lasting: readonly IntervalLoad[],
): IntervalLoad[] {
  const diffusionBreaks = sliversOf(slab, slab.operators[0].models.a).length > 0;
  const supports = diffusionBreaks ? rigidSupports(slab) : lasting[0].supports;
  return [
    ...sourceSlivers(slab, supports),
    ...slab.conditions.flatMap((each) => conditionSlivers(slab, each, supports)),
    ...coefficientSlivers(slab, supports),
    ...(diffusionBreaks ? diffusionSlivers(model, slab, supports, lasting) : []),
  ];
}

function sliversOf({ start, end }: Slab, { inside }: Model): Span[] {
  // A steady coefficient is modelled at one instant.
  if (inside.t0 === inside.t1 && inside.t0 === 0) return [];
  const spans = [
    [start, inside.t0],
    [inside.t1, end],
  ] as const;
  return spans.filter(([from, to]) => from < to);
}

function sourceSlivers(slab: Slab, supports: readonly Support[]): IntervalLoad[] {
  const modelled = slab.source.find(({ pole }) => !pole);
  return (modelled ? sliversOf(slab, modelled) : []).map(([start, end]) => ({
    cause: 'roundOff',
    start,
    end,
    supports,
    spread: slab.source.map(({ onSlivers }) => onSlivers),
  }));
}

/** Where Dirichlet data jump at the slab's end, their earlier branch is a load of its own (§8). */
function conditionSlivers(
  slab: Slab,
  { condition, vertex, value: g, alpha }: SlabCondition,
  supports: readonly Support[],
): IntervalLoad[] {
  const cell = spanCell(slab.start, slab.end);
  const load = (start: number, end: number, size: number, isJump = false): IntervalLoad => ({
    cause: 'roundOff',
    start,
    end,
    supports,
    ...atVertex(condition.type, vertex, supports.length, size),
    isJump,
  });
  const ofAlpha = condition.alpha.slivers(cell, alpha, 't').map(({ from, to, error }) => {
    const { value } = sizesOn(slab.levels, Math.min(vertex, supports.length - 1) * DEGREE);
    return load(from, to, times(error, value));
  });
  const ofValue = condition.value
    .slivers(cell, g, 't')
    .flatMap(({ from, to, error, errorFrom }) => {
      const isLastInstant = to === slab.end && to - from <= SAME_INSTANT * to;
      if (condition.type !== 'dirichlet' || !isLastInstant) return [load(from, to, error)];

      const branch = condition.value.encloser.limit('t', to, -1);
      const ofBranch = errorFrom(branch);
      return branch.jumps && ofBranch < error
        ? [load(from, to, ofBranch), load(from, to, error - ofBranch, true)]
        : [load(from, to, error)];
    });
  return [...ofAlpha, ...ofValue];
}

/** On a sliver of any coefficient, each term of the operator may be off by twice its size. */
function coefficientSlivers(slab: Slab, supports: readonly Support[]): IntervalLoad[] {
  const { rho, a, b, c } = slab.operators[0].models;
  const spans = new Map([rho, a, b, c].flatMap((model) => sliversOf(slab, model)));
  return [...spans].map(([start, end]) => ({
    cause: 'roundOff',
    start,
    end,
    supports,
    spread: slab.operators.map((operator, e) => 2 * sizeOfTerms(slab, operator, e)),
  }));
}

/** Bounds the sum of the terms of ρV_t + 𝓛V, for V = Ũ + χ and for either kind of coefficient. */
function sizeOfTerms(
  { levels, rates, start, end }: Slab,
  operator: LocalOperator,
  e: number,
): number {
  const { rho, a, b, c } = operator.models;
  const { radius: r, centrePower: m } = operator.placing;
  const [u, rate] = [levels, rates].map((series) => sizesOn(series, e * DEGREE));
  const slivers = sliverWidth(a, operator.cell) / r;
  const steepest = Math.max(a.steepest, a.slope + a.slopeError.inSpace + a.slopeError.rounding);
  return (
    times(largest(rho), (2 / (end - start)) * (rate.value + 2 * slivers * rate.slope)) +
    times(largest(a), ((1 + m) * u.curvature) / r / r) +
    times(steepest + largest(b), slopeOf(operator, u.slope)) +
    times(largest(c), u.value + 2 * slivers * u.slope)
  );
}

/** Bounds |V′| where V is Ũ made flat on the slivers in x, which steepens the rest. */
function slopeOf({ models, cell, placing }: LocalOperator, inXi: number): number {
  return inXi / (placing.radius - sliverWidth(models.a, cell) / 2);
}

/**
 * While a is unknown, so is the flux at each edge. The lasting point loads are counted again, as
 * their notches follow a; and χ changes its form, which is a sudden change.
 */
function diffusionSlivers(
  model: ModelledProblem,
  slab: Slab,
  supports: readonly Support[],
  lasting: readonly IntervalLoad[],
): IntervalLoad[] {
  const { operators, conditions, levels } = slab;
  const last = operators.length - 1;
  const slopes = operators.map((_, e) => sizesOn(levels, e * DEGREE).slope);
  const points = operators.map((operator, e) => {
    const { a } = operator.models;
    const ofChi =
      sliverWidth(a, operator.cell) > 0 ? 4 * largest(a) * slopeOf(operator, slopes[e]) : 0;
    const atEdges =
      unknownFlux(model, slab, e) + (e === last ? unknownFlux(model, slab, e + 1) : 0);
    return lasting.reduce((sum, load) => sum + (load.points?.[e] ?? 0), ofChi + atEdges);
  });
  [conditions[0], conditions[conditions.length - 1]].forEach(({ condition }, side) => {
    if (condition.type === 'dirichlet') return;
    for (const { ends } of lasting) points[side * last] += ends?.[side] ?? 0;
  });
  const spread = operators.map(({ correction }, e) => 2 * times(correction, slopes[e]));
  return sliversOf(slab, operators[0].models.a).flatMap(([start, end]): IntervalLoad[] => {
    const inner = start === slab.start ? end : start;
    return [
      { cause: 'roundOff', start, end, supports, points },
      { cause: 'roundOff', start: inner, end: inner, supports, spread },
    ];
  });
}

/** Bounds what an unknown a adds at a vertex. Where a is continuous in x, that is a·[Ũ′]. */
function unknownFlux(
  { data }: ModelledProblem,
  { elements, operators, conditions, levels }: Slab,
  vertex: number,
): number {
  const type = conditions.find((each) => each.vertex === vertex)?.condition.type;
  if (type === 'dirichlet' || type === 'degenerate') return 0;
  const sides = [vertex - 1, vertex].filter((e) => e in elements);
  const slopeAt = (level: Vector, e: number): number =>
    endSlope(level, e * DEGREE, e < vertex ? 1 : -1) / operators[e].placing.radius;
  const isPlain = !type && !data.of.diffusion.breaks.x.at(elements[vertex].left);
  let slopes = 0;
  for (const level of levels) {
    const [first, second = 0] = sides.map((e) => slopeAt(level, e));
    slopes += isPlain ? Math.abs(first - second) : Math.abs(first) + Math.abs(second);
  }
  for (const e of sides)
    slopes += (SUM_ROUNDING * sizesOn(levels, e * DEGREE).slope) / operators[e].placing.radius;
  return 2 * Math.max(...sides.map((e) => largest(operators[e].models.a))) * slopes;
}

/** Supports for notches that are drawn in x, and so do not follow a. They need a slope of a. */
function rigidSupports({ elements, operators }: Slab): Support[] {
  return elements.map((element, e) => {
    const { bounds, models, cell } = operators[e];
    const { left, right } = element;
    if (sliverWidth(models.a, cell) > 0) return { left, right };
    const rigid = {
      ...bounds,
      diffusionRate: 0,
      maxConvection: magnitude(models.b.range) + models.a.steepest,
      bending: (bounds.bending * bounds.maxDiffusion) / bounds.minDiffusion,
    };
    return { left, right, bounds: rigid };
  });
}
