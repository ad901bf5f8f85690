import { type BinaryOperation, type Expression, INLINE_TABLE } from './expression.ts';

/** How tightly a piece of text holds together, the loosest first. */
const BINDING = { condition: 0, sum: 1, signed: 2, product: 3, power: 4, atom: 5 } as const;

/** Each infix operator: its own binding, and what it needs of its left and right operands. */
const INFIX: Partial<Record<BinaryOperation, readonly [number, number, number]>> = {
  '+': [BINDING.sum, BINDING.sum, BINDING.product],
  '-': [BINDING.sum, BINDING.sum, BINDING.product],
  '*': [BINDING.product, BINDING.signed, BINDING.power],
  '/': [BINDING.product, BINDING.signed, BINDING.power],
  '^': [BINDING.power, BINDING.atom, BINDING.atom],
};
const CONDITION = [BINDING.condition, BINDING.sum, BINDING.sum] as const;

/** Text that reads as this expression, with `coordinate` for x. A table's slope shows as `air'(t)`. */
export function printExpression(root: Expression, coordinate = 'x'): string {
  const within = (node: Expression, needed: number = BINDING.condition): string => {
    const [text, binding] = print(node);
    return binding >= needed ? text : `(${text})`;
  };

  const print = (node: Expression): [text: string, binding: number] => {
    switch (node.kind) {
      case 'number':
        if (node.name) return [node.name, BINDING.atom];
        return [printNumber(node.value), node.value < 0 ? BINDING.signed : BINDING.atom];
      case 'variable':
        return [node.name === 'x' ? coordinate : node.name, BINDING.atom];
      case 'table': {
        const { name, xs, ys } = node.table;
        const lists = name === INLINE_TABLE ? `[${xs.join(', ')}], [${ys.join(', ')}], ` : '';
        return [`${name}${node.isSlope ? "'" : ''}(${lists}${within(node.operand)})`, BINDING.atom];
      }
      case 'unary':
        return node.operation === 'negate'
          ? [`-${within(node.operand, BINDING.product)}`, BINDING.signed]
          : [`${node.operation}(${within(node.operand)})`, BINDING.atom];
      case 'binary': {
        const { operation, left, right } = node;
        if (['min', 'max', 'mod'].includes(operation)) {
          return [`${operation}(${within(left)}, ${within(right)})`, BINDING.atom];
        }
        const [binding, ofLeft, ofRight] = INFIX[operation] ?? CONDITION;
        const sign = binding > BINDING.sum ? operation : ` ${operation} `;
        return [within(left, ofLeft) + sign + within(right, ofRight), binding];
      }
    }
  };
  return within(root);
}

function printNumber(value: number): string {
  const [plain, scientific] = [String(value), value.toExponential().replace('+', '')];
  return scientific.length + 1 < plain.length ? scientific : plain;
}
