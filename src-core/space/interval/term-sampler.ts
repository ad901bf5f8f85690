import { Composite } from '../../formula/composite/composite.ts';
import { slopeInput, valueInput } from '../../formula/inputs.ts';
import { compileSampler, type Sampler } from '../../formula/sampler.ts';
import { InputError } from '../../input-error.ts';
import { sum, type Vector } from '../../numerics/vector.ts';
import type { Datum } from '../../problem/breaks.ts';
import type { Fault } from '../space.ts';
import type { SystemLayout } from './system-layout.ts';
import type { Term } from './system-terms.ts';

/** Terms that are computed together: those at one site, or those at every point. */
interface Group {
  readonly members: readonly number[];
  readonly composite: Composite;
  readonly point: number;
  readonly count: number;
  /** The unknowns and their slopes, and then the composite's data. */
  readonly inputs: readonly Vector[];
  readonly data: readonly { datum: Datum; sample: Sampler }[];
  time: number;
}

/** Computes terms at a time and a state. */
export class TermSampler {
  /** For each term, one value for each point or the one at its site. */
  readonly values: Vector[] = [];
  private readonly groups: readonly Group[];
  private readonly inputs: readonly Vector[];
  private readonly isUsed: readonly boolean[];

  constructor(
    private readonly layout: SystemLayout,
    readonly terms: readonly Term[],
  ) {
    this.inputs = Array.from({ length: 2 * layout.count }, () => layout.grid.byPoint());
    const points = new Set(terms.map(({ site }) => site?.point));
    this.groups = [...points].map((point) => this.groupAt(point));
    this.isUsed = this.inputs.map((_, k) => this.groups.some(({ composite }) => composite.uses(k)));
  }

  /** It returns the first place where a term is undefined, if there is one. */
  sample(t: number, u: Vector): Fault<number> | undefined {
    const { layout, inputs, isUsed, values } = this;
    for (let i = 0; i < layout.count; i++) {
      const own = inputs[valueInput(i)];
      for (let k = 0, at = i * own.length; k < own.length; k++) own[k] = u[at + k];
      if (isUsed[slopeInput(i)]) layout.slopes(u, i, inputs[slopeInput(i)]);
    }
    let fault: Fault<number> | undefined;
    for (const group of this.groups) {
      const { members, count } = group;
      this.sampleData(group, t);
      const results = group.composite.sample(group.inputs, count);
      let total = 0;
      for (let k = 0; k < members.length; k++) {
        const result = results[k];
        total += sum(
          (values[members[k]] = result.length > count ? result.subarray(0, count) : result),
        );
      }
      if (!Number.isFinite(total)) fault ??= this.faultIn(group);
    }
    return fault;
  }

  hasPoleAt(t: number, side: -1 | 1): boolean {
    const { grid } = this.layout;
    return this.groups.some(({ data }) =>
      data.some(({ datum }) => datum.formula.uses.t && grid.hasPoleAt(datum, t, side)),
    );
  }

  private sampleData(group: Group, t: number): void {
    const { data, inputs, time } = group;
    if (t === time) return;
    for (let k = 0; k < data.length; k++) {
      const { datum, sample } = data[k];
      if (datum.formula.uses.t || Number.isNaN(time)) sample(t, inputs[this.inputs.length + k]);
    }
    group.time = t;
  }

  /** No equation is imposed at its Dirichlet end, where its source may well be singular. */
  private faultIn({ members, point }: Group): Fault<number> | undefined {
    const { layout, terms, values } = this;
    for (const k of members) {
      const { datum, unknown, role } = terms[k];
      const isIdle = (at: number): boolean =>
        (role === 'source' || role === 'capacity') &&
        layout.walls.includes(unknown * layout.points + at);
      const at = values[k].findIndex((value, i) => !Number.isFinite(value) && !isIdle(i));
      if (at >= 0) return { field: datum.field, unknown, place: layout.grid.points[point + at] };
    }
    return undefined;
  }

  private groupAt(point: number | undefined): Group {
    const { grid } = this.layout;
    const members = [...this.terms.keys()].filter((k) => this.terms[k].site?.point === point);
    const terms = members.map((k) => this.terms[k]);
    const expressions = terms.map(({ expression }) => expression);
    const composite = new Composite(expressions, this.inputs.length);
    const [first, count] = point === undefined ? [0, grid.points.length] : [point, 1];
    const data = composite.data.map((formula) => {
      const datum = { field: terms[0].datum.field, formula, breaks: grid.data.breaks };
      return { datum, sample: this.samplerOf(datum, point) };
    });
    const inputs = [...this.inputs, ...data.map(() => grid.byPoint())].map((input) =>
      input.subarray(first, first + count),
    );
    return { members, composite, point: first, count, inputs, data, time: NaN };
  }

  /** Data may be undefined where a switch turns them off. Anywhere else, that is a term's fault. */
  private samplerOf(datum: Datum, point: number | undefined): Sampler {
    const { grid } = this.layout;
    let plain: Sampler | undefined;
    return (t, out) => {
      if (plain) return plain(t, out);
      try {
        if (point === undefined) grid.sample(datum, t, out);
        else out[0] = grid.valueAt(datum, t, point);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        plain = compileSampler(datum.formula, grid.points.slice(point).subarray(0, out.length));
        plain(t, out);
      }
    };
  }
}
