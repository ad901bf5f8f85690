import type { Span } from '../certify/history.ts';
import { Encloser } from '../formula/enclosure/encloser.ts';
import { assign, UNKNOWN } from '../formula/enclosure/interval.ts';
import { Input } from '../formula/enclosure/tape.ts';
import { INPUTS, type Output } from '../problem/output.ts';
import type { PartialRange, QuantityReader, Reading } from './reader.ts';

const NOWHERE = { x0: 0, x1: 0, t0: 0, t1: 0 };

/** Encloses the formula of one output over spans of time. */
export class OutputEncloser {
  private readonly readings: readonly Reading[];
  private readonly inputs: readonly Input[];
  private readonly encloser: Encloser;

  constructor(
    { quantities, formula }: Output,
    private readonly reader: QuantityReader,
  ) {
    this.readings = quantities.map((each) => reader.reading(each));
    this.inputs = Array.from({ length: INPUTS.quantity(quantities.length) }, () => new Input());
    this.encloser = new Encloser(formula, this.inputs);
  }

  /** Why some enclosure so far is an estimate, if one is. */
  get unproved(): string | undefined {
    return this.reader.unproved;
  }

  over(span: Span): PartialRange {
    const { inputs } = this;
    assign(inputs[INPUTS.time], ...span);
    this.readings.forEach((read, k) => {
      const { lower, upper, definedness = 'defined' } = read(span, inputs);
      const range = lower <= upper ? { lower, upper } : UNKNOWN;
      Object.assign(inputs[INPUTS.quantity(k)], range, { definedness });
    });
    const definedness = this.encloser.definedness(NOWHERE);
    const { lower, upper } = definedness === 'undefined' ? UNKNOWN : this.encloser.range(NOWHERE);
    return { lower, upper, definedness };
  }
}
