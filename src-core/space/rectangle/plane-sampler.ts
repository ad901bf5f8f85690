import type { Expression } from '../../formula/expression.ts';
import {
  BINARY_KERNELS,
  copy,
  type Kernel,
  switchOff,
  tableKernel,
  UNARY_KERNELS,
} from '../../formula/kernels.ts';
import { switchingSides } from '../../formula/operations.ts';
import { Y_INPUT } from '../../formula/plane.ts';
import type { Sampler } from '../../formula/sampler.ts';
import { dependsOn } from '../../formula/walk.ts';
import type { Vector } from '../../numerics/vector.ts';
import { zeros } from '../../numerics/zeros.ts';

/** When a value is computed: at the start, at each time, or for each state. */
const [ONCE, TIMED, EACH_CALL] = [0, 1, 2];
/** Beside a state, the timed values of this many times are kept, which serves a step's stages. */
const MOST_TIMES = 12;

/** Where a subexpression's values lie in memory. */
interface Slot {
  readonly id: number;
  readonly phase: number;
  readonly usesX: boolean;
  readonly usesY: boolean;
  /** Whether it is read after its phase. Otherwise one row of it at a time is enough. */
  isKept: boolean;
  offset: number;
  /** From one row to the next. */
  rowStride: number;
}

interface Instruction {
  readonly kernel: Kernel;
  readonly out: Slot;
  readonly a: Slot;
  readonly b: Slot;
}

/**
 * Expressions at all the points (xs[i], ys[j]), with x running fastest. A part is computed only as
 * often as it changes, so sin(x)·cos(y − t) costs one cosine a row, and one product a point.
 */
export class PlaneSampler {
  /** One for each expression. */
  readonly values: readonly Vector[];
  /** The inputs other than y that the expressions hold. They are to be written before each `run`. */
  readonly inputs = new Map<number, Vector>();
  private readonly slots = new Map<string, Slot>();
  private readonly phases: Instruction[][] = [[], [], []];
  private readonly memory: Vector;
  /** The part of the memory that depends on t alone, and copies of it by time. */
  private readonly timed: Vector;
  private readonly earlier = new Map<number, Vector>();
  private readonly timeSlot = this.slot('t', TIMED, false, false);
  /** What fills the slots of numbers and coordinates, and the slots of the inputs. */
  private readonly given = new Map<Slot, ArrayLike<number>>();
  private readonly inputSlots = new Map<number, Slot>();
  private readonly delegated = new Map<Slot, Sampler>();
  private time = NaN;

  /** Any of the `special` subexpressions, which hold no unknown, is left to its own sampler. */
  constructor(
    expressions: readonly Expression[],
    private readonly xs: Vector,
    private readonly ys: Vector,
    private readonly special?: ReadonlyMap<Expression, Sampler>,
  ) {
    const roots = expressions.map((expression) => this.whole(this.add(expression)));
    const ends = this.layOut();
    const memory = (this.memory = zeros(ends[EACH_CALL]));
    for (const [{ offset }, values] of this.given) memory.set(values, offset);
    for (const [input, slot] of this.inputSlots) this.inputs.set(input, this.view(slot));
    this.values = roots.map((root) => this.view(root));
    this.timed = memory.subarray(ends[ONCE], ends[TIMED]);
    this.compute(ONCE);
  }

  run(t: number): void {
    if (t !== this.time && this.timed.length > 1) this.moveTo(t);
    this.memory[this.timeSlot.offset] = this.time = t;
    this.compute(EACH_CALL);
  }

  private view({ offset }: Slot): Vector {
    return this.memory.subarray(offset, offset + this.xs.length * this.ys.length);
  }

  private moveTo(t: number): void {
    const { earlier, timed } = this;
    const kept = earlier.get(t);
    if (kept) return timed.set(kept);
    this.memory[this.timeSlot.offset] = t;
    this.compute(TIMED);
    if (this.inputs.size === 0) return;
    if (earlier.size === MOST_TIMES) earlier.delete([...earlier.keys()][0]);
    earlier.set(t, timed.slice());
  }

  private compute(phase: number): void {
    const { memory, xs, ys } = this;
    const instructions = this.phases[phase];
    for (const [slot, sample] of this.delegated) {
      if (slot.phase === phase) sample(memory[this.timeSlot.offset], this.view(slot));
    }
    for (let row = 0; row < ys.length; row++) {
      for (const { kernel, out, a, b } of instructions) {
        if (row > 0 && !out.usesY) continue;
        kernel(
          memory,
          out.usesX ? xs.length : 1,
          out.offset + row * out.rowStride,
          a.offset + row * a.rowStride,
          a.usesX ? 1 : 0,
          b.offset + row * b.rowStride,
          b.usesX ? 1 : 0,
        );
      }
    }
  }

  /** Gives each slot its place, phase by phase, and returns where each phase's memory ends. */
  private layOut(): number[] {
    let size = 0;
    return this.phases.map((_, phase) => {
      for (const slot of this.slots.values()) {
        if (slot.phase !== phase) continue;
        const width = slot.usesX ? this.xs.length : 1;
        slot.offset = size;
        slot.rowStride = slot.usesY && slot.isKept ? width : 0;
        size += slot.rowStride > 0 ? width * this.ys.length : width;
      }
      return size;
    });
  }

  private add(node: Expression): Slot {
    const sampler = this.special?.get(node);
    if (sampler) {
      const key = `special ${[...(this.special?.keys() ?? [])].indexOf(node)}`;
      const slot = this.slot(key, dependsOn(node, 't') ? TIMED : ONCE, true, true);
      this.delegated.set(slot, sampler);
      slot.isKept = true;
      return slot;
    }
    switch (node.kind) {
      case 'number': {
        const { input, value } = node;
        if (input === undefined) return this.known(String(value), false, false, [value]);
        if (input === Y_INPUT) return this.known('y', false, true, this.ys);
        const slot = this.slot(`input ${input}`, EACH_CALL, true, true);
        this.inputSlots.set(input, slot);
        slot.isKept = true;
        return slot;
      }
      case 'variable':
        return node.name === 't' ? this.timeSlot : this.known('x', true, false, this.xs);
      case 'table':
        return this.emit(`table ${this.slots.size}`, tableKernel(node), this.add(node.operand));
      case 'unary':
        return this.emit(node.operation, UNARY_KERNELS[node.operation], this.add(node.operand));
      case 'binary': {
        const sides = { left: this.add(node.left), right: this.add(node.right) };
        const kernel = BINARY_KERNELS[node.operation];
        const out = this.emit(node.operation, kernel, sides.left, sides.right);
        for (const side of switchingSides(node)) {
          this.phases[out.phase].push({ kernel: switchOff, out, a: sides[side], b: sides[side] });
        }
        return out;
      }
    }
  }

  /** A slot with the same values, and one for every point. */
  private whole(a: Slot): Slot {
    const out = a.usesX && a.usesY ? a : this.slot(`whole ${a.id}`, a.phase, true, true);
    if (out !== a) this.phases[a.phase].push({ kernel: copy, out, a, b: a });
    out.isKept = true;
    return out;
  }

  private known(key: string, usesX: boolean, usesY: boolean, values: ArrayLike<number>): Slot {
    const slot = this.slot(key, ONCE, usesX, usesY);
    this.given.set(slot, values);
    slot.isKept = true;
    return slot;
  }

  private emit(operation: string, kernel: Kernel, a: Slot, b = a): Slot {
    const { size } = this.slots;
    const phase = Math.max(a.phase, b.phase);
    const key = `${operation} ${a.id} ${b.id}`;
    const out = this.slot(key, phase, a.usesX || b.usesX, a.usesY || b.usesY);
    if (this.slots.size > size) this.phases[phase].push({ kernel, out, a, b });
    for (const operand of [a, b]) operand.isKept ||= operand.phase < phase;
    return out;
  }

  /** Equal subexpressions have the same key, and share a slot. */
  private slot(key: string, phase: number, usesX: boolean, usesY: boolean): Slot {
    const id = this.slots.size;
    const fresh = { id, phase, usesX, usesY, isKept: false, offset: 0, rowStride: 0 };
    if (!this.slots.has(key)) this.slots.set(key, fresh);
    return this.slots.get(key) ?? fresh;
  }
}
