import { end, slice, start, type Box } from './box.ts';
import { encloseTape } from './node-range.ts';
import { type Definedness, type TapeNode, worse } from './tape.ts';
import { isBounded, isUndefined, isZero, mignitude } from './interval.ts';
import { Sweep } from './sweep.ts';

/** The shares of a box's sides at which it is probed. Its very ends may be exceptional points. */
const NEAR_ENDS = [0.001, 0.999];
/** The most zeros of one operand between which a search probes. */
const MAX_ZEROS = 100;

/**
 * Roots, powers and logarithms are enclosed where they are defined, because an operand often dips
 * below zero through overestimation alone. This looks for points where it really is negative.
 * The same goes for a table and its domain. Each search leaves other enclosures on the tape.
 */
export class Domain {
  private readonly restricted: TapeNode[];

  constructor(
    private readonly root: TapeNode,
    private readonly tape: readonly TapeNode[],
  ) {
    this.restricted = tape.filter(({ operation }) =>
      ['sqrt', '^', 'log', 'table', 'slope'].includes(operation),
    );
  }

  /** Whether an operand leaves its domain in the enclosures now on the tape. */
  get isInDoubt(): boolean {
    return this.restricted.some(mayLeaveDomain);
  }

  /** What the enclosures now on the tape prove. No probe can clear an operand that has an input. */
  get definedness(): Definedness {
    const found = new Map<TapeNode, Definedness>();
    const of = (node: TapeNode): Definedness =>
      found.get(node) ?? (isUndefined(node) ? 'undefined' : 'defined');
    for (const node of this.tape) {
      found.set(
        node,
        node.input?.definedness ?? definednessOf(node, of(node.left), of(node.right)),
      );
    }
    return of(this.root);
  }

  failsNearCorner({ x0, x1, t0, t1 }: Box): boolean {
    return NEAR_ENDS.some((across) =>
      NEAR_ENDS.some((along) => {
        const [x, t] = [x0 + across * (x1 - x0), t0 + along * (t1 - t0)];
        encloseTape(this.tape, { x0: x, x1: x, t0: t, t1: t });
        return isUndefined(this.root);
      }),
    );
  }

  /** Probes between the zeros of each doubtful operand that depends on one variable. */
  failsBetweenZeros(box: Box): boolean {
    const doubtful = this.restricted.filter(mayLeaveDomain);
    return doubtful.some(
      (node) => node.left.usesX !== node.left.usesT && this.failsAlong(new Sweep(node), box),
    );
  }

  private failsAlong(sweep: Sweep, box: Box): boolean {
    const { variable } = sweep;
    let previous = start(box, variable);
    let zeros = 0;
    for (const { from, to } of sweep.undecided(previous, end(box, variable))) {
      if (from > previous && this.failsNearCorner(slice(box, variable, previous, from)))
        return true;
      if (++zeros === MAX_ZEROS) break;
      previous = to;
    }
    return false;
  }
}

function definednessOf(node: TapeNode, ofLeft: Definedness, ofRight: Definedness): Definedness {
  const { operation, left, right } = node;
  const hasOperands = !isUndefined(left) && !isUndefined(right);
  const own =
    hasOperands && isUndefined(node) ? 'undefined' : mayFail(node) ? 'doubtful' : 'defined';
  const plain = worse(own, worse(ofLeft, ofRight));

  // A switch that is zero makes its product or quotient zero, whatever the other operand is.
  const switches = [
    ...(operation === '*' || operation === '/' ? [{ factor: left, state: ofLeft }] : []),
    ...(operation === '*' ? [{ factor: right, state: ofRight }] : []),
  ].filter(({ factor, state }) => factor.annihilates && state !== 'undefined');
  if (switches.some(({ factor, state }) => isZero(factor) && state === 'defined')) {
    return 'defined';
  }
  const mayBeOff = switches.some(({ factor }) => !(mignitude(factor) > 0));
  return mayBeOff && plain === 'undefined' ? 'doubtful' : plain;
}

/** Whether an operand that depends on an input may leave the operation's domain. */
export function mayFail(node: TapeNode): boolean {
  const { left, right } = node;
  if (!node.usesInput) return false;
  switch (node.operation) {
    case 'sqrt':
    case 'table':
    case 'slope':
      return mayLeaveDomain(node);
    case 'log':
      return left.lower <= 0;
    case '^':
      return left.lower < 0 || (left.lower === 0 && right.lower < 0);
    case '/':
      return right.usesInput && mignitude(right) === 0;
    case 'tan':
      return !isBounded(node);
    default:
      return false;
  }
}

function mayLeaveDomain({ left, table }: TapeNode): boolean {
  return table ? !table.covers(left) : left.lower < 0;
}
