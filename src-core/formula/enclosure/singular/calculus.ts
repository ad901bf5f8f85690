import type { Variable } from '../../expression.ts';
import type { TapeNode } from '../tape.ts';
import type { Algebra } from './algebra.ts';
import { Mean } from './mean.ts';
import type { Place } from './place.ts';

/** Differentiates nodes, and evaluates them at a place, symbolically. */
export class Calculus {
  private readonly derivatives = {
    x: new Map<TapeNode, TapeNode | undefined>(),
    t: new Map<TapeNode, TapeNode | undefined>(),
  };
  private readonly values = new Map<Place, Map<TapeNode, TapeNode>>();

  constructor(readonly algebra: Algebra) {}

  /** Undefined if a switch or a table beneath the node depends on the variable. */
  derivative(node: TapeNode, variable: Variable): TapeNode | undefined {
    if (!node.uses(variable)) return this.algebra.zero;
    const known = this.derivatives[variable];
    if (!known.has(node)) known.set(node, this.differentiate(node, variable));
    return known.get(node);
  }

  /** What the node becomes at the place: a constant, or a function of the other variable. */
  valueAt(node: TapeNode, place: Place): TapeNode {
    const { algebra } = this;
    if (place.zeros.has(node)) return algebra.zero;
    if (!node.uses(place.variable)) return algebra.exact(node);
    if (node.operation === place.variable) return place.at;
    const known = this.values.get(place) ?? new Map<TapeNode, TapeNode>();
    const value = known.get(node) ?? this.substitute(node, place);
    this.values.set(place, known.set(node, value));
    return value;
  }

  /** The node for a `Mean` of u′. With weight 0 it is u/s, if u vanishes at the place. */
  meanSlope(u: TapeNode, place: Place, weight = 0): TapeNode | undefined {
    const slope = this.derivative(u, place.variable);
    if (!slope?.uses(place.variable)) return slope;
    const node = this.algebra.compiler.node('mean', u, place.distance, weight);
    node.mean ??= new Mean(u, slope, place, weight);
    return node;
  }

  private substitute(node: TapeNode, place: Place): TapeNode {
    const { algebra } = this;
    const { mean, left, right } = node;
    if (!(mean instanceof Mean))
      return algebra.rebuild(node, this.valueAt(left, place), this.valueAt(right, place));
    if (mean.place === place) return this.valueAt(mean.slope, place);
    const value = this.meanSlope(this.valueAt(left, place), mean.place, mean.weight);
    return value ?? algebra.quotient(algebra.one, algebra.zero);
  }

  private differentiate(node: TapeNode, variable: Variable): TapeNode | undefined {
    const { algebra } = this;
    const { left: a, right: b, mean } = node;
    if (node.operation === variable) return algebra.one;
    if (mean instanceof Mean) return this.differentiateMean(a, mean, variable);
    const [da, db] = [this.derivative(a, variable), this.derivative(b, variable)];
    if (!da || !db) return undefined;
    switch (node.operation) {
      case '+':
      case '-':
        return algebra.rebuild(node, da, db);
      case '*':
      case 'oddPower':
        return algebra.sum(algebra.product(da, b), algebra.product(a, db));
      case '/':
        return algebra.quotient(algebra.difference(da, algebra.product(node, db)), b);
      case '^': {
        const fromBase = algebra.product(b, algebra.quotient(da, a));
        const fromExponent = algebra.product(db, algebra.call('log', a));
        return algebra.product(node, algebra.sum(fromBase, fromExponent));
      }
      default: {
        const outer = this.outerDerivative(node);
        return outer && algebra.product(outer, da);
      }
    }
  }

  /** Under the integral sign. Along its own variable that brings out one more factor θ. */
  private differentiateMean(u: TapeNode, mean: Mean, variable: Variable): TapeNode | undefined {
    const { algebra } = this;
    const { place, weight } = mean;
    const du = this.derivative(u, variable);
    if (!du || variable !== place.variable) return du && this.meanSlope(du, place, weight);
    const next = this.meanSlope(du, place, weight + 1);
    const share = algebra.quotient(algebra.number(weight + 1), algebra.number(weight + 2));
    return next && algebra.product(share, next);
  }

  /** g′(u), for a node g(u). */
  private outerDerivative(node: TapeNode): TapeNode | undefined {
    const { algebra } = this;
    const u = node.left;
    switch (node.operation) {
      case 'negate':
        return algebra.number(-1);
      case 'square':
        return algebra.product(algebra.number(2), u);
      case 'sqrt':
        return algebra.quotient(algebra.number(0.5), node);
      case 'exp':
        return node;
      case 'sin':
        return algebra.call('cos', u);
      case 'cos':
        return algebra.negative(algebra.call('sin', u));
      case 'sinh':
        return algebra.call('cosh', u);
      case 'cosh':
        return algebra.call('sinh', u);
      case 'tan':
        return algebra.sum(algebra.one, algebra.product(node, node));
      case 'tanh':
        return algebra.difference(algebra.one, algebra.product(node, node));
      case 'bessel':
        return algebra.call('bessel', u, node.parameter + 1);
      case 'log':
      case 'atan':
      case 'erf':
      case 'erfc':
        return node.helper;
      default:
        return undefined;
    }
  }
}
