import type { Random } from '../random.ts';
import { rounded } from '../typed/frame.ts';
import { exp, lift, minus, negative, over, PI, plus, power, sin, sqrt } from '../typed/term.ts';
import { t, type Term, times, ZERO } from '../typed/term.ts';
import { type Operator, solvedBy, typedRectangle } from './equation.ts';
import type { Landmarks } from './known-rectangle.ts';
import { drawSide, USUAL_SIDES } from './manufactured.ts';
import { both, Plate } from './plate.ts';

// Smooth solutions of equations with no forcing.

const heat = (plate: Plate): Operator => ({
  capacity: lift(plate.capacity),
  diffusion: () => both(() => lift(plate.diffusion)),
});

function withAnySides(plate: Plate, operator: Operator, solution: Term, landmarks?: Landmarks) {
  const { random, size, diffusion, axes } = plate;
  const unknown = solvedBy(plate, [solution], 0, { ...operator, size }, (direction) =>
    drawSide(plate, random.pick(USUAL_SIDES), diffusion / axes[direction].length, 0, size),
  );
  return typedRectangle(plate, [unknown], landmarks);
}

/** Fisher's wave of Ablowitz and Zeppetella, or Nagumo's front, at an angle to the sides. */
export function travellingFront(random: Random) {
  const [widths, lifetimes] = [random.between(3, 10), random.between(1, 4)];
  const plate = new Plate(random, lifetimes / widths ** 2);
  const { size, capacity, diffusion, axes } = plate;
  const rate = plate.rate(lifetimes);
  const normal = random.pick([
    [0.6, 0.8],
    [-0.8, 0.6],
    [0.28, -0.96],
    [1, 0],
  ]);
  const along = axes.map((axis, d) =>
    times(normal[d], minus(axis.variable, axis.place(random.between(0.3, 0.6)))),
  );
  const z = times(sqrt(over(rate, diffusion)), plus(...along));
  const age = over(times(rate, t), capacity);
  const threshold = random.between(0.1, 0.7);
  const logistic = (width: number, speed: Term) =>
    over(1, plus(1, exp(minus(over(z, sqrt(lift(width))), times(speed, age)))));
  const [front, reaction] = random.pick<[Term, (u: Term) => Term]>([
    [power(logistic(6, over(5, 6)), 2), (u) => times(u, minus(1, u))],
    [logistic(2, minus(0.5, threshold)), (u) => times(u, minus(1, u), minus(u, threshold))],
  ]);
  const source = ([u]: Term[]) => times(rate, size, reaction(over(u, size)));
  return withAnySides(plate, { ...heat(plate), source }, times(size, front));
}

/** A hill that drifts and spreads. A needle starts far narrower than the samples are apart. */
export function spreadingHill(random: Random, isNeedle: boolean) {
  const plate = new Plate(random, random.logBetween(isNeedle ? 1e-4 : 3e-3, 0.1));
  const { size, capacity, diffusion, axes, length } = plate;
  const width = rounded(
    length * (isNeedle ? random.logBetween(1e-3, 1e-2) : random.between(0.1, 0.3)),
  );
  const centre = both((d) => axes[d].place(random.between(0.25, 0.75)));
  const velocity = both((d) => (isNeedle ? 0 : plate.speed(axes[d], random.between(-0.5, 0.5))));
  const start = power(width, 2);
  const spread = plus(start, over(times(4, diffusion, t), capacity));
  const offsets = both((d) =>
    minus(axes[d].variable, centre[d], over(times(velocity[d], t), capacity)),
  );
  const bell = exp(negative(over(plus(...offsets.map((offset) => power(offset, 2))), spread)));
  const operator: Operator = {
    ...heat(plate),
    source: (_, slopes) => negative(plus(...both((d) => times(velocity[d], slopes[d])))),
  };
  const lines = both((d) => [centre[d]]);
  return withAnySides(plate, operator, times(size, over(start, spread), bell), { lines });
}

/** Growth by up to e²⁰⁰, nearly all of which cold walls take away again. */
export function balancedGrowth(random: Random) {
  const plate = new Plate(random, random.logBetween(0.3, 4));
  const { size, capacity, diffusion, axes } = plate;
  const eigenvalue = (orders: number[]) =>
    times(diffusion, plus(...both((d) => power(over(times(orders[d], PI), axes[d].length), 2))));
  const c = rounded(eigenvalue([1, 1]).at(0, 0) + plate.rate(random.between(-2, 2)), 6);
  const mode = (weight: number, orders: number[]) =>
    times(
      weight,
      exp(over(times(minus(c, eigenvalue(orders)), t), capacity)),
      ...both((d) => sin(times(orders[d], PI, axes[d].unit))),
    );
  const overtone = mode(random.between(-1, 1), [random.pick([1, 2]), random.pick([2, 3])]);
  const solution = times(size, plus(mode(1, [1, 1]), overtone));
  const operator = { ...heat(plate), size, source: ([u]: Term[]) => times(c, u) };
  const unknown = solvedBy(plate, [solution], 0, operator, () => 'value');
  return typedRectangle(plate, [{ ...unknown, condition: () => ({ value: ZERO }) }]);
}
