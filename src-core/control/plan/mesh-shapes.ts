import { lastAtMost } from '../../numerics/vector.ts';

/** The steps of a mesh between two neighbouring stops. */
interface Stretch {
  readonly mesh: readonly number[];
  /** The indices of its first and last node. */
  readonly first: number;
  readonly last: number;
}

/** Where the nodes of a stretch go, whatever their number: the time after a share of its steps. */
export type MeshShape = (share: number, stretch: Stretch) => number;

/** Maps [0, 1] onto itself, and so equal steps onto graded ones. */
type Grading = (share: number) => number;

const POWERS = [1.25, 1.5, 2, 2.5, 3, 4];
/** The natural logarithms of the last step of a geometric mesh over its first. */
const SPREADS = [0.5, 1, 1.75, 2.5, 3.5, 5, 7, 10, 15];

/** The shape that the mesh has. */
export const OWN_SHAPE: MeshShape = (share, { mesh, first, last }) => {
  const index = first + share * (last - first);
  const j = Math.floor(index);
  return mesh[j] + (index - j) * (mesh[j + 1] - mesh[j]);
};

const EQUAL: MeshShape = (share, { mesh, first, last }) =>
  mesh[first] + share * (mesh[last] - mesh[first]);

/** Equal steps, and steps that are graded towards the start, the end or both ends of each stretch. */
export const GRADED_SHAPES: readonly MeshShape[] = [
  EQUAL,
  ...[...POWERS.map(power), ...SPREADS.map(geometric)]
    .flatMap((grading) => [grading, mirrored(grading), atBothEnds(grading)])
    .map((grading) => graded(EQUAL, grading)),
];

/** A shape with some of its steps moved to the start, the end, both ends or the middle. */
export function tilts(spread: number): ((shape: MeshShape) => MeshShape)[] {
  const gradings = [geometric(spread), geometric(-spread)];
  return [...gradings, ...gradings.map(atBothEnds)].map(
    (grading) => (shape) => graded(shape, grading),
  );
}

/** A mesh of a shape, with about so many steps. Each stretch keeps the share that it has in `mesh`. */
export function reshape(
  mesh: readonly number[],
  stops: readonly number[],
  shape: MeshShape,
  steps: number,
): number[] {
  const nodes = [0];
  // Every stretch needs one step, and the others are shared out.
  const stretches = stops.length - 1;
  const factor = Math.max(0, steps - stretches) / Math.max(1, mesh.length - 1 - stretches);
  for (let k = 1, first = 0, owed = 0; k <= stretches; k++) {
    const stretch = { mesh, first, last: lastAtMost(mesh, stops[k]) };
    owed += 1 + factor * (stretch.last - first - 1);
    const count = Math.max(1, Math.round(owed));
    for (let j = 1; j < count; j++) {
      const t = shape(j / count, stretch);
      if (nodes[nodes.length - 1] < t && t < stops[k]) nodes.push(t);
    }
    nodes.push(stops[k]);
    [first, owed] = [stretch.last, owed - count];
  }
  return nodes;
}

function graded(shape: MeshShape, grading: Grading): MeshShape {
  return (share, stretch) => shape(grading(share), stretch);
}

function power(exponent: number): Grading {
  return (s) => s ** exponent;
}

function geometric(spread: number): Grading {
  return (s) => Math.expm1(spread * s) / Math.expm1(spread);
}

function mirrored(grading: Grading): Grading {
  return (s) => 1 - grading(1 - s);
}

function atBothEnds(grading: Grading): Grading {
  return (s) => (s < 1 / 2 ? grading(2 * s) / 2 : 1 - grading(2 - 2 * s) / 2);
}
