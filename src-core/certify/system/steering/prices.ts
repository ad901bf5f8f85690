import { zeros } from '../../../numerics/zeros.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { DEGREE, LOCAL_SIZE } from '../../models/basis.ts';
import type { Zone } from '../../proof/zones.ts';
import type { Drive } from '../companion/equations.ts';
import type { Frame } from '../companion/sites.ts';
import { isWall } from '../proof/notches.ts';
import type { Piece, SystemLevel } from '../proof/level.ts';
import { heightOf, type zonesOf } from '../proof/rough-part.ts';
import type { Typical } from './survey.ts';

// What a defect would cost, as a multiple of what one step may spend. All of it is empirical.

/** What the prices of a step depend on. */
export interface Circumstances {
  /** The amplitude that the march aims at. */
  readonly amplitude: number;
  readonly drive: Drive;
  readonly typical: readonly Typical[];
  readonly diffuses: readonly boolean[];
  readonly zones: ReturnType<typeof zonesOf>;
  /** The share of the amplitude that this step may add. */
  readonly share: number;
  readonly span: number;
  /** How long after the step's start the next instant is covered. */
  readonly grace: number;
}

/** Of one unknown on one element. */
export interface Price {
  /** Of a change of size one, and of a residual of size one over the capacity. */
  readonly change: number;
  readonly residual: number;
  /** Set if the loads are to flatten. A change then also costs `feeding`, which a shorter step cuts. */
  readonly zone?: Zone;
  readonly feeding: number;
}

/** Loads go to p if that cuts their cost by this factor, although their costs then add up. */
const WORTH_FLATTENING = 0.05;
const ADDING_UP = 2;
/** The share of the shape's push that a residual may use up, for Ũ and for the shape itself. */
const PUSH_SHARE = 0.5;
const SHAPE_SHARE = 0.3;
/** Newton's iteration goes on until each residual costs this little. */
const ITERATION_SHARE = 0.03;

export class Prices {
  private readonly lowest: readonly number[];

  constructor(
    readonly circumstances: Circumstances,
    level: SystemLevel,
  ) {
    this.lowest = circumstances.typical.map((_, i) =>
      Math.min(...level.pieces.map((piece) => this.shapeOn(piece, i))),
    );
  }

  ofSolution(piece: Piece, i: number): Price {
    const { amplitude, share, span, grace, drive, typical, zones } = this.circumstances;
    const { velocity, rate, meanRate } = typical[i];
    const w = this.shapeOn(piece, i);
    const byShape = {
      change: 1 / (amplitude * share * w),
      residual: span / (amplitude * (share * w + PUSH_SHARE * span * drive.pushes[i])),
    };
    const age = Math.min(grace / 2, 1 / meanRate);
    const { width } = piece.element;
    const mayGain =
      width ** 2 * typical[i].capacity < WORTH_FLATTENING ** 2 * typical[i].diffusion * age;
    const zone = mayGain ? zones[i](piece.element) : undefined;
    const mass = zone && width * zone.facts.capacity.upper * heightOf(zone, velocity, age);
    const cut = mass ? (ADDING_UP * mass * w) / this.lowest[i] : Infinity;
    if (!(cut < WORTH_FLATTENING)) return { ...byShape, feeding: 0 };
    const feeding = byShape.change * (span > grace / 2 ? 1 : Math.min(1, span * rate));
    return {
      change: cut * byShape.change,
      residual: span * cut * byShape.change,
      zone,
      feeding,
    };
  }

  ofShape(piece: Piece, i: number): Price {
    const { share, span, drive } = this.circumstances;
    const w = this.shapeOn(piece, i);
    return {
      feeding: 0,
      change: 1 / (share * w),
      residual: span / (share * w + SHAPE_SHARE * span * drive.pushes[i]),
    };
  }

  /** The residual that Newton's iteration may leave in each row. A linear row needs no limit. */
  allowances(frame: Frame, prices: readonly (readonly Price[])[]): Vector {
    const { system, elements, unknowns } = frame;
    const allowed = zeros(elements.length * unknowns * LOCAL_SIZE);
    elements.forEach(({ width }, e) => {
      prices[e].forEach(({ residual }, i) => {
        const { capacity, diffusion } = this.circumstances.typical[i];
        const at = (e * unknowns + i) * LOCAL_SIZE;
        allowed.fill((ITERATION_SHARE * capacity) / residual, at, at + LOCAL_SIZE);
        if (!system.diffuses[i]) return;
        const reach = Math.min(
          width / 8,
          Math.sqrt((diffusion * this.circumstances.span) / capacity),
        );
        const force = (ITERATION_SHARE * capacity * reach) / residual;
        const isLinear = (vertex: number): boolean =>
          isWall(frame, i, vertex) || (vertex === 0 && system.hasCentre);
        allowed[at] = isLinear(e) ? Infinity : force;
        allowed[at + DEGREE] = isLinear(e + 1) ? Infinity : force;
      });
    });
    return allowed;
  }

  /** About the least of the shape on an element. */
  private shapeOn({ locals }: Piece, i: number): number {
    const { values } = locals[locals.length / 2 + i];
    const mean = (values[0] + values[DEGREE]) / 2 - values[1] / 3;
    return Math.min(Math.abs(values[0]), Math.abs(values[DEGREE]), Math.abs(mean));
  }
}
