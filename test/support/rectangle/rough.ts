import type { Pair } from '../../../src-core/problem/rectangle/rectangle.ts';
import type { Random } from '../random.ts';
import { rounded, type Variation } from '../typed/frame.ts';
import { lift, minus, negative, ONE, over, plus, t, type Term, times } from '../typed/term.ts';
import { ZERO } from '../typed/term.ts';
import { type Condition, typedRectangle, type Unknown } from './equation.ts';
import type { Evolution, Field } from './known-rectangle.ts';
import { type Axis, both, Plate, type Shape } from './plate.ts';
import { type Factor, integratedProduct, productAt } from './products.ts';
import { byImages, byModes, endResponse, type Parity, type Steps } from './rods.ts';

// Data that jump along lines or disagree at corners. Each solution is made of products of rods.

export type Profile = 'level' | 'step' | 'band' | 'sliver';

/** Data along one axis, as a formula and as steps, with the places of their jumps. */
function drawProfile({ random }: Plate, axis: Axis, profile: Profile) {
  const start = random.between(0.1, 0.85);
  const [lines, values] = {
    level: () => [[], [1]],
    step: () => [axis.places(1), [1, random.pick([0, 0, -0.5, 0.25])]],
    band: () => [axis.places(2), [0, 1, 0]],
    sliver: () => [
      [axis.place(start), axis.place(start + random.logBetween(4e-3, 2e-2))],
      [0, 1, 0],
    ],
  }[profile]() as [number[], number[]];
  const edges = [axis.from, ...lines, axis.to].map((edge) => edge - axis.from);
  return { lines, term: axis.layers(lines, values), steps: { edges, values } satisfies Steps };
}

/** A uniform plate at rest at `ambient`, whose sides are held there, insulated or joined. */
class Sheet {
  readonly plate: Plate;
  readonly ambient: number;
  readonly diffusion: Pair<number>;
  readonly ends: Pair<[Parity, Parity]>;
  /** The coefficient of a loss to the surroundings. */
  readonly loss: number;

  constructor(random: Random, shape: Shape) {
    const plate = (this.plate = new Plate(random, random.logBetween(0.01, 0.5), shape));
    this.ambient = random.pick([0, 0, rounded(plate.size * random.between(-3, 3))]);
    const anisotropy = random.chance(0.25) ? random.logBetween(0.1, 10) : 1;
    this.diffusion = [plate.diffusion, rounded(anisotropy * plate.diffusion)];
    const parity = () => random.pick<Parity>([-1, -1, 1]);
    this.ends = both(() => [parity(), parity()]);
    this.loss = random.chance(0.3) ? plate.rate(random.between(-1.5, 4)) : 0;
  }

  get decay() {
    return this.loss / this.plate.capacity;
  }

  rod(direction: 0 | 1) {
    const { from, to, isPeriodic } = this.plate.axes[direction];
    const diffusivity = this.diffusion[direction] / this.plate.capacity;
    return { length: to - from, diffusivity, ...(!isPeriodic && { ends: this.ends[direction] }) };
  }

  /** Data along one axis, with the solution that starts from them. */
  draw(direction: 0 | 1, profile: Profile) {
    const axis = this.plate.axes[direction];
    const data = drawProfile(this.plate, axis, profile);
    const rod = this.rod(direction);
    const factor: Factor = (place, time) => byImages(rod, data.steps, place - axis.from, time);
    return { ...data, factor };
  }

  /** Data that are a product of one profile in x and one in y. */
  patch(profiles: Profile[]) {
    const parts = both((d) => this.draw(d, this.plate.random.pick(profiles)));
    return {
      term: times(parts[0].term, parts[1].term),
      factors: both((d) => parts[d].factor),
      lines: both((d) => parts[d].lines),
    };
  }

  condition(direction: 0 | 1, end: 0 | 1, value = lift(this.ambient)): Condition {
    return this.ends[direction][end] < 0 ? { value } : { slope: () => ZERO };
  }

  /** Unknown i, whose solution is the ambient value plus `excess` times the size. */
  unknown(excess: (t: number) => Field, heating: Term = ZERO, i = 0): Unknown {
    const { plate, ambient, loss } = this;
    return {
      size: plate.size,
      capacity: lift(plate.capacity),
      diffusion: () => both((d) => lift(this.diffusion[d])),
      source: (u) => minus(heating, times(loss, minus(u[i], ambient))),
      initial: lift(ambient),
      condition: (direction, end) => this.condition(direction, end),
      solution: scaled(excess, plate.size, ambient),
    };
  }
}

function scaled(excess: Evolution, size: number, ambient: number): Evolution {
  return (time) => {
    const field = excess(time);
    return field && ((x, y) => ambient + size * field(x, y));
  };
}

const weighted =
  (...parts: [weight: number, field: Field][]): Field =>
  (x, y) =>
    parts.reduce((sum, [weight, field]) => sum + weight * field(x, y), 0);

/** A start that jumps or misses the sides. It may drift round a ring, or follow a clock of its own. */
export function roughStart(
  random: Random,
  profiles: Profile[],
  { variation = 'steady', ...shape }: Shape & { variation?: Variation } = {},
) {
  const sheet = new Sheet(random, shape);
  const { plate } = sheet;
  const { term, factors, lines } = sheet.patch(profiles);
  const { factor: pace, clock } = plate.modulation(variation);
  const velocity = both((d) =>
    plate.axes[d].isPeriodic ? plate.speed(plate.axes[d], random.between(-0.5, 0.5)) : 0,
  );
  const unknown = sheet.unknown((time) => {
    const field = productAt(factors, clock.at(0, time));
    const [dx, dy] = velocity.map((v) => (v * time) / plate.capacity);
    return (x, y) => Math.exp(-sheet.decay * time) * field(x - dx, y - dy);
  });
  const carried: Unknown = {
    ...unknown,
    initial: plus(sheet.ambient, times(plate.size, term)),
    diffusion: () => both((d) => times(sheet.diffusion[d], pace)),
    flux: ([u]) => both((d) => negative(times(velocity[d], u))),
  };
  return typedRectangle(plate, [carried], { lines, isRough: true });
}

/** A source on a patch, or up to cold corners, which may be switched off. */
export function roughSource(random: Random, profiles: Profile[], shape: Shape = {}) {
  const sheet = new Sheet(random, shape);
  const { plate } = sheet;
  const { term, factors, lines } = sheet.patch(profiles);
  const instants = random.chance(0.3) ? [plate.instant()] : [];
  const response = (time: number) => integratedProduct(factors, time, sheet.decay);
  const centre = both((d) => middleOf(plate.axes[d], lines[d]));
  const strength = rounded(1 / Math.abs(response(plate.finalTime)(...centre)));
  const isOn = minus(1, ...instants.map((off) => plate.step(t, off)));
  const unknown = sheet.unknown(
    (time) =>
      weighted([strength, response(time)], [-strength, response(time - (instants[0] ?? time))]),
    times(plate.capacity, plate.size, strength, term, isOn),
  );
  return typedRectangle(plate, [unknown], { lines, instants, isRough: true });
}

/** A place where a profile with these jumps is 1. */
function middleOf({ from, to }: Axis, lines: number[]) {
  const [lower, upper] = lines.length > 1 ? lines : [from, lines[0] ?? to];
  return (lower + upper) / 2;
}

/** All cold sides jump together, once or twice. */
export function switchedSides(random: Random) {
  const sheet = new Sheet(random, {});
  const { plate } = sheet;
  sheet.ends[random.pick([0, 1])][random.pick([0, 1])] = -1;
  const { factors } = sheet.patch(['level']);
  const jumps = [
    { at: plate.instant(0.1, 0.4), by: 1 },
    { at: plate.instant(0.5, 0.8), by: random.pick([-1, 0.5]) },
  ].slice(0, random.pick([1, 1, 2]));
  const level = plus(...jumps.map(({ at, by }) => times(by, plate.step(t, at))));
  const value = plus(sheet.ambient, times(plate.size, level));
  const unknown = sheet.unknown((time) => {
    const past = jumps.filter(({ at }) => at < time);
    const lags = weighted(
      ...past.map(({ at, by }): [number, Field] => [by, productAt(factors, time - at)]),
    );
    return (x, y) => level.at(0, time) - lags(x, y);
  });
  const switched: Unknown = {
    ...unknown,
    source: undefined,
    condition: (direction, end) => sheet.condition(direction, end, value),
  };
  return typedRectangle(plate, [switched], { instants: jumps.map(({ at }) => at), isRough: true });
}

/** Closer to a hot side than this share of the length, the quadrature misses the layer. */
const ON_THE_SIDE = 1e-11;

/** One side, or a strip of it, is held hot or takes in heat. */
export function drivenSide(random: Random, drive: 'value' | 'flux') {
  const sheet = new Sheet(random, {});
  const { plate, ambient, decay } = sheet;
  const [across, along] = random.pick<Pair<0 | 1>>([
    [0, 1],
    [1, 0],
  ]);
  const end = random.pick([0, 1] as const);
  const isHeld = drive === 'value';
  sheet.ends[across][end] = isHeld ? -1 : 1;
  const strip = sheet.draw(
    along,
    random.pick<Profile>(['level', isHeld ? 'level' : 'step', 'band']),
  );
  const [wall, side] = [[plate.axes[across].from, plate.axes[across].to][end], plate.axes[along]];
  const ends = [sheet.ends[across][end], sheet.ends[across][1 - end]] as const;
  const rod = { ...sheet.rod(across), ends };
  const inward: Factor = (place, time) => endResponse(rod, Math.abs(place - wall), time);
  const factors = both((d) => (d === across ? inward : strip.factor));
  const strength = isHeld ? 1 : rounded(Math.sqrt(rod.diffusivity / plate.finalTime));
  const unknown = sheet.unknown((time) => {
    const field = integratedProduct(factors, time, decay);
    return (...place) =>
      isHeld && Math.abs(place[across] - wall) < ON_THE_SIDE * rod.length
        ? strip.term.at(place[0], 0, place[1])
        : strength * field(...place);
  });
  const data = times(plate.size, strip.term);
  const driven: Condition = isHeld
    ? { value: plus(ambient, data) }
    : { outflow: () => negative(times(plate.capacity, strength, data)) };
  const condition: Unknown['condition'] = (...which) =>
    which[0] === across && which[1] === end ? driven : sheet.condition(...which);
  const corners = [side.from, side.to].filter(
    (_, k) => sheet.ends[along][k] < 0 && strip.steps.values.at(-k) !== 0,
  );
  const jumps = isHeld ? [...corners, ...strip.lines] : [];
  return typedRectangle(plate, [{ ...unknown, condition }], {
    lines: both((d) => (d === along ? strip.lines : [])),
    spots: jumps.map((at) => both((d) => (d === along ? at : wall))),
    isRough: true,
  });
}

/**
 * Two unknowns from a rough start. They exchange, or react by a term that vanishes while one is twice
 * the other, or the second stays in place and adds up the first.
 */
export function roughSystem(random: Random) {
  const sheet = new Sheet(random, { periodic: 0.15 });
  const { plate, ambient, decay } = sheet;
  const { size, capacity } = plate;
  const { term, factors, lines } = sheet.patch(['level', 'level', 'step', 'band']);
  const rate = plate.rate(random.between(0.3, 2));
  const excess = (u: Term) => over(minus(u, ambient), size);
  const species = (i: number, share: (t: number) => number, gain: (u: Term[]) => Term): Unknown => {
    const unknown = sheet.unknown(
      (time) => weighted([share(time) * Math.exp(-decay * time), productAt(factors, time)]),
      ZERO,
      i,
    );
    return {
      ...unknown,
      initial: plus(ambient, times(share(0), size, term)),
      source: (u, slopes) =>
        plus(unknown.source?.(u, slopes) ?? ZERO, times(rate, size, gain(u.map(excess)))),
    };
  };
  const unmixed = (time: number) => Math.exp((-2 * rate * time) / capacity);
  const surplus = ([u, v]: Term[]) => times(u, minus(v, times(2, u)));
  const dose: Unknown = {
    ...sheet.unknown((time) =>
      weighted([rate / capacity, integratedProduct(factors, time, decay)]),
    ),
    diffusion: undefined,
    source: ([u]) => times(rate, minus(u, ambient)),
  };
  const unknowns = random.pick([
    [
      species(
        0,
        (time) => (1 + unmixed(time)) / 2,
        ([u, v]) => minus(v, u),
      ),
      species(
        1,
        (time) => (1 - unmixed(time)) / 2,
        ([u, v]) => minus(u, v),
      ),
    ],
    [
      species(0, () => 0.5, surplus),
      species(
        1,
        () => 1,
        (u) => negative(surplus(u)),
      ),
    ],
    [
      species(
        0,
        () => 1,
        () => ZERO,
      ),
      dose,
    ],
  ]);
  return typedRectangle(plate, unknowns, { lines, isRough: true });
}

/** The series of a layered rod serves from this share of T on. */
const SERIES_FROM = 0.05;

/**
 * A rough start in layers, with cooled sides. With ρ = ρ₁(x) ρ₂(y) and the diffusions a₁(x) ρ₂(y) and
 * ρ₁(x) a₂(y), the equation is the sum of those of two rods.
 */
export function quenchedLayers(random: Random, isLayered: boolean) {
  const plate = new Plate(random, random.logBetween(0.1, 1));
  const { size, finalTime } = plate;
  const rods = both((d) => {
    const axis = plate.axes[d];
    const edges =
      isLayered && (d === 0 || random.chance(0.3)) ? axis.places(random.pick([1, 2])) : [];
    const draw = (low: number, high: number) => [
      1,
      ...edges.map(() => random.logBetween(low, high)),
    ];
    const [capacities, conductances] = [draw(0.3, 3), draw(0.3, 30)];
    const biots = both(() =>
      random.pick([Infinity, 0, random.logBetween(0.3, 100), random.logBetween(0.3, 10)]),
    );
    // The outward slope is −ratio·u. One end at least loses heat, so that no eigenvalue is 0.
    const ratios = both((end) => rounded((biots[end] || end) / axis.length));
    const layers = [...edges, axis.to].map((to, i) => ({
      to: to - axis.from,
      capacity: plate.capacity * capacities[i],
      diffusion: plate.diffusion * conductances[i],
    }));
    const alphas = both((end) => ratios[end] * layers[end * edges.length].diffusion);
    const start = drawProfile(plate, axis, random.pick<Profile>(['level', 'level', 'step']));
    const series = byModes({ layers, alphas }, start.steps, SERIES_FROM * finalTime);
    const factor: Factor = (place, time) => series(place - axis.from, time);
    const [capacity, conductance] = [capacities, conductances].map((values) =>
      edges.length > 0 ? axis.layers(edges, values) : ONE,
    );
    return { lines: [...edges, ...start.lines], capacity, conductance, ratios, start, factor };
  });
  const factors = both((d) => rods[d].factor);
  const unknown: Unknown = {
    size,
    capacity: times(plate.capacity, rods[0].capacity, rods[1].capacity),
    diffusion: () => both((d) => times(plate.diffusion, rods[d].conductance, rods[1 - d].capacity)),
    initial: times(size, rods[0].start.term, rods[1].start.term),
    condition(direction, end) {
      const ratio = rods[direction].ratios[end];
      return ratio === Infinity ? { value: ZERO } : { slope: ([u]) => negative(times(ratio, u)) };
    },
    solution: scaled(
      (time) => (time >= SERIES_FROM * finalTime ? productAt(factors, time) : undefined),
      size,
      0,
    ),
  };
  return typedRectangle(plate, [unknown], { lines: both((d) => rods[d].lines), isRough: true });
}
