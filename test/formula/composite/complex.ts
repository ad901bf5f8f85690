// Complex arithmetic from the definitions, as a reference for the discs. A number is [re, im].
import { gaussRule } from '../../../src-core/numerics/legendre.ts';

type Complex = [number, number];

const real = (v: number): Complex => [v, 0];
const add = (a, b): Complex => [a[0] + b[0], a[1] + b[1]];
const scale = (a, k): Complex => [k * a[0], k * a[1]];
const subtract = (a, b) => add(a, scale(b, -1));
const multiply = (a, b): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
const divide = (a, b) => scale(multiply(a, [b[0], -b[1]]), 1 / (b[0] ** 2 + b[1] ** 2));
const exp = ([re, im]) => scale([Math.cos(im), Math.sin(im)], Math.exp(re));
const log = ([re, im]): Complex => [Math.log(Math.hypot(re, im)), Math.atan2(im, re)];
const sin = ([re, im]): Complex => [Math.sin(re) * Math.cosh(im), Math.cos(re) * Math.sinh(im)];
const cos = ([re, im]): Complex => [Math.cos(re) * Math.cosh(im), -Math.sin(re) * Math.sinh(im)];
const turned = ([re, im]): Complex => [-im, re];
const sinh = (z) => scale(turned(sin(turned(z))), -1);

const { nodes, weights } = gaussRule(48);
/** ∫ f over [0, 1]. */
const integral = (f) =>
  [...nodes].reduce((sum, s, q) => add(sum, scale(f((1 + s) / 2), weights[q] / 2)), real(0));

function erf(z) {
  if (Math.hypot(...z) > 10) return real(NaN);
  const mean = integral((s) => exp(scale(multiply(z, z), -s * s)));
  return scale(multiply(z, mean), 2 / Math.sqrt(Math.PI));
}

const bessel = (order) => (z) =>
  Math.hypot(...z) > 20
    ? real(NaN)
    : integral((s) => cos(subtract(real(order * Math.PI * s), scale(z, Math.sin(Math.PI * s)))));

function power(base, exponent) {
  const [n, im] = exponent;
  if (im !== 0 || !Number.isInteger(n) || Math.abs(n) > 20)
    return Math.hypot(...base) === 0 ? base : exp(multiply(exponent, log(base)));
  const whole = Array(Math.abs(n)).fill(base).reduce(multiply, real(1));
  return n < 0 ? divide(real(1), whole) : whole;
}

/** The continuation of arctan from the real point c, along the straight line. */
function atan(z, c) {
  const [up, down] = [1, -1].map((sign) => log(divide(add(z, [0, sign]), [c, sign])));
  return add(real(Math.atan(c)), scale(turned(subtract(up, down)), 0.5));
}

const SMOOTH = {
  negate: (z) => scale(z, -1),
  sin,
  cos,
  tan: (z) => divide(sin(z), cos(z)),
  sinh,
  cosh: (z) => cos(turned(z)),
  tanh: (z) => divide(sinh(z), cos(turned(z))),
  exp,
  log,
  sqrt: (z) => power(z, real(0.5)),
  erf,
  erfc: (z) => subtract(real(1), erf(z)),
  besselj0: bessel(0),
  besselj1: bessel(1),
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
};

/** An expression at a complex point, on the branches that it takes where `onAxis` evaluates it. */
export function continued(node, point: Record<string, Complex>, onAxis: (node) => number): Complex {
  const at = (operand) => continued(operand, point, onAxis);
  if (node.kind === 'number') return real(node.value);
  if (node.kind === 'variable') return point[node.name];
  const { operation, operand, left = operand, right = operand } = node;
  if (node.kind === 'table') {
    const slope = onAxis({ ...node, isSlope: true });
    if (node.isSlope) return real(slope);
    return add(real(onAxis(node)), scale(subtract(at(operand), real(onAxis(operand))), slope));
  }
  if (operation in SMOOTH) return SMOOTH[operation](at(left), operand ? undefined : at(right));
  const [a, b] = [onAxis(left), onAxis(right)];
  switch (operation) {
    case 'atan':
      return atan(at(operand), a);
    case 'abs':
      return scale(at(operand), a < 0 ? -1 : 1);
    case 'min':
      return at(a < b ? left : right);
    case 'max':
      return at(a > b ? left : right);
    case 'mod':
      return subtract(at(left), scale(at(right), Math.floor(a / b)));
    default:
      return real(onAxis(node));
  }
}

/** The radius of the least disc with a real centre that holds the values. It is convex in the centre. */
export function leastRadius(values: Complex[]) {
  const radiusAbout = (c) => Math.max(...values.map(([re, im]) => Math.hypot(re - c, im)));
  let [low, high] = [Math.min, Math.max].map((extreme) => extreme(...values.map(([re]) => re)));
  for (let i = 0; i < 60; i++) {
    const [a, b] = [low + (high - low) / 3, high - (high - low) / 3];
    if (radiusAbout(a) < radiusAbout(b)) high = b;
    else low = a;
  }
  return radiusAbout(low);
}
