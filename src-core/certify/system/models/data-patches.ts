import { branchOn } from '../../../formula/algebra/branch.ts';
import type { Box } from '../../../formula/enclosure/encloser.ts';
import { isBounded } from '../../../formula/enclosure/interval.ts';
import type { Formula } from '../../../formula/expression.ts';
import type { Sampler } from '../../../formula/sampler.ts';
import type { Axes } from '../../../problem/breaks.ts';
import { Bisection } from '../../companion/bisection.ts';
import { Assumptions } from '../../models/assumptions.ts';
import { DataModeller } from '../../models/data-model.ts';
import { DATA_TERMS, SOURCE_TIME_TERMS } from '../../models/modelled-problem.ts';
import { Patch } from './patch.ts';

interface Kept {
  readonly t0: number;
  readonly t1: number;
  readonly patch: Patch;
  readonly sampler: Sampler;
}

/** An element of a system's companion, with the latest patch of each datum on it. */
export class SystemElement extends Bisection<SystemElement> {
  readonly kept = new Map<DataModeller, Kept>();

  override forget(): void {
    super.forget();
    this.kept.clear();
  }

  protected halve(): [SystemElement, SystemElement] {
    const middle = (this.left + this.right) / 2;
    return [
      new SystemElement(this.left, middle, this),
      new SystemElement(middle, this.right, this),
    ];
  }
}

/** Models the parts of a system's formulas that hold x and t alone, as a linear source is modelled. */
export class DataPatches {
  private readonly byFormula = new WeakMap<Formula, DataModeller>();
  private readonly byStructure = new Map<string, DataModeller>();
  /** For the data that do not depend on x. */
  private readonly shared = new Map<DataModeller, Kept>();
  /** It allows no guesses, so a missing bound is infinite. */
  private readonly assumptions = new Assumptions();

  private readonly branches = new WeakMap<Formula, Formula>();

  /** `core` is the stretch from a centre to the first break, at all times. */
  constructor(
    private readonly breaks: Axes,
    private readonly core?: Box,
  ) {}

  on(formula: Formula, element: SystemElement, start: number, end: number): Patch {
    const modeller = this.modellerOf(this.branchOf(formula, element));
    const store = formula.uses.x ? element.kept : this.shared;
    const [t0, t1] = formula.uses.t ? [start, end] : [0, 0];
    const kept = store.get(modeller);
    if (kept?.t0 === t0 && kept.t1 === t1) return kept.patch;
    const sampler = kept?.sampler ?? modeller.sampler(element.left, element.right);
    const patch = this.model(modeller, element.cell(t0, t1), sampler);
    store.set(modeller, { t0, t1, patch, sampler });
    return patch;
  }

  /** In x, on a cell. A jump that moves, or that was not located, is no edge and shows only here. */
  isLipschitz(formula: Formula, element: SystemElement, start: number, end: number): boolean {
    const { encloser } = this.modellerOf(formula);
    return isBounded(encloser.slope(this.inside(element.cell(start, end)), 'x'));
  }

  /** A quotient by x can cancel at a centre only once the switches beside it are gone. */
  private branchOf(formula: Formula, { right }: SystemElement): Formula {
    const { core, branches } = this;
    if (!core || right > core.x1 || !formula.uses.x) return formula;
    const branch = branches.get(formula) ?? {
      ...formula,
      expression: branchOn(formula.expression, this.inside(core)),
    };
    branches.set(formula, branch);
    return branch;
  }

  private inside(cell: Box): Box {
    const [x0, x1] = this.breaks.x.inside(cell.x0, cell.x1);
    const [t0, t1] = this.breaks.t.inside(cell.t0, cell.t1);
    return { x0, x1, t0, t1 };
  }

  private model(modeller: DataModeller, cell: Box, sampler: Sampler): Patch {
    const { lower, upper } = modeller.encloser.range(this.inside(cell));
    // A switch that is off must be exactly zero, as it may multiply what is undefined.
    if (lower === upper) return Patch.constant(lower);
    const { series, columns, inSpace, inTime, rounding } = modeller.model(cell, sampler);
    return new Patch(series, columns, { inSpace, inTime, rounding });
  }

  private modellerOf(formula: Formula): DataModeller {
    const known = this.byFormula.get(formula);
    if (known) return known;
    const structure = JSON.stringify([formula.expression, formula.uses]);
    const datum = { field: 'equation', formula, breaks: this.breaks };
    const modeller =
      this.byStructure.get(structure) ??
      new DataModeller(datum, DATA_TERMS, SOURCE_TIME_TERMS, this.assumptions);
    this.byStructure.set(structure, modeller);
    this.byFormula.set(formula, modeller);
    return modeller;
  }
}
