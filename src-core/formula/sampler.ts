import { zeros } from '../numerics/zeros.ts';
import { valueInZone, zonesOf } from './enclosure/singular/zones.ts';
import type { Expression, Formula } from './expression.ts';
import { BINARY_KERNELS, type Kernel, switchOff, tableKernel, UNARY_KERNELS } from './kernels.ts';
import { switchingSides } from './operations.ts';
import { isY } from './plane.ts';

/** Writes a formula's values at time `t`, one for each of the sampler's points, into `out`. */
export type Sampler = (t: number, out: Float64Array) => void;

/** Where a subexpression's values lie in memory: one for each point, or with stride 0 just one. */
interface Slot {
  readonly offset: number;
  readonly stride: 0 | 1;
  readonly usesTime: boolean;
}

interface Instruction {
  readonly kernel: Kernel;
  readonly out: Slot;
  readonly a: Slot;
  readonly b: Slot;
}

const TIME: Slot = { offset: 0, stride: 0, usesTime: true };
const POINTS: Slot = { offset: 1, stride: 1, usesTime: false };

/**
 * Prepares a formula for sampling at the points `xs` and many times. Parts in x alone are computed
 * here, and parts in t alone once a call. The values are those of `evaluate`, to the last bit.
 * On a rectangle, `ys` has the y of each point.
 */
export function compileSampler(formula: Formula, xs: Float64Array, ys?: Float64Array): Sampler {
  const count = xs.length;
  const program = new Program(count, ys !== undefined);
  const { offset, stride } = program.add(formula.expression);
  const { eachCall } = program;

  const memory = zeros(program.size);
  memory.set(xs, POINTS.offset);
  if (ys && program.ys) memory.set(ys, program.ys.offset);
  for (const constant of program.constants) memory[constant.offset] = constant.value;
  run(program.once, memory, count);

  const zones = zonesOf(formula.expression);

  return (t, out) => {
    memory[TIME.offset] = t;
    run(eachCall, memory, count);
    for (let i = 0; i < count; i++) out[i] = memory[offset + i * stride];
    if (zones.length === 0) return;
    for (let i = 0; i < count; i++)
      out[i] = valueInZone(zones, memory[POINTS.offset + i], t) ?? out[i];
  };
}

function run(instructions: readonly Instruction[], memory: Float64Array, count: number): void {
  for (const { kernel, out, a, b } of instructions) {
    kernel(memory, out.stride ? count : 1, out.offset, a.offset, a.stride, b.offset, b.stride);
  }
}

/** An expression laid out as instructions on one block of memory. */
class Program {
  readonly constants: { offset: number; value: number }[] = [];
  readonly once: Instruction[] = [];
  readonly eachCall: Instruction[] = [];
  readonly ys: Slot | undefined;
  size: number;

  constructor(
    private readonly count: number,
    hasY: boolean,
  ) {
    this.size = POINTS.offset + count;
    this.ys = hasY ? this.allocate(1, false) : undefined;
  }

  add(expression: Expression): Slot {
    switch (expression.kind) {
      case 'number': {
        if (this.ys && isY(expression)) return this.ys;
        const slot = this.allocate(0, false);
        this.constants.push({ offset: slot.offset, value: expression.value });
        return slot;
      }
      case 'variable':
        return expression.name === 'x' ? POINTS : TIME;
      case 'table':
      case 'unary': {
        const operand = this.add(expression.operand);
        const out = this.allocate(operand.stride, operand.usesTime);
        const kernel =
          expression.kind === 'table'
            ? tableKernel(expression)
            : UNARY_KERNELS[expression.operation];
        this.emit(kernel, out, operand);
        return out;
      }
      case 'binary': {
        const left = this.add(expression.left);
        const right = this.add(expression.right);
        const out = this.allocate(left.stride || right.stride, left.usesTime || right.usesTime);
        this.emit(BINARY_KERNELS[expression.operation], out, left, right);
        for (const side of switchingSides(expression)) {
          this.emit(switchOff, out, { left, right }[side]);
        }
        return out;
      }
    }
  }

  private allocate(stride: Slot['stride'], usesTime: boolean): Slot {
    const offset = this.size;
    this.size += stride ? this.count : 1;
    return { offset, stride, usesTime };
  }

  private emit(kernel: Kernel, out: Slot, a: Slot, b = a): void {
    (out.usesTime ? this.eachCall : this.once).push({ kernel, out, a, b });
  }
}
