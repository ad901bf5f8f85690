import type { Pair } from '../../../src-core/problem/rectangle/rectangle.ts';
import type { Kinetics } from '../nonlinear/kinetics.ts';
import { drawAmplitude } from '../nonlinear/profiles.ts';
import type { Random } from '../random.ts';
import { rounded, type Variation } from '../typed/frame.ts';
import { cos, exp, fixed, lift, minus, negative, ONE, over, PI, plus } from '../typed/term.ts';
import { power, ramp, sin, type Term, times, ZERO } from '../typed/term.ts';
import { forced, type Operator, type SideKind, solvedBy, typedRectangle } from './equation.ts';
import { type Axis, both, Plate, type Shape } from './plate.ts';

export type SideLaw = 'value' | 'slope' | 'cooling' | 'feeding' | 'radiating';
export const USUAL_SIDES: SideLaw[] = ['value', 'value', 'slope', 'cooling'];

/** What a problem has beyond the heat equation. The forcing makes any solution fit it. */
export interface Features extends Shape {
  /** The capacity and the diffusion vary smoothly in x and y. */
  uneven?: boolean;
  anisotropic?: boolean;
  /** The directions in which the material has layers. */
  layers?: (0 | 1)[];
  variation?: Variation;
  drift?: 'advective' | 'conservative';
  /** A term c u, of either sign. */
  linearReaction?: boolean;
  kinetics?: (random: Random) => Kinetics;
  sides?: SideLaw[];
  /** The solution has a bump that is narrow in space, or in time. */
  narrow?: 'needle' | 'flash';
  /** A term that takes the equation outside the linear principal part. */
  extra?: 'diffusion in u' | 'mixed derivative' | 'convection';
}

export function manufacturedRectangle(random: Random, features: Features) {
  const { sides = USUAL_SIDES, layers = [], variation = 'steady', narrow } = features;
  const fourier = random.logBetween(0.03, sides.includes('feeding') ? 0.5 : 2);
  const plate = new Plate(random, fourier, { periodic: narrow ? 0 : 0.15, ...features });
  const strata = both((d) => drawStrata(plate, plate.axes[d], layers.includes(d)));
  const units = both((d) => strata[d].unit);
  const kinetics = features.kinetics?.(random);
  const bump = narrow && drawBump(plate, narrow);

  const sizes = Array.from({ length: kinetics?.count ?? 1 }, (_, i) =>
    rounded(plate.size * (i > 0 && random.chance(0.2) ? random.logBetween(1e-3, 1e3) : 1)),
  );
  const isPositive = kinetics || features.extra || sides.includes('radiating');
  const solutions = sizes.map((size) => {
    const pattern = drawPattern(plate, units, variation !== 'steady' && random.chance(0.5));
    const shape = bump ? plus(times(0.3, pattern), times(0.7, bump.term)) : pattern;
    return times(size, isPositive ? plus(1, times(random.between(0.2, 0.6), shape)) : shape);
  });

  const rate = plate.rate(random.logBetween(0.2, 2));
  const unknowns = sizes.map((size, i) => {
    const scaled = (u: Term[]) => u.map((each, j) => over(each, sizes[j]));
    const a = rounded(plate.diffusion * (i > 0 ? random.logBetween(0.1, 3) : 1));
    const { source, ...medium } = drawMedium(plate, features, strata, a, (u) => scaled(u)[i], i);
    const reaction = (u: Term[]) =>
      kinetics ? times(rate, size, kinetics.rates(scaled(u))[i]) : ZERO;
    const operator: Operator = kinetics?.immobile?.includes(i)
      ? { capacity: medium.capacity, source: reaction }
      : { ...medium, source: (u, slopes) => plus(source(u, slopes), reaction(u)) };
    const equation = { ...forced(operator, solutions, i), size };
    return solvedBy(plate, solutions, i, equation, (direction) =>
      drawSide(plate, random.pick(sides), a / plate.axes[direction].length, i, size),
    );
  });
  return typedRectangle(plate, unknowns, {
    lines: both((d) => [...strata[d].edges, ...(bump?.centre?.slice(d, d + 1) ?? [])]),
    instants: bump?.instants,
  });
}

/** @param conductance The diffusion over the length of the plate across that side. */
export function drawSide(
  plate: Plate,
  law: SideLaw,
  conductance: number,
  i: number,
  size: number,
): SideKind {
  const { random } = plate;
  if (law === 'value' || law === 'slope') return law;
  if (law === 'radiating') {
    const sigma = rounded(random.logBetween(0.05, 3) * conductance * size);
    return { loss: (u) => times(sigma, power(over(u[i], size), 4)) };
  }
  const biot = law === 'cooling' ? random.logBetween(0.1, 50) : -random.between(0.05, 0.4);
  const h = plate.constant('h', rounded(biot * conductance));
  const ripple = random.chance(0.3) ? modulated(plate, 0.5) : ONE;
  return { loss: (u) => times(h, ripple, u[i]) };
}

interface Strata {
  edges: number[];
  conductance: Term;
  capacity: Term;
  /** From 0 to 1, with the slope const/conductance, so any smooth function of it has a continuous flux. */
  unit: Term;
}

function drawStrata({ random }: Plate, axis: Axis, isLayered: boolean): Strata {
  if (!isLayered) return { edges: [], conductance: ONE, capacity: ONE, unit: axis.unit };
  const edges = axis.places(random.pick([1, 1, 2]));
  const draw = (contrast: number) => [1, ...edges.map(() => random.logBetween(0.2, contrast))];
  const k = draw(random.pick([4, 100]));
  const bend = (edge: number, i: number) =>
    times(minus(over(1, k[i + 1]), over(1, k[i])), over(ramp(axis.variable, edge), axis.length));
  const resistance = plus(axis.unit, ...edges.map(bend));
  return {
    edges,
    conductance: axis.layers(edges, k),
    capacity: random.chance(0.6) ? axis.layers(edges, draw(5)) : ONE,
    unit: over(resistance, { ...fixed(resistance, axis.name, axis.to), by: () => ZERO }),
  };
}

function drawMedium(
  plate: Plate,
  features: Features,
  strata: Pair<Strata>,
  diffusion: number,
  scaledOwn: (u: Term[]) => Term,
  i: number,
): Operator & Required<Pick<Operator, 'source'>> {
  const { random, axes } = plate;
  const { uneven, anisotropic, variation = 'steady', drift, linearReaction, extra } = features;
  const unevenness = () => (uneven && random.chance(0.75) ? modulated(plate, 0.6) : ONE);
  const inTime = () => (random.chance(0.7) ? plate.modulation(variation).factor : ONE);
  const layered = (key: 'conductance' | 'capacity') => times(...both((d) => strata[d][key]));
  const drawDiffusion = (name: string, factor: number) =>
    times(
      plate.constant(name, rounded(factor * diffusion)),
      layered('conductance'),
      unevenness(),
      inTime(),
    );
  const first = drawDiffusion('k', 1);
  const a = [first, anisotropic ? drawDiffusion('k2', random.logBetween(0.03, 30)) : first];
  const velocity = both((d) =>
    drift
      ? times(
          plate.speed(axes[d], random.between(-2, 2)),
          random.chance(0.5) ? modulated(plate, 1.5) : ONE,
          inTime(),
        )
      : ZERO,
  );
  const c = linearReaction
    ? times(
        plate.rate(random.pick([random.between(0.3, 3), -random.logBetween(0.3, 300)])),
        unevenness(),
        inTime(),
      )
    : ZERO;
  const skew = extra === 'mixed derivative' ? rounded(random.between(-0.3, 0.3) * diffusion) : 0;
  const carrying = extra === 'convection' ? plate.speed(axes[0], random.between(0.2, 1)) : 0;
  const depending = (u: Term[]) => (extra === 'diffusion in u' ? scaledOwn(u) : ONE);
  return {
    capacity: times(lift(plate.capacity), layered('capacity'), unevenness(), inTime()),
    diffusion: (u) => both((d) => times(a[d], depending(u))),
    flux: (u, slopes) =>
      both((d) =>
        minus(times(skew, slopes[1 - d]), drift === 'conservative' ? times(velocity[d], u[i]) : 0),
      ),
    source: (u, slopes) =>
      minus(
        times(c, u[i]),
        ...(drift === 'advective' ? both((d) => times(velocity[d], slopes[d])) : []),
        times(carrying, scaledOwn(u), slopes[0]),
      ),
  };
}

/** Angles that grow along each direction, by whole turns where it is periodic. */
function drawAngles({ random, axes }: Plate, units: Pair<Term>, most: number) {
  return both((d) =>
    axes[d].isPeriodic
      ? times(2, PI, units[d])
      : times(random.pick([1, -1]) * random.between(0.5, most), units[d]),
  );
}

/** A smooth factor within `depth` of 1, which is no product of a part in x and a part in y. */
function modulated(plate: Plate, depth: number): Term {
  const { random, axes } = plate;
  const units = both((d) => axes[d].unit);
  const wave = sin(plus(...drawAngles(plate, units, 3), random.between(0, 6)));
  const isOpen = !axes.some(({ isPeriodic }) => isPeriodic);
  const shape = isOpen && random.chance(0.5) ? times(...units) : wave;
  return plus(1, times(random.between(-depth, depth), shape));
}

/** A standing wave, an oblique one or a moving hill, between −1 and 1. With `breaks`, its rate jumps. */
function drawPattern(plate: Plate, units: Pair<Term>, breaks: boolean): Term {
  const { random, axes, tau } = plate;
  const angles = drawAngles(plate, units, 6);
  const phase = () => random.between(0, 6);
  if (breaks || random.chance(0.4))
    return times(drawAmplitude(plate, breaks), ...angles.map((angle) => cos(plus(angle, phase()))));
  if (random.chance(0.6) || axes.some(({ isPeriodic }) => isPeriodic))
    return sin(minus(plus(...angles, phase()), times(random.between(1, 6), tau)));
  const offsets = units.map((unit) =>
    minus(unit, random.between(0.2, 0.8), times(random.between(-0.4, 0.4), tau)),
  );
  const distance = plus(...offsets.map((offset) => power(offset, 2)));
  return exp(negative(times(random.logBetween(2, 20), distance)));
}

function drawBump(plate: Plate, kind: NonNullable<Features['narrow']>) {
  const { random, axes, tau } = plate;
  const squared = (offset: Term, width: number) => power(over(offset, width), 2);
  if (kind === 'flash') {
    const [middle, width] = [random.between(0.2, 0.8), random.logBetween(1e-3, 1e-2)];
    const pulse = exp(negative(squared(minus(tau, middle), width)));
    const instants = [-1, 0, 1].map((k) => (middle + k * width) * plate.finalTime);
    return { term: times(pulse, cos(plus(axes[0].unit, axes[1].unit))), instants };
  }
  const centre = both((d) => axes[d].place(random.between(0.1, 0.9)));
  const width = random.logBetween(2e-3, 2e-2);
  const offsets = axes.map(({ variable, length }, d) =>
    squared(minus(variable, centre[d]), rounded(width * length)),
  );
  // It rises from nothing, so the initial data give no hint of it.
  return { term: times(tau, exp(negative(plus(...offsets)))), centre };
}
