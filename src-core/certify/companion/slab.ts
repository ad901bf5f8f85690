import type { Box } from '../../formula/enclosure/encloser.ts';
import { RADAU_STAGES as STAGES } from '../../methods/radau.ts';
import type { Chain } from '../../numerics/chain.ts';
import { ComplexChainSolver } from '../../numerics/complex-chain-solver.ts';
import { legendreValues } from '../../numerics/legendre.ts';
import {
  combine,
  dot,
  largestMagnitude,
  mix,
  sumOfMagnitudes,
  type Vector,
} from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';
import { DEGREE, INNER_SIZE } from '../models/basis.ts';
import type { Model } from '../models/data-model.ts';
import type { LocalOperator } from '../models/local-operator.ts';
import {
  DATA_TERMS,
  type ModelledCondition,
  type ModelledProblem,
  TIME_TERMS,
} from '../models/modelled-problem.ts';
import { collocation, integrate, legendreTableau } from '../models/time-series.ts';
import type { Element } from './element.ts';
import { Equations, placeConditions, type PlacedCondition, spanCell } from './equations.ts';
import { Profile } from './profile.ts';

export interface SlabCondition extends PlacedCondition {
  readonly value: Model;
  readonly alpha: Model;
}

/** The models of the equation and its data over one step. */
export interface SlabModels {
  readonly start: number;
  readonly end: number;
  readonly elements: readonly Element[];
  readonly operators: readonly LocalOperator[];
  readonly source: readonly Model[];
  readonly conditions: readonly SlabCondition[];
}

/** The companion over one step, as a Legendre series in θ, which runs from −1 to 1. */
export interface Slab extends SlabModels {
  /** The coefficients of ∂U/∂θ. They and `levels` last until the solver's next call. */
  readonly rates: readonly Vector[];
  /** The coefficients of U. */
  readonly levels: readonly Vector[];
  readonly final: Profile;
  /** False if the operator changes too much over the step for its equations to be solved. */
  readonly isSolved: boolean;
}

/** The right-hand sides of the equation and of the conditions. */
export interface Forcing {
  source(element: Element, cell: Box): Model;
  value(condition: ModelledCondition, cell: Box): Model;
}

// Empirical: what the iteration leaves is measured like any other defect.
const MOST_ITERATIONS = 60;
/** The iteration ends once a correction is above this share of the one before. */
const SLOWEST_CONTRACTION = 0.75;
/** A last correction below this share of the solution is rounding. */
const SOLVED_SHARE = 1e-12;

/** Takes steps of Radau IIA in time and the Legendre tau method in space. */
export class SlabSolver {
  /** An iteration needs the factors of every shift again, so each has a solver of its own. */
  private readonly solvers = legendreTableau(STAGES).modes.map(() => new ComplexChainSolver());
  private readonly row = zeros(2 * DATA_TERMS);
  private storage = zeros(0);

  constructor(private readonly model: ModelledProblem) {}

  solve(profile: Profile, start: number, end: number, forcing = this.problemForcing()): Slab {
    const { elements, values } = profile;
    const models = this.modelsOver(elements, start, end, forcing);
    const { operators, conditions } = models;
    const mean = new Equations(
      operators.map(({ parts }) => parts[0]),
      conditions,
      (i) => conditions[i].alpha.series[0],
    );
    const [rates, levels] = this.workspace(values.length);

    this.applyEquations(mean, values, rates[0]);
    combine(rates[0], -1, rates[0]);
    addData(models, rates);
    this.solveStages(mean.chain, end - start, rates, levels);
    integrate(values, rates, levels);
    const varies =
      operators.some(({ parts }) => parts.length > 1) ||
      conditions.some(({ alpha }) => sumOfMagnitudes(alpha.series, 1) > alpha.rounding);
    const isSolved = !varies || this.iterate(models, mean.chain, values, rates, levels);

    const final = new Profile(elements, combine(zeros(values.length), 1, values, 2, rates[0]));
    return { ...models, rates, levels, final, isSolved };
  }

  private problemForcing(): Forcing {
    return {
      source: ({ sampleSource }, cell) => this.model.source.modelOrPole(cell, sampleSource),
      value: ({ value, sampleValue }, cell) => value.modelOrPole(cell, sampleValue),
    };
  }

  private modelsOver(
    elements: readonly Element[],
    start: number,
    end: number,
    forcing: Forcing,
  ): SlabModels {
    const span = spanCell(start, end);
    return {
      start,
      end,
      elements,
      operators: elements.map((element) => element.operatorOver(start, end)),
      source: elements.map((element) => forcing.source(element, element.cell(start, end))),
      conditions: placeConditions(this.model, elements).map(({ condition, vertex }) => ({
        condition,
        vertex,
        value: forcing.value(condition, span),
        alpha: condition.alpha.model(span, condition.sampleAlpha),
      })),
    };
  }

  /** An operator that changes couples the stages, so the mean one corrects their residuals in turn. */
  private iterate(
    models: SlabModels,
    mean: Chain,
    first: Vector,
    rates: Vector[],
    levels: Vector[],
  ): boolean {
    const { start, end, operators, conditions } = models;
    const { nodes, toSeries } = collocation(STAGES);
    const stages = Array.from(nodes, (theta) => {
      const alphaOf = (i: number): number => {
        const { series } = conditions[i].alpha;
        return dot(series, legendreValues(series.length - 1, theta));
      };
      const frozen = new Map([...new Set(operators)].map((each) => [each, each.frozenAt(theta)]));
      const equations = new Equations(
        operators.flatMap((each) => frozen.get(each) ?? []),
        conditions,
        alphaOf,
      );
      return { equations, weights: legendreValues(STAGES, theta), image: zeros(first.length) };
    });
    const images = stages.map(({ image }) => image);
    const corrections = rates.map(() => zeros(first.length));
    const [level, rate] = [zeros(first.length), zeros(first.length)];

    let previous = Infinity;
    for (let count = 0; count < MOST_ITERATIONS; count++) {
      for (const { equations, weights, image } of stages) {
        combine(rate, 2 / (end - start), mix(rate, weights, rates));
        this.applyEquations(equations, mix(level, weights, levels), image, rate);
      }
      corrections.forEach((each, i) =>
        combine(each, -1, mix(each, toSeries.entries, images, i * STAGES)),
      );
      addData(models, corrections);
      this.solveStages(mean, end - start, corrections, images);
      rates.forEach((each, i) => combine(each, 1, each, 1, corrections[i]));
      integrate(first, rates, levels);

      const size = Math.max(...corrections.map((each) => largestMagnitude(each)));
      const isStalled = !(size < SLOWEST_CONTRACTION * previous);
      previous = size;
      if (isStalled || size <= Number.EPSILON * largestMagnitude(rates[0])) break;
    }
    return previous <= SOLVED_SHARE * Math.max(...levels.map((each) => largestMagnitude(each)));
  }

  /** The leading modes of ρ·rate + 𝓛·level on each element, and the row of each vertex. */
  private applyEquations(equations: Equations, level: Vector, out: Vector, rate?: Vector): void {
    const { operators } = equations;
    const { row } = this;
    operators.forEach((operator, e) => {
      operator.apply(level, e * DEGREE, row);
      if (rate) operator.addMass(rate, e * DEGREE, 1, row);
      for (let k = 0; k < INNER_SIZE; k++) out[e * DEGREE + 1 + k] = row[k];
    });
    for (let vertex = 0; vertex <= operators.length; vertex++)
      out[vertex * DEGREE] = equations.atVertex(level, vertex);
  }

  /** Replaces the right-hand sides by the rates that a steady operator would give for them. */
  private solveStages(
    chain: Chain,
    tau: number,
    sides: readonly Vector[],
    scratch: readonly Vector[],
  ): void {
    const { toModes, ratesFromModes, modes } = legendreTableau(STAGES);
    const decoupled = scratch.slice(0, STAGES);
    decoupled.forEach((mode, i) => mix(mode, toModes, sides, i * STAGES));
    // With an even number of stages, every shift is one of a complex pair.
    modes.forEach(({ index, shift }, i) => {
      const pair = { re: decoupled[index], im: decoupled[index + 1] };
      this.solvers[this.model.isSteady ? 0 : i].solve(
        chain,
        { re: (2 / tau) * shift.re, im: (2 / tau) * shift.im },
        pair,
      );
    });
    sides.forEach((rate, i) => mix(rate, ratesFromModes, decoupled, i * STAGES));
  }

  private workspace(size: number): [rates: Vector[], levels: Vector[]] {
    const count = STAGES + TIME_TERMS;
    if (this.storage.length < count * size) this.storage = zeros(2 * count * size);
    this.storage.fill(0, 0, STAGES * size);
    const vectors = Array.from({ length: count }, (_, i) =>
      this.storage.subarray(i * size, (i + 1) * size),
    );
    return [vectors.slice(0, STAGES), vectors.slice(STAGES)];
  }
}

/** Adds the data to the right-hand sides, with their last two coefficients in time summed. */
function addData({ source, conditions }: SlabModels, sides: readonly Vector[]): void {
  for (let i = 0; i < TIME_TERMS; i++) {
    const side = sides[Math.min(i, STAGES - 1)];
    for (const { vertex, value } of conditions) side[vertex * DEGREE] += value.series.at(i) ?? 0;
    for (let e = 0; e < source.length; e++) {
      const { series, columns } = source[e];
      const count = i * columns < series.length ? Math.min(columns, INNER_SIZE) : 0;
      for (let k = 0; k < count; k++) side[e * DEGREE + 1 + k] += series[i * columns + k];
    }
  }
}
