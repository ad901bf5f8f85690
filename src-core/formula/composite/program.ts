import type { Vector } from '../../numerics/vector.ts';
import { besselDerivative } from '../bessel.ts';
import { TRUE_OUTCOMES } from '../enclosure/compile.ts';
import type { TapeNode } from '../enclosure/tape.ts';
import {
  BINARY_KERNELS,
  copy,
  type Kernel,
  switchOff,
  tableKernel,
  UNARY_KERNELS,
} from '../kernels.ts';
import { COMPARISONS } from '../operations.ts';

/** Where a node's values lie: in a row of the memory, or with stride 0 in one cell before them. */
interface Slot {
  readonly index: number;
  readonly stride: 0 | 1;
  offset: number;
}

interface Instruction {
  readonly kernel: Kernel;
  readonly out: Slot;
  readonly a: Slot;
  readonly b: Slot;
}

/** Computes a tape at many points, by the very operations whose round-off `boundError` counts. */
export class Program {
  private readonly constants: number[] = [];
  private readonly rows: Slot[] = [];
  private readonly loads: { readonly input: number; readonly row: Slot }[] = [];
  private readonly instructions: Instruction[] = [];
  private readonly outputs: Slot[];
  private capacity = -1;
  private memory = new Float64Array(0);
  private results: Vector[] = [];

  constructor(tape: readonly TapeNode[], roots: readonly TapeNode[]) {
    const slots = new Map<TapeNode, Slot>();
    const slotOf = (node: TapeNode): Slot => slots.get(node) ?? this.constant(node.value);
    const lastReader = new Map<TapeNode, TapeNode>();
    for (const node of tape) lastReader.set(node.left, node).set(node.right, node);
    for (const root of roots) lastReader.delete(root);

    for (const node of tape.filter(({ input }) => input)) {
      slots.set(node, this.row());
      this.loads.push({ input: node.parameter, row: slotOf(node) });
    }
    // A row is used again once it has been read for the last time, which keeps the memory in cache.
    const spare: Slot[] = [];
    for (const node of tape.filter(({ input }) => !input)) {
      const out = spare.pop() ?? this.row();
      slots.set(node, out);
      this.emit(node, out, slotOf(node.left), slotOf(node.right));
      for (const operand of new Set([node.left, node.right])) {
        if (!operand.isConstant && lastReader.get(operand) === node) spare.push(slotOf(operand));
      }
    }
    this.outputs = roots.map((root) => {
      if (!root.isConstant) return slotOf(root);
      const [out, a] = [this.row(), slotOf(root)];
      this.instructions.push({ kernel: copy, out, a, b: a });
      return out;
    });
  }

  run(inputs: readonly Vector[], count: number): readonly Vector[] {
    if (count > this.capacity) this.reserve(Math.max(count, 2 * this.capacity));
    const { memory } = this;
    for (const { input, row } of this.loads) {
      const values = inputs[input];
      const { offset } = row;
      for (let i = 0; i < count; i++) memory[offset + i] = values[i];
    }
    for (const { kernel, out, a, b } of this.instructions) {
      kernel(memory, count, out.offset, a.offset, a.stride, b.offset, b.stride);
    }
    return this.results;
  }

  private reserve(capacity: number): void {
    const { constants, rows } = this;
    this.capacity = capacity;
    this.memory = new Float64Array(constants.length + rows.length * capacity);
    this.memory.set(constants);
    for (const row of rows) row.offset = constants.length + row.index * capacity;
    this.results = this.outputs.map(({ offset }) =>
      this.memory.subarray(offset, offset + capacity),
    );
  }

  private constant(value: number): Slot {
    const index = this.constants.push(value) - 1;
    return { index, stride: 0, offset: index };
  }

  private row(): Slot {
    const row: Slot = { index: this.rows.length, stride: 1, offset: 0 };
    this.rows.push(row);
    return row;
  }

  private emit(node: TapeNode, out: Slot, a: Slot, b: Slot): void {
    const { operation, left, right } = node;
    this.instructions.push({ kernel: kernelOf(node), out, a, b });
    if ((operation === '*' || operation === '/') && left.annihilates) {
      this.instructions.push({ kernel: switchOff, out, a, b });
    }
    if (operation === '*' && right.annihilates) {
      this.instructions.push({ kernel: switchOff, out, a: b, b });
    }
  }
}

function kernelOf({ operation, parameter, table }: TapeNode): Kernel {
  if (table) return tableKernel({ table: table.table, isSlope: operation === 'slope' });
  switch (operation) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '^':
    case 'min':
    case 'max':
      return BINARY_KERNELS[operation];
    case 'square':
    case 'oddPower':
      return BINARY_KERNELS['*'];
    case 'compare':
      return BINARY_KERNELS[COMPARISONS.filter((sign) => TRUE_OUTCOMES[sign] === parameter)[0]];
    case 'mod':
      return copy;
    case 'bessel':
      return (m, n, out, a) => {
        for (let i = 0; i < n; i++) m[out + i] = besselDerivative(parameter, m[a + i]);
      };
    default:
      return UNARY_KERNELS[operation as keyof typeof UNARY_KERNELS];
  }
}
